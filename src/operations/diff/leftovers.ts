// Pairs the items that are left between two equal items of two lists. The most alike pair first, and the rest in order:
//
//   left    - run: make, env: {A: 1}
//   right   - uses: cache
//           - run: make, env: {A: 2}
//
// Here the two `run` steps pair, and `uses: cache` is left as an addition.

import { factsOf, likeness } from '../../align/likeness';
import { gapsOf } from '../../align/lines';
import type { Match } from '../../align/sequence';
import type { Compared } from './compared';
import type { Lists } from './item-list';

/** Every two items are weighed, so the items of a larger gap only pair in order. */
const MOST_PAIRS_WEIGHED = 40_000;
/** Having the same members counts for less than having one of ten values in common. */
const WEIGHT_OF_NAMES = 0.1;

/** The share of the longer string that both strings start with or end with, if that is at least half. */
function likenessOfTexts(left: string, right: string): number {
  const most = Math.min(left.length, right.length);
  let [head, tail] = [0, 0];
  while (head < most && left[head] === right[head]) head++;
  while (head + tail < most && left.at(-1 - tail) === right.at(-1 - tail)) tail++;
  const share = (head + tail) / Math.max(left.length, right.length);
  return share >= 0.5 ? share : 0;
}

function traitsOf(item: Compared): { text: string | undefined; facts: Set<string>; names: Set<string> } {
  const isRecord = item.type === 'object' || item.type === 'element';
  const text = item.type === 'string' ? item.text : undefined;
  return { text, facts: factsOf(item), names: new Set(isRecord ? item.members().keys() : []) };
}

/** The positions in the two lists of the items that are alike. Unless `mayCross`, the pairs keep both lists' order. */
function alikePairs(left: Compared[], right: Compared[], mayCross: boolean): Match[] {
  const theirs = right.map(traitsOf);
  const weighed = left.map(traitsOf).flatMap((our, row) =>
    theirs.flatMap((their, column) => {
      const score =
        our.text !== undefined && their.text !== undefined
          ? likenessOfTexts(our.text, their.text)
          : likeness(our.facts, their.facts) + WEIGHT_OF_NAMES * likeness(our.names, their.names);
      return score > 0 ? { score, row, column } : [];
    }),
  );
  weighed.sort((a, b) => b.score - a.score || Math.abs(a.row - a.column) - Math.abs(b.row - b.column));
  const pairs: Match[] = [];
  for (const { row, column } of weighed) {
    const fits = ([our, their]: Match): boolean =>
      our !== row && their !== column && (mayCross || our < row === their < column);
    if (pairs.every(fits)) pairs.push([row, column]);
  }
  return pairs.sort(([a], [b]) => a - b);
}

/** The numbers are indexes into the two lists. An ignored item must not push the others out of step. */
export function pairLeftovers(lists: Lists, givenOurs: number[], givenTheirs: number[], mayCross = false): Match[] {
  const isEven = givenOurs.length === givenTheirs.length;
  const [ours, theirs] = [givenOurs, givenTheirs].map((indexes, side) =>
    indexes.filter((at) => isEven || !lists[side].at(at)?.isIgnored),
  );
  const pairCount = ours.length * theirs.length;
  const itemsAt = (indexes: number[], side: number): Compared[] => indexes.map((at) => lists[side].at(at) as Compared);
  const alike =
    pairCount > 1 && pairCount <= MOST_PAIRS_WEIGHED ? alikePairs(itemsAt(ours, 0), itemsAt(theirs, 1), mayCross) : [];
  const unpaired = (indexes: number[], side: number): number[] =>
    indexes.filter((_, nth) => !alike.some((pair) => pair[side] === nth));
  const rests = mayCross
    ? [[unpaired(ours, 0), unpaired(theirs, 1)]]
    : gapsOf(alike, ours.length, theirs.length).map(({ left, right }) => [ours.slice(...left), theirs.slice(...right)]);
  return [
    ...alike.map(([our, their]): Match => [ours[our], theirs[their]]),
    ...rests.flatMap(([our, their]) => our.slice(0, their.length).map((index, nth): Match => [index, their[nth]])),
  ];
}
