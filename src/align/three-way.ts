// Lines up two changed versions of a list with their common base.
//
//    base a b c, ours A b c, theirs a b C  ->  two regions: a was changed by ours, and c by theirs
//    base a b c, ours a X c, theirs a Y c  ->  one region: b was changed by both

import type { Hunk } from './lines';

export type Span = [start: number, end: number];

export function indexesIn([start, end]: Span): number[] {
  return Array.from({ length: end - start }, (_, step) => start + step);
}

/** A stretch of the base list that one or both sides changed, and the stretch that each side has in its place. */
export interface Region {
  base: Span;
  ours: Span;
  theirs: Span;
  changedBy: 'ours' | 'theirs' | 'both';
}

/**
 * Combines the two sides' hunks into regions of the base. Hunks that overlap, or that insert at the same place, form
 * one region. So do two hunks that only touch, if `joins` returns true for them.
 */
export function regionsOf(ours: Hunk[], theirs: Hunk[], joins: (first: Hunk, second: Hunk) => boolean): Region[] {
  const sided = [...ours.map((hunk) => ({ hunk, side: 0 })), ...theirs.map((hunk) => ({ hunk, side: 1 }))];
  sided.sort(({ hunk: a }, { hunk: b }) => a.left[0] - b.left[0] || a.left[1] - b.left[1]);
  const regions: Region[] = [];
  /** How far each side's indexes are ahead of the base's. */
  const leads = [0, 0];
  for (let next = 0; next < sided.length;) {
    const [first, [start]] = [next, sided[next].hunk.left];
    const [before, sides] = [[...leads], new Set<number>()];
    let end = start;
    for (; next < sided.length; next++) {
      const { hunk, side } = sided[next];
      const isJoined = (): boolean => hunk.left[1] === start || joins(sided[next - 1].hunk, hunk);
      if (next > first && (hunk.left[0] > end || (hunk.left[0] === end && !isJoined()))) break;
      end = Math.max(end, hunk.left[1]);
      leads[side] = hunk.right[1] - hunk.left[1];
      sides.add(side);
    }
    const [our, their] = [0, 1].map((side): Span => [start + before[side], end + leads[side]]);
    regions.push({
      base: [start, end],
      ours: our,
      theirs: their,
      changedBy: sides.size > 1 ? 'both' : sides.has(0) ? 'ours' : 'theirs',
    });
  }
  return regions;
}
