import type { Position } from '../../change/change';
import { extentOf, type Editable } from '../../change/source-text';
import { phraseCounts } from '../../change/verify';
import { NO_COMMENTS, phrasesOf, type Comments } from '../../text/comments';
import { countsOf } from '../../tree/groups';
import { keeping, mergeLines } from './line-merge';
import type { Part } from './part';
import type { Condition, Plan, Trio } from './plan';
import { each, type Side, type Three } from './sides';

function says(lines: string[]): string {
  return lines.filter(Boolean).join('\n');
}

/** Merges comment lines, with any conflict settled each way. If only blank lines differ, our lines are kept. */
function mergedLines(base: string[], ours: string[], theirs: string[]): Record<Side, string[]> {
  if (base.join('\n') === theirs.join('\n') && base.length === theirs.length) return { ours, theirs: ours };
  const stretches = mergeLines(base, ours, theirs, false).map((it) =>
    Array.isArray(it) || says(it.ours) !== says(it.theirs) ? it : it.ours,
  );
  const merged = { ours: keeping(stretches, 'ours'), theirs: keeping(stretches, 'theirs') };
  if (says(base) === says(theirs)) return { ours: merged.ours, theirs: merged.ours };
  return says(base) === says(ours) ? { ours: merged.theirs, theirs: merged.theirs } : merged;
}

function mergedRemark(base: string, ours: string, theirs: string): Record<Side, string> {
  if (theirs.trim() === base.trim() || theirs.trim() === ours.trim()) return { ours, theirs: ours };
  return ours.trim() === base.trim() ? { ours: theirs, theirs } : { ours, theirs };
}

function areSame(left: Comments, right: Comments): boolean {
  const textOf = ({ above, opening, beside, below }: Comments): string =>
    JSON.stringify([above, opening, beside, below]);
  return textOf(left) === textOf(right);
}

/** Merges the comments that belong to one entry. */
export function planComments(plan: Plan, trio: Trio): void {
  const [base, theirs] = [trio.base?.comments ?? NO_COMMENTS, trio.theirs.comments];
  if (areSame(base, theirs)) return;
  const ours = trio.ours.comments;
  const [above, below] = (['above', 'below'] as const).map((part) => mergedLines(base[part], ours[part], theirs[part]));
  const [opening, beside] = (['opening', 'beside'] as const).map((part) =>
    mergedRemark(base[part], ours[part], theirs[part]),
  );
  const [our, their] = (['ours', 'theirs'] as const).map((side): Comments => ({
    marker: trio.ours.source.marker,
    above: above[side],
    opening: opening[side],
    beside: beside[side],
    below: below[side],
  }));
  const when = areSame(our, their)
    ? undefined
    : plan.conflict(trio.theirs, trio.ours, 'both sides changed its comment', { isOfComments: true });
  if (!areSame(our, ours)) plan.add({ kind: 'comment', node: trio.ours.node, comments: our }, when?.ours);
  if (when && !areSame(their, ours)) plan.add({ kind: 'comment', node: trio.ours.node, comments: their }, when.theirs);
}

/** Returns the lines above our entry that it inherited from a neighbour. They stay when the entry is removed. */
export function inheritedLines(base: Part | undefined, ours: Part): string[] {
  const own = new Set(base?.comments.above);
  const { above } = ours.comments;
  const end = above.findLastIndex((line) => line !== '' && !own.has(line)) + 1;
  return base ? above.slice(0, end + Number(end > 0 && above[end] === '')) : [];
}

/** The lines after the last line that `isHeading` holds for, and after a blank line that follows that. */
function belowHeading(above: string[], isHeading: (line: string) => boolean): string[] {
  const end = above.findLastIndex(isHeading) + 1;
  return above.slice(end + Number(end > 0 && above[end] === ''));
}

/** Where one of their entries goes among ours. */
export interface Arrival {
  container: Position['container'];
  before: Part | undefined;
  /** The versions of `before`, if the base and both sides have that entry. */
  next?: Trio;
  /** For each comment line above an entry that we added to this container, that entry. */
  claimed: Map<string, Part>;
}

/** The comments between the brackets of an empty container stay there too, so they count as claimed by it. */
export function claimedLines(container: Part, added: Part[]): Arrival['claimed'] {
  const { start, end } = extentOf(container.node);
  const inside = container.children.length === 0 ? container.source.commentsIn([start, end]) : [];
  return new Map([
    ...inside.map((comment) => [comment.trim(), container] as const),
    ...added.flatMap((part) => part.comments.above.map((line) => [line, part] as const)),
  ]);
}

/**
 * An entry that is added just under a comment of the base seems to own that comment. If both sides add there, the
 * comment must still stand only once, above the first of the new entries.
 */
export class Headings {
  private counts?: Three<Map<string, number>>;

  constructor(
    private readonly plan: Plan,
    private readonly files: Three<Editable | undefined>,
  ) {}

  /** Whether a side wrote one of these phrases into an entry. A comment that only came from a neighbour is not new. */
  hasNew(phrases: string[], base: Part | undefined, { source }: Part): boolean {
    const side = source === this.files.ours ? 'ours' : 'theirs';
    const old = countsOf(phrases.length > 0 ? (base?.phrases ?? []) : []);
    return [...countsOf(phrases)].some(
      ([phrase, count]) => count > (old.get(phrase) ?? 0) && this.count(side, phrase) > this.count('base', phrase),
    );
  }

  insert(part: Part, { container, before, next, claimed }: Arrival, when?: Condition): void {
    const { plan } = this;
    const isCopied = (phrase: string): boolean => this.count('theirs', phrase) > this.count('base', phrase);
    const isShared = (line: string): boolean =>
      claimed.has(line) && phrasesOf(line).length > 0 && !phrasesOf(line).some(isCopied);
    const isTakenFromNext = (line: string): boolean =>
      line !== '' && next?.base?.comments.above.includes(line) === true && !next.ours.comments.above.includes(line);
    let { above } = part.comments;
    if (!when && before && above.some((line) => isShared(line) && claimed.get(line) === before)) {
      const comments = {
        ...before.comments,
        above: belowHeading(before.comments.above, (line) => above.includes(line) && isShared(line)),
      };
      plan.add({ kind: 'comment', node: before.node, comments });
    } else {
      above = belowHeading(above, (line) => isShared(line) || isTakenFromNext(line));
    }
    plan.insert(part, { container, before: before?.node }, when, { ...part.comments, above });
  }

  private count(version: keyof Three<unknown>, phrase: string): number {
    return (this.counts ??= each((it) => phraseCounts(this.files[it])))[version].get(phrase) ?? 0;
  }
}
