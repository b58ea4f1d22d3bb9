// Compares two lists of lines, as `diff` does, and returns the stretches in which they differ.
//
//    a b c  ->  a x y c    one hunk, with left [1, 2] and right [1, 3]

import { align, type Match } from './sequence';

/** A stretch in which two lists differ, as indexes into each. */
export interface Hunk {
  left: [start: number, end: number];
  right: [start: number, end: number];
}

/** Splits a text into lines that keep their line ends, so that joining them restores the text. */
export function splitLines(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

/** Among repeated lines, a pure insertion or removal fits in several places. This moves it to the last, as git does. */
function slidDown(hunks: Hunk[], left: readonly string[], right: readonly string[]): Hunk[] {
  const slid: Hunk[] = [];
  for (const [index, hunk] of hunks.entries()) {
    const last = slid.at(-1);
    if (last?.left[1] === hunk.left[0]) [last.left[1], last.right[1]] = [hunk.left[1], hunk.right[1]];
    else slid.push(hunk);
    const { left: ours, right: theirs } = slid[slid.length - 1];
    const [list, range] = ours[0] === ours[1] ? [right, theirs] : theirs[0] === theirs[1] ? [left, ours] : [];
    const limit = hunks[index + 1]?.left[0] ?? left.length;
    while (list && range && ours[1] < limit && list[range[0]] === list[range[1]]) {
      for (const side of [ours, theirs]) [side[0], side[1]] = [side[0] + 1, side[1] + 1];
    }
  }
  return slid;
}

/** Like `align`, but first matches the lists' common start and end, even if those items also occur in between. */
export function alignFromEnds(left: readonly string[], right: readonly string[]): Match[] {
  const most = Math.min(left.length, right.length);
  let [head, tail] = [0, 0];
  while (head < most && left[head] === right[head]) head++;
  while (head + tail < most && left[left.length - 1 - tail] === right[right.length - 1 - tail]) tail++;
  const middle = align(left.slice(head, left.length - tail), right.slice(head, right.length - tail));
  return [
    ...Array.from({ length: head }, (_, index): Match => [index, index]),
    ...middle.map(([ours, theirs]): Match => [head + ours, head + theirs]),
    ...Array.from({ length: tail }, (_, step): Match => [left.length - tail + step, right.length - tail + step]),
  ];
}

/** Returns the stretches between the matches. */
export function gapsOf(matches: Match[], leftLength: number, rightLength: number): Hunk[] {
  const hunks: Hunk[] = [];
  let [ours, theirs] = [0, 0];
  for (const [ourEnd, theirEnd] of [...matches, [leftLength, rightLength]]) {
    if (ourEnd > ours || theirEnd > theirs) hunks.push({ left: [ours, ourEnd], right: [theirs, theirEnd] });
    [ours, theirs] = [ourEnd + 1, theirEnd + 1];
  }
  return hunks;
}

export function hunksOf(left: readonly string[], right: readonly string[]): Hunk[] {
  return slidDown(gapsOf(alignFromEnds(left, right), left.length, right.length), left, right);
}
