import { hunksOf } from '../../align/lines';
import { regionsOf } from '../../align/three-way';
import type { Side } from './sides';

/** What each side has where the two disagree, and what the base had there if that is known. */
export type Dispute = Record<Side, string[]> & { base?: string[] };

/** Lines that are settled, or in dispute. */
export type Stretch = string[] | Dispute;

/** Makes a dispute of two versions of some lines. The equal lines at their start and end stay outside it. */
function disputed(base: string[], ours: string[], theirs: string[]): Stretch[] {
  const most = Math.min(ours.length, theirs.length);
  let [head, tail] = [0, 0];
  while (head < most && ours[head] === theirs[head]) head++;
  if (head === ours.length && head === theirs.length) return [ours];
  while (head + tail < most && ours.at(-1 - tail) === theirs.at(-1 - tail)) tail++;
  const middle = (lines: string[]): string[] => lines.slice(head, lines.length - tail);
  return [ours.slice(0, head), { base, ours: middle(ours), theirs: middle(theirs) }, ours.slice(ours.length - tail)];
}

/** A three-way merge of lines. With `likeGit`, changes to neighbouring lines are a conflict too. */
export function mergeLines(base: string[], ours: string[], theirs: string[], likeGit: boolean): Stretch[] {
  const stretches: Stretch[] = [];
  let done = 0;
  for (const region of regionsOf(hunksOf(base, ours), hunksOf(base, theirs), () => likeGit)) {
    if (region.changedBy === 'ours') continue;
    const [our, their] = [ours.slice(...region.ours), theirs.slice(...region.theirs)];
    stretches.push(
      ours.slice(done, region.ours[0]),
      ...(region.changedBy === 'both' ? disputed(base.slice(...region.base), our, their) : [their]),
    );
    done = region.ours[1];
  }
  return [...stretches, ours.slice(done)];
}

/** Turns two whole texts into stretches, with as few lines in dispute as possible. */
export function differences(ours: string[], theirs: string[]): Stretch[] {
  let done = 0;
  const stretches = hunksOf(ours, theirs).flatMap(({ left, right }): Stretch[] => {
    const settled = ours.slice(done, left[0]);
    done = left[1];
    return [settled, { ours: ours.slice(...left), theirs: theirs.slice(...right) }];
  });
  return [...stretches, ours.slice(done)];
}

export function isClean(stretches: Stretch[]): boolean {
  return stretches.every((stretch) => Array.isArray(stretch));
}

export function keeping(stretches: Stretch[], side: Side): string[] {
  return stretches.flatMap((stretch) => (Array.isArray(stretch) ? stretch : stretch[side]));
}
