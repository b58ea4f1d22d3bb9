import type { View } from '../../tree/node';
import { SubtreeTotals, type Subtree } from './subtrees';
import type { Meter } from './text-meter';

const WEIGHED_LEVELS = 4;
/** A node below this share of the total is too thin to draw, and is grouped with its neighbours into a run. */
const THINNEST_SHARE = 1 / 100;
const HEAVIEST_RUN_SHARE = 1 / 12;

/** The size of one node, or of a run of small siblings from `first` to `last`. */
export interface Weight {
  first: number;
  last: number;
  nodes: number;
  bytes: number;
  levelsBelow: number;
  /** Undefined for a run, and for a node that is too thin for its children to be drawn. */
  children?: Weight[];
}

/**
 * Summarizes how nodes and bytes are spread over a subtree, in memory that does not grow with the subtree. The total
 * only grows during the walk, so a node that is too thin to draw now can be folded into a run permanently.
 */
export class Weigher {
  private readonly totals: SubtreeTotals;
  /** For each level, the finished children of the node that the walk is in. */
  private readonly finished: Weight[][] = Array.from({ length: WEIGHED_LEVELS + 2 }, () => []);

  constructor(topDepth: number, meter?: Meter) {
    this.totals = new SubtreeTotals(topDepth, WEIGHED_LEVELS, (subtree) => this.finish(subtree), meter);
  }

  add(at: View): void {
    this.totals.add(at);
  }

  result(): Weight {
    this.totals.endFrom(0);
    const [top] = this.finished[0];
    for (const pending = [top]; pending.length > 0;) {
      const weight = pending.pop();
      if (!weight?.children) continue;
      const folded: Weight[] = [];
      for (const child of weight.children) {
        if (!this.joinRun(folded, child.last, child, !child.children)) folded.push(child);
        if (this.isThin(child)) child.children = undefined;
      }
      pending.push(...(weight.children = folded));
    }
    return top;
  }

  private finish(subtree: Subtree): void {
    const { level, index, nodes, bytes, levelsBelow } = subtree;
    const [siblings, children] = [this.finished[level], this.finished[level + 1]];
    if (!this.joinRun(siblings, index, subtree, false)) {
      const kept = this.isThin(subtree) ? undefined : [...children];
      siblings.push({ first: index, last: index, nodes, bytes, levelsBelow, children: kept });
    }
    if (children.length > 0) children.length = 0;
  }

  private shareOf(nodes: number, bytes: number): number {
    return Math.max(nodes / this.totals.nodes, bytes && bytes / this.totals.bytes);
  }

  private isThin({ nodes, bytes }: Weight | Subtree): boolean {
    return this.shareOf(nodes, bytes) < THINNEST_SHARE;
  }

  private joinRun(siblings: Weight[], last: number, next: Weight | Subtree, isRun: boolean): boolean {
    const run = siblings.at(-1);
    if (!run || run.children || !(isRun || this.isThin(next))) return false;
    if (this.shareOf(run.nodes + next.nodes, run.bytes + next.bytes) > HEAVIEST_RUN_SHARE) return false;
    run.last = last;
    run.nodes += next.nodes;
    run.bytes += next.bytes;
    run.levelsBelow = Math.max(run.levelsBelow, next.levelsBelow);
    return true;
  }
}
