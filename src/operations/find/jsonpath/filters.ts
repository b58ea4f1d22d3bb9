import { after, type Maybe } from '../../../tree/maybe';
import type { TreeNode, View } from '../../../tree/node';
import { isCollectionType } from '../../../tree/types';
import { shortened } from '../../../tree/wording';
import { comparer } from '../compare';
import {
  checkCall,
  pathsIn,
  queryError,
  singularKeys,
  type Expression,
  type Of,
  type Segment,
} from '../language/expression';
import { compileLogic, testOfBoth, type Operand, type Test } from '../language/logic';
import { countOf, memberAt } from '../look-up';
import type { TypeMismatches } from '../mismatches';
import type { Run } from '../run';
import { watching, type SoughtMembers } from '../sought-members';
import { codePointsIn, numberOf, valueOfNode, type Value } from '../values';
import { compileIRegexp } from './i-regexp';
import type { Selection } from './selection';
import { selectionCounter, type Counter, type Tally } from './tally';

const FUNCTIONS = new Map([
  ['length', 'length(@.name) > 3'],
  ['count', 'count(@.*) > 3'],
  ['value', 'value(@..name) == "x"'],
  ['match', 'match(@.name, "a.*")'],
  ['search', 'search(@.name, "a")'],
]);

/** What a filter needs from the query that contains it. */
export interface Scope {
  readonly run: Run;
  readonly sought: SoughtMembers;
  readonly hints: Set<string>;
  readonly mismatches: TypeMismatches;
  root(): TreeNode;
  /** Returns the selection of the children that any of the segment's selectors picks. */
  children(segment: Segment): Selection;
}

/** Compiles filter expressions, and refuses those that RFC 9535 calls ill-typed. */
export class Filters {
  constructor(private readonly scope: Scope) {}

  filter(expression: Expression): Test {
    const { sought, run } = this.scope;
    const members = pathsIn(expression).flatMap((path) => {
      const keys = path.origin === '@' && singularKeys(path);
      return keys ? sought.want(keys) : [];
    });
    return watching(members, this.test(expression), run);
  }

  private test(expression: Expression): Test {
    return compileLogic(expression, (leaf) => {
      if (leaf.kind === 'compare') {
        const decide = this.scope.mismatches.watch(leaf, comparer(leaf.operator, 'equals itself', this.scope.run));
        return testOfBoth(this.operand(leaf.left), this.operand(leaf.right), decide);
      }
      if (leaf.kind === 'path') return this.tally(leaf, 1, ({ count }) => count > 0);
      if (leaf.kind !== 'call') throw queryError(leaf.at, 'a value alone is no test; compare it, as in @.name == "x"');
      checkCall(leaf, FUNCTIONS);
      if (leaf.name === 'match' || leaf.name === 'search') return this.regexTest(leaf);
      throw queryError(leaf.at, `${leaf.name} gives a value; compare it, as in ${FUNCTIONS.get(leaf.name)}`);
    });
  }

  private operand(expression: Expression): Operand {
    if (expression.kind === 'literal') return () => expression.value;
    if (expression.kind === 'path') {
      if (singularKeys(expression)) return this.tally(expression, 1, ({ first }) => valueOfNode(first));
      throw queryError(expression.at, 'this path may give several nodes; name one, or filter them, as in @.a[?@ == 1]');
    }
    if (expression.kind === 'call') {
      checkCall(expression, FUNCTIONS);
      const [name, [argument]] = [expression.name, expression.operands];
      if (name === 'length') return this.lengthOf(this.operand(argument));
      if (name === 'count' || name === 'value') {
        if (argument.kind !== 'path')
          throw queryError(argument.at, `${name} takes a path, as in ${FUNCTIONS.get(name)}`);
        if (name === 'count') return this.tally(argument, Infinity, ({ count }) => numberOf(count));
        return this.tally(argument, 2, ({ count, first }) => (count === 1 ? valueOfNode(first) : undefined));
      }
    }
    throw queryError(expression.at, 'this is a test, not a value; let it stand alone, or after !');
  }

  private lengthOf(operand: Operand): Operand {
    const measure = (value: Value | undefined): Maybe<Value | undefined> => {
      if (value?.type === 'string') return numberOf(codePointsIn(value.text));
      return value?.node && isCollectionType(value.node.type)
        ? after(countOf(value.node, this.scope.run), numberOf)
        : undefined;
    };
    return (at) => after(operand(at), measure);
  }

  private regexTest({ name, operands: [subject, pattern] }: Of<'call'>): Test {
    const guard = this.scope.run.regexGuard();
    const extent = name === 'match' ? 'whole' : 'part';
    if (pattern.kind === 'literal' && !compileIRegexp(pattern.value.text, extent)) {
      const mend = 'which has [0-9] for \\d and no flags, lazy repeats or (? groups';
      this.scope.hints.add(`"${shortened(pattern.value.text, 40)}" matches nothing, as it is not I-Regexp, ${mend}`);
    }
    let last: { source: string; regex: RegExp | undefined } | undefined;
    return testOfBoth(this.operand(subject), this.operand(pattern), (text, source) => {
      if (text?.type !== 'string' || source?.type !== 'string') return false;
      if (last?.source !== source.text) last = { source: source.text, regex: compileIRegexp(source.text, extent) };
      return last.regex !== undefined && guard.test(last.regex, text.text, pattern.at);
    });
  }

  /** Counts the nodes that a path selects, up to `enough`. A path from `$` is evaluated only once for each document. */
  private tally<Result>(path: Of<'path'>, enough: number, read: (tally: Tally) => Result): (at: View) => Maybe<Result> {
    const tallyFrom = this.counter(path, enough);
    if (path.origin === '@') return (at) => after(tallyFrom(at), read);
    let known: { root: TreeNode; result: Result } | undefined;
    return () => {
      const root = this.scope.root();
      if (known?.root === root) return known.result;
      return after(tallyFrom(root), (tally) => (known = { root, result: read(tally) }).result);
    };
  }

  private counter(path: Of<'path'>, enough: number): Counter {
    const keys = singularKeys(path);
    if (keys) {
      const { sought, run } = this.scope;
      const tallyOf = (first: TreeNode | undefined): Tally => ({ count: first ? 1 : 0, first });
      const counter: Counter = (from) => after(memberAt(from, keys, run), tallyOf);
      return path.origin === '@' ? counter : (root) => after(sought.want(keys).lookAt(root, run), () => counter(root));
    }
    return selectionCounter(path.segments, enough, this.scope);
  }
}
