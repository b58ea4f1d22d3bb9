import { align } from '../../../align/sequence';
import { counted } from '../../../tree/wording';
import type { Line } from '../difference';

const CONTEXT = 2;

/** Yields the lines that differ in two texts, with a few equal lines around them. */
export function* lineDiff(left: string, right: string): Generator<Line, void> {
  // A final line end is shown as an empty line only if the other text has no final line end.
  const bothEnd = left.endsWith('\n') && right.endsWith('\n');
  const [ours, theirs] = [left, right].map((text) => (bothEnd ? text.slice(0, -1) : text).split('\n'));
  let [ourNext, theirNext] = [0, 0];
  let equal: string[] = [];
  function* context(after: number, before: number): Generator<Line, void> {
    const hidden = equal.length - after - before;
    if (hidden > 1) equal.splice(after, hidden, `… ${counted(hidden, 'equal line')}`);
    for (const line of equal) yield [' ', line];
    equal = [];
  }
  for (const [ourEnd, theirEnd] of [...align(ours, theirs), [ours.length, theirs.length]]) {
    if (ourEnd > ourNext || theirEnd > theirNext)
      yield* context(equal.length === ourNext && ourNext === theirNext ? 0 : CONTEXT, CONTEXT);
    for (const line of ours.slice(ourNext, ourEnd)) yield ['-', line];
    for (const line of theirs.slice(theirNext, theirEnd)) yield ['+', line];
    if (ourEnd < ours.length) equal.push(ours[ourEnd]);
    [ourNext, theirNext] = [ourEnd + 1, theirEnd + 1];
  }
  yield* context(CONTEXT, 0);
}
