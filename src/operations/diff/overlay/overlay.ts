// Builds the smallest overlay whose merge turns the left value into the right value.
//
//   left   { a: 1, b: 1, c: 1 }      right   { a: 1, b: 2 }      overlay for Helm   { b: 2, c: null }
//
// An object needs only its changed members. For other values the presets differ, so each way to say a change is tried
// on merge's own planner (trial.ts), the shortest way first. If no way works, the right value is used as it is, and the
// check of the finished overlay reports the place.

import type { Fragment, Written } from '../../../change/fragment';
import { madeArray, madeObject } from '../../../change/made';
import { isReadAlike } from '../../../change/spelling';
import { isAlike, isSame } from '../../../align/equality';
import { Fingerprints } from '../../../align/fingerprints';
import { findKey, keyNamesOf, type Candidate } from '../../../align/keys';
import { listOf, type Routine } from '../../../tree/routine';
import { isCollectionType } from '../../../tree/types';
import type { Rules } from '../../merge/rules';
import type { Directives } from './directives';
import { leadsTo } from './trial';

/** A trial reads a whole subtree. To bound that cost, an array inside this many other arrays is given whole. */
const MOST_NESTED_ARRAYS = 16;
/** No preset has a special rule for an object that lies deeper than this. */
const DEEPEST_SPECIAL_OBJECT = 8;
/** These members tell two items of a Kubernetes list apart when their keys are equal. */
const SECOND_KEYS = ['protocol', 'whenUnsatisfiable'];

/** A routine started with `yield` cannot return a value, so it leaves its result here, if anything differs. */
export interface Part {
  value?: Fragment;
}

export class OverlayBuilder {
  constructor(
    private readonly rules: Rules,
    readonly directives: Directives,
  ) {}

  *values(left: Written, right: Written, part: Part, arrays = 0): Routine {
    const merges = isAlike(left, right) && left.tag === undefined;
    if (merges && left.type === 'object') {
      const members = yield* this.changedMembers(left, right, arrays);
      if (members.size === 0) return;
      part.value = madeObject(members, right);
      const isSpecial = this.rules.dialect && left.node.depth <= DEEPEST_SPECIAL_OBJECT;
      if (isSpecial) part.value = yield* this.firstThatWorks(left, right, [part.value]);
    } else if (!(yield* isSame(left, right, { isAlike: isReadAlike }))) {
      const partial = merges && arrays < MOST_NESTED_ARRAYS ? yield* this.partialArrays(left, right, arrays + 1) : [];
      part.value = yield* this.firstThatWorks(left, right, partial);
    }
  }

  private *firstThatWorks(left: Written, right: Written, partial: (Fragment | undefined)[]): Routine<Fragment> {
    // Merge refuses a bare scalar at the root, unless the scalar comes with a directive to replace.
    const isBare = !left.node.parent && isCollectionType(left.type) && !isCollectionType(right.type);
    for (const overlay of [...partial, isBare ? undefined : right, this.directives.replacingWith(right)]) {
      const removes = overlay && left.node.parent?.type === 'object' && this.rules.orders.removes(overlay);
      if (overlay && !removes && (yield* leadsTo(right, left, overlay, this.rules))) return overlay;
    }
    return partial.find((overlay) => overlay?.type === 'object') ?? right;
  }

  private *changedMembers(left: Written, right: Written, arrays: number): Routine<Map<string, Fragment>> {
    const [ours, theirs] = [left.members(), right.members()];
    const members = new Map<string, Fragment>();
    for (const [name, member] of theirs) {
      const partner = ours.get(name);
      const part: Part = { value: partner ? undefined : member };
      if (partner) yield this.values(partner, member, part, arrays);
      if (part.value) members.set(name, part.value);
    }
    for (const name of ours.keys()) if (!theirs.has(name)) members.set(name, this.directives.removingMember());
    return members;
  }

  /** Returns the candidate overlays that list only some items of the array. */
  private *partialArrays(left: Written, right: Written, arrays: number): Routine<(Fragment | undefined)[]> {
    if (!this.rules.matchesItems) return [];
    const lists = [yield* listOf(left.items()), yield* listOf(right.items())];
    const [changed, leading] = (yield* this.changedRecords(lists, this.keysOf(left, right), arrays)) ?? [];
    const mayJoin = !changed && (this.rules.dialect !== undefined || this.rules.arrays === 'union');
    const choices = [
      changed,
      ...(this.rules.dialect ? (leading ?? []) : []),
      mayJoin ? yield* this.newItems(lists) : undefined,
    ];
    return choices.map((items) => (items?.length ? madeArray(items, right) : undefined));
  }

  private keysOf(left: Written, right: Written): Candidate[] {
    const treatment = this.rules.dialect?.(left, madeArray([], right), this.rules);
    if (treatment?.as !== 'paired' || treatment.by === undefined) return this.rules.keys;
    const { by } = treatment;
    return [{ names: [by] }, ...SECOND_KEYS.map((second) => ({ names: [by, second] }))];
  }

  /**
   * Returns the records that differ, and two longer lists for a tool that puts a patch's items first. Those lists also
   * name the records before the last changed record, or all the records.
   */
  private *changedRecords(
    lists: Written[][],
    keys: Candidate[],
    arrays: number,
  ): Routine<[Fragment[], Fragment[][]] | undefined> {
    const found = yield* findKey(lists, keys);
    if (!found || 'repeated' in found) return undefined;
    const identityOf = (item: Written): [string, Fragment][] =>
      (keyNamesOf(item, found.candidate) ?? []).map((name) => [name, item.member(name) as Fragment]);
    const present = new Map(lists[0].map((item, index) => [found.identities[0][index], item]));
    const named: Fragment[] = [];
    const changed: Fragment[] = [];
    for (const [index, item] of lists[1].entries()) {
      const partner = present.get(found.identities[1][index]);
      present.delete(found.identities[1][index]);
      const part: Part = { value: partner ? undefined : item };
      if (partner) yield this.values(partner, item, part, arrays);
      const isWhole = part.value === item || part.value?.tag !== undefined;
      named.push(
        isWhole && part.value ? part.value : madeObject([...identityOf(item), ...(part.value?.members() ?? [])], item),
      );
      if (part.value) changed.push(named[index]);
    }
    const removals = [...present.values()].map((gone) => this.directives.removingItem(identityOf(gone)));
    if (!removals.every((removal) => removal !== undefined)) return undefined;
    const leading = named.slice(0, named.lastIndexOf(changed[changed.length - 1]) + 1);
    return [[...changed, ...removals], [leading, named].map((items) => [...items, ...removals])];
  }

  private *newItems([ours, theirs]: Written[][]): Routine<Fragment[]> {
    const fingerprints = new Fingerprints();
    const present = new Set(yield* fingerprints.of(ours));
    const prints = yield* fingerprints.of(theirs);
    return theirs.filter((_, index) => !present.has(prints[index]));
  }
}
