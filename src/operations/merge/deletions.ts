import type { Fragment, Written } from '../../change/fragment';
import { isSame } from '../../align/equality';
import { Fingerprints } from '../../align/fingerprints';
import { findKey } from '../../align/keys';
import { pathOf } from '../../tree/path';
import { listOf, type Routine } from '../../tree/routine';
import { counted, shortenedInTheMiddle } from '../../tree/wording';
import { refusal } from './plan';
import type { Rules } from './rules';

export function unclearDeletion(array: Written, order: Fragment, why: string, mend: string): Error {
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
export function* itemsToDelete(array: Written, orders: Fragment[], rules: Rules): Routine<Written[][]> {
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
