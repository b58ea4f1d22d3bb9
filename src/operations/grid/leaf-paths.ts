import { MOST_COLUMNS, type GridColumn } from '../../protocol/grid';
import { columnOrChild, recordOf } from '../../tree/capabilities';
import type { TreeNode, View } from '../../tree/node';
import type { Task } from '../../tree/task';
import type { Key } from '../../tree/types';
import { walk } from '../../tree/walk';
import { ownCopy } from '../../tree/wording';
import { holdsElements } from '../find/elements';
import { columnKeysOf, LONE_VALUE, nodeInColumn } from '../flatten/element-columns';
import { columnSegment } from '../flatten/records';

/** A path within a row. */
class Branch {
  children: Map<Key, Branch> | undefined = undefined;
  /** The index of this path's column. Set once some row has had a leaf at this path. */
  column: number | undefined = undefined;

  constructor(
    readonly parent?: Branch,
    readonly key: Key = '',
  ) {}

  keys(): Key[] {
    const keys: Key[] = [];
    for (let { parent, key } = this as Branch; parent; { parent, key } = parent) keys.push(key);
    return keys.reverse();
  }
}

/** Returns the node that a row has in a column, or undefined if that node is missing or is not a leaf. */
export function leafIn(row: TreeNode, keys: Key[]): TreeNode | undefined {
  const isLone = keys.length === 1 && keys[0] === LONE_VALUE && row.type !== 'object' && !recordOf(row);
  const step = (node: TreeNode | undefined, key: Key): TreeNode | undefined => node && columnOrChild(node, key);
  const node =
    isLone && !row.hasChildren() ? row : holdsElements(row) ? nodeInColumn(row, keys) : keys.reduce(step, row);
  return node?.hasChildren() ? undefined : node;
}

/** Collects the same columns as `--records`. Each row adds its columns when read, so the first rows show at once. */
export class LeafPaths {
  readonly columns: GridColumn[] = [];
  /** True if a leaf was skipped because there are too many columns. */
  isCut = false;
  private readonly top = new Branch();

  /** Visits each leaf of a row with its column. The values of a repeated key are visited in the order of the file. */
  async read(row: TreeNode, task: Task, visit?: (column: number, leaf: View) => void): Promise<void> {
    if (row.type === 'folder') return;
    const record = recordOf(row) ?? row;
    const open = [this.top];
    const holdsMarkup = holdsElements(row);
    await walk(record.cursor(task), (at) => {
      const level = at.depth - record.depth;
      const isLeaf = !at.hasChildren();
      if (level === 0 && (!isLeaf || at.type === 'object' || at.type === 'file')) return undefined;
      const branch =
        level > 0 && holdsMarkup
          ? this.along(open[level - 1], columnKeysOf(at.node(), level === 1))
          : level === 0
            ? this.below(this.top, LONE_VALUE)
            : this.below(open[level - 1], at.key() ?? '');
      if (!branch) return 'skip';
      open[level] = branch;
      const column = isLeaf ? (branch.column ?? this.addColumn(branch)) : undefined;
      return column === undefined ? undefined : visit?.(column, at);
    });
  }

  private along(from: Branch, keys: Key[]): Branch | undefined {
    return keys.reduce<Branch | undefined>((branch, key) => branch && this.below(branch, key), from);
  }

  private below(parent: Branch, key: Key): Branch | undefined {
    const known = parent.children?.get(key);
    if (known || !this.hasRoom()) return known;
    const branch = new Branch(parent, typeof key === 'string' ? ownCopy(key) : key);
    (parent.children ??= new Map()).set(branch.key, branch);
    return branch;
  }

  private addColumn(branch: Branch): number | undefined {
    if (!this.hasRoom()) return undefined;
    const keys = branch.keys();
    const name = keys.map((key, nth) => columnSegment(key, nth === 0)).join('');
    return (branch.column = this.columns.push({ name, keys }) - 1);
  }

  private hasRoom(): boolean {
    return !(this.isCut = this.columns.length === MOST_COLUMNS);
  }
}
