// `count()` is always the field and `@.count` always the member, but the bare word `count` may be either. Where the
// query is plainly about records, the member comes first. Elsewhere both readings are tried, and must agree.
import { TreewiseError } from '../../../tree/errors';
import { after, type Maybe } from '../../../tree/maybe';
import type { TreeNode, View } from '../../../tree/node';
import { pathOf } from '../../../tree/path';
import { shortenedInTheMiddle } from '../../../tree/wording';
import { remembered } from '../ancestors';
import { queryError, type Field, type Of } from '../language/expression';
import type { Operand, Test } from '../language/logic';
import { eachSibling, memberOf } from '../look-up';
import type { Run } from '../run';
import { valueOfNode } from '../values';
import { referenceOf, spellingsOf } from './fields';

const RECORDS_SAMPLED = 1000;

const MEANINGS: Record<Field, string> = {
  key: "the node's own name",
  value: "the node's own value",
  type: 'the kind of node, such as object',
  depth: 'how deep the node lies',
  path: "the node's place in the tree",
  count: 'the number of children',
  tag: 'the YAML tag',
  size: 'the size of a file',
  modified: 'when a file was changed',
};

/** The member that a bare word may mean. A file that happens to be named `type` is no such member of its folder. */
export function namesakeOf(field: Field, run: Run): Operand {
  if (run.source === 'provider') return () => undefined;
  return (at) => {
    const { type } = at;
    const isRecord = type === 'object' || type === 'row' || type === 'element' || type === 'file';
    return isRecord ? after(memberOf(at, field, run), valueOfNode) : undefined;
  };
}

/**
 * The member where the node has one, and otherwise the field. In a list of records, the field does not stand in for
 * a member that only some of them lack.
 */
export function memberElseField(member: Operand, field: Operand, run: Run, onMixed?: () => void): Operand {
  const someItemHasIt = remembered((list: TreeNode): Maybe<boolean> => {
    let hasIt = false;
    const goesOn = (item: TreeNode): Maybe<boolean> =>
      after(member(item), (value) => !(hasIt = value !== undefined) && item.index < RECORDS_SAMPLED);
    return after(eachSibling(list.childAt(0), run, goesOn), () => hasIt);
  });
  const used = new Set<Operand>();
  const from = (operand: Operand, value: Awaited<ReturnType<Operand>>): typeof value => {
    if (value && used.size < 2 && used.add(operand).size === 2) onMixed?.();
    return value;
  };
  return (at) =>
    after(member(at), (own) => {
      if (own) return from(member, own);
      const list = at.type === 'object' && run.source !== 'provider' ? at.parentNode() : undefined;
      return after(list?.isIndexed === true && someItemHasIt(list), (isLacking) =>
        isLacking ? undefined : after(field(at), (value) => from(field, value)),
      );
    });
}

interface Word {
  path: Of<'path'>;
  member: Operand;
  /** What it is compared with shows that the field is meant, so only a node that has the member can raise doubt. */
  isEvident: boolean;
  /** Where the member was first seen. */
  seenAt?: string;
  /** A node without the member has matched, and only because the word was read as the field. */
  hasDecided?: boolean;
}

function ambiguity({ path, seenAt }: Word): TreewiseError {
  const { field: name = 'key' } = referenceOf(path);
  const { field, member } = spellingsOf(path);
  const word = field.slice(0, -2);
  const choices = [
    { spelling: member, meaning: `the member named ${name}` },
    { spelling: field, meaning: MEANINGS[name] },
  ];
  const mend = choices.map(({ spelling, meaning }) => `${spelling} for ${meaning}`).join(', or ');
  const { problem } = queryError(path.at, `${word} has two meanings at ${seenAt}; write ${mend}`);
  return new TreewiseError({ ...problem, respell: { at: path.at, word, choices } });
}

/** The bare words of one predicate that may be either. The fields decide, unless the members would decide otherwise. */
export class DoubtfulWords {
  private readonly words: Word[] = [];
  /** While a node is tested a second time, this word is read as the member. */
  private asMember?: Word;
  /** The words that the node's first test has read, and those of them whose member it has. */
  private readonly read: Word[] = [];
  private readonly present: Word[] = [];

  operand(path: Of<'path'>, field: Operand, member: Operand, isEvident: boolean): Operand {
    // `count > 1 && count < 5` has one word, which changes its meaning in both places at once.
    const isSame = (other: Word): boolean => spellingsOf(other.path).field === spellingsOf(path).field;
    const word = this.words.find(isSame) ?? this.words[this.words.push({ path, member, isEvident }) - 1];
    word.isEvident &&= isEvident;
    return (at) => {
      if (this.asMember) return this.asMember === word ? member(at) : field(at);
      if (!word.isEvident && !word.hasDecided) this.read.push(word);
      const value = member(at);
      if (value === undefined) return field(at);
      return after(value, (found) => {
        if (found) this.present.push(word);
        return field(at);
      });
    };
  }

  /** The same test, which throws at the first sign that the two readings give different matches. */
  guarding(test: Test): Test {
    if (this.words.length === 0) return test;
    const { read, present } = this;
    const check = (at: View, passes: boolean): Maybe<boolean> => {
      const own = present.pop();
      const word = own ?? (passes ? read.pop() : undefined);
      if (!word) return passes;
      if (own) word.seenAt ??= placeOf(at);
      this.asMember = word;
      return after(test(at), (other) => {
        this.asMember = undefined;
        if (own && other !== passes) throw ambiguity({ ...word, seenAt: placeOf(at) });
        return after(other === passes ? undefined : noteDecided(word, at), () => {
          if (word.hasDecided && word.seenAt) throw ambiguity(word);
          return check(at, passes);
        });
      });
    };
    return (at) => {
      if (read.length > 0) read.length = 0;
      const passes = test(at);
      return typeof passes === 'boolean' ? check(at, passes) : passes.then((late) => check(at, late));
    };
  }
}

function placeOf(at: View): string {
  return shortenedInTheMiddle(pathOf(at), 100);
}

/** A list of records matches before any record is tested, so its first item is looked at before it is given out. */
function noteDecided(word: Word, at: View): Maybe<void> {
  word.hasDecided = true;
  const first = at.type === 'array' && !at.node().needsLoading ? at.node().childAt(0) : undefined;
  return first && after(word.member(first), (found) => void (found && (word.seenAt ??= placeOf(first))));
}
