// Finds what the scanner accepts beyond RFC 8259. The text has been scanned, so every token is known to be valid JSON5.
import { characterName } from '../../../tree/wording';

export type Laxity = 'comment' | 'trailing-comma' | 'number' | 'quotes' | 'string' | 'space';

const [QUOTE, APOSTROPHE, BACKSLASH, SLASH, STAR, COMMA, COLON, POINT, MINUS, LF, CR] = Buffer.from('"\'\\/*,:.-\n\r');
const [OTHER, SPACE, OPENER, CLOSER, WORD] = [0, 1, 2, 3, 4];

const CLASSES = Uint8Array.from({ length: 256 }, (_, byte) => {
  const character = String.fromCharCode(byte);
  if (' \t\r\n'.includes(character)) return SPACE;
  if ('[{:'.includes(character)) return OPENER;
  if (']}'.includes(character)) return CLOSER;
  return /[\w$.+\\-]/.test(character) ? WORD : OTHER;
});
const ENDS_RUN = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(byte < 0x20 || byte === QUOTE || byte === BACKSLASH),
);
const NOT_FINITE = /^[+-]?(?:NaN|Infinity)$/;
const JSON_WORD = /^(?:true|false|null|-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?)$/;

const isDigit = (byte: number): boolean => byte >= 0x30 && byte <= 0x39;

/** Reads a file's pages in order. A page is cut between tokens, so only a comma at a page's end carries over. */
export class LaxityFinder {
  private comma = -1;
  private bytes: Buffer = Buffer.alloc(0);
  private offset = 0;

  constructor(
    /** In JSON Lines, a page has the text of its bad lines too, and so no token may run past a line's end. */
    private readonly isLineBound: boolean,
    private readonly found: (laxity: Laxity, cause: string, offset: number) => void,
  ) {}

  /** Reads a page, except for the values in `strict`, which lists the start and end of each within the page. */
  read(bytes: Buffer, offset: number, strict: number[]): void {
    [this.bytes, this.offset] = [bytes, offset];
    let at = 0;
    for (let nth = 0; nth < strict.length; nth += 2) {
      this.readBetween(at, strict[nth]);
      this.comma = -1;
      at = strict[nth + 1];
    }
    this.readBetween(at, bytes.length);
  }

  private readBetween(start: number, end: number): void {
    const { bytes, offset } = this;
    let { comma } = this;
    for (let at = start; at < end;) {
      const byte = bytes[at];
      const kind = CLASSES[byte];
      if (byte === COMMA) {
        comma = offset + at++;
      } else if (kind === SPACE) {
        if (this.isLineBound && (byte === LF || byte === CR)) comma = -1;
        at++;
      } else if (kind === OTHER && byte !== QUOTE && byte !== APOSTROPHE && this.isGap(at)) {
        at = this.afterGap(at);
      } else {
        if (kind === CLOSER && comma >= 0)
          this.found('trailing-comma', 'JSON allows no comma after the last entry', comma);
        comma = -1;
        if (byte === QUOTE) at = this.afterString(at);
        else if (byte === APOSTROPHE) at = this.afterSingleQuoted(at);
        else at = kind === OPENER || kind === CLOSER ? at + 1 : this.afterWord(at);
      }
    }
    this.comma = comma;
  }

  private note(laxity: Laxity, cause: string, at: number): void {
    this.found(laxity, cause, this.offset + at);
  }

  private characterAt(at: number): string {
    return String.fromCodePoint(this.bytes.toString('utf8', at, at + 4).codePointAt(0) ?? 0);
  }

  /** Whether a comment or an unusual space starts here. */
  private isGap(at: number): boolean {
    return this.bytes[at] === SLASH || /\s/.test(this.characterAt(at));
  }

  private afterGap(start: number): number {
    const { bytes } = this;
    if (bytes[start] !== SLASH) {
      const space = this.characterAt(start);
      this.note('space', `JSON does not allow ${characterName(space.charCodeAt(0))} as a space`, start);
      return start + Buffer.byteLength(space);
    }
    this.note('comment', 'JSON has no comments', start);
    const isBlock = bytes[start + 1] === STAR;
    let at = start + 2;
    for (; at < bytes.length; at++) {
      if (isBlock && bytes[at] === STAR && bytes[at + 1] === SLASH) return at + 2;
      if ((!isBlock || this.isLineBound) && (bytes[at] === LF || bytes[at] === CR)) break;
    }
    return at;
  }

  private afterString(start: number): number {
    const { bytes } = this;
    let at = start + 1;
    for (let isTold = false; ; at++) {
      while (at < bytes.length && ENDS_RUN[bytes[at]] === 0) at++;
      const byte = bytes[at];
      if (byte === QUOTE) return at + 1;
      if (at >= bytes.length || byte === LF || byte === CR) return at;
      const isEscape = byte === BACKSLASH;
      if (!isTold && (!isEscape || bytes[at + 1] === APOSTROPHE)) {
        isTold = true;
        this.note(
          'string',
          isEscape ? "JSON has no escape \\'" : `in a JSON string, ${characterName(byte)} must be escaped`,
          at,
        );
      }
      if (isEscape && bytes[at + 1] >= 0x20) at++;
    }
  }

  private afterSingleQuoted(start: number): number {
    const { bytes } = this;
    this.note('quotes', 'JSON needs double quotes here', start);
    let at = start + 1;
    for (; at < bytes.length && bytes[at] !== LF && bytes[at] !== CR; at++) {
      if (bytes[at] === APOSTROPHE) return at + 1;
      if (bytes[at] === BACKSLASH && bytes[at + 1] >= 0x20) at++;
    }
    return at;
  }

  private afterWord(start: number): number {
    const { bytes } = this;
    const first = bytes[start] === MINUS ? start + 1 : start;
    let at = first;
    while (at < bytes.length && isDigit(bytes[at])) at++;
    if (at > first && bytes[at] === POINT && isDigit(bytes[at + 1])) for (at++; isDigit(bytes[at]);) at++;
    if (at > first && CLASSES[bytes[at]] !== WORD) return at;
    at = start + 1;
    while (CLASSES[bytes[at]] === WORD || (bytes[at] >= 0x80 && (bytes[at] < 0xc0 || !this.isGap(at)))) at++;
    let next = at;
    while (CLASSES[bytes[next]] === SPACE) next++;
    const isKeyword = bytes[start] >= 0x61 && (bytes[next] === COMMA || CLASSES[bytes[next]] === CLOSER);
    if (!isKeyword)
      this.judgeWord(bytes.toString('utf8', start, Math.min(at, start + 1000)), bytes[next] === COLON, start);
    return at;
  }

  private judgeWord(word: string, isBeforeColon: boolean, at: number): void {
    if (!isBeforeColon && NOT_FINITE.test(word)) this.note('number', `JSON has no ${word}`, at);
    else if (!isBeforeColon && JSON_WORD.test(word)) return;
    else if (/^[\d.+-]/.test(word)) this.note('number', 'JSON does not allow this spelling of a number', at);
    else this.note('quotes', 'JSON needs double quotes around a key', at);
  }
}
