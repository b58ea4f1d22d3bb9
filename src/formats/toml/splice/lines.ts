import type { Fragment } from '../../../change/fragment';
import { LineEdits, type Block } from '../../../change/line-edits';
import { news, NO_COMMENTS, translated } from '../../../text/comments';
import type { Edit } from '../../../text/edits';
import type { Range } from '../../../tree/types';
import { isWrittenOut, type Container, type Value } from '../model';
import type { Layout } from '../print/layout';
import type { Arrival, Host } from './emitter';
import { firstStatementIn, pairsOf, runsOf, statementOf } from './statements';
import type { TomlText } from './toml-text';

/** Edits the statements outside brackets: the pairs of every section, and the sections themselves. */
export class Lines implements Host {
  private readonly lines: LineEdits;

  constructor(
    private readonly base: TomlText,
    private readonly layout: Layout,
    private readonly edits: Edit[],
  ) {
    this.lines = new LineEdits(base);
  }

  finish(): Edit[] {
    return this.lines.editsWith(this.edits);
  }

  remove(value: Value, takesComments: boolean): void {
    const { base } = this;
    for (const [start, end] of runsOf(value)) {
      const from = this.removalStart(value, start, takesComments);
      const hasHeader = base.sectionAt(start - 1) < base.sectionAt(end - 1);
      this.lines.remove([from, hasHeader ? base.linesEnd(end) : base.nextLine(end)]);
    }
  }

  addBefore(value: Value, arrivals: Arrival[]): void {
    const [first] = pairsOf(value);
    const at = this.pointBefore(value.entryStart === first.entryStart ? value : first, arrivals[0]);
    this.lines.insert(at, 'pair before', [this.pairBlock(arrivals, this.indentationOf(first))]);
  }

  addAtEnd(table: Container, arrivals: Arrival[]): void {
    const { base, lines } = this;
    const last = (table.form === 'dotted' ? pairsOf(table) : table.pairs)?.at(-1);
    if (last)
      return lines.insert(base.nextLine(last.end), 'pair after', [this.pairBlock(arrivals, this.indentationOf(last))]);
    if (table.header) {
      const indentation = this.indentationOf(table) + this.layout.style.pairIndentation;
      return lines.insert(base.linesEnd(table.header[1]), 'pair after', [this.pairBlock(arrivals, indentation)]);
    }
    const { setsSectionsApart } = this.layout.style;
    const block = { ...this.pairBlock(arrivals, ''), isApartBelow: setsSectionsApart };
    lines.insert(this.topOf(table.children[0]), 'pair before', [block]);
  }

  /**
   * Adds a header and the first pairs to a table that so far appears only in longer headers, as `a` does in `[a.b]`.
   */
  addHeader(table: Container, path: string, arrivals: Arrival[]): void {
    const indentation = this.indentationOf(firstStatementIn(table));
    const { text } = this.pairBlock(arrivals, indentation + this.layout.style.pairIndentation);
    const section = this.layout.header(path, NO_COMMENTS, indentation, text.replace(/^\n+/, ''));
    this.lines.insert(this.pointBefore(table), 'section before', [this.sectionBlock(section)]);
  }

  addSectionsBefore(value: Value, arrivals: Arrival[]): void {
    this.lines.insert(this.pointBefore(value, arrivals[0]), 'section before', this.sectionBlocks(arrivals, value));
  }

  /** Adds sections after the last section that holds any part of a table. */
  addSectionsAfter(table: Container, arrivals: Arrival[]): void {
    const { headers } = this.base.hierarchy.file;
    const [, end] = runsOf(table).at(-1) as Range;
    const next = headers.at(this.base.sectionAt(end - 1) + 1);
    const at = next === undefined ? this.endOfSections() : (this.base.leadOf(next)?.top ?? next);
    const like = table.children.findLast((it) => !isWrittenOut(it) && it.form !== 'dotted') ?? (table.header && table);
    this.lines.insert(at, 'section after', this.sectionBlocks(arrivals, like));
  }

  comment(statement: Value, value: Fragment): void {
    const { base } = this;
    const [start, end] = statementOf(statement) as Range;
    const [theirs, ours] = [translated(value.comments, '#'), base.commentsAt(base.placesOf(statement))];
    const { above, beside } = news(theirs, ours);
    const below = theirs.below.filter((line) => line && !ours.below.includes(line));
    const lineEnd = base.eol + this.indentationOf(statement);
    this.edits.push({ start, end: start, text: above.map((line) => line + lineEnd).join('') });
    this.remark(end, beside + below.map((line) => lineEnd + line).join(''));
  }

  /** Adds a comment to the end of the line on which a statement ends. */
  remark(statementEnd: number, text: string): void {
    const at = this.base.spacesBefore(this.base.besideEnd(statementEnd));
    if (text) this.edits.push({ start: at, end: at, text });
  }

  /**
   * Returns where a removal starts. Comments above an inner statement always go, but headings only if `takesComments`.
   */
  private removalStart(value: Value, start: number, takesComments: boolean): number {
    const { top = start, attached = start, hasHeading } = this.base.leadOf(start) ?? {};
    if (!takesComments) return statementOf(value)?.[0] === start ? this.base.spacesBefore(start) : attached;
    return hasHeading && start > value.entryStart ? top : attached;
  }

  /** Returns the end of the last section. Comments directly under the last pair stay with it, even with no header. */
  private endOfSections(): number {
    const { base } = this;
    return base.closingCommentsEnd(base.nextLine(base.hierarchy.file.lastEnd));
  }

  private indentationOf(statement: Value): string {
    return this.base.indentationAt(statementOf(statement)?.[0] ?? statement.entryStart) ?? '';
  }

  /** Returns the offset above all the lines that belong to a value, comments included. */
  private topOf(value: Value): number {
    const tops = [value, firstStatementIn(value)].map((it) => this.base.placesOf(it)?.above?.[0] ?? Infinity);
    return Math.min(...tops);
  }

  private pointBefore(value: Value, first?: Arrival): number {
    return first?.sketch.comments.isWhole ? this.topOf(value) : (this.base.leadOf(value.entryStart)?.attached ?? 0);
  }

  private pairBlock(arrivals: Arrival[], indentation: string): Block {
    return {
      text: arrivals.map(({ key = '', sketch }) => this.layout.pairs(key, sketch, indentation)).join(''),
    };
  }

  private sectionBlock(text: string): Block {
    const { setsSectionsApart } = this.layout.style;
    return { text, isApartAbove: setsSectionsApart, isApartBelow: setsSectionsApart };
  }

  private sectionBlocks(arrivals: Arrival[], like: Value | undefined): Block[] {
    const indentation = like ? this.indentationOf(firstStatementIn(like)) : '';
    return arrivals
      .flatMap(({ key = '', sketch }) => this.layout.sections(key, sketch, indentation, [], sketch.key === undefined))
      .map((text) => this.sectionBlock(text));
  }
}
