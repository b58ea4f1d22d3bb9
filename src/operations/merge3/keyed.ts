import { align } from '../../align/sequence';
import type { Routine } from '../../tree/routine';
import { claimedLines, inheritedLines } from './comments';
import type { Context, Lists } from './context';
import { entriesOf, type Part } from './part';
import type { Condition, Trio } from './plan';

/** The identity of each child in each version, and the text by which a sorted list would be sorted. */
export interface Identities {
  base: string[];
  ours: string[];
  theirs: string[];
  sortKeyOf: (part: Part) => string;
}

type Order = (a: string, b: string) => number;

const byCodePoint: Order = (a, b) => (a < b ? -1 : Number(a > b));
/** The last order is npm's. It is tried last because its locale data is slow to load. */
const ORDERS: Order[] = [
  byCodePoint,
  (a, b) => byCodePoint(a.toLowerCase(), b.toLowerCase()),
  (a, b) => a.localeCompare(b, 'en'),
];

/** The first order in which all the lists are sorted. */
export function orderOf(lists: string[][]): Order | undefined {
  return ORDERS.find((order) => lists.every((keys) => keys.every((key, at) => !at || order(keys[at - 1], key) <= 0)));
}

/**
 * Merges the members of an object, the items of an array that have a key, or named documents. With the base `a b`, ours
 * `a b x` and theirs `b y`, the result is `b x y`.
 */
export class KeyedMerge {
  private readonly base: Map<string, Part>;
  private readonly ours: Map<string, Part>;
  private readonly theirs: Map<string, Part>;
  private sorting?: { order: Order | undefined };

  constructor(
    private readonly context: Context,
    private readonly lists: Lists,
    private readonly identities: Identities,
  ) {
    const mapOf = (side: 'base' | 'ours' | 'theirs'): Map<string, Part> =>
      new Map(identities[side].map((id, index) => [id, lists[side][index]]));
    [this.base, this.ours, this.theirs] = [mapOf('base'), mapOf('ours'), mapOf('theirs')];
  }

  *run(): Routine {
    const { context } = this;
    this.planOrder();
    const rivalries = yield* this.rivalries();
    for (const [id, ours] of this.ours) {
      const [base, theirs] = [this.base.get(id), this.theirs.get(id)];
      if (theirs) yield context.entry({ base, ours, theirs });
      else if (rivalries.has(ours)) context.plan.remove(ours, [], rivalries.get(ours));
      else if (!base) continue;
      else if (!(yield* context.isTouched(base, ours))) context.plan.remove(ours, inheritedLines(base, ours));
      else
        context.plan.remove(ours, [], context.plan.conflict(base, ours, 'changed in ours, removed in theirs').theirs);
    }
    yield* this.planAdditions(rivalries);
  }

  private trioOf(id: string | undefined): Trio | undefined {
    const [ours, theirs] = [this.ours.get(id ?? ''), this.theirs.get(id ?? '')];
    return id !== undefined && ours && theirs ? { base: this.base.get(id), ours, theirs } : undefined;
  }

  /** If only they reordered the entries, we take their order. In an array, two different new orders are a conflict. */
  private planOrder(): void {
    const { identities, lists, context } = this;
    const shared = (ids: string[]): string[] =>
      ids.filter((id) => this.base.has(id) && this.ours.has(id) && this.theirs.has(id));
    const [base, ours, theirs] = [shared(identities.base), shared(identities.ours), shared(identities.theirs)];
    const areAlike = (left: string[], right: string[]): boolean => left.every((id, index) => id === right[index]);
    if (areAlike(theirs, base) || areAlike(theirs, ours)) return;
    const isDisputed = !areAlike(ours, base);
    if (isDisputed && lists.container?.type === 'object') return;
    const { owner, container } = lists;
    const when = isDisputed
      ? context.plan.conflict(owner.theirs, owner.ours, 'both sides changed its order').theirs
      : {};
    const staying = new Set(align(ours, theirs).map(([index]) => ours[index]));
    let waiting: Part[] = [];
    for (const id of [...theirs, undefined]) {
      if (id !== undefined && !staying.has(id)) {
        waiting.push(this.ours.get(id) as Part);
        continue;
      }
      const before = id === undefined ? undefined : this.ours.get(id)?.node;
      for (const part of waiting) {
        const condition = { ...when, reorders: part.node };
        context.plan.remove(part, [], condition);
        context.plan.insert(part, { container, before }, condition);
      }
      waiting = [];
    }
  }

  /**
   * An item whose key both sides changed differently looks like one removal and two additions, and would come out
   * twice. This returns the two new items, each with the condition on which their item replaces ours.
   */
  private *rivalries(): Routine<Map<Part, Condition>> {
    const rivalries = new Map<Part, Condition>();
    const { container } = this.lists;
    if (container?.type !== 'array') return rivalries;
    const only = (own: Map<string, Part>, ...others: Map<string, Part>[]): Part[] =>
      [...own].filter(([id]) => others.every((other) => !other.has(id))).map(([, part]) => part);
    const lists = [
      only(this.base, this.ours, this.theirs),
      only(this.ours, this.base, this.theirs),
      only(this.theirs, this.base, this.ours),
    ];
    if (lists.some((list) => list.length === 0)) return rivalries;
    yield* this.context.prints.of(lists.flat());
    const restOf = (part: Part): string => {
      const isKey = ({ value }: Part): boolean => value.text === this.identities.sortKeyOf(part);
      return entriesOf(part)
        .filter((_, index) => !isKey(part.children[index]))
        .join();
    };
    const [gone, ours, theirs] = lists.map((list) => new Map(list.map((part) => [restOf(part), part])));
    for (const [rest, base] of gone) {
      const [our, their] = [ours.get(rest), theirs.get(rest)];
      if (rest === '' || !our || !their) continue;
      const when = this.context.plan.conflict(base, our, 'each side gave it another key').theirs;
      rivalries.set(our, when).set(their, when);
    }
    return rivalries;
  }

  /** An entry that only they have goes after its predecessor in their file, and after our own additions there. */
  private *planAdditions(rivalries: Map<Part, Condition>): Routine {
    const { context, identities, lists } = this;
    const places = new Map(identities.ours.map((id, index) => [id, index]));
    const claimed = claimedLines(
      lists.owner.ours,
      lists.ours.filter((_, index) => !this.base.has(identities.ours[index])),
    );
    let place = 0;
    for (const [index, id] of identities.theirs.entries()) {
      const [base, theirs] = [this.base.get(id), lists.theirs[index]];
      if (places.has(id)) place = (places.get(id) ?? 0) + 1;
      if (places.has(id) || (base && !(yield* context.isTouched(base, theirs)))) continue;
      const when = base
        ? context.plan.conflict(base, theirs, 'removed in ours, changed in theirs').theirs
        : rivalries.get(theirs);
      while (place < lists.ours.length && !this.theirs.has(identities.ours[place]) && !this.sortsBefore(theirs, place))
        place++;
      const next = this.trioOf(identities.ours[place]);
      context.headings.insert(theirs, { container: lists.container, before: lists.ours[place], next, claimed }, when);
    }
  }

  private sortsBefore(theirs: Part, place: number): boolean {
    const { lists, identities } = this;
    if (this.base.has(identities.ours[place])) return false;
    const keysOf = (list: Part[]): string[] => list.map(identities.sortKeyOf);
    // The order of an array's items matters, so a single item is too little evidence that the array is sorted.
    const isTelling = lists.container?.type === 'object' || lists.base.length > 1;
    const { order } = (this.sorting ??= {
      order: isTelling ? orderOf([lists.ours, lists.theirs].map(keysOf)) : undefined,
    });
    return order !== undefined && order(identities.sortKeyOf(theirs), identities.sortKeyOf(lists.ours[place])) < 0;
  }
}
