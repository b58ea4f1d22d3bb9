import { align } from '../../align/sequence';
import type { Routine } from '../../tree/routine';
import type { NodeType } from '../../tree/types';
import { claimedLines, inheritedLines } from './comments';
import type { Context, Lists } from './context';
import type { Part } from './part';
import type { Condition, Trio } from './plan';
import { otherSide, SIDES, type Side } from './sides';
import { successorsIn, type Entries, type Successors } from './successors';

/** The identity of each child in each version, and the text by which a sorted list would be sorted. */
export interface Identities {
  base: string[];
  ours: string[];
  theirs: string[];
  sortKeyOf: (part: Part) => string;
  /** Only the children of one group need to be sorted, such as the `data` elements after the header of a .resx. */
  sortGroupOf?: (part: Part) => string;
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
function orderOf(lists: string[][]): Order | undefined {
  return ORDERS.find((order) => lists.every((keys) => keys.every((key, at) => !at || order(keys[at - 1], key) <= 0)));
}

/**
 * Merges the members of an object, the items of an array that have a key, or named documents. With the base `a b`, ours
 * `a b x` and theirs `b y`, the result is `b x y`.
 */
export class KeyedMerge {
  private readonly base: Entries;
  private ours: Entries;
  private theirs: Entries;
  /** The entries of both sides that are in a conflict, with the condition on which their entries replace ours. */
  private readonly disputed = new Map<Part, Condition>();
  /** The order in which each group is sorted, if it is sorted. */
  private readonly orders = new Map<string | undefined, Order | undefined>();
  private readonly kind: NodeType | undefined;

  constructor(
    private readonly context: Context,
    private readonly lists: Lists,
    private readonly identities: Identities,
  ) {
    [this.base, this.ours, this.theirs] = [this.entriesOf('base'), this.entriesOf('ours'), this.entriesOf('theirs')];
    this.kind = lists.kind ?? lists.container?.type;
  }

  *run(): Routine {
    const { context } = this;
    yield* this.findDisputes();
    this.planOrder();
    for (const [id, ours] of this.ours) {
      const [base, theirs] = [this.base.get(id), this.theirs.get(id)];
      if (theirs) yield context.entry({ base, ours, theirs });
      else if (this.disputed.has(ours)) context.plan.remove(ours, [], this.disputed.get(ours));
      else if (base) context.plan.remove(ours, inheritedLines(base, ours));
    }
    this.planAdditions();
  }

  /** An entry that a side removed is a conflict if the other side changed it, renamed it, or also replaced it. */
  private *findDisputes(): Routine {
    const { context, base: old } = this;
    const gone = [...old].filter(([id]) => !this.ours.has(id) || !this.theirs.has(id));
    if (gone.length === 0) return;
    const added = SIDES.map((side) =>
      [...this[side]].flatMap(([id, part]) => (old.has(id) || this[otherSide(side)].has(id) ? [] : part)),
    );
    yield* context.prints.of([...gone.map(([, part]) => part), ...added.flat()]);
    const finders = SIDES.map((side, nth) => successorsIn(old, this[side], added[nth], this.identities.sortKeyOf));
    for (const [id, base] of gone) {
      const keeper = SIDES.find((side) => this[side].has(id));
      const kept = keeper && (this[keeper].get(id) as Part);
      if (kept && !(yield* context.isTouched(base, kept))) continue;
      const [ours, theirs] = SIDES.map((side, nth) =>
        kept && side === keeper ? { inPlace: [], alike: [kept] } : finders[nth](base),
      );
      const areBothReplaced = [ours, theirs].every(({ inPlace, alike }) => inPlace.length + alike.length > 0);
      const [our, their] = [ours, theirs].map(({ inPlace, alike }) =>
        (areBothReplaced && !kept && alike.length === 0 ? inPlace : alike).filter((part) => !this.disputed.has(part)),
      );
      if (our.length + their.length === 0) continue;
      if (keeper && this.followsRename(id, otherSide(keeper), keeper === 'ours' ? theirs : ours)) continue;
      const deed = (side: Side, parts: Part[]): string =>
        side === keeper ? 'changed' : parts.length > 0 ? 'renamed' : 'removed';
      const reason =
        areBothReplaced && !kept
          ? 'both sides put something else in its place'
          : `${deed('ours', our)} in ours, ${deed('theirs', their)} in theirs`;
      const when = context.plan.conflict(base, our[0] ?? their[0], reason).theirs;
      for (const part of [...our, ...their]) this.disputed.set(part, when);
    }
  }

  /** If a side only gave an item another key, and git's merge is clean, the item gets its old identity back. */
  private followsRename(id: string, side: Side, { inPlace, alike }: Successors): boolean {
    const isItem = this.lists.container !== undefined && alike.length === 1 && alike[0].name === undefined;
    const isRenamed = isItem && inPlace.includes(alike[0]);
    if (!isRenamed || !this.context.isCleanByLines || this.disputed.has(alike[0])) return false;
    const [ids, index] = [this.identities[side], this.lists[side].indexOf(alike[0])];
    if (this.base.has(ids[index])) return false;
    ids[index] = id;
    this[side] = this.entriesOf(side);
    return true;
  }

  private entriesOf(version: 'base' | Side): Entries {
    return new Map(this.identities[version].map((id, index) => [id, this.lists[version][index]]));
  }

  private trioOf(id: string | undefined): Trio | undefined {
    const [ours, theirs] = [this.ours.get(id ?? ''), this.theirs.get(id ?? '')];
    return id !== undefined && ours && theirs ? { base: this.base.get(id), ours, theirs } : undefined;
  }

  /**
   * If only they reordered the entries, we take their order. In an array, two different new orders are a conflict, and
   * so are two different places for an item that both sides added.
   */
  private planOrder(): void {
    const { identities, lists, context } = this;
    const common = (ids: string[]): string[] => ids.filter((id) => this.ours.has(id) && this.theirs.has(id));
    const [ourIds, theirIds] = [common(identities.ours), common(identities.theirs)];
    const isArray = this.kind === 'array';
    const isAddedApart =
      isArray && !context.isUnion && ourIds.some((id, index) => !this.base.has(id) && id !== theirIds[index]);
    const [base, ours, theirs] = [common(identities.base), ourIds, theirIds].map((ids) =>
      ids.filter((id) => isAddedApart || this.base.has(id)),
    );
    const areAlike = (left: string[], right: string[]): boolean => left.every((id, index) => id === right[index]);
    if (!isAddedApart && (areAlike(theirs, base) || areAlike(theirs, ours))) return;
    const isDisputed = isAddedApart || !areAlike(ours, base);
    if (isDisputed && this.kind === 'object') return;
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

  /** An entry that only they have goes after its predecessor in their file, and after our own additions there. */
  private planAdditions(): void {
    const { context, identities, lists } = this;
    const places = new Map(identities.ours.map((id, index) => [id, index]));
    const claimed = claimedLines(
      lists.owner.ours,
      lists.ours.filter((_, index) => !this.base.has(identities.ours[index])),
    );
    let place = 0;
    for (const [index, id] of identities.theirs.entries()) {
      const theirs = lists.theirs[index];
      if (places.has(id)) place = (places.get(id) ?? 0) + 1;
      const when = this.disputed.get(theirs);
      if (places.has(id) || (this.base.has(id) && !when)) continue;
      while (place < lists.ours.length && !this.theirs.has(identities.ours[place]) && !this.sortsBefore(theirs, place))
        place++;
      const next = this.trioOf(identities.ours[place]);
      context.headings.insert(theirs, { container: lists.container, before: lists.ours[place], next, claimed }, when);
    }
  }

  private sortsBefore(theirs: Part, place: number): boolean {
    const { lists, identities } = this;
    if (this.base.has(identities.ours[place])) return false;
    const group = identities.sortGroupOf?.(theirs);
    if (identities.sortGroupOf?.(lists.ours[place]) !== group) return false;
    const keysOf = (list: Part[]): string[] =>
      list.filter((part) => identities.sortGroupOf?.(part) === group).map(identities.sortKeyOf);
    // The order of an array's items matters, so a single item is too little evidence that the array is sorted.
    const isTelling = theirs.name !== undefined || lists.base.length > 1;
    if (!this.orders.has(group))
      this.orders.set(group, isTelling ? orderOf([lists.ours, lists.theirs].map(keysOf)) : undefined);
    const order = this.orders.get(group);
    return order !== undefined && order(identities.sortKeyOf(theirs), identities.sortKeyOf(lists.ours[place])) < 0;
  }
}
