import { failure, problemOf, type TreewiseError } from '../../../tree/errors';
import type { Key } from '../../../tree/types';
import { oneLine } from '../../../tree/wording';
import type { Value } from '../values';

export type Comparison = '==' | '!=' | '<' | '<=' | '>' | '>=';

export const FIELD_NAMES = ['key', 'value', 'type', 'depth', 'path', 'count', 'tag', 'size', 'modified'] as const;
export type Field = (typeof FIELD_NAMES)[number];

export function isField(word: Key | undefined): word is Field {
  return FIELD_NAMES.some((field) => field === word);
}

export interface Slice {
  kind: 'slice';
  start?: number;
  end?: number;
  step?: number;
}

/** `.*` and `[*]` differ only for an element that occurs once, so the second `isBracketed`. */
export type Selector =
  { kind: 'key'; key: Key } | { kind: 'all'; isBracketed?: boolean } | Slice | { kind: 'filter'; test: Expression };

export interface Segment {
  /** True after `..`. */
  descends: boolean;
  selectors: Selector[];
}

/** `at` is an offset in the query. */
export type Expression = { at: number } & (
  | { kind: 'or' | 'and'; operands: Expression[] }
  | { kind: 'not' | 'group'; operand: Expression }
  | { kind: 'compare'; operator: Comparison; left: Expression; right: Expression }
  | { kind: 'regex'; subject: Expression; pattern: RegExp }
  | { kind: 'literal'; value: Value }
  | { kind: 'call'; name: string; operands: Expression[] }
  /** A path that starts with a bare word has that word as its first segment. `isCall` is set for `count()`. */
  | { kind: 'path'; origin: '@' | '$' | 'word'; segments: Segment[]; owner?: Owner; isCall?: boolean }
);

/** Whose `@` it is in `parent.@` and `document.@`: that of the node so many levels up, or of the document's root. */
export type Owner = number | 'document';

/** One of a list of columns. `*` has no expression. */
export interface WrittenColumn {
  heading: string;
  expression: Expression | undefined;
}

export type Of<Kind extends Expression['kind']> = Expression & { kind: Kind };

/** The keys of a path that can lead to one node at most. */
export function singularKeys({ segments }: Of<'path'>): Key[] | undefined {
  const keys: Key[] = [];
  for (const { descends, selectors } of segments) {
    if (descends || selectors.length > 1 || selectors[0].kind !== 'key') return undefined;
    keys.push(selectors[0].key);
  }
  return keys;
}

export function queryError(at: number, cause: string): TreewiseError {
  return failure('query', oneLine(`column ${at + 1} of the query: ${cause}`));
}

/** The parts of an expression, without those of the filters in a path. */
function partsOf(expression: Expression): Expression[] {
  if (expression.kind === 'compare') return [expression.left, expression.right];
  if (expression.kind === 'regex') return [expression.subject];
  if ('operand' in expression) return [expression.operand];
  return 'operands' in expression ? expression.operands : [];
}

/** The paths in an expression, without those in the parts that `isSkipped`. */
export function pathsIn(expression: Expression, isSkipped?: (part: Expression) => boolean): Of<'path'>[] {
  if (isSkipped?.(expression)) return [];
  return expression.kind === 'path' ? [expression] : partsOf(expression).flatMap((part) => pathsIn(part, isSkipped));
}

/** Makes the errors of `compile` name another text than the query, such as the list of columns. */
export function naming<Result>(subject: string, compile: () => Result): Result {
  try {
    return compile();
  } catch (error) {
    const { code, cause } = problemOf(error);
    throw code === 'query' ? failure(code, cause.replace('of the query', `of ${subject}`)) : error;
  }
}

/** Refuses a call of a function that is not in `usages`, or with other arguments than its usage shows. */
export function checkCall({ at, name, operands }: Of<'call'>, usages: Map<string, string>): void {
  const usage = usages.get(name);
  if (usage === undefined) {
    const names = [...usages.keys()];
    const meant = names.find((known) => known.toLowerCase() === name.toLowerCase().replaceAll('_', ''));
    throw queryError(at, `there is no function ${name}; ${meant ? `write ${meant}` : `use ${names.join(', ')}`}`);
  }
  const wanted = usage.endsWith('()') ? 0 : usage.split(',').length;
  if (operands.length !== wanted) {
    throw queryError(at, `${name} takes ${['no argument', 'one argument', 'two arguments'][wanted]}, as in ${usage}`);
  }
}
