import type { Fragment, Written } from '../../change/fragment';
import type { Orders } from './orders';

/** An overlay's child, and the base's child that it is about. */
export interface Pairing {
  /** Its key, if the base is an object. */
  name?: string;
  value: Fragment;
  partner: Written | undefined;
}

/** How one pair of values merges, where a tool departs from the usual rules. */
export type Treatment =
  /** The overlay has nothing to say. */
  | { as: 'kept' }
  | { as: 'removed' }
  /** A conflict, though both are objects or arrays. */
  | { as: 'whole' }
  /** The overlay is given in the base's form, and then the usual rules hold. */
  | { as: 'restated'; overlay: Fragment }
  /** The base's short form cannot hold the overlay, so this long form of both takes its place. */
  | { as: 'grown'; value: Fragment }
  /**
   * The children pair so. Partners are merged if `deeply`, and are otherwise a conflict. `first` names the overlay's
   * items that stand first in the result, in the overlay's order. Without it, new items stand last.
   */
  | { as: 'paired'; by: string | undefined; pairings: Pairing[]; deeply: boolean; first?: 'all' | 'new' };

export interface DialectContext {
  orders: Orders;
  /** False if the user has asked for arrays to be appended or replaced. */
  matchesItems: boolean;
}

/** What a preset knows of one tool's files. It sees each pair that has no order and no tag. */
export type Dialect = (base: Written, overlay: Fragment, context: DialectContext) => Treatment | undefined;

/** Pairs items by an identity. Of a repeated identity the last counts, and an item without one has no partner. */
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
