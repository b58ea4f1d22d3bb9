import { jsonValueOf } from '../../tree/json-form';
import { after, type Maybe } from '../../tree/maybe';
import type { TreeNode } from '../../tree/node';
import { isCollectionType } from '../../tree/types';
import type { Comparison } from './language/expression';
import type { Run } from './run';
import { orderOf, valueOfNode, type Value } from './values';

const HOLDS: Record<Comparison, (order: number) => boolean> = {
  '==': (order) => order === 0,
  '!=': (order) => order !== 0,
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};

type Pair = [TreeNode | undefined, TreeNode | undefined];

function* childPairs(a: TreeNode, b: TreeNode): Generator<Pair, void> {
  if (a.type === 'array') {
    const others = b.children();
    for (const item of a.children()) yield [item, others.next().value ?? undefined];
    if (!others.next().done) yield [undefined, undefined];
    return;
  }
  const [left, right] = [a, b].map((node) => new Map(Array.from(node.children(), (child) => [child.key(), child])));
  if (left.size !== right.size) yield [undefined, undefined];
  for (const [key, member] of left) yield [member, right.get(key)];
}

function areEqualTrees(left: TreeNode, right: TreeNode, run: Run): Maybe<boolean> {
  const open: Iterator<Pair, void>[] = [[[left, right].map((node) => jsonValueOf(node) ?? node) as Pair].values()];
  const step = (): Maybe<boolean> => {
    const pair = open[open.length - 1].next();
    if (pair.done) return open.pop() !== undefined && open.length > 0;
    const [a, b] = pair.value.map(valueOfNode);
    if (!a || !b) return false;
    const [first, second] = [a.node, b.node];
    if (!first || !second) return orderOf(a, b) === 0;
    if (a.type !== b.type || !isCollectionType(first.type)) return false;
    const loading = after(first.load(run.task), () => second.load(run.task));
    return after(loading, () => open.push(childPairs(first, second)) > 0);
  };
  return after(run.repeat(step), () => open.length === 0);
}

/**
 * Returns the function for a comparison operator. Predicates and JSONPath differ only in how they treat a missing side.
 */
export function comparer(
  operator: Comparison,
  absent: 'is false' | 'equals itself',
  run: Run,
): (a: Value | undefined, b: Value | undefined) => Maybe<boolean> {
  const holds = HOLDS[operator];
  const holdsIfEqual = (areEqual: boolean): boolean => holds(areEqual ? 0 : NaN);
  return (a, b) => {
    if (!a || !b) return absent === 'equals itself' && holdsIfEqual(a === b);
    return a.node && b.node ? after(areEqualTrees(a.node, b.node, run), holdsIfEqual) : holds(orderOf(a, b));
  };
}
