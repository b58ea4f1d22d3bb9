/** Writes `1204` as `1,204`, whatever the machine's locale. `Intl` is avoided, as loading it would slow every start. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${grouped(count)} ${count === 1 ? singular : plural}`;
}

export function byteSize(bytes: number): string {
  const units = ['B', 'KB', 'MB', 'GB', 'TB'];
  const power = Math.min(units.length - 1, Math.floor(Math.log2(Math.max(bytes, 1)) / 10));
  const amount = bytes / 1024 ** power;
  return `${amount < 100 ? Number(amount.toFixed(1)) : grouped(Math.round(amount))} ${units[power]}`;
}

export function shortened(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}

/** Shortens a text but keeps both its ends, which say the most about a path. */
export function shortenedInTheMiddle(text: string, length: number): string {
  const half = length >> 1;
  return text.length <= length ? text : `${shortened(text, half)}${text.slice(-half).replace(/^[\udc00-\udfff]/, '')}`;
}

/** Copies a string for long storage. In V8, a slice of 13 or more units keeps the whole original string in memory. */
export function ownCopy(text: string): string {
  return text.length < 13 ? text : ` ${text}`.slice(1);
}

/** Turns CRLF and CR into LF. */
export function withLineFeeds(text: string): string {
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

/** Names a character in a message, as in `U+00A0`. */
export function characterName(code: number): string {
  return `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
}

export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

const BREAKS_LINE = /[\p{Cc}\u2028\u2029]/gu;
const NAMED_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };
const spelledOut = (character: string): string => NAMED_ESCAPES[character] ?? unicodeEscape(character);

/** Escapes control characters, so that the text takes one line and cannot send commands to a terminal. */
export function oneLine(text: string): string {
  return text.search(BREAKS_LINE) < 0 ? text : text.replace(BREAKS_LINE, spelledOut);
}

/** Escapes what could start inline markup, math or an automatic link anywhere, and block markup at the start. */
export function escapeMarkdown(text: string): string {
  return text
    .replace(/[\\`*_[\]<>&~|$!#@]|:(?=\/\/)|(?<=www)\./g, '\\$&')
    .replace(/^[-+=]/, '\\$&')
    .replace(/^(\d+)([.)])/, '$1\\$2')
    .replace(/^ /, '&#32;');
}

/** Joins words as `a`, `a and b`, or `a, b and c`. */
export function listed(words: readonly string[], conjunction = 'and'): string {
  return words.length < 2 ? words.join('') : `${words.slice(0, -1).join(', ')} ${conjunction} ${words.at(-1)}`;
}
