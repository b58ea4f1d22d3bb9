import { attached, linesOf, news, NO_COMMENTS, portable, type Comments } from '../text/comments';
import type { Edit } from '../text/edits';
import type { TreeNode } from '../tree/node';
import type { Routine } from '../tree/routine';
import type { Entry, Fragment } from './fragment';
import type { Patch } from './patch';
import type { SourceText } from './source-text';

export interface BracketEntry {
  node: TreeNode;
  /** Where the block comments begin that stand before the entry on its line, as JSON allows. */
  head?: number;
  start: number;
  end: number;
  patch: Patch | undefined;
  /** Comments from within the entry that could not stay there, and go at the end of its line. */
  remark?: string;
}

export interface Bracketed {
  /** The offsets just inside the brackets. */
  open: number;
  close: number;
  entries: Iterable<BracketEntry>;
  appended: Entry[];
}

/** How a format writes new entries. */
export interface EntryWriter {
  /** The space after a comma, and one level of indentation. They are used if the container has no example. */
  gap: string;
  unit: string;
  /** Writes an entry, on one line if `indentation` is undefined. `remark` has the comments that did not fit inside. */
  write(entry: Entry, indentation: string | undefined, neighbour?: TreeNode): Routine<{ text: string; remark: string }>;
  commentsOf(value: Fragment): Comments;
  /** Is given comments that cannot end a line at their place, and returns the text to put before the entry. */
  withinLine(comments: string[]): string;
}

/**
 * Adds and removes the entries of one collection in brackets, in JSON, YAML or TOML, and keeps its commas right.
 *
 *    [1, 2, 3]   remove 3   ->   [1, 2]
 *    [1,2]       append 3   ->   [1,2,3]
 */
export class BracketEditor {
  private gap: string;
  private removedUpTo = 0;

  constructor(
    private readonly base: SourceText,
    private readonly edits: Edit[],
    private readonly writer: EntryWriter,
  ) {
    this.gap = writer.gap;
  }

  /** Call this after making the edits inside the entries, so that those come first where two edits share an offset. */
  *edit({ open, close, entries, appended }: Bracketed): Routine {
    const touched: BracketEntry[] = [];
    let last: BracketEntry | undefined;
    let lastKept: BracketEntry | undefined;
    for (const entry of entries) {
      if (last && last.node.index < 2) this.learnGap(last, entry);
      if (entry.patch ?? entry.remark) touched.push(entry);
      if (!entry.patch?.isRemoved) lastKept = entry;
      if ((last = entry).node.index % 64 === 63) yield;
    }
    if (!last) return yield* this.fill(open, close, appended);
    if (!lastKept && appended.length === 0 && this.holdsNoComment(open, close, touched))
      return this.put(open, close, '');
    const endsWithComma = this.base.afterComma(last.end) > last.end;
    if (lastKept) this.setComma(lastKept, endsWithComma || appended.length > 0);
    for (const entry of touched) {
      const { isRemoved, inserted, commented } = entry.patch ?? {};
      if (inserted) yield* this.insertBefore(entry, inserted);
      if (commented ?? entry.remark) this.comment(entry, commented);
      const opensList = !lastKept && entry === touched[0];
      if (isRemoved) this.remove(entry, entry.start > (lastKept?.start ?? -1), opensList);
    }
    const end = this.base.afterComma(last.end);
    const indentation = this.base.indentationAt(last.head ?? last.start);
    if (indentation !== undefined)
      return yield* this.addLines(this.endOfAll(last, end), appended, indentation, endsWithComma, last.node);
    // If the last entry closes on a line of its own, as in `}, {`, the new entries are written on several lines too.
    const hanging = last === lastKept ? this.base.indentationAt(last.end - 1) : undefined;
    const texts = yield* this.inline(appended, hanging);
    if (texts) this.put(end, end, (lastKept ? this.gap : '') + texts + (endsWithComma ? ',' : ''));
  }

  /** Returns where new entries go: after the last entry, and after any comments that were removed with it. */
  private endOfAll(last: BracketEntry, end: number): number {
    return Math.max(end, last.patch?.isRemoved ? this.removedUpTo : 0);
  }

  private put(start: number, end: number, text: string): void {
    if (start < end || text) this.edits.push({ start, end, text });
  }

  private learnGap(previous: BracketEntry, entry: BracketEntry): void {
    const between = this.base.text.slice(previous.end, entry.start);
    if (/^, ?$/.test(between)) this.gap = between.slice(1);
  }

  private setComma(entry: BracketEntry, isWanted: boolean): void {
    const end = this.base.afterComma(entry.end);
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
    const takesComments = entry.patch?.takesComments;
    let start = takesComments ? (entry.head ?? entry.start) : entry.start;
    let end = base.afterComma(entry.end);
    const endsLine = base.isLineEnd(base.besideEnd(end));
    const hasOwnLines = base.beginsLine(start) && endsLine;
    if (takesComments) end = this.removeCommentsAround(entry, end, hasOwnLines);
    if (hasOwnLines) {
      start = base.previousLineEnd(takesComments ? base.commentsStart(entry.node) : base.spacesBefore(start));
      end = base.besideEnd(end);
    } else if (!isAtEnd && !endsLine) {
      end = base.spacesAfter(end);
    } else if (!opensList && !base.beginsLine(start)) {
      start = base.spacesBefore(start);
    }
    this.put(Math.max(start, this.removedUpTo), (this.removedUpTo = end), '');
  }

  /** Removes the comment lines above an entry that shares its line, and returns where the comments after it end. */
  private removeCommentsAround({ node }: BracketEntry, end: number, hasOwnLines: boolean): number {
    const { base } = this;
    const { above, loose = [], beside, below } = base.commentPlacesOf(node) ?? {};
    if (above && !hasOwnLines) this.put(Math.max(base.commentsStart(node), this.removedUpTo), above[1], '');
    if (below && below[1] > below[0]) return base.previousLineEnd(below[1]);
    const after = (beside ? [...loose, beside] : loose).filter((range) => base.commentsIn(range).length > 0);
    return Math.max(end, ...after.map((range) => range[1]));
  }

  private comment(entry: BracketEntry, value: Fragment | undefined): void {
    const { base, writer } = this;
    const [ours, theirs] = [base.commentsOf(entry.node), value ? writer.commentsOf(value) : NO_COMMENTS];
    const { above, beside } = news(theirs, ours);
    const below = theirs.below.filter((line) => !ours.below.includes(line));
    const head = entry.head ?? entry.start;
    const indentation = base.indentationAt(head);
    const end = base.besideEnd(this.base.afterComma(entry.end));
    const homeless: string[] = indentation === undefined ? above : [];
    if (indentation !== undefined) {
      this.put(head, head, above.map((line) => line + base.eol + indentation).join(''));
    }
    if (entry.remark) this.put(end, end, entry.remark);
    if (indentation === undefined || !base.isLineEnd(end)) homeless.push(beside, ...below);
    else this.put(end, end, beside + this.asLines(below, indentation));
    this.put(entry.start, entry.start, writer.withinLine(homeless.filter(Boolean)));
  }

  private asLines(lines: string[], indentation: string): string {
    return lines.map((line) => this.base.eol + (line && indentation + line)).join('');
  }

  private *insertBefore(entry: BracketEntry, entries: Entry[]): Routine {
    const { base } = this;
    const head = entry.head ?? entry.start;
    const indentation = base.indentationAt(head);
    if (indentation === undefined) {
      return this.put(head, head, `${yield* this.inline(entries)},${this.gap}`);
    }
    // In a list whose lines start with commas, comment lines can stand before the previous entry's comma.
    const at = Math.max(
      base.previousLineEnd(base.insertionPoint(entry.node, entries[0][1].comments)),
      this.removedUpTo,
    );
    yield* this.addLines(at, entries, indentation, true, entry.node);
  }

  /** Adds entries to an empty container, and keeps the comments in it. */
  private *fill(open: number, close: number, entries: Entry[]): Routine {
    const { base } = this;
    const outer = base.indentationAt(close);
    if (outer === undefined) return this.put(close, close, yield* this.inline(entries));
    const end = Math.max(open, base.previousLineEnd(close - outer.length));
    yield* this.addLines(end, entries, outer + this.writer.unit, false, undefined);
  }

  private *inline(entries: Entry[], indentation?: string): Routine<string> {
    const texts: string[] = [];
    for (const entry of entries) {
      const { text, remark } = yield* this.writer.write(entry, indentation);
      const comments = [...linesOf(portable(this.writer.commentsOf(entry[1]))), remark].filter(Boolean);
      texts.push(this.writer.withinLine(comments) + text);
    }
    return texts.join(`,${this.gap}`);
  }

  private *addLines(
    after: number,
    entries: Entry[],
    indentation: string,
    endsWithComma: boolean,
    neighbour: TreeNode | undefined,
  ): Routine {
    const { base, writer } = this;
    const endsLine = base.isLineEnd(base.besideEnd(after));
    const at = endsLine ? base.besideEnd(after) : after;
    for (const [index, entry] of entries.entries()) {
      const isLast = index === entries.length - 1;
      const comments = writer.commentsOf(entry[1]);
      const { text, remark } = yield* writer.write(entry, indentation, neighbour);
      const line = text + (isLast && !endsWithComma ? '' : ',');
      const after = [remark + comments.beside, ...comments.below];
      const rest =
        isLast && !endsLine ? [writer.withinLine(after.filter(Boolean)) + line] : [line + after[0], ...comments.below];
      this.put(at, at, this.asLines([...attached(comments), ...rest], indentation));
    }
  }
}
