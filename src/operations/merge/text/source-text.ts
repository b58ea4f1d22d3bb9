import type { Place } from '../../../tree/errors';
import type { Hierarchy } from '../../../tree/hierarchy';
import type { TreeNode } from '../../../tree/node';
import type { Extent } from '../../../tree/types';
import type { Patch } from '../patch';
import type { Routine } from '../routine';
import type { Value } from '../value';
import type { Comments } from './comments';
import type { Encoding, Splice } from './encoding';
import { Lines } from './lines';

export function extentOf(node: TreeNode): Extent {
  return node.extent() ?? { entryStart: 0, start: 0, end: 0 };
}

/** One side of a merge: its tree, and what only its text can tell. Each format fills in the rest. */
export abstract class SourceText extends Lines {
  abstract readonly syntax: 'json' | 'yaml';

  constructor(
    readonly hierarchy: Hierarchy,
    readonly encoding: Encoding,
    /** Its offsets are those of the nodes' extents. */
    text: string,
  ) {
    super(text);
  }

  get name(): string {
    return this.hierarchy.name;
  }

  placeOf(node: TreeNode): Place | undefined {
    return this.hierarchy.locator?.placeOf(extentOf(node).entryStart);
  }

  /** Where the comments directly above an entry begin, or else its own line. */
  abstract commentsStart(node: TreeNode): number;
  abstract documents(): Value[];
  /** Must have run before the text around any node is asked about. */
  abstract survey(): Routine;
  /** Whether a container is in brackets, with its content on the line where they open. */
  abstract isInline(node: TreeNode): boolean;
  abstract commentsOf(node: TreeNode): Comments;
  /** Passes over space, line ends and comments. */
  abstract skipTrivia(from: number): number;
  /** Passes over space and comments, as far as they are on this line. */
  abstract besideEnd(from: number): number;
  /** The edits of this text that carry out a patch. */
  abstract splices(patch: Patch, overlay: SourceText): Routine<Splice[]>;
}
