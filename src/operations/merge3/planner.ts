// Goes down the three versions together, and lists what must happen to our text.
//
//   base   a: 1, b: 1      ours   a: 2, b: 2      theirs   a: 1, b: 3, c: 1
//
// Here the plan is to insert `c`, and to set `b` to 3 if the conflict at `b` is settled their way.

import { Anchored } from '../../change/anchored';
import type { Change, LabelKind } from '../../change/change';
import type { Fragment } from '../../change/fragment';
import { labelOf } from '../../change/labels';
import { made } from '../../change/made';
import { Reworded } from '../../change/reworded';
import type { Editable } from '../../change/source-text';
import { isMisreadUnlessQuoted } from '../../change/spelling';
import { isElement, isMarkup, isProse } from '../../tree/elements';
import { countsOf } from '../../tree/groups';
import type { Routine } from '../../tree/routine';
import { isSecretData } from '../../tree/secrets';
import { isCollectionType } from '../../tree/types';
import { Headings, planComments } from './comments';
import type { Context, Lists, Rules } from './context';
import { ElementMerge, mergesByParts } from './elements';
import { documentIdentities, documentKeys, itemIdentities, itemKeys, memberIdentities } from './identities';
import { KeyedMerge } from './keyed';
import { isClean, keeping, mergeLines } from './line-merge';
import { Part, Prints } from './part';
import { conflictId, Plan, type Condition, type Trio } from './plan';
import { each, otherSide, SIDES, type Side, type Three } from './sides';
import { UnkeyedMerge } from './unkeyed';

const BOTH_ADDED = 'both sides added it, with different values';

/** Sets `answer.holds` to whether one value has all that another has, with the items of its lists in the same order. */
function* holdsAll(larger: Part, smaller: Part, answer: { holds: boolean }): Routine {
  const { type } = larger.value;
  answer.holds = larger.print === smaller.print;
  if (answer.holds || !isCollectionType(type) || type !== smaller.value.type || larger.tag !== smaller.tag) return;
  if (type === 'element' && larger.node.key() !== smaller.node.key()) return;
  const members = new Map(larger.children.map((child) => [child.name, child]));
  let next = 0;
  answer.holds = true;
  for (const child of smaller.children) {
    const member = child.name !== undefined ? members.get(child.name) : undefined;
    answer.holds = false;
    if (member) yield holdsAll(member, child, answer);
    while (child.name === undefined && !answer.holds && next < larger.children.length)
      yield holdsAll(larger.children[next++], child, answer);
    if (!answer.holds) return;
  }
}

export class Planner implements Context {
  readonly plan = new Plan();
  readonly prints = new Prints();
  readonly headings: Headings;
  readonly isCleanByLines: boolean;
  /** Set while the planner is inside two added containers that are both to be kept. */
  private isKeepingBoth = false;

  /** Without a base, both sides have added the file. */
  constructor(
    private readonly files: Three<Editable | undefined> & Record<Side, Editable>,
    private readonly rules: Rules,
  ) {
    this.headings = new Headings(this.plan, files);
    this.isCleanByLines = rules.isCleanByLines;
  }

  get isUnion(): boolean {
    return this.rules.isUnion || this.isKeepingBoth;
  }

  *run(): Routine<Plan> {
    const { files } = this;
    const documents = each((version) => {
      const source = files[version];
      return source?.documents().map(({ node }) => new Part(node, source)) ?? [];
    });
    const { base, ours, theirs } = documents;
    if (base.length <= 1 && ours.length === 1 && theirs.length === 1) {
      yield this.entry({ base: base.at(0), ours: ours[0], theirs: theirs[0] }, !files.base);
      return this.plan;
    }
    const [our, their] = SIDES.map((side) => new Part(files[side].hierarchy.root(), files[side]));
    const lists: Lists = { ...documents, container: undefined, owner: { base: undefined, ours: our, theirs: their } };
    yield* this.prints.of([...base, ...ours, ...theirs]);
    const identities = documentIdentities(lists);
    yield (
      identities ? new KeyedMerge(this, lists, identities) : new UnkeyedMerge(this, lists, documentKeys(lists))
    ).run();
    return this.plan;
  }

  /** The top-level entries of a file that both sides added combine, as if the base had been an empty container. */
  *entry(trio: Trio, isNewFile = false): Routine {
    const { base, ours, theirs } = trio;
    // In TOML, a table has several spellings, and only a whole new entry keeps theirs.
    const becomesTable = theirs.value.type === 'object' && base?.value.type !== 'object' && ours.source.orderRule;
    if (
      becomesTable &&
      ours.name !== undefined &&
      ours.text === base?.text &&
      String(ours.phrases) === String(base.phrases)
    ) {
      this.plan.remove(ours, []);
      return this.plan.insert(theirs, { container: ours.node.parent, before: ours.node });
    }
    planComments(this.plan, trio);
    if (ours.follower && theirs.follower)
      return yield this.entry({ base: base?.follower, ours: ours.follower, theirs: theirs.follower });
    // The comments at the top of a document lie before its text.
    const isDocument = ours.source.isDocument(ours.node);
    if (!isDocument && (theirs.text === base?.text || theirs.text === ours.text)) return;
    this.planLabel(trio, isDocument ? 'directives' : 'key');
    const { type } = theirs.value;
    const isXml = isMarkup(ours.node);
    // An element that only they touched is taken as they wrote it, with its quotes, references and inner comments.
    if (isElement(ours.node) && !isDocument && ours.text === base?.text) return yield* this.whole(trio, 'theirs');
    const isByParts = isXml
      ? mergesByParts(trio)
      : isCollectionType(type) && ours.value.type === type && ours.tag === theirs.tag;
    if (!isByParts) return yield* this.whole(trio);
    if (base && (isXml || base.value.type === type)) return yield* this.children(trio, base.children);
    const larger = yield* this.largerOf(trio);
    // Only a merge entry by entry brings the comments of both sides, and that needs names for the entries.
    const isBare = isXml && larger && trio[otherSide(larger)].innerPhrases.length === 0;
    if (larger && (type === 'array' || isBare)) return yield* this.whole(trio, larger);
    if (larger || isNewFile || this.isKeepingBoth || (ours.isImplied && theirs.isImplied))
      return yield* this.children(trio, []);
    if (!this.rules.keepsBoth(conflictId(theirs, BOTH_ADDED))) return yield* this.whole(trio, undefined, true);
    this.isKeepingBoth = true;
    yield* this.children(trio, []);
    this.isKeepingBoth = false;
  }

  *isTouched(base: Part, side: Part): Routine<boolean> {
    return (
      (yield* this.isChanged(base, side)) ||
      side.anchor !== base.anchor ||
      this.headings.hasNew(side.phrases, base, side)
    );
  }

  private *children(owner: Trio, base: Part[]): Routine {
    const { ours, theirs } = owner;
    if (isMarkup(ours.node)) return yield* new ElementMerge(this, owner, this.rules.keys).run();
    this.planLabel(owner, 'anchor');
    const lists: Lists = { container: ours.node, owner, base, ours: ours.children, theirs: theirs.children };
    const { keys } = this.rules;
    const identities = ours.value.type === 'object' ? memberIdentities(lists) : yield* itemIdentities(lists, keys);
    if (identities) return yield* new KeyedMerge(this, lists, identities).run();
    yield* this.prints.of([...base, ...lists.ours, ...lists.theirs]);
    yield* new UnkeyedMerge(this, lists, yield* itemKeys(lists, keys)).run();
  }

  /** The side whose value holds all of the other side's, if there is such a side. */
  private *largerOf({ ours, theirs }: Trio): Routine<Side | undefined> {
    yield* this.prints.of([ours, theirs]);
    const answer = { holds: false };
    yield holdsAll(ours, theirs, answer);
    if (answer.holds) return 'ours';
    yield holdsAll(theirs, ours, answer);
    return answer.holds ? 'theirs' : undefined;
  }

  private *isChanged(old: Part | undefined, side: Part): Routine<boolean> {
    if (!old) return true;
    const [before, after] = yield* this.prints.of([old, side]);
    return before !== after;
  }

  /** An entry's own comments are merged apart from its value, but those inside the value go with the value. */
  private *isChangedWithin(base: Part | undefined, side: Part): Routine<boolean> {
    return (yield* this.isChanged(base, side)) || this.headings.hasNew(side.innerPhrases, base, side);
  }

  /** Merges the quotes on a key, an anchor, or the directives of a document. */
  private planLabel(trio: Trio, label: LabelKind, condition?: Condition): void {
    const { base, ours, theirs } = each((version) => {
      const part = trio[version];
      return part && (label === 'anchor' ? part.anchor : labelOf(part.source, part.node, label)?.text);
    });
    if (ours === undefined || theirs === undefined || theirs === (base ?? '') || theirs === ours) return;
    const change: Change = { kind: 'relabel', node: trio.ours.node, label, text: theirs };
    if (ours === (base ?? '')) return this.plan.add(change, condition);
    // Two spellings of a key matter only if YAML 1.1 would read one of them as something other than a string.
    const { name = '' } = trio.ours;
    if (label === 'key' && !(isMisreadUnlessQuoted(name) && [ours, theirs].includes(name))) return;
    this.plan.add(
      change,
      condition ?? this.plan.conflict(trio.theirs, trio.ours, `both sides changed its ${label}`).theirs,
    );
  }

  /** Plans two values that are not merged entry by entry. The anchor is merged apart from the value. */
  private *whole(trio: Trio, winner?: Side, canKeepBoth = false): Routine {
    const { base, ours, theirs } = trio;
    const oldAnchor = base?.anchor ?? '';
    const anchor = theirs.anchor === oldAnchor ? ours.anchor : theirs.anchor;
    const set = (value: Fragment, when?: Condition): void => {
      const hasAnchor = value instanceof Reworded ? anchor === ours.anchor : anchor === theirs.anchor && value.written;
      this.plan.add({ kind: 'set', node: ours.node, value: hasAnchor ? value : new Anchored(value, anchor) }, when);
      // The lines above our first entry lie outside the value's text, but must go with the value.
      const [first] = value.type === ours.value.type ? [] : ours.children;
      if (first) this.plan.add({ kind: 'comment', node: first.node, comments: { ...first.comments, above: [] } }, when);
    };
    const isAnchorDisputed = anchor !== ours.anchor && ours.anchor !== oldAnchor;
    winner ??= isAnchorDisputed ? undefined : yield* this.winnerOf(trio);
    if (winner === 'ours') return this.planLabel(trio, 'anchor');
    if (winner === 'theirs') return set(theirs.asValue());
    const inside = isAnchorDisputed ? undefined : this.rules.strings.outcomeOf(trio);
    if (inside?.merged !== undefined) {
      this.planLabel(trio, 'anchor');
      return this.plan.add({ kind: 'set', node: ours.node, value: new Reworded(inside.merged, ours.node) });
    }
    const byLines = isAnchorDisputed || isSecretData(ours.node) ? undefined : mergedText(trio);
    // The lines of two documents may combine though their values conflict, as when both sides add one key.
    const texts = inside && byLines?.ours === byLines?.theirs ? undefined : byLines;
    const valueWith = (text: string): Fragment =>
      inside
        ? new Reworded(text, ours.node)
        : text === theirs.value.text
          ? theirs.asValue()
          : made({ type: 'string', text, tag: ours.tag });
    const reason = texts
      ? 'both sides changed the same lines of it'
      : base && !canKeepBoth
        ? 'both sides changed it'
        : BOTH_ADDED;
    const when =
      texts && texts.ours === texts.theirs
        ? undefined
        : this.plan.conflict(theirs, ours, reason, {
            canKeepBoth,
            isOfProse: base && isProse(ours.node) && isProse(theirs.node),
          });
    if (texts && texts.ours !== ours.value.text) set(valueWith(texts.ours), when?.ours);
    else if (!isAnchorDisputed) this.planLabel(trio, 'anchor', when?.ours);
    if (when) set(texts ? valueWith(texts.theirs) : theirs.asValue(), when.theirs);
  }

  /** The side whose value is taken, or undefined if both sides changed the value in different ways. */
  private *winnerOf({ base, ours, theirs }: Trio): Routine<Side | undefined> {
    if (!(yield* this.isChanged(ours, theirs))) {
      return ours.spelling === base?.spelling && theirs.spelling !== base.spelling ? 'theirs' : 'ours';
    }
    if (!(yield* this.isChangedWithin(base, theirs))) return 'ours';
    return (yield* this.isChangedWithin(base, ours)) ? undefined : 'theirs';
  }
}

/** A string of several lines, merged by its lines, with any conflict settled each way. Undefined if that cannot be done. */
function mergedText(trio: Trio): Record<Side, string> | undefined {
  const { base, ours, theirs } = each((version) => {
    const part = trio[version];
    return part?.value.type === 'string' && part.tag === trio.ours.tag ? part.value.text : undefined;
  });
  if (base === undefined || ours === undefined || theirs === undefined || !/\n./s.test(base)) return undefined;
  const stretches = mergeLines(base.split('\n'), ours.split('\n'), theirs.split('\n'), false);
  const [our, their] = SIDES.map((side) => keeping(stretches, side));
  const counts = [base, ours, theirs].map((text) => countsOf(text.split('\n')));
  // A line that one side moved must not come back after the other side removed it, or stand twice.
  const isExcess = ([line, count]: [string, number]): boolean =>
    line.trim() !== '' &&
    counts[0].get(line) === 1 &&
    counts.every((own) => (own.get(line) ?? 0) <= 1) &&
    counts.some((own) => (own.get(line) ?? 0) < count);
  if (isClean(stretches) && [...countsOf(our)].some(isExcess)) return undefined;
  return { ours: our.join('\n'), theirs: their.join('\n') };
}
