import type { PlacedEdit } from '../tree/types';
import { lastAtMost } from '../tree/sorted';
import { TextLocator } from './text-locator';

/** Replaces the text between two offsets. In a list of edits, all offsets refer to the original text. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

/** Sorts edits and joins those that touch. Insertions at one offset keep their order. Undefined if edits overlap. */
export function tidied(edits: Edit[]): Edit[] | undefined {
  const tidy: Edit[] = [];
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    const last = tidy.at(-1);
    if (last && start < last.end) return undefined;
    if (last?.end === start) [last.end, last.text] = [end, last.text + text];
    else if (start < end || text) tidy.push({ start, end, text });
  }
  return tidy;
}

/** Returns edits that have the effect of `first` followed by `second`. `result` is the text after both. */
export function composed(first: Edit[], second: Edit[], result: string): Edit[] {
  // Map both lists onto the intermediate text. There, each group of spans that touch becomes one edit.
  let shift = 0;
  const spans = first.map(({ start, end, text }) => {
    const span = {
      start: start + shift,
      end: start + shift + text.length,
      before: text.length - end + start,
      after: 0,
    };
    shift += span.before;
    return span;
  });
  for (const { start, end, text } of second) spans.push({ start, end, before: 0, after: text.length - end + start });
  spans.sort((a, b) => a.start - b.start);
  const edits: Edit[] = [];
  let [before, after] = [0, 0];
  for (let index = 0; index < spans.length;) {
    const { start } = spans[index];
    const [oldStart, newStart] = [start - before, start + after];
    let end = start;
    for (; index < spans.length && spans[index].start <= end; index++) {
      end = Math.max(end, spans[index].end);
      before += spans[index].before;
      after += spans[index].after;
    }
    edits.push({ start: oldStart, end: end - before, text: result.slice(newStart, end + after) });
  }
  return edits;
}

export function placed(edits: Edit[], text: string): PlacedEdit[] {
  const locator = new TextLocator(text);
  return edits.map((edit) => ({ start: locator.placeOf(edit.start), end: locator.placeOf(edit.end), text: edit.text }));
}

/** Returns a function that maps a line after the edits to its line before them. A new line maps to its edit's line. */
export function linesBefore(edits: Edit[], textBefore: () => string): (line: number) => number {
  let shift = 0;
  const marks = (edits.length === 0 ? [] : placed(edits, textBefore())).map(({ start, end, text }) => {
    const first = start.line + shift;
    const last = first + (text.match(/\r\n?|\n/g)?.length ?? 0);
    shift = last - end.line;
    return { first, last, shift, line: start.line };
  });
  return (line) => {
    const mark = marks[lastAtMost(marks.length, (index) => marks[index].first, line)] as (typeof marks)[0] | undefined;
    return !mark ? line : line < mark.last ? mark.line : line - mark.shift;
  };
}
