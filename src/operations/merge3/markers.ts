// Git's conflict markers. The part for the base stands only in the styles `diff3` and `zdiff3`:
//
//   <<<<<<< HEAD
//   replicas: 2
//   ||||||| base
//   replicas: 1
//   =======
//   replicas: 3
//   >>>>>>> feature

import { alignFromEnds } from '../../align/lines';
import type { Span } from '../../align/three-way';
import { lastAtMost } from '../../tree/sorted';
import { keeping, type Dispute, type Stretch } from './line-merge';
import { SIDES, type Side, type Three } from './sides';

export interface MarkerStyle {
  size: number;
  labels: Three<string>;
  showsBase: boolean;
}

export const USUAL_MARKERS: MarkerStyle = {
  size: 7,
  labels: { base: 'base', ours: 'ours', theirs: 'theirs' },
  showsBase: false,
};

/** Each line has its own line end, but for the last perhaps. */
export function withMarkers(stretches: Stretch[], { size, labels, showsBase }: MarkerStyle, eol: string): string {
  const ended = (lines: string[]): string => lines.join('') + (lines.at(-1)?.endsWith('\n') === false ? eol : '');
  const marker = (character: string, label = ''): string => character.repeat(size) + (label && ` ${label}`) + eol;
  const textOf = ({ base = [], ours, theirs }: Dispute): string =>
    marker('<', labels.ours) +
    ended(ours) +
    (showsBase ? marker('|', labels.base) + ended(base) : '') +
    marker('=') +
    ended(theirs) +
    marker('>', labels.theirs);
  return stretches.map((stretch) => (Array.isArray(stretch) ? stretch.join('') : textOf(stretch))).join('');
}

/** Reads a text with markers, and the style of its first conflict. Markers that are not closed stay as lines. */
export function withoutMarkers(lines: string[]): { stretches: Stretch[]; style: MarkerStyle } {
  const stretches: Stretch[] = [];
  let style: MarkerStyle | undefined;
  let open: { start: number; dispute: Dispute; into: string[]; style: MarkerStyle } | undefined;
  let done = 0;
  for (const [index, line] of lines.entries()) {
    const [, run, character, label = ''] = /^(([<|=>])\2{6,})(?: (.*?))?\s*$/.exec(line) ?? [];
    if (character === '<' && !open) {
      const dispute: Dispute = { ours: [], theirs: [] };
      const labels = { ...USUAL_MARKERS.labels, ours: label };
      open = { start: index, dispute, into: dispute.ours, style: { size: run.length, labels, showsBase: false } };
    } else if (!open || run?.length !== open.style.size || character === '<') {
      open?.into.push(line);
    } else if (character === '|') {
      [open.into, open.style.labels.base, open.style.showsBase] = [(open.dispute.base = []), label, true];
    } else if (character === '=') {
      open.into = open.dispute.theirs;
    } else {
      stretches.push(lines.slice(done, open.start), open.dispute);
      open.style.labels.theirs = label;
      [style, done, open] = [style ?? open.style, index + 1, undefined];
    }
  }
  return { stretches: [...stretches, lines.slice(done)], style: style ?? USUAL_MARKERS };
}

/** A line without its value, so that an entry is still recognised after a side has changed it. */
function keyOf(line: string): string {
  return line.replace(/[:=].*|,?\s*$/s, '');
}

/** For each stretch, the span of the base between the nearest lines outside the stretch that one side shares with it. */
function spansInBase(stretches: Stretch[], side: Side, base: string[]): Span[] {
  const matches = alignFromEnds(keeping(stretches, side).map(keyOf), base.map(keyOf));
  const lastBefore = (line: number): number => lastAtMost(matches.length, (nth) => matches[nth][0], line - 1);
  let end = 0;
  return stretches.map((stretch) => {
    const start = end;
    end += (Array.isArray(stretch) ? stretch : stretch[side]).length;
    return [(matches[lastBefore(start)]?.[1] ?? -1) + 1, matches[lastBefore(end) + 1]?.[1] ?? base.length];
  });
}

/** Gives each dispute of a merge by key the lines that the base had in its place, less those that only one side changed. */
export function withBaseLines(stretches: Stretch[], versions: Three<string[]>): Stretch[] {
  const { base } = versions;
  const keptBySide = new Set(SIDES.flatMap((side) => alignFromEnds(base, versions[side]).map(([index]) => index)));
  const [ours, theirs] = SIDES.map((side) => spansInBase(stretches, side, base));
  return stretches.map((stretch, nth) => {
    if (Array.isArray(stretch) || stretch.base) return stretch;
    const [start, end] = [Math.max(ours[nth][0], theirs[nth][0]), Math.min(ours[nth][1], theirs[nth][1])];
    const disputed = new Set([...stretch.ours, ...stretch.theirs]);
    return {
      ...stretch,
      base: base.slice(start, end).filter((line, at) => disputed.has(line) || !keptBySide.has(start + at)),
    };
  });
}
