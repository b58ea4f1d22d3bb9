/** `1204` as `1,204`, whatever the machine's locale. Loading `Intl` would slow every start. */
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

/** Keeps both ends, which say the most about a path. */
export function shortenedInTheMiddle(text: string, length: number): string {
  const half = length >> 1;
  return text.length <= length ? text : `${shortened(text, half)}${text.slice(-half).replace(/^[\udc00-\udfff]/, '')}`;
}

/** For text that is kept long. V8 makes a slice of 13 units or more point into its whole, which is then never freed. */
export function ownCopy(text: string): string {
  return text.length < 13 ? text : ` ${text}`.slice(1);
}

export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

const BREAKS_LINE = /[\p{Cc}\u2028\u2029]/gu;
const NAMED_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };
const spelledOut = (character: string): string => NAMED_ESCAPES[character] ?? unicodeEscape(character);

/** Spells out control characters, so that text takes one line and cannot steer a terminal. */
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

/** `a`, `a and b`, or `a, b and c`. */
export function listed(words: readonly string[], conjunction = 'and'): string {
  return words.length < 2 ? words.join('') : `${words.slice(0, -1).join(', ')} ${conjunction} ${words.at(-1)}`;
}
