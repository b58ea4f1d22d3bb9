import type { Block } from '../print/blocks';

/** New lines, with their indentation. */
export interface Draft {
  lines: string[];
  /** The block scalar that ends the lines, if any: the index of its first line, and its indentation. */
  tail?: { from: number; indent: number } & Pick<Block, 'keepsBlankLines' | 'isPinned'>;
}
