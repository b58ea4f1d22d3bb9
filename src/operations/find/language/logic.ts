import { after, type Maybe } from '../../../tree/maybe';
import type { View } from '../../../tree/node';
import type { Value } from '../values';
import type { Expression } from './expression';

// A query is compiled to functions of a node. They return a promise only to load a node or to let other work run.
export type Test = (at: View) => Maybe<boolean>;
/** Reads a value from a node. Returns undefined for a member or field that the node does not have. */
export type Operand = (at: View) => Maybe<Value | undefined>;

export function testOfBoth(
  left: Operand,
  right: Operand,
  decide: (a: Value | undefined, b: Value | undefined) => Maybe<boolean>,
): Test {
  const withRight = (a: Value | undefined, at: View): Maybe<boolean> => {
    const b = right(at);
    return b instanceof Promise ? b.then((value) => decide(a, value)) : decide(a, b);
  };
  return (at) => {
    const a = left(at);
    return a instanceof Promise ? a.then((value) => withRight(value, at)) : withRight(a, at);
  };
}

/** Joins two tests. If `first` returns `decisive` (true for `||`, false for `&&`), `second` is not run. */
function joined(first: Test, second: Test, decisive: boolean): Test {
  return (at) => {
    const answer = first(at);
    if (typeof answer === 'boolean') return answer === decisive ? answer : second(at);
    return answer.then((holds) => (holds === decisive ? holds : second(at)));
  };
}

const negate = (holds: boolean): boolean => !holds;

/** Compiles `&&`, `||`, `!` and parentheses. Each language compiles the tests inside them with its `compileLeaf`. */
export function compileLogic(expression: Expression, compileLeaf: (leaf: Expression) => Test): Test {
  switch (expression.kind) {
    case 'and':
    case 'or':
      return expression.operands
        .map((operand) => compileLogic(operand, compileLeaf))
        .reduceRight((rest, first) => joined(first, rest, expression.kind === 'or'));
    case 'not': {
      const test = compileLogic(expression.operand, compileLeaf);
      return (at) => after(test(at), negate);
    }
    case 'group':
      return compileLogic(expression.operand, compileLeaf);
    default:
      return compileLeaf(expression);
  }
}
