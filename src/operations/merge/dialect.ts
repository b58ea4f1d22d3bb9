import type { Fragment, Written } from '../../change/fragment';
import type { Orders } from './orders';

/** A child of the overlay, and the child of the base that it applies to. */
export interface Pairing {
  /** The child's key, if the base is an object. */
  name?: string;
  value: Fragment;
  partner: Written | undefined;
}

/** How to merge one pair of values, where a tool departs from the usual rules. */
export type Treatment =
  /** The base stays as it is. */
  | { as: 'kept' }
  | { as: 'removed' }
  /** The values conflict and one wins whole, even if both are objects or arrays. */
  | { as: 'whole' }
  /** `overlay` is the overlay rewritten in the base's form. The usual rules then apply. */
  | { as: 'restated'; overlay: Fragment }
  /** The base's short form cannot hold the overlay, so `value`, a long form of both, replaces it. */
  | { as: 'grown'; value: Fragment }
  /**
   * The children are paired as given. Partners are merged if `deeply`, and otherwise conflict. `first` says which of
   * the overlay's items go to the front of the result, in the overlay's order. Without it, new items go last.
   */
  | { as: 'paired'; by: string | undefined; pairings: Pairing[]; deeply: boolean; first?: 'all' | 'new' };

export interface DialectContext {
  orders: Orders;
  /** False if the user has asked for arrays to be appended or replaced. */
  matchesItems: boolean;
}

/** A preset's rules for one tool. It is called for each pair with no order or tag; undefined means the usual rules. */
export type Dialect = (base: Written, overlay: Fragment, context: DialectContext) => Treatment | undefined;

/**
 * Pairs items by their identity. If an identity repeats, the last item counts. An item with no identity has no partner.
 */
export function pairedBy(
  base: Iterable<Written>,
  overlay: Iterable<Fragment>,
  identityOf: (item: Fragment) => string | undefined,
): Pairing[] {
  const present = new Map([...base].map((item) => [identityOf(item), item]));
  const given = new Map([...overlay].map((item) => [identityOf(item) ?? item, item]));
  return [...given].map(([identity, value]) => ({
    value,
    partner: typeof identity === 'string' ? present.get(identity) : undefined,
  }));
}
