// A field is a property that Treewise gives a node, and a member is a child in the data. `count()` is always the field
// and `@.count` always the member, but the bare word `count` may be either. If the query is clearly about records, the
// member is preferred. Otherwise both readings are tried, and it is an error if they give different matches.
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

/** Reads the member that has the same name as a field. A file named `type` does not count as a member of its folder. */
export function memberNamedLike(field: Field, run: Run): Operand {
  if (run.source === 'provider') return () => undefined;
  return (at) => {
    const { type } = at;
    const isRecord = type === 'object' || type === 'row' || type === 'element' || type === 'file';
    return isRecord ? after(memberOf(at, field, run), valueOfNode) : undefined;
  };
}

/**
 * Reads the member if the node has it, and otherwise the field. If other records in the same list have the member, a
 * record without it gets no value, and does not fall back to the field.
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
  /** The value that the word is compared with implies the field, so only a node with the member can raise doubt. */
  isEvident: boolean;
  /** The path at which the member was first seen. */
  seenAt?: string;
  /** Whether a node without the member has matched only because the word was read as the field. */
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

/**
 * The ambiguous bare words of one predicate. Each is read as the field, and checked against its reading as a member.
 */
export class DoubtfulWords {
  private readonly words: Word[] = [];
  /** The word that is read as the member while a node is tested a second time. */
  private asMember?: Word;
  /** The words that the current node's first test read, and the words for which that node has a member. */
  private readonly read: Word[] = [];
  private readonly present: Word[] = [];

  operand(path: Of<'path'>, field: Operand, member: Operand, isEvident: boolean): Operand {
    // In `count > 1 && count < 5`, both uses are one `Word`, so that they change their meaning together.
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

  /** Wraps the test so that it throws as soon as the two readings of a word give different matches. */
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

/**
 * Sets `hasDecided`. A list matches before its records are tested, so we also look for the member in its first item.
 */
function noteDecided(word: Word, at: View): Maybe<void> {
  word.hasDecided = true;
  const first = at.type === 'array' && !at.node().needsLoading ? at.node().childAt(0) : undefined;
  return first && after(word.member(first), (found) => void (found && (word.seenAt ??= placeOf(first))));
}
