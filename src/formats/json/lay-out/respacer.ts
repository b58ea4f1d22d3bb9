import { DEEPEST_INDENT } from '../../../text/printer';
import { SLACK, Utf8Buffer } from '../../../tree/utf8-buffer';
import type { Page } from '../page';
import { END, FIELDS, KEY_END, KEY_START, KIND, START, STRING } from '../slots';

// What must be written before the next token.
const NOTHING = 0;
const SPACE = 1;
const LINE = 2;

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const COMMA = 0x2c;
const SLASH = 0x2f;
const COLON = 0x3a;
/** With this bit set, `[` becomes `{` and `]` becomes `}`. */
const AS_BRACE = 0x20;
const OPEN = 0x7b;
const CLOSE = 0x7d;

export interface Spacing {
  eol: string;
  /** One level of indentation. Without it, each value at the top takes one line. */
  unit: string | undefined;
}

interface Comment {
  text: string;
  /** The number of line ends between the comment and what precedes the comment. */
  breaks: number;
}

/** Returns the end of the comment that starts at an offset. The scanner never ends a page within a comment. */
export function commentEnd(bytes: Buffer, start: number): number {
  if (bytes[start + 1] !== SLASH) return bytes.indexOf('*/', start + 2) + 2 || bytes.length;
  let at = start;
  while (at < bytes.length && bytes[at] !== LINE_FEED && bytes[at] !== CARRIAGE_RETURN) at++;
  return at;
}

/** Copies the keys, scalars, punctuation and comments of pages, and writes new space between them. */
export class Respacer {
  readonly out = new Utf8Buffer();
  private depth = 0;
  private owed = NOTHING;
  /** Whether nothing has been written yet in the file, or in the container that was opened last. */
  private isAtStart = true;
  /** The number of line ends in the old text since the last token or comment. */
  private breaks = 0;
  /** Comments wait for the next token, so that a comma or a colon goes before them. */
  private readonly comments: Comment[] = [];
  /** A line end, and the deepest indentation. */
  private readonly margin: DataView;
  private readonly eolLength: number;
  private readonly lastOfEol: number;
  private readonly unitLength: number;
  private readonly isCompact: boolean;

  constructor(private readonly spacing: Spacing) {
    const { eol, unit = '' } = spacing;
    this.margin = new DataView(new TextEncoder().encode(eol + unit.repeat(DEEPEST_INDENT) + ' '.repeat(SLACK)).buffer);
    [this.eolLength, this.unitLength, this.isCompact] = [eol.length, unit.length, spacing.unit === undefined];
    this.lastOfEol = eol.charCodeAt(eol.length - 1);
  }

  add({ nodes, bytes, view }: Page): void {
    let at = 0;
    for (let slot = 0; slot < nodes.length; slot += FIELDS) {
      const keyStart = nodes[slot + KEY_START];
      const keyEnd = nodes[slot + KEY_END];
      if (keyEnd > keyStart) {
        this.passGap(bytes, at, keyStart);
        this.token(view, keyStart, (at = keyEnd));
      }
      if (nodes[slot + KIND] < STRING) continue;
      this.passGap(bytes, at, nodes[slot + START]);
      this.token(view, nodes[slot + START], (at = nodes[slot + END]));
    }
    this.passGap(bytes, at, bytes.length);
  }

  finish(): void {
    this.writeComments(false);
    this.out.write(this.spacing.eol);
  }

  private token(view: DataView, start: number, end: number): void {
    this.lead();
    this.out.copy(view, start, end);
    this.endValue();
  }

  private endValue(): void {
    this.owed = this.depth === 0 ? LINE : NOTHING;
    this.isAtStart = false;
    this.breaks = 0;
  }

  /** Handles the text between two keys or scalars. */
  private passGap(bytes: Buffer, start: number, end: number): void {
    for (let at = start; at < end; at++) {
      const byte = bytes[at];
      if (byte === COMMA || byte === COLON) {
        this.out.writeByte(byte);
        this.owed = byte === COMMA ? LINE : SPACE;
        // A comment before a comma is about the entry that the comma ends.
        if (byte === COMMA && this.comments.length > 0) this.breaks ||= 1;
      } else if ((byte | AS_BRACE) === OPEN) {
        this.open(byte);
      } else if ((byte | AS_BRACE) === CLOSE) {
        this.close(byte);
      } else if (byte === SLASH) {
        const text = bytes.toString('utf8', at, (at = commentEnd(bytes, at)));
        this.comments.push({ text: text.trimEnd(), breaks: this.breaks });
        this.breaks = 0;
        at--;
      } else if (byte === this.lastOfEol) {
        this.breaks++;
      }
    }
  }

  private open(bracket: number): void {
    this.lead();
    this.out.writeByte(bracket);
    this.depth++;
    this.owed = LINE;
    this.isAtStart = true;
    this.breaks = 0;
  }

  private close(bracket: number): void {
    const mustBreak = this.comments.length > 0 && this.writeComments(false);
    this.depth--;
    if (mustBreak || !(this.isAtStart || this.isCompact)) this.newLine();
    this.out.writeByte(bracket);
    this.endValue();
  }

  /** Writes what goes before a key or a value. */
  private lead(): void {
    if (this.comments.length > 0) return this.leadWithComments();
    if (this.owed === NOTHING || (this.isCompact && this.depth > 0)) return;
    if (this.owed === LINE) this.newLine();
    else this.out.writeByte(0x20);
  }

  private leadWithComments(): void {
    const mustBreak = this.writeComments(this.owed === LINE && this.breaks === 0);
    if (this.isCompact && this.depth > 0) return mustBreak ? this.newLine() : undefined;
    if (mustBreak || this.breaks > 0 || this.owed === LINE || this.depth === 0) this.newLine(this.breaks > 1);
    else this.out.writeByte(0x20);
  }

  /**
   * Writes the waiting comments, and returns whether the line must end after them. With `leadEntry`, the last comments
   * shared a line with the next entry, and so go above that entry.
   */
  private writeComments(leadEntry: boolean): boolean {
    const comments = this.comments.splice(0);
    if (leadEntry && comments.every(({ breaks }) => breaks === 0)) comments[0].breaks = 1;
    let mustBreak = false;
    for (const { text, breaks } of comments) {
      if (this.isCompact && this.depth > 0) {
        if (mustBreak) this.newLine();
      } else if (this.depth > 0 || !this.isAtStart) {
        if (mustBreak || breaks > 0 || /[\r\n]/.test(text)) this.newLine(breaks > 1 && !this.isAtStart);
        else this.out.writeByte(0x20);
      }
      this.out.write(this.reindented(text));
      mustBreak = text.startsWith('//');
      this.isAtStart = false;
    }
    return mustBreak;
  }

  /** A block comment whose lines start with stars moves with its first line. Any other block comment stays as it is. */
  private reindented(comment: string): string {
    const { eol, unit = '' } = this.spacing;
    const [first, ...others] = comment.split(/\r\n?|\n/);
    if (!others.every((line) => /^\s*\*/.test(line))) return comment;
    const margin = eol + unit.repeat(Math.min(this.depth, DEEPEST_INDENT));
    return [first, ...others.map((line) => ` ${line.trimStart()}`)].join(margin);
  }

  private newLine(afterBlankLine = false): void {
    if (afterBlankLine) this.out.write(this.spacing.eol);
    this.out.copy(this.margin, 0, this.eolLength + this.unitLength * Math.min(this.depth, DEEPEST_INDENT));
  }
}
