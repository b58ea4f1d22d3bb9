import { isSame } from '../../align/equality';
import { Fingerprints } from '../../align/fingerprints';
import { findKey, type RepeatedKey } from '../../align/keys';
import type { Fragment, Written } from '../../change/fragment';
import { haveOneFormat, nuanceInFormat } from '../../change/spelling';
import { scalarJson } from '../../formats/json/print/scalars';
import { pathOf } from '../../tree/path';
import { listOf, type Routine } from '../../tree/routine';
import { counted, shortened, shortenedInTheMiddle } from '../../tree/wording';
import type { Conflicts } from './conflicts';
import type { Treatment } from './dialect';
import { refusal, type Plan } from './plan';
import type { Rules } from './rules';

function repeatedKeyError(array: Written, { by, repeated, parts }: RepeatedKey<Fragment>): Error {
  const path = shortenedInTheMiddle(pathOf(repeated.origin?.node.parent ?? array.node), 200);
  const value = shortened(parts.map(({ type, text }) => scalarJson(type, text)).join('+'), 200);
  const mend = 'name a unique key with --key (a+b joins two), or use --arrays append or replace';
  return refusal(`the items of ${path} cannot be matched, as more than one has the ${by} ${value}; ${mend}`, repeated);
}

function unclearDeletion(array: Written, order: Fragment, why: string, mend: string): Error {
  return refusal(
    `it cannot be told what to delete from ${shortenedInTheMiddle(pathOf(array.node), 200)}, as ${why}; ${mend}`,
    order,
  );
}

function* hasAllOf(item: Written, wanted: Map<string, Fragment>): Routine<boolean> {
  for (const [name, value] of wanted) {
    const own = item.member(name);
    if (!own || !(yield* isSame(own, value))) return false;
  }
  return true;
}

/** Returns the record that has all the members given in an order to delete. Throws if several records do. */
function* describedBy(array: Written, items: Written[], order: Fragment): Routine<Written[]> {
  const wanted = order.members();
  const found: Written[] = [];
  for (const item of items) {
    if (yield* hasAllOf(item, wanted)) found.push(item);
    yield;
  }
  if (found.length <= 1) return found;
  throw unclearDeletion(
    array,
    order,
    `${counted(found.length, 'item')} fit`,
    'give more of its members, or name a key with --key',
  );
}

/**
 * Returns the base's items that each order to delete refers to. These are the item with the same key, or else the items
 * equal to the order, or else the single record that has all of the order's members.
 */
function* itemsToDelete(array: Written, orders: Fragment[], rules: Rules): Routine<Written[][]> {
  const items = yield* listOf(array.items());
  const described = orders.map((order) => rules.orders.obeyed(order, false));
  const blank = described.find((it) => (it.type === 'object' ? it.isEmpty() : it.spelling('value') === ''));
  if (blank) throw unclearDeletion(array, blank, 'the order names no item', 'give its value or its key');
  const keyed = yield* findKey<Fragment>([items, described], rules.keys);
  const isKeyed = keyed !== undefined && 'identities' in keyed;
  const prints = new Fingerprints();
  const [ours, theirs] = isKeyed ? keyed.identities : [yield* prints.of(items), yield* prints.of(described)];
  const meant = new Map(theirs.map((identity): [string, Written[]] => [identity, []]));
  for (const [index, identity] of ours.entries()) meant.get(identity)?.push(items[index]);
  const found: Written[][] = [];
  for (const [index, order] of described.entries()) {
    const same = meant.get(theirs[index]) ?? [];
    found.push(same.length > 0 || isKeyed || order.type !== 'object' ? same : yield* describedBy(array, items, order));
  }
  return found;
}

/**
 * Plans the merge of two arrays. Records are paired by a key where they have one. Other arrays are joined or replaced,
 * as `--arrays` says.
 *
 *   base     [{name: a, port: 1}, {name: b}]
 *   overlay  [{name: a, port: 2}, {name: c}]
 *   plan     set [0].port to 2, add {name: c} at [2]
 */
export class ArrayPlanner {
  constructor(
    private readonly plan: Plan,
    private readonly rules: Rules,
    private readonly conflicts: Conflicts,
  ) {}

  /** Whether the overlay's list has an item `$patch: replace`, which asks to replace the base's whole list. */
  *ordersReplacing(base: Written, overlay: Fragment): Routine<boolean> {
    if (base.type !== 'array' || overlay.type !== 'array') return false;
    let count = 0;
    for (const item of overlay.items()) {
      if (this.rules.orders.ofList(item) === 'replace') return true;
      if (++count % 64 === 0) yield;
    }
    return false;
  }

  /** Plans deletions and joins. If the items pair by key, or the arrays conflict, returns that for the caller to do. */
  *planOrPair(base: Written, overlay: Fragment, by: string | undefined): Routine<Treatment | undefined> {
    const { arrays, orders, prefer } = this.rules;
    if (yield* this.conflicts.areEqual(base, overlay)) return undefined;
    const deletions: Fragment[] = [];
    let [others, count] = [0, 0];
    for (const item of overlay.items()) {
      if (orders.of(item) === 'delete') deletions.push(item);
      else if (!orders.ofList(item)) others++;
      if (++count % 64 === 0) yield;
    }
    const byKey = deletions.some((item) => orders.ofList(item)) ? undefined : yield* this.pairByKey(base, overlay);
    if (byKey) return byKey;
    const joins = arrays === 'union' || arrays === 'append';
    if (!joins && (deletions.length === 0 || (others > 0 && prefer !== 'base'))) {
      if (deletions.length === 0 || arrays === 'replace' || base.isEmpty()) return { as: 'whole' };
      const why = 'its items have no key, and the other items of this list would replace them all';
      throw unclearDeletion(base, deletions[0], why, 'name a key with --key, or use --arrays union');
    }
    const removed = yield* this.delete(base, deletions, by);
    if (joins) yield* this.join(base, overlay, removed, by);
    return undefined;
  }

  warnOfIdleOrder(base: Written, { origin }: Fragment): void {
    const line = origin?.source.placeOf(origin.node)?.line;
    const where = origin ? ` in ${origin.source.name}${line ? `:${line}` : ''}` : '';
    this.plan.warn(base, `nothing here matches the order to delete${where}, so nothing was removed`);
  }

  private *pairByKey(base: Written, overlay: Fragment): Routine<Treatment | undefined> {
    const { matchesItems, keys, orders } = this.rules;
    // Only records can have keys. Checking the first item avoids holding a long list of numbers in memory.
    if (!matchesItems || base.node.childAt(0)?.type !== 'object') return undefined;
    const [ours, theirs] = [yield* listOf(base.items()), yield* listOf(orders.itemsOf(overlay))];
    const key = theirs.length === 0 ? undefined : yield* findKey<Fragment>([ours, theirs], keys);
    if (!key) return undefined;
    if ('repeated' in key) throw repeatedKeyError(base, key);
    const present = new Map(key.identities[0].map((identity, index) => [identity, ours[index]]));
    const pairings = theirs.map((value, index) => ({ value, partner: present.get(key.identities[1][index]) }));
    return { as: 'paired', by: key.by, pairings, deeply: true };
  }

  /** Plans the deletions, and returns the indexes of the removed items. */
  private *delete(base: Written, deletions: Fragment[], by: string | undefined): Routine<Set<number>> {
    const removed = new Set<number>();
    if (deletions.length === 0) return removed;
    for (const [index, items] of (yield* itemsToDelete(base, deletions, this.rules)).entries()) {
      if (items.length === 0) this.warnOfIdleOrder(base, deletions[index]);
      for (const item of items) {
        if (!removed.has(item.node.index)) this.plan.remove(item, deletions[index], by);
        removed.add(item.node.index);
      }
    }
    return removed;
  }

  private *join(base: Written, overlay: Fragment, removed: Set<number>, by: string | undefined): Routine {
    const given = this.rules.orders.obeyed(overlay, false);
    const added = this.rules.arrays === 'append' ? given.items() : yield* this.missingFrom(base, given, removed);
    let index = base.node.childCount();
    for (const item of added) this.plan.add(base, index++, item, by);
  }

  private *missingFrom(base: Written, given: Fragment, removed: Set<number>): Routine<Iterable<Fragment>> {
    const prints = new Fingerprints();
    const missing = new Map<string, Fragment>();
    const nuanceOf = haveOneFormat(base, given) ? nuanceInFormat : () => '';
    for (const item of given.items()) {
      const print = (yield* prints.of([item]))[0] + nuanceOf(item);
      if (!missing.has(print)) missing.set(print, item);
    }
    for (const item of base.items()) {
      const print = removed.has(item.node.index) ? '' : (yield* prints.lookUp(item)) + nuanceOf(item);
      const equal = missing.get(print);
      // The fingerprints already agree, but `areEqual` also warns if the two are spelled differently.
      if (equal && (yield* this.conflicts.areEqual(item, equal))) missing.delete(print);
    }
    return missing.values();
  }
}
