import { Derived, type Fragment } from '../../change/fragment';
import type { TreeNode } from '../../tree/node';
import { isCollectionType, type NodeType } from '../../tree/types';

const PATCH_KEY = '$patch';
const ORDERS = ['delete', 'replace', 'merge'] as const;
const ORDER_OF_TAG: Record<string, Order | undefined> = { '!reset': 'delete', '!override': 'replace' };

export type Order = (typeof ORDERS)[number];

export interface OrderSettings {
  /** Whether `$patch` is an order. Helm does not know `$patch`, and passes it on to the templates as data. */
  readsPatch: boolean;
  deletesNulls: boolean;
  /** Whether the items of an overlay's list are patches too. In any other list a null is data, as in RFC 7396. */
  holdsPatches?: (list: TreeNode) => boolean;
  /** Whether the user has asked to leave out this node of the overlay. */
  isLeftOut?: (node: TreeNode) => boolean;
}

/**
 * Reads an overlay's orders, which are its explicit instructions: `$patch`, `!reset`, `!override`, and a null that
 * deletes.
 */
export class Orders {
  readonly deletesNulls: boolean;

  constructor(readonly settings: OrderSettings) {
    this.deletesNulls = settings.deletesNulls;
  }

  of(value: Fragment): Order | undefined {
    return ORDER_OF_TAG[value.tag ?? ''] ?? this.patchOf(value);
  }

  /**
   * Returns the order in an item that holds only `$patch`. As in Kubernetes, such an order applies to the whole list.
   */
  ofList(item: Fragment): Order | undefined {
    const order = this.patchOf(item);
    return order && item.members().size === 1 ? order : undefined;
  }

  removes(member: Fragment, deletesNulls = this.deletesNulls): boolean {
    return (deletesNulls && member.type === 'null') || this.of(member) === 'delete';
  }

  /** Returns an object's members, without its `$patch` order. */
  membersOf(object: Fragment): Map<string, Fragment> {
    const members = object.members();
    if (members.has(PATCH_KEY) && this.patchOf(object)) members.delete(PATCH_KEY);
    return members;
  }

  /** Yields an array's items, without those that are orders for the whole array. */
  *itemsOf(array: Fragment): Generator<Fragment, void> {
    for (const item of array.items()) if (!this.ofList(item)) yield item;
  }

  isWanted({ origin }: Fragment): boolean {
    return !origin || !this.settings.isLeftOut?.(origin.node);
  }

  /**
   * Returns an overlay's value as it goes into the result, with its orders carried out and removed. Nothing is copied.
   */
  obeyed(value: Fragment, deletesNulls = this.deletesNulls): Fragment {
    const hasOrders = isCollectionType(value.type) || ORDER_OF_TAG[value.tag ?? ''];
    return hasOrders ? new Obeyed(value, this, deletesNulls) : value;
  }

  private patchOf(value: Fragment): Order | undefined {
    const word = this.settings.readsPatch && value.type === 'object' ? value.member(PATCH_KEY)?.text : undefined;
    return word === undefined ? undefined : ORDERS.find((order) => order === word);
  }
}

class Obeyed extends Derived {
  /** The value's type and text without its tag. A tag such as `!override` makes any scalar read as a string. */
  private readonly reading: Pick<Fragment, 'type' | 'text'>;

  constructor(
    inner: Fragment,
    private readonly orders: Orders,
    private readonly deletesNulls: boolean,
  ) {
    super(inner);
    const origin = isCollectionType(inner.type) ? undefined : inner.origin;
    this.reading = origin?.source.untagged?.(origin.node) ?? inner;
  }

  override get type(): NodeType {
    return this.reading.type;
  }

  override get text(): string | undefined {
    return this.reading.text;
  }

  override get tag(): string | undefined {
    return ORDER_OF_TAG[super.tag ?? ''] ? undefined : super.tag;
  }

  override members(): Map<string, Fragment> {
    const { orders } = this;
    const deletesNulls = this.deletesNulls && this.tag === undefined;
    const members = orders.membersOf(this.inner);
    for (const [name, member] of members) {
      if (orders.removes(member, deletesNulls) || !orders.isWanted(member)) members.delete(name);
      else members.set(name, orders.obeyed(member, deletesNulls));
    }
    return members;
  }

  override *items(): Generator<Fragment, void> {
    const { orders, origin } = this;
    const deletesNulls =
      this.deletesNulls && origin !== undefined && (orders.settings.holdsPatches?.(origin.node) ?? false);
    for (const item of orders.itemsOf(this.inner)) {
      if (orders.of(item) !== 'delete' && orders.isWanted(item)) yield orders.obeyed(item, deletesNulls);
    }
  }
}
