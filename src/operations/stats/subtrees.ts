import type { View } from '../../tree/node';
import { sizeOfFiles } from './text-meter';

export interface Subtree {
  /** How many levels the subtree's root lies below the top of the walk. */
  level: number;
  /** The position of the subtree's root among the siblings that the walk visited. */
  index: number;
  /** The number of nodes, including the subtree's root. */
  nodes: number;
  bytes: number;
  levelsBelow: number;
}

/** Follows a pre-order walk, and reports each subtree down to `lastLevel` as it ends, children before parents. */
export class SubtreeTotals {
  nodes = 0;
  bytes = 0;
  /** For each level, the running totals as they stood when the walk entered that node. The objects are reused. */
  private readonly open: Subtree[] = [];
  private openLevels = 0;

  constructor(
    private readonly topDepth: number,
    private readonly lastLevel: number,
    /** Receives each finished subtree. The object is reused, so it is valid only during the call. */
    private readonly onEnd: (subtree: Subtree) => void,
    private readonly meter = sizeOfFiles,
  ) {}

  add(at: View): void {
    const level = at.depth - this.topDepth;
    if (level <= this.lastLevel) {
      const isFirst = level === this.openLevels;
      this.endFrom(level);
      const subtree = (this.open[level] ??= { level, index: 0, nodes: 0, bytes: 0, levelsBelow: 0 });
      subtree.index = isFirst ? 0 : subtree.index + 1;
      subtree.nodes = this.nodes;
      subtree.bytes = this.bytes;
      subtree.levelsBelow = 0;
      this.openLevels++;
    } else {
      const last = this.open[this.lastLevel];
      last.levelsBelow = Math.max(last.levelsBelow, level - this.lastLevel);
    }
    this.nodes++;
    this.bytes += this.meter(at);
  }

  /** Ends the open subtrees at this level and below. After the walk, call `endFrom(0)` to end them all. */
  endFrom(level: number): void {
    while (this.openLevels > level) {
      const subtree = this.open[--this.openLevels];
      subtree.nodes = this.nodes - subtree.nodes;
      subtree.bytes = this.bytes - subtree.bytes;
      const parent = subtree.level > 0 ? this.open[subtree.level - 1] : undefined;
      if (parent) parent.levelsBelow = Math.max(parent.levelsBelow, subtree.levelsBelow + 1);
      this.onEnd(subtree);
    }
  }
}
