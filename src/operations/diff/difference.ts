import type { Match } from '../../align/sequence';
import type { ChangeKind, SideName } from '../../protocol/diff-options';
import { lastAtMost } from '../../tree/sorted';
import type { Compared } from './compared';

/** What stands at one place on the two sides. It points up and never down, so differences can be streamed. */
export interface Pair {
  left: Compared | undefined;
  right: Compared | undefined;
  /** The two containers. At the top is a pair that holds the documents; a side with only one has nothing there. */
  parent: Pair | undefined;
  /** Of two lists, once their items are paired. */
  layout?: Layout;
  /** At the top, within folders: the relative path of the two files. */
  file?: string;
}

export interface Layout {
  /** How many items at the start of both lists are equal, and were not paired one by one. */
  head: number;
  /** The indexes of the other pairs that keep their order. Undefined if order does not count. */
  stays: Match[] | undefined;
  /** The key that paired the items, and what it makes of one as a name. */
  key?: { by: string; nameOf: (item: Compared) => string | undefined };
}

export type Line = [sign: '+' | '-' | ' ', text: string];

/** An addition has no left value and a removal no right one. What has moved may have differences inside it too. */
export interface Difference extends Pair {
  change: ChangeKind;
  /** Of two text files that have no values to compare. */
  lines?: Line[];
  parent: Pair;
}

export function otherSide(side: SideName): SideName {
  return side === 'left' ? 'right' : 'left';
}

/** The value whose place is the path of the pair. */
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
