import { made } from '../../change/made';
import type { Editable } from '../../change/source-text';
import { isSpelledOtherwise } from '../../change/spelling';
import type { Candidate } from '../../compare/keys';
import { phrasesOf } from '../../text/comments';
import type { Routine } from '../../tree/routine';
import { isCollectionType } from '../../tree/types';
import { planComments } from './comments';
import type { Context, Lists } from './context';
import { documentIdentities, itemIdentities, memberIdentities } from './identities';
import { KeyedMerge } from './keyed';
import { isClean, keeping, mergeLines } from './line-merge';
import { Part, Prints } from './part';
import { Plan, type Trio } from './plan';
import { UnkeyedMerge } from './unkeyed';

export interface Rules {
  keys: Candidate[];
  isUnion: boolean;
}

export function phrasesIn(source: Editable | undefined): string[] {
  return source?.allComments().flatMap((range) => phrasesOf(source.decoded(range))) ?? [];
}

/** Goes down the three versions together, and lists what must happen to ours. */
export class Planner implements Context {
  readonly plan = new Plan();
  readonly prints = new Prints();
  readonly keys: Candidate[];
  readonly isUnion: boolean;
  private oldPhrases?: Set<string>;

  constructor(
    private readonly base: Editable | undefined,
    rules: Rules,
  ) {
    ({ keys: this.keys, isUnion: this.isUnion } = rules);
  }

  *files(ourFile: Editable, theirFile: Editable): Routine<Plan> {
    const [base, ours, theirs] = [this.base, ourFile, theirFile].map(
      (source) => source?.documents().map(({ node }) => new Part(node, source)) ?? [],
    );
    const [our, their] = [ourFile, theirFile].map((source) => new Part(source.hierarchy.root(), source));
    const lists: Lists = {
      container: undefined,
      owner: { base: undefined, ours: our, theirs: their },
      base,
      ours,
      theirs,
    };
    if (base.length <= 1 && ours.length === 1 && theirs.length === 1) {
      yield this.entry({ base: base.at(0), ours: ours[0], theirs: theirs[0] });
    } else {
      const identities = documentIdentities(lists);
      yield identities ? new KeyedMerge(this, lists, identities).run() : new UnkeyedMerge(this, lists).run();
    }
    return this.plan;
  }

  *entry(trio: Trio): Routine {
    const { base, ours, theirs } = trio;
    planComments(this.plan, trio);
    // The comments at the top of a document lie before its text.
    const mayBePassed = !ours.source.isDocument(ours.node);
    if (mayBePassed && (theirs.text === base?.text || theirs.text === ours.text)) return;
    const { type, tag } = theirs.value;
    const keepsOurTag = tag === ours.value.tag || (base !== undefined && tag === base.value.tag);
    if (!isCollectionType(type) || ours.value.type !== type || !keepsOurTag) return yield* this.whole(trio);
    const baseChildren = base?.value.type === type ? base.children : [];
    const lists: Lists = {
      container: ours.node,
      owner: trio,
      base: baseChildren,
      ours: ours.children,
      theirs: theirs.children,
    };
    const identities = type === 'object' ? memberIdentities(lists) : yield* itemIdentities(lists, this.keys);
    yield* identities ? new KeyedMerge(this, lists, identities).run() : new UnkeyedMerge(this, lists).run();
  }

  *isTouched(base: Part, side: Part): Routine<boolean> {
    return (yield* this.isChanged(base, side)) || this.hasNewComment(side.phrases);
  }

  private *isChanged(old: Part | undefined, side: Part): Routine<boolean> {
    if (!old) return true;
    const [before, after] = yield* this.prints.of([old, side]);
    return before !== after || isSpelledOtherwise(old.value, side.value);
  }

  /** An entry's own comments are merged apart from its value, but those inside the value go with it. */
  private *isChangedWithin(base: Part | undefined, side: Part): Routine<boolean> {
    const inside = side.children.flatMap(({ phrases }) => phrases);
    return (yield* this.isChanged(base, side)) || this.hasNewComment(inside);
  }

  /** A comment that has only come from a neighbour is not new. */
  private hasNewComment(phrases: string[]): boolean {
    const old = phrases.length > 0 ? (this.oldPhrases ??= new Set(phrasesIn(this.base))) : undefined;
    return phrases.some((phrase) => !old?.has(phrase));
  }

  /** Two values that cannot be merged entry by entry. */
  private *whole(trio: Trio): Routine {
    const { base, ours, theirs } = trio;
    const take = { kind: 'set', node: ours.node, value: theirs.asValue() } as const;
    if (!(yield* this.isChanged(ours, theirs))) {
      const isRespelled = ours.spelling === base?.spelling && theirs.spelling !== base.spelling;
      return isRespelled ? this.plan.add(take) : undefined;
    }
    if (!(yield* this.isChangedWithin(base, theirs))) return;
    if (!(yield* this.isChangedWithin(base, ours))) return this.plan.add(take);
    if (this.mergeText(trio)) return;
    const reason = base ? 'both sides changed it' : 'both sides added it, with different values';
    this.plan.add(take, this.plan.conflict(theirs, ours, reason).theirs);
  }

  /** Merges a string of several lines by its lines. False if that is not what it is. */
  private mergeText({ base, ours, theirs }: Trio): boolean {
    const versions = [base, ours, theirs].map((part) =>
      part?.value.type === 'string' && part.value.tag === ours.value.tag ? part.value.text : undefined,
    );
    if (versions.includes(undefined) || !/\n./s.test(versions[0] ?? '')) return false;
    const [old, our, their] = versions.map((text = '') => text.split('\n'));
    const stretches = mergeLines(old, our, their, false);
    const when = isClean(stretches)
      ? undefined
      : this.plan.conflict(theirs, ours, 'both sides changed the same lines of it');
    for (const side of when ? (['ours', 'theirs'] as const) : (['ours'] as const)) {
      const text = keeping(stretches, side).join('\n');
      const value = text === theirs.value.text ? theirs.asValue() : made({ type: 'string', text, tag: ours.value.tag });
      if (text !== ours.value.text) this.plan.add({ kind: 'set', node: ours.node, value }, when?.[side]);
    }
    return true;
  }
}
