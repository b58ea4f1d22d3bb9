import type { Syntax } from '../../protocol/choices';
import { isField } from './language/expression';
import { NEGATION, WORD } from './language/lexer';
import { givesValue, PREDICATE_FUNCTIONS } from './predicate/functions';

const NEGATIONS = new RegExp(String.raw`^(?:[\s(]|${NEGATION.source})*`);
const STEP = String.raw`\.[\p{L}\p{M}\p{N}_$-]+|\[(?:-?\d+|\*|'[^']*'|"[^"]*")\]`;
const WORD_AND_SYMBOL = new RegExp(String.raw`^(${WORD.source}(?:${STEP})*)\s*([=!]=|=~|[<>=(]|(?<=\s)in\s*\[)`, 'u');
const PARENTS = /^(?:parent\.)+/;
const COMPARISON = /[=<>]|\bin\s*\[/;

/** A function that gives a value is a plain word too, so `file(s)` is text while nothing is compared. */
function isCall(word: string, query: string): boolean {
  if (isField(word.replace(PARENTS, ''))) return COMPARISON.test(query);
  return PREDICATE_FUNCTIONS.has(word) && (!givesValue(word) || COMPARISON.test(query));
}

/** Goes by how the query starts, so that a mistake further on is an error and never turns it into text. */
export function detectSyntax(query: string): Syntax {
  if (/^\$(?:$|[.[])/.test(query)) return 'jsonpath';
  const start = query.replace(NEGATIONS, '');
  if (/^(?:(?:parent\.)+|document\.)?@[.[]/.test(start)) return 'predicate';
  const [, word, symbol] = WORD_AND_SYMBOL.exec(start) ?? [];
  if (symbol === '(') return isCall(word, start) ? 'predicate' : 'text';
  if (symbol === '=') return isField(word.replace(PARENTS, '')) ? 'predicate' : 'text';
  return symbol ? 'predicate' : 'text';
}
