import type { TreeNode } from '../../../tree/node';
import type { Patch } from '../patch';
import type { Routine } from '../routine';
import type { Value } from '../value';
import { attached, news, type Comments } from './comments';
import type { Splice } from './encoding';
import type { SourceText } from './source-text';

export interface BracketEntry {
  node: TreeNode;
  start: number;
  end: number;
  patch: Patch | undefined;
}

export interface Brackets {
  /** The offsets just inside the brackets. */
  open: number;
  close: number;
  entries: Iterable<BracketEntry>;
  appended: Value[];
}

/** How a format writes what is new. */
export interface EntryWriter {
  /** What follows a comma, and one level of indentation, where the container does not show them. */
  gap: string;
  unit: string;
  /** Without an indentation it must take one line. */
  write(value: Value, indentation: string | undefined, neighbour: TreeNode | undefined): Routine<string>;
  commentsOf(value: Value): Comments;
}

/** Adds and removes the entries of one JSON container or YAML flow collection, and keeps its commas right. */
export class BracketEditor {
  private gap: string;
  private removedUpTo = 0;

  constructor(
    private readonly base: SourceText,
    private readonly splices: Splice[],
    private readonly writer: EntryWriter,
  ) {
    this.gap = writer.gap;
  }

  /** Call it after the edits inside the entries, which go first where two meet. */
  *edit({ open, close, entries, appended }: Brackets): Routine {
    const touched: BracketEntry[] = [];
    let last: BracketEntry | undefined;
    let lastKept: BracketEntry | undefined;
    for (const entry of entries) {
      if (last && last.node.index < 2) this.learnGap(last, entry);
      if (entry.patch) touched.push(entry);
      if (!entry.patch?.isRemoved) lastKept = entry;
      if ((last = entry).node.index % 64 === 63) yield;
    }
    if (!last) return yield* this.fill(open, close, appended);
    if (!lastKept && appended.length === 0 && this.holdsNoComment(open, close, touched))
      return this.put(open, close, '');
    const endsWithComma = this.afterComma(last) > last.end;
    if (lastKept) this.setComma(lastKept, endsWithComma || appended.length > 0);
    for (const entry of touched) {
      const { isRemoved, inserted, commented } = entry.patch ?? {};
      if (inserted) yield* this.insertBefore(entry, inserted);
      if (commented) this.comment(entry, commented);
      const opensList = !lastKept && entry === touched[0];
      if (isRemoved) this.remove(entry, entry.start > (lastKept?.start ?? -1), opensList);
    }
    const end = this.afterComma(last);
    const indentation = this.base.indentationAt(last.start);
    if (indentation !== undefined) return yield* this.addLines(end, appended, indentation, endsWithComma, last.node);
    // After an entry that closes on a line of its own, as in `}, {`, the new ones take lines too.
    const hanging = last === lastKept ? this.base.indentationAt(last.end - 1) : undefined;
    const texts = yield* this.inline(appended, hanging);
    if (texts) this.put(end, end, (lastKept ? this.gap : '') + texts + (endsWithComma ? ',' : ''));
  }

  private put(start: number, end: number, text: string): void {
    this.splices.push({ start, end, text });
  }

  private learnGap(previous: BracketEntry, entry: BracketEntry): void {
    const between = this.base.text.slice(previous.end, entry.start);
    if (/^, ?$/.test(between)) this.gap = between.slice(1);
  }

  /** The end of an entry's comma, or of the entry if it has none. */
  private afterComma({ end }: BracketEntry): number {
    const next = this.base.skipTrivia(end);
    return this.base.text[next] === ',' ? next + 1 : end;
  }

  private setComma(entry: BracketEntry, isWanted: boolean): void {
    const end = this.afterComma(entry);
    if (isWanted && end === entry.end) this.put(end, end, this.base.text[end - 1] === '?' ? ' ,' : ',');
    if (!isWanted && end > entry.end) this.put(end - 1, end, '');
  }

  private holdsNoComment(open: number, close: number, entries: BracketEntry[]): boolean {
    const starts = [...entries.map(({ start }) => start), close];
    return starts.every((start, index) =>
      /^[\s,]*$/.test(this.base.text.slice(entries[index - 1]?.end ?? open, start)),
    );
  }

  private remove(entry: BracketEntry, isAtEnd: boolean, opensList: boolean): void {
    const { base } = this;
    let [start, end] = [entry.start, this.afterComma(entry)];
    const endsLine = base.isLineEnd(base.besideEnd(end));
    if (base.beginsLine(start) && endsLine) {
      [start, end] = [base.previousLineEnd(base.spacesBefore(start)), base.besideEnd(end)];
    } else if (!isAtEnd && !endsLine) {
      end = base.spacesAfter(end);
    } else if (!opensList && !base.beginsLine(start)) {
      start = base.spacesBefore(start);
    }
    this.put(Math.max(start, this.removedUpTo), (this.removedUpTo = end), '');
  }

  private comment(entry: BracketEntry, value: Value): void {
    const { base } = this;
    const indentation = base.indentationAt(entry.start);
    if (indentation === undefined) return;
    const { above, beside } = news(this.writer.commentsOf(value), base.commentsOf(entry.node));
    if (above.length > 0)
      this.put(entry.start, entry.start, above.map((line) => line + base.eol + indentation).join(''));
    const end = base.besideEnd(this.afterComma(entry));
    if (beside && base.isLineEnd(end)) this.put(end, end, beside);
  }

  private *insertBefore(entry: BracketEntry, values: Value[]): Routine {
    const { base } = this;
    const indentation = base.indentationAt(entry.start);
    if (indentation === undefined) {
      return this.put(entry.start, entry.start, `${yield* this.inline(values)},${this.gap}`);
    }
    // In a list that has its commas first, comment lines can stand before the previous entry's comma.
    const at = Math.max(base.previousLineEnd(base.commentsStart(entry.node)), this.removedUpTo);
    yield* this.addLines(at, values, indentation, true, entry.node);
  }

  /** A container without entries, whose comments stay. */
  private *fill(open: number, close: number, values: Value[]): Routine {
    const { base } = this;
    const outer = base.indentationAt(close);
    if (outer === undefined) return this.put(close, close, yield* this.inline(values));
    const end = Math.max(open, base.previousLineEnd(close - outer.length));
    yield* this.addLines(end, values, outer + this.writer.unit, false, undefined);
  }

  private *inline(values: Value[], indentation?: string): Routine<string> {
    const texts: string[] = [];
    for (const value of values) texts.push(yield* this.writer.write(value, indentation, undefined));
    return texts.join(`,${this.gap}`);
  }

  private *addLines(
    after: number,
    values: Value[],
    indentation: string,
    endsWithComma: boolean,
    neighbour: TreeNode | undefined,
  ): Routine {
    const { base, writer } = this;
    const endsLine = base.isLineEnd(base.besideEnd(after));
    const at = endsLine ? base.besideEnd(after) : after;
    for (const [index, value] of values.entries()) {
      const isLast = index === values.length - 1;
      const comments = writer.commentsOf(value);
      const entry = (yield* writer.write(value, indentation, neighbour)) + (isLast && !endsWithComma ? '' : ',');
      const rest = isLast && !endsLine ? [entry] : [entry + comments.beside, ...comments.below];
      this.put(
        at,
        at,
        [...attached(comments), ...rest].map((line) => base.eol + (line && indentation + line)).join(''),
      );
    }
  }
}
