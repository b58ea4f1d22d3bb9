// Merges a list whose items do not all have a key. `Tracking` says what each side did to the base's items. Where only
// one side added or moved items, that side's order is taken, less what the other side removed:
//
//   base   a b c d      ours   d a b c      theirs   a c d      result   d a c
//
// Where both did, the stretch is a conflict. The outcome must then pass two checks that do not depend on the tracking,
// or else the whole list is one conflict: no item is doubled or lost, and a merge by position gives the same.

import type { Hunk } from '../../align/lines';
import { indexesIn, regionsOf, type Region } from '../../align/three-way';
import { isMarkup, numberedName } from '../../tree/elements';
import { countsOf } from '../../tree/groups';
import type { Routine } from '../../tree/routine';
import { claimedLines, inheritedLines } from './comments';
import type { Context, Lists } from './context';
import type { Part } from './part';
import type { Condition } from './plan';
import { each, otherSide, SIDES, type Side, type Three } from './sides';
import { ownLabels, Tracking, type Items } from './tracking';

/** An item of the result, as its index in each version that has it. */
interface Slot extends Partial<Three<number>> {
  /** The side whose text must be put here, because our item is not here already. */
  inserted?: Side;
}

/** A stretch in which the result is either side's items. */
interface Dispute {
  region: Omit<Region, 'changedBy'>;
  reason: string;
}

type Piece = Slot | Dispute;

function isDispute(piece: Piece): piece is Dispute {
  return 'region' in piece;
}

function isNameOrRecord({ value: { type } }: Part): boolean {
  return type === 'string' || type === 'object' || type === 'element';
}

function grows({ left, right }: Hunk): boolean {
  return right[1] - right[0] > left[1] - left[0];
}

/** The version that a three-way merge of one value takes, or undefined if both sides changed the value. */
function merged({ base, ours, theirs }: Partial<Three<string>>): string | undefined {
  if (ours === undefined || ours === base) return theirs ?? ours;
  return theirs === undefined || theirs === base || theirs === ours ? ours : undefined;
}

export class UnkeyedMerge {
  private readonly items: Three<Items>;
  private readonly tracking: Record<Side, Tracking>;
  private readonly labels: Three<string[]>;
  private ourAdditions?: Set<string | undefined>;

  /** All items must have their prints. */
  constructor(
    private readonly context: Context,
    private readonly lists: Lists,
    keys: Three<Items['keys']>,
  ) {
    const items = (this.items = each((version) => ({ parts: lists[version], keys: keys[version] })));
    this.tracking = { ours: new Tracking(items.base, items.ours), theirs: new Tracking(items.base, items.theirs) };
    this.labels = each((version) => (version === 'base' ? ownLabels(items.base) : this.tracking[version].labels));
  }

  *run(): Routine {
    const pieces = yield* this.pieces();
    const doubt = this.doubtAbout(pieces);
    const region = each((version): Region['base'] => [0, this.lists[version].length]);
    yield* this.plan(doubt ? [{ region, reason: doubt }] : pieces);
  }

  private *pieces(): Routine<Piece[]> {
    const { ours, theirs } = this.tracking;
    const inPlace = (from: number, to: number): Slot[] =>
      indexesIn([from, to]).map((base) => ({ base, ours: ours.partners.get(base), theirs: theirs.partners.get(base) }));
    const pieces: Piece[][] = [];
    let done = 0;
    for (const region of regionsOf(ours.hunks, theirs.hunks, (first, second) => grows(first) && grows(second))) {
      const [start, end] = region.base;
      const slots =
        this.changedAlike(region) ??
        (yield* this.arrangedBy('theirs', region)) ??
        (yield* this.arrangedBy('ours', region)) ??
        this.united(region);
      pieces.push(inPlace(done, start), slots ?? [{ region, reason: this.reasonAt(start, end) }]);
      done = end;
    }
    return [...pieces, inPlace(done, this.lists.base.length)].flat();
  }

  private reasonAt(start: number, end: number): string {
    const { base, owner } = this.lists;
    if (!isMarkup(owner.ours.node))
      return start === end
        ? `both sides added items at [${start}]`
        : `both sides changed the items from [${start}] of the base`;
    if (start < end) return `both sides changed the elements from ${numberedName(base[start].node)} of the base`;
    const place = start === 0 ? 'at its start' : `after ${numberedName(base[start - 1].node)} of the base`;
    return `both sides added elements ${place}, and their order may matter`;
  }

  private changedAlike(region: Region): Slot[] | undefined {
    const [ours, theirs] = SIDES.map((side) => this.labels[side].slice(...region[side]));
    if (ours.length !== theirs.length || ours.some((label, nth) => label !== theirs[nth])) return undefined;
    return indexesIn(region.ours).map((our, nth) => {
      const their = region.theirs[0] + nth;
      const base = this.tracking.ours.origins.get(our) ?? this.tracking.theirs.origins.get(their);
      return { base, ours: our, theirs: their };
    });
  }

  /** The items of `side`, if the other side has brought none here and has no change that would be lost. */
  private *arrangedBy(side: Side, region: Region): Routine<Slot[] | undefined> {
    const other = otherSide(side);
    const [own, others] = [this.tracking[side], this.tracking[other]];
    if (!indexesIn(region[other]).every((index) => others.inPlace.has(index))) return undefined;
    for (const base of indexesIn(region.base)) {
      if (own.partners.has(base)) continue;
      const partner = others.partners.get(base);
      if (partner === undefined ? !own.removed.has(base) : yield* this.isTouched(base, other, partner))
        return undefined;
    }
    const slots: Slot[] = [];
    for (const index of indexesIn(region[side])) {
      const base = own.origins.get(index);
      const partner = others.partners.get(base ?? -1);
      const slot: Slot = { base, [side]: index, [other]: partner };
      if (base === undefined) {
        if (!this.isAddedByBoth(side, index)) slots.push({ ...slot, inserted: side === 'theirs' ? side : undefined });
      } else if (partner === undefined) {
        if (!others.removed.has(base) || (yield* this.isTouched(base, side, index))) return undefined;
      } else if (own.inPlace.has(index)) {
        if (others.inPlace.has(partner)) slots.push(slot);
      } else {
        // An item that this side moved must still be where it was, and what it was, on the other side.
        if (!others.inPlace.has(partner) || others.labels[partner] !== own.labels[index]) return undefined;
        // Its text moves whole, so only one side may have changed it.
        const [isOwnTouched, isOthersTouched] = [
          yield* this.isTouched(base, side, index),
          yield* this.isTouched(base, other, partner),
        ];
        if (isOwnTouched && isOthersTouched) return undefined;
        const keepsOurText =
          isOthersTouched || (!isOwnTouched && this.lists[other][partner].text !== this.lists.base[base].text);
        if (side === 'theirs') slot.inserted = keepsOurText ? 'ours' : 'theirs';
        slots.push(slot);
      }
    }
    return slots;
  }

  /** In a union, the additions of both sides at one place, ours first. */
  private united(region: Region): Slot[] | undefined {
    const areNew = (side: Side): boolean => !indexesIn(region[side]).some((at) => this.tracking[side].origins.has(at));
    if (!this.context.isUnion || region.base[0] < region.base[1] || !SIDES.every(areNew)) return undefined;
    const theirs = indexesIn(region.theirs).filter((index) => !this.isAddedByBoth('theirs', index));
    return [
      ...indexesIn(region.ours).map((ours) => ({ ours })),
      ...theirs.map((index): Slot => ({ theirs: index, inserted: 'theirs' })),
    ];
  }

  /** In a union, an item that both sides added stands once, at our place. */
  private isAddedByBoth(side: Side, index: number): boolean {
    const { context, lists } = this;
    if (side === 'ours' || !context.isUnion) return false;
    if (!this.ourAdditions) {
      this.ourAdditions = new Set(lists.ours.map(({ print }) => print));
      for (const { print } of lists.base) this.ourAdditions.delete(print);
    }
    return this.ourAdditions.has(lists.theirs[index].print);
  }

  private isTouched(base: number, side: Side, index: number): Routine<boolean> {
    return this.context.isTouched(this.lists.base[base], this.lists[side][index]);
  }

  /** Why the whole list must be one conflict, if it must. */
  private doubtAbout(pieces: Piece[]): string | undefined {
    const disputes = pieces.filter(isDispute);
    if (disputes.some((dispute) => this.isCrossed(dispute))) return 'one side moved an item that the other changed too';
    const { base, ours, theirs } = this.lists;
    const hasKeys = Object.values(this.items).some(({ keys }) => keys.some((key) => key !== undefined));
    if (base.length === ours.length && base.length === theirs.length && !hasKeys) {
      if (!this.agreesByPosition(pieces)) return 'both sides changed it, and its items may be known by their positions';
      // In a row of numbers, two equal values that the sides put at two positions are two items.
      if (![base, ours, theirs].flat().some(isNameOrRecord)) return;
    }
    const [labels, own] = [this.labels, each((version) => ownLabels(this.items[version]))];
    const isSound = (side: Side): boolean =>
      hasRightCounts(labels, this.outcome(pieces, labels, side), disputes.length === 0) &&
      hasNoExcess(own, this.outcome(pieces, own, side));
    return SIDES.every(isSound) ? undefined : 'the changes of both sides together would repeat or lose an item';
  }

  /** Whether an item moved into a disputed stretch or out of it, so that the stretch cannot be settled by itself. */
  private isCrossed({ region }: Dispute): boolean {
    const isOutside = (index: number | undefined, [start, end]: Region['base']): boolean =>
      index !== undefined && (index < start || index >= end);
    return SIDES.some((side) => {
      const { partners, origins } = this.tracking[side];
      return (
        indexesIn(region.base).some((base) => isOutside(partners.get(base), region[side])) ||
        indexesIn(region[side]).some((index) => isOutside(origins.get(index), region.base))
      );
    });
  }

  /** The labels of the result, if every conflict is settled for `side`. */
  private outcome(pieces: Piece[], labels: Three<string[]>, side: Side): string[] {
    return pieces.flatMap((piece) => {
      if (isDispute(piece)) return labels[side].slice(...piece.region[side]);
      const versions = each((version) => labels[version][piece[version] ?? -1]);
      return merged(versions) ?? versions[side];
    });
  }

  private agreesByPosition(pieces: Piece[]): boolean {
    const { context, lists } = this;
    const printsAt = (slot: Slot): Three<string | undefined> => each((it) => lists[it][slot[it] ?? -1]?.print);
    const valueAt = (slot: Slot): string => merged(printsAt(slot)) ?? JSON.stringify(printsAt(slot));
    const at = (index: number): Slot => each(() => index);
    const isAligned = ({ region }: Dispute): boolean =>
      SIDES.every((side) => region[side].join() === region.base.join());
    if (!pieces.filter(isDispute).every(isAligned)) return false;
    const slots = pieces.flatMap((piece) => (isDispute(piece) ? indexesIn(piece.region.base).map(at) : piece));
    if (slots.length === lists.base.length && slots.every((slot, index) => valueAt(slot) === valueAt(at(index))))
      return true;
    // Names or records that cannot be merged by position at all are no reason to stop where git would not.
    return (
      context.isCleanByLines &&
      lists.base.every(isNameOrRecord) &&
      lists.base.some((_, index) => merged(printsAt(at(index))) === undefined)
    );
  }

  private *plan(pieces: Piece[]): Routine {
    const { context, lists } = this;
    const { plan } = context;
    const staying = new Set<number>();
    const claimed = claimedLines(
      lists.owner.ours,
      lists.ours.filter((_, index) => !this.tracking.ours.origins.has(index)),
    );
    let waiting: [Part, Condition?][] = [];
    const insertWaiting = (before?: Part): void => {
      for (const [part, when] of waiting)
        context.headings.insert(part, { container: lists.container, before, claimed }, when);
      waiting = [];
    };
    const keep = (index: number): Part => {
      staying.add(index);
      insertWaiting(lists.ours[index]);
      return lists.ours[index];
    };
    for (const piece of pieces) {
      if (isDispute(piece)) {
        const when = plan.conflict(lists.owner.theirs, lists.owner.ours, piece.reason).theirs;
        for (const index of indexesIn(piece.region.ours)) plan.remove(keep(index), [], when);
        for (const part of lists.theirs.slice(...piece.region.theirs)) waiting.push([part, when]);
      } else if (piece.inserted) {
        waiting.push([lists[piece.inserted][piece[piece.inserted] as number]]);
      } else {
        const [ours, theirs] = [keep(piece.ours as number), lists.theirs[piece.theirs ?? -1]];
        if (theirs) yield context.entry({ base: lists.base[piece.base ?? -1], ours, theirs });
      }
    }
    insertWaiting();
    const moved = new Set(
      pieces.flatMap((piece) => (!isDispute(piece) && piece.inserted === 'ours' ? piece.ours : [])),
    );
    for (const [index, ours] of lists.ours.entries()) {
      const base = moved.has(index) ? undefined : lists.base[this.tracking.ours.origins.get(index) ?? -1];
      if (!staying.has(index)) plan.remove(ours, inheritedLines(base, ours));
    }
  }
}

/**
 * Whether the result has each item as often as the two sides allow. If `isStrict`, an item whose count only one side
 * changed may not occur more often than that side has it, so an item that was removed does not come back.
 */
function hasRightCounts(labels: Three<string[]>, result: string[], isStrict: boolean): boolean {
  const [counts, found] = [each((version) => countsOf(labels[version])), countsOf(result)];
  return [...labels.ours, ...labels.theirs].every((label) => {
    const { base, ours, theirs } = each((version) => counts[version].get(label) ?? 0);
    const most = isStrict && (ours === base || theirs === base) ? ours + theirs - base : Math.max(ours, theirs);
    const count = found.get(label) ?? 0;
    return count <= most && count >= Math.min(ours, theirs, ours + theirs - base);
  });
}

/** Whether no value or key occurs more often in the result than on either side. */
function hasNoExcess(labels: Three<string[]>, result: string[]): boolean {
  const counts = SIDES.map((side) => countsOf(labels[side]));
  return [...countsOf(result)].every(([label, count]) => counts.some((own) => count <= (own.get(label) ?? 0)));
}
