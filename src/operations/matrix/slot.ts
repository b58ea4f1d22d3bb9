import type { TreeNode } from '../../tree/node';
import type { Compared } from '../diff/compared';

/** One path of the matrix, with the value that each file has there. */
export class Slot {
  /** The values by column. A column whose file lacks the path has none. */
  readonly values: (Compared | undefined)[] = [];
  children: Slot[] = [];
  path = '';
  /** True if any file has a secret at or below this path. */
  holdsSecret = false;
  /** For an item that was paired by a key: the names of the key's members, and the key's value as text. */
  key?: { names: string[]; text: string };

  /** `model` is the value of the first file that has the path, and `column` is that file's column. */
  constructor(
    readonly parent: Slot | undefined,
    readonly model: Compared,
    readonly column: number,
  ) {
    this.values[column] = model;
  }

  nodeIn(column: number): TreeNode | undefined {
    return this.values[column]?.node;
  }
}
