import type { ErrorCode } from '../../tree/errors';
import { byteSize, oneLine, shortened } from '../../tree/wording';
import { LIMITS } from '../../tree/limits';
import { firstMisfit, misfitCause, NOT_TEXT } from '../../text/encoding';
import { BOOLEAN, NULL, NUMBER } from './slots';

export const FAILED = -1;

export interface Fault {
  code: ErrorCode;
  cause: string;
  at: number;
  /** How far the scanner looked. A fault that looked to the end of the window may be only a cut token. */
  reach: number;
}

const MARKER = '<<<<<<<';
const NO_SUCH_ESCAPE = 'JSON has no such escape; write \\\\ for a backslash, or name the file .json5 if it is JSON5';

export const STRING_TOO_LONG = `a string is past the limit of ${byteSize(LIMITS.jsonStringBytes)}`;

function byteTable(test: (character: string) => boolean): Uint8Array {
  return Uint8Array.from({ length: 256 }, (_, byte) => Number(test(String.fromCharCode(byte))));
}

const SPACE = byteTable((character) => ' \t\n\r\v\f'.includes(character));
const SPACE_IN_LINE = byteTable((character) => ' \t\v\f'.includes(character));
const STARTS_TOKEN = byteTable((character) => /[!-.0-~]/.test(character));
const ENDS_STRING_RUN = byteTable((character) => '"\'\\\n\r\0'.includes(character));
const IN_WORD = byteTable((character) => /[\w$.+\\-]/.test(character));
const JSON_ESCAPE = byteTable((character) => '"\'\\/bfnrtu'.includes(character));
const HEX = byteTable((character) => /[\da-f]/i.test(character));

const [NULL_BYTES, TRUE_BYTES, FALSE_BYTES] = ['null', 'true', 'false'].map((word) => Buffer.from(word));
const JSON5_NUMBER = /^[+-]?(?:NaN|Infinity|0[xX][\da-fA-F]+|(?:(?:0|[1-9]\d*)(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?)$/;
const BARE_KEY = /^(?!\d)(?:[\p{ID_Continue}$\u200c\u200d]|\\u[\da-fA-F]{4})+$/u;
const LONGEST_BARE_KEY = 64 * 1024;

/** Finds where tokens end in a window of JSON5. Each method gives the end, or FAILED after setting `fault`. */
export class Tokens {
  // Set from the start, as a field added later changes the object's shape and discards the optimised scanner.
  fault: Fault | undefined = undefined;
  /** The kind of node that the last call of `word` found. */
  wordKind = NUMBER;
  /** Whether the text so far has something that only JSON5 allows, such as a comment or a bare key. */
  isBeyondJson = false;
  private readonly space: Uint8Array;
  private readonly view: DataView;

  /** `bytes[length]` is 0, which ends every loop without a bounds check. */
  constructor(
    readonly bytes: Buffer,
    readonly length: number,
    private readonly isLast: boolean,
    /** In JSON Lines a line end is a token, not space. */
    private readonly lineBound: boolean,
    private readonly hasJson5Escapes = false,
  ) {
    this.space = lineBound ? SPACE_IN_LINE : SPACE;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, length);
  }

  fail(at: number, cause: string, reach = at, code: ErrorCode = 'syntax'): number {
    this.fault = { code, cause, at, reach };
    return FAILED;
  }

  expected(what: string, at: number): number {
    if (at >= this.length) return this.fail(at, `the file ends where ${what} should follow`);
    if (this.isLineEnd(at)) return this.fail(at, `the line ends where ${what} should follow`);
    if (this.bytes[at] === 0) return this.fail(at, NOT_TEXT);
    if (this.bytes.toString('utf8', at, at + MARKER.length) === MARKER)
      return this.fail(at, 'a merge conflict marker stands here', at + MARKER.length);
    const reach = Math.max(this.wordEnd(at), at + 1);
    const found = oneLine(shortened(this.bytes.toString('utf8', at, Math.min(reach, at + 200)), 30));
    return this.fail(at, `expected ${what}, but found ${found.includes("'") ? `"${found}"` : `'${found}'`}`, reach);
  }

  /** True, after setting `fault`, if some of these bytes are not UTF-8. */
  findsMisfit(start: number, end: number): boolean {
    const at = firstMisfit(this.bytes.subarray(start, end));
    if (at >= 0) this.fail(start + at, misfitCause(), start + at, 'encoding');
    return at >= 0;
  }

  isLineEnd(at: number): boolean {
    return this.bytes[at] === 0x0a || this.bytes[at] === 0x0d;
  }

  lineEnd(from: number): number {
    let at = from;
    while (at < this.length && !this.isLineEnd(at)) at++;
    return at;
  }

  skipSpace(from: number): number {
    return STARTS_TOKEN[this.bytes[from]] === 1 ? from : this.skipSomeSpace(from);
  }

  private skipSomeSpace(from: number): number {
    const { bytes, space } = this;
    let at = from;
    let byte = bytes[at];
    while (space[byte] === 1) byte = bytes[++at];
    return byte === 0x2f || byte > 0x7f ? this.skipRareSpace(at) : at;
  }

  string(start: number): number {
    if (this.bytes[start] !== 0x22) return this.restOfString(start, start + 1);
    const at = this.plainRunEnd(start + 1);
    return this.bytes[at] === 0x22 && at - start <= LIMITS.jsonStringBytes ? at + 1 : this.restOfString(start, at);
  }

  /** Passes text up to a double quote, a backslash or a control character, testing four bytes at once. */
  private plainRunEnd(from: number): number {
    const { view } = this;
    let at = from;
    for (const last = this.length - 4; at <= last; at += 4) {
      const four = view.getInt32(at, true);
      // Subtracting sets the top bit of each byte that was below what is subtracted.
      const borrows = ((four ^ 0x22222222) - 0x01010101) | ((four ^ 0x5c5c5c5c) - 0x01010101) | (four - 0x20202020);
      const found = borrows & ~four & 0x80808080;
      if (found !== 0) return at + ((31 - Math.clz32(found & -found)) >> 3);
    }
    return at;
  }

  private restOfString(start: number, from: number): number {
    const { bytes } = this;
    const quote = bytes[start];
    if (quote !== 0x22) this.isBeyondJson = true;
    for (let at = from; ; at++) {
      if (quote === 0x22) at = this.plainRunEnd(at);
      let byte = bytes[at];
      while (ENDS_STRING_RUN[byte] === 0) byte = bytes[++at];
      if (byte === quote) {
        return at - start - 1 > LIMITS.jsonStringBytes ? this.fail(start, STRING_TOO_LONG, start, 'limit') : at + 1;
      }
      if (byte === 0x5c) {
        at = this.lastOfEscape(at);
        if (at === FAILED) return FAILED;
      } else if (at >= this.length || byte === 0x0a || byte === 0x0d) {
        return this.fail(start, 'this string has no closing quote on its line', at);
      }
    }
  }

  /** A number, `true`, `false` or `null`. */
  word(start: number): number {
    this.wordKind = NUMBER;
    const end = this.bytes[start] > 0x39 ? this.keywordEnd(start) : this.plainNumberEnd(start);
    const next = this.bytes[end];
    if (end > start && IN_WORD[next] === 0 && next < 0x80 && end < this.length) return end;
    return this.otherWord(start);
  }

  bareKey(start: number): number {
    this.isBeyondJson = true;
    const end = this.wordEnd(start);
    if (end - start < LONGEST_BARE_KEY && BARE_KEY.test(this.bytes.toString('utf8', start, end))) return end;
    return this.expected("a key or '}'", start);
  }

  /** Reads as much as fits `-12.5e-3`, the numbers that most files are made of. */
  private plainNumberEnd(start: number): number {
    const { bytes } = this;
    const first = bytes[start] === 0x2d ? start + 1 : start;
    let at = this.digitsEnd(first);
    if (at === first || (bytes[first] === 0x30 && at > first + 1)) return start;
    if (bytes[at] === 0x2e) at = this.digitsEnd(at + 1);
    if ((bytes[at] | 0x20) !== 0x65) return at;
    const exponent = bytes[at + 1] === 0x2d || bytes[at + 1] === 0x2b ? at + 2 : at + 1;
    const end = this.digitsEnd(exponent);
    return end > exponent ? end : at;
  }

  private digitsEnd(from: number): number {
    const { bytes } = this;
    let at = from;
    while (bytes[at] >= 0x30 && bytes[at] <= 0x39) at++;
    return at;
  }

  private keywordEnd(start: number): number {
    const { bytes } = this;
    const keyword = bytes[start] === 0x6e ? NULL_BYTES : bytes[start] === 0x74 ? TRUE_BYTES : FALSE_BYTES;
    for (let at = 0; at < keyword.length; at++) if (bytes[start + at] !== keyword[at]) return start;
    this.wordKind = keyword === NULL_BYTES ? NULL : BOOLEAN;
    return start + keyword.length;
  }

  private otherWord(start: number): number {
    const end = this.wordEnd(start);
    if (end >= this.length && !this.isLast) return this.fail(start, 'cut', end);
    if (end > start && end === this.keywordEnd(start)) return end;
    this.isBeyondJson = true;
    return JSON5_NUMBER.test(this.bytes.toString('latin1', start, end)) ? end : this.expected('a value', start);
  }

  private wordEnd(start: number): number {
    const { bytes } = this;
    let at = start;
    while (IN_WORD[bytes[at]] === 1 || (bytes[at] > 0x7f && this.wideSpaceLength(at) === 0)) at++;
    return at;
  }

  private wideSpaceLength(at: number): number {
    const length = this.bytes[at] === 0xc2 ? 2 : this.bytes[at] >= 0xe1 ? 3 : 0;
    return length > 0 && /^\s$/.test(this.bytes.toString('utf8', at, at + length)) ? length : 0;
  }

  private skipRareSpace(from: number): number {
    this.isBeyondJson = true;
    const { bytes } = this;
    for (let at = from; ;) {
      if (this.space[bytes[at]] === 1) {
        at++;
      } else if (bytes[at] === 0x2f && bytes[at + 1] === 0x2f) {
        at = this.lineEnd(at);
        if (at >= this.length && !this.isLast) return this.fail(from, 'cut', at);
      } else if (bytes[at] === 0x2f && bytes[at + 1] === 0x2a) {
        at = this.blockCommentEnd(at);
        if (at === FAILED) return FAILED;
      } else {
        const length = this.wideSpaceLength(at);
        if (length === 0) return at;
        at += length;
      }
    }
  }

  private blockCommentEnd(start: number): number {
    let at = start + 2;
    for (; at < this.length && !(this.lineBound && this.isLineEnd(at)); at++) {
      if (this.bytes[at] === 0x2a && this.bytes[at + 1] === 0x2f) return at + 2;
    }
    return this.fail(start, 'this comment is never closed', at);
  }

  private lastOfEscape(backslash: number): number {
    const { bytes } = this;
    const letter = bytes[backslash + 1];
    if (backslash + 1 >= this.length || (this.lineBound && this.isLineEnd(backslash + 1))) return backslash;
    if (!this.hasJson5Escapes && JSON_ESCAPE[letter] === 0) return this.fail(backslash, NO_SUCH_ESCAPE);
    if (letter === 0x0d && bytes[backslash + 2] === 0x0a) return backslash + 2;
    const digits = letter === 0x75 ? 4 : letter === 0x78 ? 2 : 0;
    let valid = letter < 0x31 || letter > 0x39;
    for (let digit = 0; valid && digit < digits; digit++) valid = HEX[bytes[backslash + 2 + digit]] === 1;
    return valid ? backslash + 1 + digits : this.fail(backslash, 'this is no valid escape; write \\\\ for a backslash');
  }
}
