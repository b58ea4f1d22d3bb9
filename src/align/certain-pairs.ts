// Lines up two lists without guessing. An edit script turns the left list into the right list by adding, removing,
// replacing and moving items. This file returns only the pairs on which all the shortest scripts agree.
//
//    a b c  ->  a x c    a-a, b-x and c-c
//    a b c  ->  b a c    only c-c, since either a or b may have moved
//    a a c  ->  a c      only c-c, since either a may have gone

import { alignFromEnds, gapsOf, type Hunk } from './lines';
import type { Match } from './sequence';

/** The exact search fills a table with a cell for each pair of items. This limits the table's size. */
const MOST_CELLS = 1_000_000;

/** A move counts as one step, so its removal and its insertion each cost half a step. */
const [STEP, HALF_A_MOVE] = [2, 1];

/**
 * Returns the cost of leaving each item of `own` unpaired. An item can have moved only if `other` has as many copies.
 */
function costsOfLeaving(own: string[], other: string[]): number[] {
  const surplus = new Map<string, number>();
  for (const item of own) surplus.set(item, (surplus.get(item) ?? 0) + 1);
  for (const item of other) surplus.set(item, (surplus.get(item) ?? 0) - 1);
  return own.map((item) => ((surplus.get(item) ?? 0) > 0 ? STEP : HALF_A_MOVE));
}

interface Stretch {
  items: string[];
  costs: number[];
}

/**
 * Returns a table whose cell (i, j) is the least cost of turning the first i left items into the first j right items.
 */
function tableOfCosts(left: Stretch, right: Stretch): Int32Array[] {
  const table = [new Int32Array(right.items.length + 1)];
  for (const [column, cost] of right.costs.entries()) table[0][column + 1] = table[0][column] + cost;
  for (const [index, item] of left.items.entries()) {
    const [above, row] = [table[index], new Int32Array(right.items.length + 1)];
    row[0] = above[0] + left.costs[index];
    for (let column = 0; column < right.items.length; column++) {
      const paired = above[column] + (item === right.items[column] ? 0 : STEP);
      row[column + 1] = Math.min(paired, above[column + 1] + left.costs[index], row[column] + right.costs[column]);
    }
    table.push(row);
  }
  return table;
}

/**
 * Returns the pairs that are in every shortest script. A step is in some shortest script if the cost before the step,
 * its own cost and the cost after it add up to the least total.
 */
function agreedPairs(left: Stretch, right: Stretch): Match[] {
  const [rows, columns] = [left.items.length, right.items.length];
  const reversed = ({ items, costs }: Stretch): Stretch => ({ items: items.toReversed(), costs: costs.toReversed() });
  const [before, after] = [tableOfCosts(left, right), tableOfCosts(reversed(left), reversed(right))];
  const least = before[rows][columns];
  return left.items.flatMap((item, row): Match[] => {
    const [from, rest] = [before[row], after[rows - row - 1]];
    const partners: number[] = [];
    for (let column = 0; column <= columns; column++) {
      if (from[column] + left.costs[row] + rest[columns - column] === least) return [];
      const cost = item === right.items[column] ? 0 : STEP;
      if (column < columns && from[column] + cost + rest[columns - column - 1] === least) partners.push(column);
    }
    return partners.length === 1 ? [[row, partners[0]]] : [];
  });
}

/** Returns the pairs inside runs of equal items. They cut long lists into stretches that suit the exact search. */
function insidesOfRuns(left: string[], right: string[]): Match[] {
  const inPlace = left.length === right.length ? [...left.keys()].filter((at) => left[at] === right[at]) : [];
  const aligned = alignFromEnds(left, right);
  const equal = inPlace.length >= aligned.length ? inPlace.map((at): Match => [at, at]) : aligned;
  return equal.filter(([ours, theirs], nth) =>
    [-1, 1].every((step) => equal[nth + step]?.[0] === ours + step && equal[nth + step][1] === theirs + step),
  );
}

/** Returns the certain pairs, in the order of both lists. A pair of unequal items is a replacement. */
export function certainPairs(left: string[], right: string[]): Match[] {
  if (left.length === right.length && left.every((item, at) => item === right[at]))
    return left.map((_, at) => [at, at]);
  const [ourCosts, theirCosts] = [costsOfLeaving(left, right), costsOfLeaving(right, left)];
  const pairsIn = ({ left: ours, right: theirs }: Hunk): Match[] => {
    if ((ours[1] - ours[0]) * (theirs[1] - theirs[0]) > MOST_CELLS) return [];
    return agreedPairs(
      { items: left.slice(...ours), costs: ourCosts.slice(...ours) },
      { items: right.slice(...theirs), costs: theirCosts.slice(...theirs) },
    ).map(([our, their]) => [ours[0] + our, theirs[0] + their]);
  };
  const fixed = left.length * right.length > MOST_CELLS ? insidesOfRuns(left, right) : [];
  return [...fixed, ...gapsOf(fixed, left.length, right.length).flatMap(pairsIn)].sort(([a], [b]) => a - b);
}
