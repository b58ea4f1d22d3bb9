// This file computes depth statistics in one walk, and presentation.ts formats them. An observer can share the walk to
// collect more for the editor: subtrees.ts reports each subtree as it ends, weights.ts turns those totals into the
// report's icicle chart, and hints.ts picks the entries that get a CodeLens.
import type { Statistics } from '../../protocol/stats';
import { markOf, sizeOf } from '../../tree/capabilities';
import type { Format } from '../../tree/hierarchy';
import type { Cursor, TreeNode, View } from '../../tree/node';
import { pathOf } from '../../tree/path';
import type { Census } from '../../tree/shortcuts';
import type { Task } from '../../tree/task';
import { NODE_TYPES, type NodeType } from '../../tree/types';
import { walk, type Step } from '../../tree/walk';

export interface Measured {
  statistics: Statistics;
  deepest: TreeNode;
  widest: TreeNode;
}

class Tally implements Census<NodeType> {
  nodes = 0;
  leaves = 0;
  leafDepths = 0;
  bytes = 0;
  orphans = 0;
  cycles = 0;
  deepest: TreeNode;
  widest: TreeNode;
  widestChildren = 0;
  readonly levels: number[] = [];
  readonly types = NODE_TYPES.map(() => 0);
  /** The depth of the previous node, and whether that node is still to be counted as a leaf or a container. */
  private previousLevel = -1;
  private isPending = false;
  private widestOrdinal = 0;
  // For each open container, indexed by level: the number of children so far, and the container's pre-order position.
  private readonly children: number[] = [];
  private readonly ordinals: number[] = [];

  constructor(private readonly top: TreeNode) {
    this.deepest = this.widest = top;
  }

  get greatestDepth(): number {
    return this.top.depth + this.levels.length - 1;
  }

  get mostBelow(): number {
    return this.widestChildren;
  }

  /** Counts a node. If the cursor is passed as `bulk`, whole subtrees may be counted at once. */
  add(at: View, bulk?: Cursor): Step {
    const level = at.depth - this.top.depth;
    if (level <= this.previousLevel) this.countLeaf();
    else if (level > 0) this.openContainer(level - 1);
    this.previousLevel = level;
    const siblings = bulk?.countSmallSiblings?.(this) ?? 0;
    this.isPending = siblings === 0;
    if (this.isPending) this.addOne(at, level);
    if (level > 0 && (this.children[level - 1] += siblings || 1) >= this.widestChildren) {
      this.considerWidest(at, level - 1);
    }
    return this.isPending ? undefined : 'skip';
  }

  addMany(count: number, depth: number, type: NodeType, areLeaves: boolean): void {
    const level = depth - this.top.depth;
    this.nodes += count;
    this.levels[level] += count;
    this.types[NODE_TYPES.indexOf(type)] += count;
    if (!areLeaves) return;
    this.leaves += count;
    this.leafDepths += count * level;
  }

  /** Counts the previous node as a leaf. A node is known to be a leaf once the next node is no deeper. */
  countLeaf(): void {
    if (!this.isPending) return;
    this.leaves++;
    this.leafDepths += this.previousLevel;
  }

  private addOne(at: View, level: number): void {
    if (level === this.levels.length) {
      this.levels.push(0);
      this.deepest = at.node();
    }
    this.levels[level]++;
    this.nodes++;
    this.countType(at);
  }

  private openContainer(level: number): void {
    this.children[level] = 0;
    this.ordinals[level] = this.nodes;
  }

  private considerWidest(child: View, level: number): void {
    if (this.children[level] === this.widestChildren && this.ordinals[level] > this.widestOrdinal) return;
    this.widestChildren = this.children[level];
    if (this.ordinals[level] !== this.widestOrdinal) this.widest = child.parentNode() ?? this.top;
    this.widestOrdinal = this.ordinals[level];
  }

  private countType(at: View): void {
    const { type } = at;
    let index = 0;
    while (NODE_TYPES[index] !== type) index++;
    this.types[index]++;
    if (type === 'file') this.bytes += sizeOf(at.node()) ?? 0;
    if (type === 'row' && markOf(at.node()) === 'orphan') this.orphans++;
    if (type === 'row' && markOf(at.node()) === 'loop') this.cycles++;
  }
}

/** Computes all statistics in one pass, in memory that grows only with depth. `observe` is called for each node. */
export async function measure(
  top: TreeNode,
  source: Format,
  task: Task,
  observe?: (at: View) => void,
): Promise<Measured> {
  const tally = new Tally(top);
  const cursor = top.cursor(task, { lazy: true });
  await walk(cursor, (at) => {
    observe?.(at);
    return tally.add(at, observe ? undefined : cursor);
  });
  tally.countLeaf();
  const { nodes, leaves, levels, deepest, widest, bytes, orphans, cycles } = tally;
  const present = NODE_TYPES.map((type, index) => [type, tally.types[index]] as const).filter(([, count]) => count > 0);
  const statistics: Statistics = {
    nodes,
    leaves,
    maxDepth: levels.length - 1,
    meanLeafDepth: tally.leafDepths / leaves,
    deepest: pathOf(deepest),
    levels,
    widest: { path: pathOf(widest), children: tally.widestChildren },
    types: Object.fromEntries(present),
    ...(source === 'folder' && { bytes }),
    ...(source === 'table' && { orphans, cycles }),
  };
  return { statistics, deepest, widest };
}
