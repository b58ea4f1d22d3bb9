import { isDocument } from '../../../tree/hierarchy';
import { after, type Maybe } from '../../../tree/maybe';
import type { TreeNode } from '../../../tree/node';
import type { Sieve } from '../../../tree/shortcuts';
import { NODE_TYPES, type Key } from '../../../tree/types';
import { inherited, remembered } from '../ancestors';
import { comparer } from '../compare';
import { forAnyNamesake } from '../elements';
import {
  checkCall,
  pathsIn,
  queryError,
  type Expression,
  type Field,
  type Of,
  type Owner,
} from '../language/expression';
import { compileLogic, testOfBoth, type Operand, type Test } from '../language/logic';
import { eachSibling, memberAt } from '../look-up';
import { nodesThat, type Matcher } from '../matcher';
import { TypeMismatches } from '../mismatches';
import type { Run } from '../run';
import { memberSpelling, SoughtMembers, watching, type SoughtMember } from '../sought-members';
import { isText, orderOf, scalar, valueOfNode, type Value } from '../values';
import { DoubtfulWords, memberElseField, memberNamedLike } from './bare-words';
import { fieldOperand, referenceOf, spellingsOf } from './fields';
import { isValueFunction, ofDocument, PREDICATE_FUNCTIONS, valueFunction } from './functions';
import { checkComparison, checkFieldExists, checkIsText, typesOutsideDocuments } from './impossible';

function ownedBy(owner: Owner, operand: Operand, run: Run): Operand {
  if (owner === 0) return operand;
  if (owner === 'document') return ofDocument(operand, run);
  const ask = remembered(operand);
  return (at) => {
    let ancestor = at.parentNode();
    for (let level = 1; ancestor && level < owner; level++) ancestor = ancestor.parent;
    return ancestor && ask(ancestor);
  };
}

/** Returns a sieve for the member that the first test needs. A node without that member cannot match. */
function sieveOf(predicate: Expression): Sieve | undefined {
  let first = predicate;
  if (first.kind === 'and') return sieveOf(first.operands[0]);
  if (first.kind === 'group') return sieveOf(first.operand);
  if (first.kind === 'compare' && first.right.kind === 'literal') first = first.left;
  else if (first.kind === 'regex') first = first.subject;
  if (first.kind !== 'path') return undefined;
  const { owner, field, keys } = referenceOf(first);
  return owner === 0 && !field && typeof keys[0] === 'string' ? { member: keys[0] } : undefined;
}

export function predicateMatcher(predicate: Expression, run: Run, sought: SoughtMembers): Matcher {
  const compiler = new Compiler(run, sought);
  const matches = compiler.predicate(predicate);
  const sieve = sieveOf(predicate);
  // No node is skipped until every member has been seen, since any node might prove that a member exists.
  const sieveNow = (): Sieve | undefined => (compiler.members.every((it) => it.wasFound) ? sieve : undefined);
  return { steps: (top) => nodesThat(matches, top, run, sieveNow), hints: () => compiler.hints() };
}

/** What decides the meaning of bare words in one predicate. The predicate in `under(…)` has a scope of its own. */
interface Scope {
  /** The nodes whose members the predicate names. For these nodes, a bare word prefers the member. */
  owners: Set<Owner>;
  doubtful: DoubtfulWords;
}

function scopeOf(predicate: Expression): Scope {
  const references = pathsIn(predicate, (part) => part.kind === 'call' && part.name === 'under').map(referenceOf);
  const members = references.filter(({ field, keys }) => !field && keys.length > 0);
  return { owners: new Set(members.map(({ owner }) => owner)), doubtful: new DoubtfulWords() };
}

const isTypeName = (value: Value | undefined): boolean => isText(value) && NODE_TYPES.some((it) => it === value.text);

/** Compiles the expressions of a predicate or a column into functions of a node. */
export class Compiler {
  readonly members: SoughtMember[] = [];
  private readonly mismatches = new TypeMismatches();
  private readonly doubts = new Set<string>();
  /** The current scope. A column has none, and there a bare word means the member wherever a node has that member. */
  private scope?: Scope;
  /** Bare words that are tested in a way that makes sense only for the member. */
  private readonly onlyMembers = new Set<Expression>();

  constructor(
    private readonly run: Run,
    private readonly sought = new SoughtMembers(),
  ) {}

  hints(): string[] {
    return [...this.mismatches.hints(), ...this.doubts];
  }

  /** Compiles a whole query. If `isAboutColumns`, bare words are read as they are in a column. */
  predicate(expression: Expression, isAboutColumns = false): Test {
    return watching(this.members, isAboutColumns ? this.test(expression) : this.scoped(expression), this.run);
  }

  /** Compiles an expression for its value. The value of a test is `true` or `false`. */
  value(expression: Expression): Operand {
    const { kind } = expression;
    if (kind === 'group') return this.value(expression.operand);
    if (kind === 'literal' || kind === 'path' || isValueFunction(expression)) return this.operand(expression);
    const test = this.test(expression);
    return (at) => after(test(at), (holds) => scalar('boolean', String(holds)));
  }

  private scoped(expression: Expression): Test {
    const [outer, scope] = [this.scope, scopeOf(expression)];
    this.scope = scope;
    const test = this.test(expression);
    this.scope = outer;
    return scope.doubtful.guarding(test);
  }

  private prefersMember(expression: Expression): boolean {
    if (expression.kind !== 'path' || expression.isCall) return false;
    return this.scope?.owners.has(referenceOf(expression).owner) ?? true;
  }

  /**
   * Runs a check that throws if the field makes no sense here. If the word prefers the member, it means that instead.
   */
  private checkField(subject: Expression, check: () => void): void {
    try {
      check();
    } catch (error) {
      if (!this.prefersMember(subject)) throw error;
      this.onlyMembers.add(subject);
    }
  }

  private test(expression: Expression): Test {
    return compileLogic(expression, (leaf) => {
      if (leaf.kind === 'compare') return this.comparison(leaf);
      if (leaf.kind === 'regex') return this.regexTest(leaf);
      if (leaf.kind === 'call') return this.call(leaf);
      if (leaf.kind === 'literal') {
        const { type, text } = leaf.value;
        if (type === 'boolean') return () => text === 'true';
        throw queryError(leaf.at, 'a value alone is no test; put key == or value == before it');
      }
      const operand = this.operand(leaf);
      return (at) => after(operand(at), Boolean);
    });
  }

  private comparison(expression: Of<'compare'>): Test {
    const { operator, left, right } = expression;
    const { source } = this.run;
    this.checkField(left, () => checkComparison(operator, left, right, source));
    this.checkField(right, () => checkComparison(operator, right, left, source));
    const isEquality = operator === '==' || operator === '!=';
    const literalIn = (side: Expression): Value | undefined =>
      isEquality && side.kind === 'literal' ? side.value : undefined;
    const [one, other] = [this.operand(left, false, literalIn(right)), this.operand(right, true, literalIn(left))];
    const isOfField = operator === '==' && isDocument(source) && !this.prefersMember(left);
    for (const doubt of isOfField ? typesOutsideDocuments(left, right) : []) this.doubts.add(doubt);
    if (operator === '!=') this.doubtInequality(left, right);
    const decide = this.mismatches.watch(expression, comparer(operator, 'is false', this.run));
    return testOfBoth(one, other, forAnyNamesake(decide, this.run.source));
  }

  private doubtInequality(left: Expression, right: Expression): void {
    const { owner, field, keys = [] } = left.kind === 'path' ? referenceOf(left) : {};
    if (owner !== 0 || field || keys.length === 0 || right.kind !== 'literal') return;
    const [member, { value }] = [memberSpelling(keys), right];
    const literal = isText(value) ? JSON.stringify(value.text) : (value as Value).text;
    this.doubts.add(`!= is false where ${member} is absent; to match there too, write !(${member} == ${literal})`);
  }

  private regexTest({ at: offset, subject, pattern }: Of<'regex'>): Test {
    this.checkField(subject, () => checkIsText(subject));
    const [operand, guard] = [this.operand(subject), this.run.regexGuard()];
    const note = this.mismatches.expect(subject, 'string');
    const decide = forAnyNamesake((value) => {
      note(value);
      return isText(value) && guard.test(pattern, value.text, offset);
    }, this.run.source);
    return (at) => after(operand(at), decide);
  }

  private call(call: Of<'call'>): Test {
    checkCall(call, PREDICATE_FUNCTIONS);
    if (isValueFunction(call)) throw queryError(call.at, `${call.name} gives a value; compare it with ==, < or >`);
    const { name, operands } = call;
    if (name === 'under') {
      const test = this.scoped(operands[0]);
      const isOrIsUnder = inherited<boolean>(false, (node, isUnder) => isUnder || test(node), this.run);
      return (at) => isOrIsUnder(at.parentNode());
    }
    for (const text of name === 'contains' ? [operands[0]] : operands) this.checkField(text, () => checkIsText(text));
    const [whole, part] = [this.operand(operands[0]), this.operand(operands[1], true)];
    const method = name === 'startsWith' || name === 'endsWith' ? name : 'includes';
    const note = this.mismatches.expect(operands[0], 'string');
    const [, wanted] = operands;
    const noteItem =
      wanted.kind === 'literal' ? this.mismatches.expect(operands[0], wanted.value.type, '[*]') : undefined;
    const decide = (a: Value | undefined, b?: Value): Maybe<boolean> => {
      if (name === 'contains' && a?.node?.type === 'array' && b) return this.hasItem(a.node, b, noteItem);
      note(a);
      return isText(a) && isText(b) && a.text[method](b.text);
    };
    return testOfBoth(whole, part, forAnyNamesake(decide, this.run.source));
  }

  private hasItem(array: TreeNode, wanted: Value, note?: (item: Value | undefined) => void): Maybe<boolean> {
    let found = false;
    const isMissed = (item: TreeNode): boolean => {
      const value = valueOfNode(item);
      note?.(value);
      found = value !== undefined && orderOf(value, wanted) === 0;
      return !found;
    };
    const looking = after(array.load(this.run.task), () => eachSibling(array.childAt(0), this.run, isMissed));
    return after(looking, () => found);
  }

  /** Compiles one side of a comparison. `equalTo` is the literal on the other side, if the operator is `==` or `!=`. */
  private operand(expression: Expression, isSecond = false, equalTo?: Value): Operand {
    if (expression.kind === 'literal') return () => expression.value;
    if (expression.kind === 'group') return this.operand(expression.operand, isSecond, equalTo);
    if (expression.kind === 'call') checkCall(expression, PREDICATE_FUNCTIONS);
    if (expression.kind === 'call' && isValueFunction(expression)) {
      return valueFunction(expression, (argument) => this.operand(argument), this.run);
    }
    if (expression.kind !== 'path') {
      throw queryError(expression.at, 'this is a test, not a value; let it stand alone, or after !');
    }
    const { owner, field, keys } = referenceOf(expression);
    this.checkField(expression, () => checkFieldExists(expression, this.run.source));
    if (field && !this.onlyMembers.has(expression)) return this.fieldWord(expression, field, equalTo);
    const mayBeText = isSecond && expression.origin === 'word' && owner === 0;
    return ownedBy(owner, this.member(keys, mayBeText), this.run);
  }

  private fieldWord(path: Of<'path'>, name: Field, equalTo: Value | undefined): Operand {
    const { run, scope } = this;
    const owned = (operand: Operand): Operand => ownedBy(referenceOf(path).owner, operand, run);
    const [field, member] = [fieldOperand(name, run), memberNamedLike(name, run)];
    const isOfFiles = name === 'size' || name === 'modified';
    run.asksOfFiles ||= isOfFiles;
    if (this.prefersMember(path)) {
      const spellings = Object.values(spellingsOf(path)).join(' or ');
      const warn = (): void =>
        run.task.warn(`${name} is a member in some matches and the field in others; write ${spellings}`);
      return owned(memberElseField(member, field, run, scope ? undefined : warn));
    }
    if (!scope || path.isCall || name === 'key' || name === 'value') return owned(field);
    const isEvident = isOfFiles || (equalTo !== undefined && name !== 'count' && name !== 'depth');
    const rival: Operand =
      name === 'type' && equalTo
        ? (at) => after(member(at), (value) => (isTypeName(value) ? value : undefined))
        : member;
    return scope.doubtful.operand(path, owned(field), owned(rival), isEvident);
  }

  private member(keys: Key[], mayBeText: boolean): Operand {
    if (keys.length === 0) return (at) => valueOfNode(at.node());
    const sought = this.sought.want(keys);
    sought.mayBeText ||= mayBeText;
    this.members.push(sought);
    const read = (member: TreeNode | undefined): Value | undefined => {
      if (member) sought.wasFound = true;
      return valueOfNode(member);
    };
    return (at) => after(memberAt(at, keys, this.run), read);
  }
}
