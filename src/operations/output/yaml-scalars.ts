import type { TreeNode } from '../../tree/node';
import { standardSpelling } from '../../tree/numbers';
import { unicodeEscape } from '../../tree/wording';
import { CYCLE_TEXT } from './json-scalars';

/** Words that YAML 1.1 or 1.2 reads as something other than text. */
const RESERVED_WORD = /^(?:y|n|yes|no|on|off|true|false|null|~|=|<<|[-+]?\.(?:inf|nan))$/i;
/** Numbers in any base, with `_` or `:` between digits or only an exponent, and dates. */
const NUMBER_OR_DATE =
  /^(?:[-+]?(?:0[xob][\da-f_]+|[\d.][\d_.:]*(?:e[-+]?\d+)?|e[-+]?\d+)$|\d{4}-\d\d?-\d\d?(?:$|[t ]))/i;
const SYNTAX = /^(?:$|[\s,[\]{}#&*!|>'"%@`]|[-?:](?:\s|$)|---|\.\.\.)|:(?:\s|$)|\s#|\s$/;
const FLOW_SYNTAX = /[,[\]{}]|^[?:]/;
export const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028\u2029\ufeff\ufffe\uffff]/u;
const NON_FINITE: Record<string, string> = { NaN: '.nan', Infinity: '.inf', '-Infinity': '-.inf' };

export function doubleQuoted(text: string): string {
  return JSON.stringify(text).replace(/[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g, unicodeEscape);
}

/** Text on one line, quoted if any YAML reader, 1.1 included, would take it for something else. */
export function yamlString(text: string, inFlow: boolean): string {
  const isSafe = ![RESERVED_WORD, NUMBER_OR_DATE, SYNTAX, UNPRINTABLE].some((pattern) => pattern.test(text));
  return isSafe && !(inFlow && FLOW_SYNTAX.test(text)) ? text : doubleQuoted(text);
}

function keptSpelling(spelling: string | undefined, inFlow: boolean): string | undefined {
  if (spelling === undefined || /^["']/.test(spelling)) return spelling;
  return SYNTAX.test(spelling) || (inFlow && FLOW_SYNTAX.test(spelling)) ? undefined : spelling;
}

export function yamlKey(node: TreeNode, inFlow: boolean): string {
  return keptSpelling(node.yamlSpelling('key'), inFlow) ?? yamlString(String(node.key()), inFlow);
}

/** A leaf on one line and without its tag. One from YAML keeps its spelling wherever that is allowed. */
export function yamlLeaf(node: TreeNode, inFlow: boolean): string {
  const { type } = node;
  if (type === 'object' || type === 'array') return type === 'object' ? '{}' : '[]';
  const spelling = node.yamlSpelling('value');
  if (spelling === '' && !inFlow && node.parent) return '';
  const text = type === 'cycle' ? CYCLE_TEXT : node.text();
  const kept = keptSpelling(spelling, inFlow);
  if (kept !== undefined || text === undefined) return kept ?? 'null';
  if (type === 'number') return NON_FINITE[standardSpelling(text)] ?? standardSpelling(text);
  return type === 'boolean' || type === 'null' ? text : yamlString(text, inFlow);
}
