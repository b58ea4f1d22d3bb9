import { regionsOf, type Region, type Span } from '../../compare/three-way';
import type { Routine } from '../../tree/routine';
import { inheritedLines } from './comments';
import type { Context, Lists } from './context';
import { pairItems } from './item-pairs';
import type { Part } from './part';
import type { Condition } from './plan';

function indexesIn([start, end]: Span): number[] {
  return Array.from({ length: end - start }, (_, step) => start + step);
}

/** Merges a list whose items have no key: changes at different places combine. */
export class UnkeyedMerge {
  private ours = new Map<number, number>();
  private theirs = new Map<number, number>();

  constructor(
    private readonly context: Context,
    private readonly lists: Lists,
  ) {}

  *run(): Routine {
    const { context, lists } = this;
    for (const list of [lists.base, lists.ours, lists.theirs]) yield* context.prints.of(list);
    const [ours, theirs] = [pairItems(lists.base, lists.ours), pairItems(lists.base, lists.theirs)];
    [this.ours, this.theirs] = [ours.partners, theirs.partners];
    for (const [index, base] of lists.base.entries()) {
      const [our, their] = [this.partnerOf(index, 'ours'), this.partnerOf(index, 'theirs')];
      if (our && their) yield context.entry({ base, ours: our, theirs: their });
    }
    for (const region of regionsOf(ours.hunks, theirs.hunks, false)) yield* this.settle(region);
  }

  private partnerOf(index: number, side: 'ours' | 'theirs'): Part | undefined {
    return this.lists[side][this[side].get(index) ?? -1];
  }

  /** Whether a side has changed an item of the region that it still has. The other side has none of those. */
  private *hasTouched(region: Region, side: 'ours' | 'theirs'): Routine<boolean> {
    for (const index of indexesIn(region.base)) {
      const partner = this.partnerOf(index, side);
      if (partner && (yield* this.context.isTouched(this.lists.base[index], partner))) return true;
    }
    return false;
  }

  private *settle(region: Region): Routine {
    const { context, lists } = this;
    const [ours, theirs] = [lists.ours.slice(...region.ours), lists.theirs.slice(...region.theirs)];
    if (ours.length === theirs.length && ours.every(({ print }, index) => print === theirs[index].print)) {
      for (const [index, our] of ours.entries())
        yield context.entry({ base: undefined, ours: our, theirs: theirs[index] });
      return;
    }
    const isTouched = (yield* this.hasTouched(region, 'ours')) || (yield* this.hasTouched(region, 'theirs'));
    const kept = (side: 'ours' | 'theirs'): number =>
      indexesIn(region.base).filter((index) => this[side].has(index)).length;
    const onlyRemove = kept('ours') === ours.length && kept('theirs') === theirs.length;
    if (!isTouched && region.changedBy === 'ours') return;
    if (!isTouched && (region.changedBy === 'theirs' || onlyRemove)) return this.take(region, onlyRemove ? [] : theirs);
    if (context.isUnion && !isTouched && region.base[0] === region.base[1]) {
      const present = new Set(ours.map(({ print }) => print));
      return this.insert(
        region,
        theirs.filter(({ print }) => !present.has(print)),
      );
    }
    const reason =
      region.base[0] === region.base[1]
        ? `both sides added items at [${region.base[0]}]`
        : `both sides changed the items from [${region.base[0]}] of the base`;
    const when = context.plan.conflict(lists.owner.theirs, lists.owner.ours, reason).theirs;
    for (const part of ours) context.plan.remove(part, [], when);
    this.insert(region, theirs, when);
  }

  /** Removes what is left of the base's items, and puts theirs there. */
  private take(region: Region, theirs: Part[]): void {
    for (const index of indexesIn(region.base)) {
      const ours = this.partnerOf(index, 'ours');
      if (ours) this.context.plan.remove(ours, inheritedLines(this.lists.base[index], ours));
    }
    this.insert(region, theirs);
  }

  private insert({ ours: [, end] }: Region, parts: Part[], when?: Condition): void {
    const { container, ours } = this.lists;
    for (const part of parts) this.context.plan.insert(part, { container, before: ours[end]?.node }, when);
  }
}
