import { descriptorOf } from '../../formats/registry';
import type { Syntax } from '../../protocol/choices';
import type { Format } from '../../tree/hierarchy';
import { isField } from './language/expression';
import { NEGATION, WORD } from './language/lexer';
import { givesValue, PREDICATE_FUNCTIONS } from './predicate/functions';

const NEGATIONS = new RegExp(String.raw`^(?:[\s(]|${NEGATION.source})*`);
const STEP = String.raw`\.[\p{L}\p{M}\p{N}_$-]+|\[(?:-?\d+|\*|'[^']*'|"[^"]*")\]`;
const WORD_AND_SYMBOL = new RegExp(String.raw`^(${WORD.source}(?:${STEP})*)\s*([=!]=|=~|[<>=(]|(?<=\s)in\s*\[)`, 'u');
const PARENTS = /^(?:parent\.)+/;
const COMPARISON = /[=<>]|\bin\s*\[/;

/** Whether `word(` starts a call. A function that returns a value counts only in a comparison, so `file(s)` is text. */
function isCall(word: string, query: string): boolean {
  if (isField(word.replace(PARENTS, ''))) return COMPARISON.test(query);
  return PREDICATE_FUNCTIONS.has(word) && (!givesValue(word) || COMPARISON.test(query));
}

/** Whether a query starts as XPath does. It is XPath only on XML; elsewhere it is text, or an edit's JSON Pointer. */
export function startsAsXPath(query: string): boolean {
  return /^\(*\//.test(query);
}

/** Tells the language from the query's start alone, so that a later mistake is an error and not a search for text. */
export function detectSyntax(query: string, source?: Format): Syntax {
  if (source && descriptorOf(source)?.hasElements && startsAsXPath(query)) return 'xpath';
  if (/^\$(?:$|[.[])/.test(query)) return 'jsonpath';
  const start = query.replace(NEGATIONS, '');
  if (/^(?:(?:parent\.)+|document\.)?@[.[]/.test(start)) return 'predicate';
  const [, word, symbol] = WORD_AND_SYMBOL.exec(start) ?? [];
  if (symbol === '(') return isCall(word, start) ? 'predicate' : 'text';
  if (symbol === '=') return isField(word.replace(PARENTS, '')) ? 'predicate' : 'text';
  return symbol ? 'predicate' : 'text';
}
