// Lines up two lists by finding the equal items that occur in the same order in both.
//
//    a b c d  and  b x d  ->  the matches [1, 0] for b and [3, 2] for d

import diffSequences from '@jest/diff-sequences';
import { lastAtMost } from '../tree/sorted';
import { Numbering } from './numbering';

/** The exact search is quadratic at worst. After this many comparisons per item, a quicker search takes over. */
const COMPARISONS_AN_ITEM = 200;
const LEAST_COMPARISONS = 5_000_000;
const ON_BOTH = 0b11;

/** An index into the left list, and the index of the equal item in the right list. */
export type Match = [left: number, right: number];

interface Link {
  match: Match;
  previous: Link | undefined;
}

class OutOfBudget extends Error {}

/** Pairs an item's nth occurrence on the left with its nth on the right, and keeps the most pairs that are in order. */
function longestRisingRun(left: number[], right: number[]): Match[] {
  const places: number[][] = [];
  for (let index = left.length - 1; index >= 0; index--) (places[left[index]] ??= []).push(index);
  const runs: Link[] = [];
  for (const [index, item] of right.entries()) {
    const place = places[item].pop();
    if (place === undefined) continue;
    const shorter = lastAtMost(runs.length, (length) => runs[length].match[0], place);
    runs[shorter + 1] = { match: [place, index], previous: shorter < 0 ? undefined : runs[shorter] };
  }
  const matches: Match[] = [];
  for (let link = runs.at(-1); link; link = link.previous) matches.push(link.match);
  return matches.reverse();
}

/** Returns a longest common subsequence, or undefined if finding it would take too many comparisons. */
function longestCommonSubsequence(left: number[], right: number[]): Match[] | undefined {
  const matches: Match[] = [];
  let budget = Math.max(LEAST_COMPARISONS, COMPARISONS_AN_ITEM * (left.length + right.length));
  const isCommon = (leftIndex: number, rightIndex: number): boolean => {
    if (budget-- < 0) throw new OutOfBudget();
    return left[leftIndex] === right[rightIndex];
  };
  try {
    diffSequences(left.length, right.length, isCommon, (count, leftStart, rightStart) => {
      for (let step = 0; step < count; step++) matches.push([leftStart + step, rightStart + step]);
    });
    return matches;
  } catch (error) {
    if (error instanceof OutOfBudget) return undefined;
    throw error;
  }
}

/**
 * Returns the items that two lists have in common, in the order of both. It finds as many as possible, unless long
 * lists with repeated items differ almost everywhere. Then it settles for a good result instead of the best.
 */
export function align<Item extends string | number>(left: readonly Item[], right: readonly Item[]): Match[] {
  const numbering = new Numbering<Item>();
  const numbered = [left, right].map((list) => list.map((item) => numbering.of(item)));
  const sides = new Uint8Array(numbering.values.length);
  for (const [side, numbers] of numbered.entries()) for (const number of numbers) sides[number] |= 1 << side;
  // Drop the items that only one list has. They match nothing, and a wholly changed list then needs no search.
  const [leftPlaces, rightPlaces] = numbered.map((numbers) =>
    numbers.map((_, at) => at).filter((at) => sides[numbers[at]] === ON_BOTH),
  );
  const ours = leftPlaces.map((at) => numbered[0][at]);
  const theirs = rightPlaces.map((at) => numbered[1][at]);
  if (ours.length === theirs.length && ours.every((number, at) => number === theirs[at])) {
    return leftPlaces.map((place, at) => [place, rightPlaces[at]]);
  }
  const hasRepeats = Math.max(ours.length, theirs.length) > sides.filter((found) => found === ON_BOTH).length;
  const matches = (hasRepeats ? longestCommonSubsequence(ours, theirs) : undefined) ?? longestRisingRun(ours, theirs);
  return matches.map(([ourAt, theirAt]) => [leftPlaces[ourAt], rightPlaces[theirAt]]);
}

/**
 * Where a repeated item has two possible matches, chooses the match that directly precedes the next match. So when
 * `--set x --set y` becomes `--set y`, the second `--set` is the one that stays.
 */
export function leaningForward(matches: Match[], left: readonly string[], right: readonly string[]): Match[] {
  const leaning = [...matches];
  for (let index = leaning.length - 2; index >= 0; index--) {
    const [ours, theirs] = leaning[index + 1].map((next) => next - 1);
    const item = left[leaning[index][0]];
    if (left[ours] === item && right[theirs] === item) leaning[index] = [ours, theirs];
  }
  return leaning;
}
