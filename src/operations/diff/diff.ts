// Diff compares two values and lists their differences. It changes nothing and knows no format.
//
//   left   { a: 1, l: [x] }      right   { a: 2, l: [x, y] }      changed $.a, added $.l[1]
//
// The `Differ` goes down both sides together. Objects pair by name, pairing.ts pairs the items of lists, and
// elements.ts pairs the children of XML elements. Each `Difference` is passed on as soon as it is found.

import { haveOneFormat, isReadAlike } from '../../change/spelling';
import { isSame } from '../../align/equality';
import type { Candidate } from '../../align/keys';
import type { Match } from '../../align/sequence';
import type { ChangeKind, DiffOptions, DiffOutputOptions } from '../../protocol/diff-options';
import { isPlainlySame, settingsFormatOf } from '../../tree/capabilities';
import type { Routine } from '../../tree/routine';
import { isCollectionType } from '../../tree/types';
import { keyCandidates } from '../identity/items';
import type { Codec } from '../strings/codec';
import { documentsOf, type Compared, type PairedTables, type Side } from './compared';
import type { Difference, Line, Pair } from './difference';
import { Digester } from './digester';
import { ContentPairing, partsOf } from './elements';
import { documentsIn } from './in-strings';
import type { Lists } from './item-list';
import { byDigests, byDocument, byKey, inSameOrder, type Pairing } from './pairing';
import { areEqualLeaves, changedStretchOf, equalHeadOf } from './stretch';
import { tableDifferences } from './table-differences';

/** The callback may return a routine, if it has to go down into the values. */
export type OnDifference = (difference: Difference) => Routine | void;

/** Pairing compares the names of all XML elements except the two roots, so those are compared here. */
function areRootsOfTwoNames({ node: left }: Compared, { node: right }: Compared): boolean {
  return !left.parent && !right.parent && left.key() !== right.key();
}

/** In INI, each value of a repeated name may count, as git's `fetch` does. So repeats pair in their order. */
function everyMember(section: Compared): Map<string, Compared> {
  const [members, counts] = [new Map<string, Compared>(), new Map<unknown, number>()];
  for (const member of section.items()) {
    const name = member.node.key();
    members.set(`${counts.set(name, (counts.get(name) ?? 0) + 1).get(name)} ${name}`, member);
  }
  return members;
}

export class Differ {
  /** The number of differences that have been passed on. */
  count = 0;
  /** The number of differences that have been found, including those that the options leave out. */
  private found = 0;
  private codec?: Codec;
  private readonly keys: Candidate[];
  private readonly ignoresOrder: boolean;
  private readonly digester: Digester;

  constructor(
    private readonly options: DiffOptions & Partial<DiffOutputOptions>,
    private readonly onDifference: OnDifference,
    /** A patch can name neither a whole column nor an earlier value of a repeated name. */
    private readonly isForPatch = false,
  ) {
    this.keys = keyCandidates(options.key);
    this.ignoresOrder = options.ignoreOrder === true;
    this.digester = new Digester(this.ignoresOrder);
  }

  /** `file` is the relative path of both sides, if they lie in two folders. */
  *sides(left: Side, right: Side, file?: string): Routine {
    if (left.tables) return yield* this.tables(left.tables, left.top, right.top);
    const listOf = ({ top, hasDocuments }: Side): Compared | undefined => (hasDocuments ? top : undefined);
    const [ours, theirs] = [documentsOf(left), documentsOf(right)];
    this.codec = this.options.embedded ? left.codec : undefined;
    this.digester.countsNuances = haveOneFormat(left.top, right.top);
    yield* this.items(
      { left: listOf(left), right: listOf(right), parent: undefined, file },
      [ours, theirs],
      byDocument(ours, theirs),
    );
  }

  report(change: ChangeKind, parent: Pair, left?: Compared, right?: Compared, lines?: Line[]): Routine | undefined {
    return this.pass({ change, parent, left, right, lines });
  }

  private *tables(tables: PairedTables, left: Compared, right: Compared): Routine {
    const top = { left, right, parent: { left: undefined, right: undefined, parent: undefined } };
    for (const found of tableDifferences(tables, top, this.isForPatch)) yield found && this.pass(found);
  }

  private pass(difference: Difference): Routine | undefined {
    const { change, left, right } = difference;
    this.found++;
    if (left?.isIgnored || right?.isIgnored || this.options.only?.includes(change) === false) return undefined;
    this.count++;
    return this.onDifference(difference) ?? undefined;
  }

  private values(left: Compared, right: Compared, parent: Pair): Routine | undefined {
    if (!isReadAlike(left, right) || areRootsOfTwoNames(left, right)) {
      const documents = this.codec && documentsIn([left, right], this.codec, this.options);
      return documents ? this.strings([left, right], documents, parent) : this.report('changed', parent, left, right);
    }
    if (!isCollectionType(left.type) || left.isIgnored || right.isIgnored) return undefined;
    if (isPlainlySame(left.node, right.node)) return undefined;
    const pair = { left, right, parent };
    if (left.type === 'element') return this.elements(left, right, pair);
    if (!this.isForPatch && [left, right].every(({ node }) => settingsFormatOf(node) === 'ini'))
      return this.members(everyMember(left), everyMember(right), pair);
    return left.type === 'object'
      ? this.members(left.members(), right.members(), pair)
      : this.arrays(left, right, pair);
  }

  private *strings([left, right]: Compared[], [ours, theirs]: Compared[], parent: Pair): Routine {
    const { found } = this;
    yield this.values(ours, theirs, parent);
    const isFiltered = left.mask ?? right.mask;
    if (this.found === found && this.options.countsLayoutInStrings && !isFiltered)
      yield this.report('changed', parent, left, right);
  }

  /** Differences come in the order of the right side, with each removal where it stood on the left. */
  private *members(ours: Map<string, Compared>, theirs: Map<string, Compared>, pair: Pair): Routine {
    const gone: Compared[] = [];
    for (const name of ours.keys()) if (!theirs.has(name)) gone.push(ours.get(name) as Compared);
    let next = 0;
    for (const [name, member] of theirs) {
      const partner = ours.get(name);
      while (partner && next < gone.length && gone[next].node.index < partner.node.index) {
        yield this.report('removed', pair, gone[next++]);
      }
      if (!partner) yield this.report('added', pair, undefined, member);
      else if (!areEqualLeaves(partner, member)) yield this.values(partner, member, pair);
    }
    while (next < gone.length) yield this.report('removed', pair, gone[next++]);
  }

  /** The order of an element's attributes does not count, but the order of its other children does. */
  private *elements(left: Compared, right: Compared, pair: Pair): Routine {
    const [ours, theirs] = [yield* partsOf(left), yield* partsOf(right)];
    yield* this.members(ours.attributes, theirs.attributes, pair);
    const pairing = new ContentPairing([left, right], [ours.content, theirs.content], this.digester);
    yield* this.items(pair, [ours.content, theirs.content], yield* pairing.pair(this.keys, this.ignoresOrder));
    // The layout counts all children, and the attributes come first.
    for (const stay of pair.layout?.stays ?? [])
      [stay[0], stay[1]] = [stay[0] + ours.attributes.size, stay[1] + theirs.attributes.size];
  }

  private *arrays(left: Compared, right: Compared, pair: Pair): Routine {
    const head = yield* equalHeadOf(left, right);
    if (head === undefined) return;
    // Equal digests are confirmed in one pass. That is possible only if order counts and nothing is ignored.
    const mayBeEqual = left.digest !== undefined && left.digest === right.digest;
    if (
      mayBeEqual &&
      !this.ignoresOrder &&
      !left.mask &&
      !right.mask &&
      (yield* isSame(left, right, { isAlike: isReadAlike }))
    )
      return;
    const lists = yield* changedStretchOf(left, right, head);
    const isWhole = lists[0].length === left.node.childCount();
    const keyed = isWhole ? yield* byKey(lists, this.keys) : undefined;
    yield* this.items(pair, lists, keyed ?? (yield* byDigests(lists, [left, right], this.digester, this.keys)), head);
  }

  private *items(pair: Pair, [left, right]: Lists, { matches, key, twins }: Pairing, head = 0): Routine {
    const stays = this.ignoresOrder ? matches : inSameOrder(matches, [left, right]);
    const inArrays = head === 0 ? stays : stays.map(([ours, theirs]): Match => [head + ours, head + theirs]);
    pair.layout = { head, key, stays: this.ignoresOrder ? undefined : inArrays };
    const isPaired = new Uint8Array(left.length);
    for (const [index] of matches) isPaired[index] = 1;
    let [nextLeft, nextMatch, nextStay] = [0, 0, 0];
    for (let index = 0; index <= right.length; index++) {
      for (const end = stays[nextStay]?.[0] ?? left.length; nextLeft < end; nextLeft++) {
        if (!isPaired[nextLeft]) yield this.report('removed', pair, left.at(nextLeft));
      }
      const match = matches[nextMatch]?.[1] === index ? matches[nextMatch++] : undefined;
      if (match && match === stays[nextStay] && twins?.[index] === match[0]) {
        if (++nextStay % 1024 === 0) yield;
        continue;
      }
      const ours = match && left.at(match[0]);
      const theirs = right.at(index);
      if (!ours || !theirs) {
        if (theirs) yield this.report('added', pair, undefined, theirs);
        continue;
      }
      if (match === stays[nextStay]) nextStay++;
      else yield this.report('moved', pair, ours, theirs);
      const inside = this.values(ours, theirs, pair);
      if (inside || index % 16 === 0) yield inside;
    }
  }
}
