import { CYCLE_TEXT, type Piece } from '../../../text/printer';
import { standardSpelling } from '../../../tree/numbers';
import { unicodeEscape } from '../../../tree/wording';
import { dateKindOf, isBareKey, isNumber } from '../spellings';

const NON_FINITE: Record<string, string> = { NaN: 'nan', Infinity: 'inf', '-Infinity': '-inf' };
/** A control character that only an escape can spell. */
const UNWRITABLE = /(?![\t\n])\p{Cc}/u;

/** Writes a double-quoted string. Every escape that JSON writes is valid in TOML too. */
export function basicString(text: string): string {
  return JSON.stringify(text).replace(/\x7f/g, unicodeEscape);
}

/** Opens a multi-line string. TOML ignores a line end after the quotes, so the text can start on a line of its own. */
function opened(quotes: string, text: string): string {
  return text.includes('\n') ? `${quotes}\n` : quotes;
}

function longString(text: string): string {
  const lines = text.split('\n').map((line) => basicString(line).slice(1, -1).replace(/\\"/g, '"'));
  return `${opened('"""', text)}${lines.join('\n').replace(/"(?=""|$)/g, '\\"')}"""`;
}

/** Spells `text` in the quoting style of `old`, if that style can hold the text. Lines end in line feeds. */
export function quotedLike(old: string, text: string): string {
  if (/^\d/.test(old) && dateKindOf(old) && dateKindOf(text)) return text;
  const isLiteral = old.startsWith("'") && !UNWRITABLE.test(text);
  if (isLiteral && old.startsWith("'''") && !/'''|'$/.test(text)) return `${opened("'''", text)}${text}'''`;
  if (isLiteral && !/['\n]/.test(text)) return `'${text}'`;
  return /^(?:"""|''')/.test(old) || /\n./s.test(text) ? longString(text) : basicString(text);
}

/** Spells a key. If it replaces another key, `old` is that key's spelling, whose quotes are kept. */
export function tomlKey(name: string, old = ''): string {
  if (isBareKey(name) && !/^["']/.test(old)) return name;
  return old.startsWith("'") && !/['\p{Cc}]/u.test(name) ? `'${name}'` : basicString(name);
}

export function tomlScalar({ type, text = '', kind }: Pick<Piece, 'type' | 'text' | 'kind'>): string {
  if (type === 'number') return isNumber(text) ? text : (NON_FINITE[standardSpelling(text)] ?? standardSpelling(text));
  if (type === 'boolean' || (kind && dateKindOf(text))) return text;
  return quotedLike('', type === 'cycle' ? CYCLE_TEXT : text);
}
