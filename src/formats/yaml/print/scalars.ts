import { CYCLE_TEXT, type Piece } from '../../../text/printer';
import { standardSpelling } from '../../../tree/numbers';
import { unicodeEscape } from '../../../tree/wording';

/** Words that YAML 1.1 or 1.2 reads as something other than text. */
const RESERVED_WORD = /^(?:y|n|yes|no|on|off|true|false|null|~|=|<<|[-+]?\.(?:inf|nan))$/i;
/** Numbers in any base, with `_` or `:` between digits or only an exponent, and dates. */
const NUMBER_OR_DATE =
  /^(?:[-+]?(?:0[xob][\da-f_]+|[\d.][\d_.:]*(?:e[-+]?\d+)?|e[-+]?\d+)$|\d{4}-\d\d?-\d\d?(?:$|[t ]))/i;
const SYNTAX = /^(?:$|[\s,[\]{}#&*!|>'"%@`]|[-?:](?:\s|$)|---|\.\.\.)|:(?:\s|$)|\s#|\s$/;
const FLOW_SYNTAX = /[,[\]{}]|^[?:]/;
export const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028\u2029\ufeff\ufffe\uffff]/u;
/** An author who left such a string unquoted wants a YAML 1.1 reader to read it as a boolean or a date. */
const BARE_KINDS = [/^(?:y|n|yes|no|on|off)$/i, /^\d{4}-\d\d-\d\d(?:[Tt ][\d:.]+(?:Z|[-+][\d:]+)?)?$/];
/** Matches a version or an IP address, which no reader takes for a number. */
const DOTTED_NUMBERS = /^\d+(?:\.\d+){2,}$/;
const NON_FINITE: Record<string, string> = { NaN: '.nan', Infinity: '.inf', '-Infinity': '-.inf' };

export function doubleQuoted(text: string): string {
  return JSON.stringify(text).replace(/[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g, unicodeEscape);
}

/** Writes a string on one line, in quotes if any YAML reader, 1.1 included, would take it for something else. */
export function yamlString(text: string, inFlow: boolean): string {
  const isSafe = ![RESERVED_WORD, NUMBER_OR_DATE, SYNTAX, UNPRINTABLE].some((pattern) => pattern.test(text));
  return isSafe && !(inFlow && FLOW_SYNTAX.test(text)) ? text : doubleQuoted(text);
}

/** Spells `text` in the quoting style of `old`. Returns undefined if the default style should be used instead. */
export function quotedLike(old: string | undefined, text: string): string | undefined {
  const kind = BARE_KINDS.find((pattern) => pattern.test(text));
  if (old && /^[^"'|>]/.test(old) && (kind?.test(old) || DOTTED_NUMBERS.test(text))) return text;
  if (old?.startsWith("'") && !UNPRINTABLE.test(text)) return `'${text.replaceAll("'", "''")}'`;
  if (/^[|>]/.test(old ?? '') && /^\S(?:.*\S)?\n?$/.test(text) && !UNPRINTABLE.test(text.trimEnd())) {
    return `${old?.[0]}\n ${text}`;
  }
  return old?.startsWith('"') || (old?.startsWith("'") && !text.includes('\n')) ? doubleQuoted(text) : undefined;
}

function keptSpelling(spelling: string | undefined, inFlow: boolean): string | undefined {
  if (spelling === undefined || /[\r\n]/.test(spelling)) return undefined;
  if (/^["']/.test(spelling)) return spelling;
  return SYNTAX.test(spelling) || (inFlow && FLOW_SYNTAX.test(spelling)) ? undefined : spelling;
}

export function yamlKey(name: string, spelling: string | undefined, inFlow: boolean): string {
  return keptSpelling(spelling, inFlow) ?? yamlString(name, inFlow);
}

/** Returns the lines of a plain or quoted scalar that its author wrapped, without their indentation. */
export function wrappedLines({ spelling }: Piece): string[] | undefined {
  if (spelling === undefined || !/[\r\n]/.test(spelling) || /^[|>]/.test(spelling)) return undefined;
  return spelling.split(/\r\n?|\n/).map((line) => line.replace(/^[ \t]+/, ''));
}

/** Writes a leaf on one line, without its tag. A leaf from YAML keeps its spelling wherever that is allowed. */
export function yamlLeaf(piece: Piece, inFlow: boolean, mayBeBlank: boolean): string {
  const { type, text: own, spelling } = piece;
  if (type === 'object' || type === 'array') return type === 'object' ? '{}' : '[]';
  if (spelling === '' && mayBeBlank) return '';
  const isWhole = spelling !== undefined && !/[\r\n]/.test(spelling) && (own === '' || !/^[|>]/.test(spelling));
  if (piece.isSpellingExact && isWhole) return spelling;
  const text = type === 'cycle' ? CYCLE_TEXT : own;
  const kept = keptSpelling(spelling, inFlow);
  if (kept !== undefined || text === undefined) return kept ?? 'null';
  if (type === 'number') return NON_FINITE[standardSpelling(text)] ?? standardSpelling(text);
  return type === 'boolean' || type === 'null' ? text : yamlString(text, inFlow);
}
