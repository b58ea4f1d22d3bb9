const LINE_END = /[\r\n]/g;

/** Finds line starts, line ends and indentation in a text, whether its lines end in LF, CRLF or CR. */
export class TextLines {
  /** The first line end of the text. */
  readonly eol: string;

  constructor(readonly text: string) {
    // A regular expression would be slow to find that a large file is all on one line.
    const feed = text.indexOf('\n');
    const carriageReturn = (feed < 0 ? text : text.slice(0, feed)).indexOf('\r');
    this.eol = carriageReturn < 0 ? '\n' : carriageReturn + 1 === feed ? '\r\n' : '\r';
  }

  /** Returns the end of what a sticky pattern matches at `from`, or `from` itself if the pattern does not match. */
  pass(pattern: RegExp, from: number): number {
    pattern.lastIndex = from;
    return pattern.test(this.text) ? pattern.lastIndex : from;
  }

  /** Repeats `pass` for as long as it advances. A repeated group in the pattern would overflow on a long run. */
  passAll(pattern: RegExp, from: number): number {
    let at = from;
    for (let next = this.pass(pattern, at); next > at; next = this.pass(pattern, at)) at = next;
    return at;
  }

  isLineEnd(at: number): boolean {
    return at >= this.text.length || this.text[at] === '\n' || this.text[at] === '\r';
  }

  isLineStart(at: number): boolean {
    // A byte order mark may open any document of a YAML file, and takes no column.
    const start = this.text[at - 1] === '\ufeff' ? at - 1 : at;
    return start === 0 || this.isLineEnd(start - 1);
  }

  spacesBefore(from: number): number {
    let at = from;
    while (this.text[at - 1] === ' ' || this.text[at - 1] === '\t') at--;
    return at;
  }

  spacesAfter(from: number): number {
    let at = from;
    while (this.text[at] === ' ' || this.text[at] === '\t') at++;
    return at;
  }

  /** Returns the whitespace before an offset, or undefined if anything else precedes the offset on its line. */
  indentationAt(at: number): string | undefined {
    const start = this.spacesBefore(at);
    return this.isLineStart(start) ? this.text.slice(start, at) : undefined;
  }

  beginsLine(at: number): boolean {
    return this.isLineStart(this.spacesBefore(at));
  }

  lineStart(from: number): number {
    let at = from;
    while (!this.isLineStart(at)) at--;
    return at;
  }

  lineEnd(from: number): number {
    LINE_END.lastIndex = from;
    return LINE_END.test(this.text) ? LINE_END.lastIndex - 1 : this.text.length;
  }

  nextLine(from: number): number {
    const end = this.lineEnd(from);
    return Math.min(this.text.length, end + (this.text.startsWith('\r\n', end) ? 2 : 1));
  }

  /** Given the start of a line, returns where the previous line's text ends. */
  previousLineEnd(lineStart: number): number {
    return Math.max(0, lineStart - (this.text.endsWith('\r\n', lineStart) ? 2 : 1));
  }
}
