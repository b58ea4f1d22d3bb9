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

/** `isBracketed` tells `[*]` from `.*`. The two differ only for an XML element that occurs once. */
export type Selector =
  { kind: 'key'; key: Key } | { kind: 'all'; isBracketed?: boolean } | Slice | { kind: 'filter'; test: Expression };

export interface Segment {
  /** Whether the segment starts with `..`. */
  descends: boolean;
  selectors: Selector[];
}

/** A parsed expression. `at` is its offset in the query, for error messages. */
export type Expression = { at: number } & (
  | { kind: 'or' | 'and'; operands: Expression[] }
  | { kind: 'not' | 'group'; operand: Expression }
  | { kind: 'compare'; operator: Comparison; left: Expression; right: Expression }
  | { kind: 'regex'; subject: Expression; pattern: RegExp }
  | { kind: 'literal'; value: Value }
  | { kind: 'call'; name: string; operands: Expression[] }
  /** If a path starts with a bare word, that word is its first segment. `isCall` is set for a field like `count()`. */
  | { kind: 'path'; origin: '@' | '$' | 'word'; segments: Segment[]; owner?: Owner; isCall?: boolean }
);

/** The node that a path starts from: the ancestor this many levels up (`parent.@`), or the root (`document.@`). */
export type Owner = number | 'document';

/** A column as parsed from a list of columns. `*` has no expression. */
export interface WrittenColumn {
  heading: string;
  expression: Expression | undefined;
}

export type Of<Kind extends Expression['kind']> = Expression & { kind: Kind };

/** Returns the keys of a path, or undefined if the path could select several nodes. */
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

/** Returns the direct subexpressions of an expression. Filters inside a path are not included. */
function partsOf(expression: Expression): Expression[] {
  if (expression.kind === 'compare') return [expression.left, expression.right];
  if (expression.kind === 'regex') return [expression.subject];
  if ('operand' in expression) return [expression.operand];
  return 'operands' in expression ? expression.operands : [];
}

/** Returns the paths in an expression, except those inside the parts for which `isSkipped` is true. */
export function pathsIn(expression: Expression, isSkipped?: (part: Expression) => boolean): Of<'path'>[] {
  if (isSkipped?.(expression)) return [];
  return expression.kind === 'path' ? [expression] : partsOf(expression).flatMap((part) => pathsIn(part, isSkipped));
}

/** Runs `compile`, and makes its errors say `subject`, such as "the columns", in place of "the query". */
export function naming<Result>(subject: string, compile: () => Result): Result {
  try {
    return compile();
  } catch (error) {
    const { code, cause } = problemOf(error);
    throw code === 'query' ? failure(code, cause.replace('of the query', `of ${subject}`)) : error;
  }
}

/** Throws if the function is not in `usages`, or has a different number of arguments than its example there. */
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
