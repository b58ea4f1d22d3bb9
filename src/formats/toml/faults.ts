import { TextLocator } from '../../text/text-locator';
import type { ErrorCode } from '../../tree/errors';
import { LIMITS } from '../../tree/limits';
import { grouped, shortened, unicodeEscape } from '../../tree/wording';
import { dateKindOf, isHeaderAt, isNumber, MARK } from './spellings';

export class TomlFault extends Error {
  constructor(
    message: string,
    readonly offset: number,
    readonly code: ErrorCode = 'syntax',
  ) {
    super(message);
  }
}

export function tooDeep(offset: number): TomlFault {
  return new TomlFault(`nesting passes the limit of ${grouped(LIMITS.tomlDepth)} levels for TOML`, offset, 'limit');
}

function whyNoValue(word: string): string {
  const shown = shortened(word, 40);
  if (/^(?:null|none|nil)$/i.test(word)) return 'TOML has no null; leave the key out';
  if (/^(?:true|false)$/i.test(word)) return `${shown} must be in lower case`;
  if (/^(?:\d{4}-\d|\d\d?:\d)/.test(word)) return `${shown} is no valid date or time; a string needs quotes`;
  return `${shown} is no ${/^[+-]?\.?\d/.test(word) ? 'valid number' : 'value'}; a string needs quotes`;
}

/** Matches the word around an offset, if it follows `=`, `[` or `,`. A space may stand between a date and its time. */
const BARE_VALUE = /(?<=([=[,])\s*((?:\d{4}-\d\d-\d\d (?=\d))?[\w.:+-]*))([\w.:+-]*)/y;
/** Plainer messages for those of the library that say too little. */
const PLAINER: Record<string, string | undefined> = {
  'Unspecified values are invalid': 'expected a value, but found the end of the line',
  'Expected equal (=) token': 'expected "=" after the key',
  'Must be a newline': 'expected the end of the line',
  'Expected comma (,) token': 'expected "," or the closing bracket',
  'Unterminated table-key': 'expected "]" at the end of the header',
  'Defining a key multiple times is invalid': 'this key is already defined in its braces',
};

/** Returns the offsets of the innermost bracket that is still open at `to`, and of the last match of `MARK`. */
function marksOf(text: string, from: number, to: number): { bracket?: number; last: number } {
  const open: number[] = [];
  let last = from;
  for (const { 0: mark, index } of text.slice(from, to).matchAll(MARK)) {
    if (mark === '[' || mark === '{') open.push(from + index);
    else if (mark === ']' || mark === '}') open.pop();
    if (mark !== '') last = from + index;
  }
  return { bracket: open.at(-1), last };
}

/** Rewords the library's error at the offset `at`, in the statement that begins at `start`. */
export function explained(complaint: string, text: string, start: number, at: number): TomlFault {
  if (/^(?:<{7}|={7}|>{7})/.test(text.slice(at, at + 7)))
    return new TomlFault('a merge conflict marker stands here', at);
  const { bracket, last } = marksOf(text, start, at);
  if (complaint.startsWith('Unterminated string')) return new TomlFault('this string is never closed', last);
  const escape = text.lastIndexOf('\\', at - 1);
  if (complaint.startsWith('Invalid code point') && text[last] !== '#')
    return new TomlFault('this escape names no Unicode character', escape);
  if (complaint.endsWith('escape sequence'))
    return new TomlFault('TOML has no such escape; write \\\\ for a backslash, or use single quotes', escape);

  const isHeader = isHeaderAt(text, start);
  if (!isHeader && bracket !== undefined && at >= text.length)
    return new TomlFault('this bracket is never closed', bracket);
  BARE_VALUE.lastIndex = at - start;
  const [, sign, before = '', after = ''] = BARE_VALUE.exec(text.slice(start)) ?? [];
  const [word, isValueDue] = [before + after, sign === '=' || (bracket !== undefined && text[bracket] === '[')];
  if (word && isValueDue && !isHeader && !/^(?:true|false)$/.test(word) && !isNumber(word) && !dateKindOf(word))
    return new TomlFault(whyNoValue(word), at - before.length);

  const character = String.fromCodePoint(text.codePointAt(at) ?? 0x0a);
  const shown = /[\p{C}\p{Z}]/u.test(character) ? unicodeEscape(character) : JSON.stringify(character);
  const isStray = /^Unexpected (?:character|token)$/.test(complaint);
  if (isStray && /^\s*[\w"'-][^=]*$/.test(text.slice(start, at)))
    return new TomlFault(`expected "=" after the key, but found ${shown}`, at);
  const cause = isStray
    ? `${shown} cannot stand here`
    : (PLAINER[complaint] ?? complaint.replace(/^./, (first) => first.toLowerCase()));
  if (isHeader || bracket === undefined) return new TomlFault(cause, at);
  return new TomlFault(`${cause}, within the bracket on line ${new TextLocator(text).placeOf(bracket).line}`, at);
}
