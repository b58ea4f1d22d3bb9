import type { Key } from '../../tree/types';
import { parsePredicate } from './language/parser';
import { referenceOf } from './predicate/fields';

/** Returns the first member that a predicate compares with `<` or `>`, such as `price` in `@.price > 10`. */
export function comparedMember(predicate: string): Key[] | undefined {
  for (const pending = [parsePredicate(predicate)]; pending.length > 0;) {
    const expression = pending.pop();
    if (expression?.kind === 'and' || expression?.kind === 'or') pending.push(...expression.operands.toReversed());
    if (expression?.kind === 'group') pending.push(expression.operand);
    if (expression?.kind !== 'compare' || !/[<>]/.test(expression.operator) || expression.left.kind !== 'path')
      continue;
    const { owner, field, keys } = referenceOf(expression.left);
    if (owner === 0 && !field) return keys;
  }
  return undefined;
}
