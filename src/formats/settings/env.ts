// Reads a .env file as dotenv and Docker Compose do. Where they differ, Compose is followed, because dotenv would hide
// the end of `a#b`. A new value is written only in a way that both read alike.
import type { TextLines } from '../../text/text-lines';
import { quotedEnd } from '../../tree/escapes';
import { withLineFeeds } from '../../tree/wording';
import { bareSetting, Fault, type Dialect, type Statement, type Surroundings } from './dialect';

const EXPORT = /export[ \t]+(?=[^\s=:#])/y;
const NAME = /[\p{L}\p{N}_.[\]-]+/uy;
const ESCAPES: Record<string, string | undefined> = { n: '\n', r: '\r', t: '\t', '"': '"', '\\': '\\' };
const VARIABLE = /\$(?:\{[^{}]+\}|[A-Za-z_]\w*)/g;
/** A shell, which may source the file, takes these characters as they are. */
const SAFE_IN_SHELL = /^[\p{L}\p{N}_.,:/@%+=^*?![\]{}-]*$/u;

function unquoted(written: string): string {
  const inside = withLineFeeds(written.slice(1, -1));
  if (written[0] === '"') return inside.replace(/\\(.)/g, (escape, letter: string) => ESCAPES[letter] ?? escape);
  return written[0] === "'" ? inside.replace(/\\./g, (escape) => (escape === "\\'" ? "'" : escape)) : inside;
}

function read(lines: TextLines, entryStart: number): Statement {
  const nameStart = lines.pass(EXPORT, entryStart);
  const nameEnd = lines.pass(NAME, nameStart);
  const bare = bareSetting(lines.text.slice(nameStart, nameEnd), [nameStart, nameEnd], '', entryStart);
  const sign = lines.spacesAfter(nameEnd);
  if (bare.name && (lines.isLineEnd(sign) || lines.text[sign] === '#')) return bare;
  if (!bare.name || !/[=:]/.test(lines.text[sign])) throw new Fault('expected NAME=value', sign);
  const start = lines.spacesAfter(sign + 1);
  const isQuoted = /["'`]/.test(lines.text.charAt(start));
  const rest = isQuoted ? '' : lines.text.slice(sign + 1, lines.lineEnd(start)).split(/[ \t]#/, 1)[0];
  if (!isQuoted && !rest.trim()) return { ...bare, start: sign + 1, end: sign + 1 };
  const end = isQuoted ? quotedEnd(lines.text, start) : lines.spacesBefore(sign + 1 + rest.length);
  if (end < 0) throw new Fault('this quote is never closed', start);
  const written = lines.text.slice(start, end);
  const expands = written[0] !== "'" && /(?<!\\)\$[{A-Za-z_]/.test(written);
  return { ...bare, text: isQuoted ? unquoted(written) : written, start, end, expands };
}

/**
 * Compose expands `$` except in single quotes, and dotenv has no escape for a quote or a backslash. So each way of
 * quoting suits only some values. A value that had variables keeps them working.
 */
function spellValue(text: string, { old, expands, eol }: Surroundings): string | undefined {
  const literal = expands ? text.replace(VARIABLE, 'x') : text;
  // Within quotes, Compose keeps the CR of a CRLF, and dotenv drops it.
  const takesLines = eol === '\n';
  const lineEnds = takesLines && old.includes('\n') ? /\r/g : /[\r\n]/g;
  const escaped = text.replace(lineEnds, (end) => (end === '\n' ? '\\n' : '\\r'));
  const bare = /^["'`\s\x85]|[\s\x85]$|[#$\r\n\u2028\u2029]/.test(literal) ? undefined : text;
  const double = /["$\\]/.test(literal) ? undefined : `"${escaped}"`;
  const single = /['\r]|\\$/.test(text) || (!takesLines && text.includes('\n')) ? undefined : `'${text}'`;
  if (text.includes('\0')) return undefined;
  if (old[0] === '"') return double ?? single ?? bare;
  if (old[0] === "'") return single ?? double ?? bare;
  const staysBare = SAFE_IN_SHELL.test(literal) || !SAFE_IN_SHELL.test(old.replace(VARIABLE, ''));
  return (staysBare ? bare : undefined) ?? double ?? single ?? bare;
}

export const ENV: Dialect = {
  format: 'env',
  title: 'a .env file',
  markers: '#',
  hasRemarks: true,
  separator: '=',
  read,
  spellName: (name) => (/^[\w.-]+$/.test(name) ? name : undefined),
  spellValue,
  valueRule: 'dotenv and Compose would read this mix of quotes, backslashes, line ends, # and $ differently',
};
