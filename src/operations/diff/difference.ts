import type { Match } from '../../align/sequence';
import type { ChangeKind, SideName } from '../../protocol/diff-options';
import { lastAtMost } from '../../tree/sorted';
import type { Compared } from './compared';

/** The two values at one place. A pair points to its parent and never down, so differences can be streamed. */
export interface Pair {
  left: Compared | undefined;
  right: Compared | undefined;
  /** The pair of the two containers. The topmost pair holds the lists of documents, for sides that have several. */
  parent: Pair | undefined;
  /** For two lists: how their items were paired. */
  layout?: Layout;
  /** On the topmost pair, when folders are compared: the relative path of the two files. */
  file?: string;
}

export interface Layout {
  /** How many items at the start of both lists are equal, and were not paired one by one. */
  head: number;
  /** The indexes of the other pairs that keep their order. Undefined if order does not count. */
  stays: Match[] | undefined;
  /** The key that paired the items, and a function that returns an item's name under that key. */
  key?: { by: string; nameOf: (item: Compared) => string | undefined };
}

export type Line = [sign: '+' | '-' | ' ', text: string];

/** An addition has no left value, and a removal has no right value. A moved item may also differ inside. */
export interface Difference extends Pair {
  change: ChangeKind;
  /** For two text files that have no values to compare: their line diff. */
  lines?: Line[];
  /** For a whole column that a table gains or loses: its name. The value is then the table that has the column. */
  column?: string;
  parent: Pair;
}

export function otherSide(side: SideName): SideName {
  return side === 'left' ? 'right' : 'left';
}

/** Returns the value whose path is shown for the pair: the right value, if there is any. */
export function shownOf({ left, right }: Pair): Compared {
  return (right ?? left) as Compared;
}

export function nameOf(pair: Pair): string | undefined {
  return pair.parent?.layout?.key?.nameOf(shownOf(pair));
}

/** The index in the list on `side` before which this item of the other side's list belongs. */
export function placeOn(side: SideName, item: Difference): number {
  const { head = 0, stays } = item.parent.layout ?? {};
  if (!stays) return item.parent[side]?.node.childCount() ?? 1;
  const [ours, theirs] = side === 'left' ? [0, 1] : [1, 0];
  const index = item[otherSide(side)]?.node.index ?? 0;
  const previous = lastAtMost(stays.length, (nth) => stays[nth][theirs], index);
  return previous < 0 ? head : stays[previous][ours] + 1;
}
