// Refuses tests of a field that can never be true, such as `type == "Pod"`. Most were meant for a member of that name.
import { isDocument, type Format } from '../../../tree/hierarchy';
import { NODE_TYPES } from '../../../tree/types';
import { shortened } from '../../../tree/wording';
import { instantOf } from '../dates';
import { mayHoldElements } from '../elements';
import { TreewiseError } from '../../../tree/errors';
import { queryError, type Comparison, type Expression, type Field, type Of } from '../language/expression';
import type { Value } from '../values';
import { referenceOf, spellingsOf } from './fields';

const NUMBER_FIELDS: Field[] = ['depth', 'count', 'size'];

function fieldOf(expression: Expression): Field | undefined {
  return expression.kind === 'path' ? referenceOf(expression).field : undefined;
}

function givesNumber(expression: Expression): boolean {
  return expression.kind === 'call' && ['line', 'bytes', 'length'].includes(expression.name);
}

/** Throws an error that suggests the member. `at` is the offset of the mistake, and `subject` is the field. */
function refuse(at: number, subject: Expression, cause: string): never {
  const { field: bare, member } = spellingsOf(subject as Of<'path'>);
  const { problem } = queryError(at, `${cause}; for a member named ${fieldOf(subject)}, write ${member}`);
  if ('isCall' in subject) throw new TreewiseError(problem);
  const choices = [{ spelling: member, meaning: `the member named ${fieldOf(subject)}` }];
  throw new TreewiseError({ ...problem, respell: { at: subject.at, word: bare.slice(0, -2), choices } });
}

export function checkFieldExists(subject: Expression, source: Format): void {
  const field = fieldOf(subject);
  if ((field === 'size' || field === 'modified') && source !== 'folder') {
    refuse(subject.at, subject, `${field} is a field of files, and there are none here`);
  }
}

function whyNever(field: Field, operator: Comparison, { type, text }: Value, source: Format): string | undefined {
  if (field === 'value') return undefined;
  if (NUMBER_FIELDS.includes(field)) return type === 'number' ? undefined : `${field} is a number, with no quotes`;
  if (field === 'modified') {
    const isDate = type === 'string' && instantOf(text) !== undefined;
    return isDate ? undefined : 'modified compares with a date such as "2026-01-31" or "2026-01-31T09:00Z"';
  }
  if (type !== 'string') return field === 'key' && type === 'number' ? undefined : `${field} is text, in quotes`;
  if (field === 'type' && (operator === '==' || operator === '!=') && !NODE_TYPES.some((known) => known === text)) {
    return `"${shortened(text, 40)}" is no node type (${NODE_TYPES.join(', ')})`;
  }
  if (operator !== '==') return undefined;
  if (field === 'tag' && !/^!|:/.test(text)) return 'tag is a YAML tag such as "!Ref"';
  const start = mayHoldElements(source) ? '/' : '$';
  return field === 'path' && isDocument(source) && !text.startsWith(start)
    ? `a path here starts with ${start}`
    : undefined;
}

export function checkComparison(operator: Comparison, one: Expression, other: Expression, source: Format): void {
  if (givesNumber(one) && other.kind === 'literal' && other.value.type !== 'number') {
    throw queryError(other.at, 'the function gives a number; compare it with one, with no quotes');
  }
  const field = fieldOf(one);
  if (!field || other.kind !== 'literal') return;
  const cause = whyNever(field, operator, other.value, source);
  if (cause) refuse(other.at, one, cause);
}

/**
 * Returns a hint if `type` is compared with a type that no document has. It is no error: a query may serve folders too.
 */
export function typesOutsideDocuments(left: Expression, right: Expression): string[] {
  const type = fieldOf(left) === 'type' && right.kind === 'literal' ? right.value.text : '';
  if (!['folder', 'file', 'link', 'row'].includes(type)) return [];
  return [`no node of a document has the type "${type}"; for a member named type, write @.type`];
}

/** Throws if an expression that a regular expression or a function reads as text can never be text. */
export function checkIsText(expression: Expression): void {
  if (expression.kind === 'literal' && expression.value.type !== 'string') {
    throw queryError(expression.at, `only text will do here; write "${shortened(expression.value.text, 40)}"`);
  }
  if (givesNumber(expression)) throw queryError(expression.at, 'this gives a number, so compare it with ==, < or >');
  const field = fieldOf(expression);
  if (field && (field === 'modified' || NUMBER_FIELDS.includes(field))) {
    refuse(expression.at, expression, `${field} is not text, so compare it with ==, < or >`);
  }
}
