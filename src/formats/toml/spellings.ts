// How TOML spells things. The reader, the printer and the splicer all use this file.
import type { Range } from '../../tree/types';
import type { DateKind } from './model';

const DIGITS = String.raw`\d[\d_]*`;
const DECIMAL = String.raw`[+-]?(?:inf|nan|(?:0|[1-9][\d_]*)(?:\.${DIGITS})?(?:[eE][+-]?${DIGITS})?)`;
const NUMBER = new RegExp(String.raw`^(?:${DECIMAL}|0x[\da-fA-F][\da-fA-F_]*|0o[0-7][0-7_]*|0b[01][01_]*)$`);
const TIME = String.raw`(?:[01]\d|2[0-3]):[0-5]\d(?::(?:[0-5]\d|60)(?:\.\d+)?)?`;
const ONLY_TIME = new RegExp(`^${TIME}$`);
const DATE = new RegExp(String.raw`^(\d{4})-(\d\d)-(\d\d)([Tt ]${TIME}([Zz]|[+-](?:[01]\d|2[0-3]):[0-5]\d)?)?$`);
const WITHOUT_SECONDS = /(?<![\d:+-])\d\d:\d\d(?!:)/;

/** Matches a comment, any of the four kinds of string (even unclosed), a bracket, a comma, a line end, or the end. */
export const MARK =
  /#[^\n]*|"""(?:[^\\]|\\[^]?)*?(?:"{3,5}|$)|'{3}[^]*?(?:'{3,5}|$)|"(?:[^"\\\n]|\\.)*"?|'[^'\n]*'?|[[\]{},\n]|$/g;

export function isHeaderAt(text: string, lineStart: number): boolean {
  const header = /[ \t]*\[/y;
  header.lastIndex = lineStart;
  return header.test(text);
}

export function isNumber(text: string): boolean {
  // An underscore needs a digit after it.
  return NUMBER.test(text) && !(text.startsWith('0x') ? /_(?![\da-f])/i : /_(?!\d)/).test(text);
}

export function dateKindOf(text: string): DateKind | undefined {
  const [date, year, month, day, time, offset] = DATE.exec(text) ?? [];
  if (!date) return ONLY_TIME.test(text) ? 'time' : undefined;
  // The calendar repeats every 400 years, and `Date` would misread a year below 100.
  if (new Date(Date.UTC(2000 + (+year % 400), +month - 1, +day)).getUTCMonth() !== +month - 1) return undefined;
  return !time ? 'date' : offset ? 'date-time' : 'local date-time';
}

/** Adds `:00` to a time without seconds, which TOML 1.0 requires. Returns any other text unchanged. */
export function withSeconds(text: string): string {
  return dateKindOf(text) ? text.replace(WITHOUT_SECONDS, '$&:00') : text;
}

/** Whether a text needs TOML 1.1: it has `\e`, `\x`, a time without seconds, or an inline table that 1.0 rejects. */
export function needsToml11(text: string): boolean {
  const open: string[] = [];
  let [previous, end] = ['', 0];
  for (const { 0: mark, index } of text.matchAll(MARK)) {
    const bare = text.slice(end, index);
    if (WITHOUT_SECONDS.test(bare) || (mark === '\n' && open.at(-1) === '{')) return true;
    if (mark === '}' && previous === ',' && bare.trim() === '') return true;
    if (mark.startsWith('"') && /\\[ex]/.test(mark.replaceAll('\\\\', ''))) return true;
    if (mark === '{' || mark === '[') open.push(mark);
    else if (mark === '}' || mark === ']') open.pop();
    [previous, end] = [mark, index + mark.length];
  }
  return false;
}

export function isBareKey(name: string): boolean {
  return /^[\w-]+$/.test(name);
}

/** Returns the range of the nth part of the dotted key that follows an offset. */
export function keyPartAt(text: string, from: number, nth: number): Range {
  const part = /[\w-]+|"(?:[^"\\]|\\.)*"|'[^']*'/g;
  part.lastIndex = from;
  for (let passed = 0; passed < nth; passed++) part.test(text);
  return [(part.exec(text) as RegExpExecArray).index, part.lastIndex];
}
