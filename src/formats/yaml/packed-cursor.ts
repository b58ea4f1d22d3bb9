import type { Maybe } from '../../tree/maybe';
import type { Cursor, TreeNode } from '../../tree/node';
import type { Task } from '../../tree/task';
import { isCollectionType, type Key, type NodeType } from '../../tree/types';
import { canonicalText } from './core-schema';
import { ROW, type PackedYaml } from './packed';

const NODES_BETWEEN_BREATHS = 4096;

/** Walks the packed rows of a file that `isAsWritten`, and makes objects only for the nodes that are asked for. */
export class PackedCursor implements Cursor {
  type: NodeType;
  depth: number;
  private steps = 0;
  // The current node and its ancestors, by level below the top.
  private level = 0;
  private readonly rows: number[];
  private readonly indexes = [0];
  /** The nodes in `made` are valid down to this level. Deeper entries are stale. */
  private madeLevel = 0;
  private readonly made: TreeNode[];

  constructor(
    private readonly top: TreeNode,
    private readonly packed: PackedYaml,
    row: number,
    private readonly task: Task,
  ) {
    this.type = top.type;
    this.depth = top.depth;
    this.rows = [row];
    this.made = [top];
  }

  advance(skipChildren: boolean): Maybe<boolean> {
    if (this.steps++ === 0) return true;
    const { packed, rows } = this;
    let { level } = this;
    if (level < 0) return false;
    let row = packed.after(rows[level]);
    if (!skipChildren && row > rows[level] + ROW) {
      row = rows[level] + ROW;
      this.indexes[++level] = 0;
    } else {
      while (level > 0 && row === packed.after(rows[level - 1])) level--;
      if (level === 0) return ((this.level = -1), false);
      this.indexes[level]++;
    }
    // In a map, that row is the key, and the next row is the value.
    if (packed.typeAt(rows[level - 1]) === 'object') row += ROW;
    rows[(this.level = level)] = row;
    if (this.madeLevel >= level) this.madeLevel = level - 1;
    this.type = packed.typeAt(row);
    this.depth = this.top.depth + level;
    const pause = this.steps % NODES_BETWEEN_BREATHS === 0 ? this.task.breathe() : undefined;
    return pause ? pause.then(() => true) : true;
  }

  key(): Key | undefined {
    const { packed, rows, level } = this;
    if (level === 0) return this.top.key();
    return packed.typeAt(rows[level - 1]) === 'object' ? packed.textAt(rows[level] - ROW) : this.indexes[level];
  }

  text(): string | undefined {
    return isCollectionType(this.type)
      ? undefined
      : canonicalText(this.type, this.packed.textAt(this.rows[this.level]));
  }

  hasChildren(): boolean {
    const row = this.rows[this.level];
    return this.packed.after(row) > row + ROW;
  }

  node(): TreeNode {
    return this.nodeAt(this.level);
  }

  parentNode(): TreeNode | undefined {
    return this.level === 0 ? this.top.parent : this.nodeAt(this.level - 1);
  }

  offsetReached(): number {
    const row = this.rows[this.level];
    return this.hasChildren() ? this.packed.startOf(row) : this.packed.endOf(row);
  }

  private nodeAt(level: number): TreeNode {
    while (this.madeLevel < level) {
      const at = ++this.madeLevel;
      this.made[at] = this.made[at - 1].childAt(this.indexes[at]) as TreeNode;
    }
    return this.made[level];
  }
}
