import type { Fragment, Written } from '../../change/fragment';
import { valuesByName } from '../../change/repeats';
import { isSpelledOtherwise } from '../../change/spelling';
import { isAlike } from '../../align/equality';
import { align } from '../../align/sequence';
import { isElement } from '../../tree/elements';
import type { TreeNode } from '../../tree/node';
import type { Routine } from '../../tree/routine';
import { isCollectionType } from '../../tree/types';
import { ArrayPlanner } from './arrays';
import { Conflicts } from './conflicts';
import type { Pairing, Treatment } from './dialect';
import { ElementPlanner } from './elements';
import { Plan } from './plan';
import type { Rules } from './rules';
import { planRepeats, refusePartOfList } from './settings';

type By = string | undefined;

/**
 * Goes down the overlay and the base together, and lists what must change.
 *
 *   base     {image: {tag: 1, pull: Always}, debug: true}
 *   overlay  {image: {tag: 2}, debug: !reset null, port: 80}
 *   plan     set image.tag to 2, remove debug, add port: 80
 */
export class Planner {
  readonly plan = new Plan();
  private readonly conflicts: Conflicts;
  private readonly arrays: ArrayPlanner;

  constructor(readonly rules: Rules) {
    this.conflicts = new Conflicts(this.plan, rules);
    this.arrays = new ArrayPlanner(this.plan, rules, this.conflicts);
  }

  *values(base: Written, overlay: Fragment, by: By): Routine {
    const { plan, conflicts, rules } = this;
    if (isElement(base.node) && overlay.written && isElement(overlay.written.node))
      return yield* new ElementPlanner(plan, rules, conflicts).values(base, overlay.written, by);
    const order = rules.orders.of(overlay);
    if (order === 'delete') return plan.remove(base, overlay, by);
    if (order === 'replace' || (yield* this.arrays.ordersReplacing(base, overlay))) {
      return yield* conflicts.replace(base, rules.orders.obeyed(overlay), by);
    }
    const isTagged = base.tag !== undefined || overlay.tag !== undefined;
    const treatment = isTagged ? { as: 'whole' as const } : rules.dialect?.(base, overlay, rules);
    yield* treatment ? this.treated(base, overlay, treatment, by) : this.usually(base, overlay, by);
  }

  private *usually(base: Written, overlay: Fragment, by: By): Routine {
    if (!isCollectionType(base.type) || base.type !== overlay.type) {
      refusePartOfList(base, overlay);
      return yield* this.treated(base, overlay, { as: 'whole' }, by);
    }
    if (base.type === 'object') return yield* this.objects(base, overlay, by);
    const treatment = yield* this.arrays.planOrPair(base, overlay, by);
    if (treatment) yield* this.treated(base, overlay, treatment, by);
  }

  private *treated(base: Written, overlay: Fragment, treatment: Treatment, by: By): Routine {
    const { plan, conflicts, rules } = this;
    if (treatment.as === 'removed') plan.remove(base, overlay, by);
    else if (treatment.as === 'whole') yield* conflicts.settle(base, rules.orders.obeyed(overlay), by);
    else if (treatment.as === 'grown') yield* conflicts.settle(base, treatment.value, by, true);
    else if (treatment.as === 'restated') yield* this.usually(base, treatment.overlay, by);
    else if (treatment.as === 'paired') yield* this.paired(base, treatment, treatment.by ?? by);
  }

  private *objects(base: Written, overlay: Fragment, by: By): Routine {
    const { orders } = this.rules;
    const present = base.members();
    const [ours, theirs] = [valuesByName(base), valuesByName(overlay)];
    for (const [name, member] of orders.membersOf(overlay)) {
      const partner = present.get(name);
      const repeats = (ours && theirs?.get(name)) ?? [];
      if (repeats.length > 1) {
        planRepeats(this.plan, this.rules, base, ours?.get(name) ?? [], repeats);
      } else if (orders.removes(member)) {
        if (partner) this.plan.remove(partner, member, by);
      } else if (!partner) {
        this.plan.add(base, name, orders.obeyed(member), by);
      } else if (
        isCollectionType(member.type) ||
        member.tag ||
        !isAlike(partner, member) ||
        isSpelledOtherwise(partner, member)
      ) {
        yield this.values(partner, member, by);
      }
    }
  }

  private *paired(base: Written, { pairings, deeply, first }: Treatment & { as: 'paired' }, by: By): Routine {
    const { plan } = this;
    const { orders } = this.rules;
    const leading = pairings.filter(({ partner }) => first === 'all' || !partner);
    const kept = leading.filter(({ value }) => orders.of(value) !== 'delete');
    const places = first && placesInFront(base.node, kept, leading);
    let index = first ? 0 : base.node.childCount();
    for (const pairing of pairings) {
      const { name, value, partner } = pairing;
      const [order, before] = [orders.of(value), places?.get(pairing)];
      if (partner && places?.has(pairing)) plan.move(partner, index, value, by, before);
      if (partner && (deeply || order)) yield this.values(partner, value, by);
      else if (partner) yield this.conflicts.settle(partner, orders.obeyed(value, false), by);
      else if (order === 'delete') this.arrays.warnOfIdleOrder(base, value);
      else plan.add(base, name ?? index, orders.obeyed(value, deeply && orders.deletesNulls), by, before);
      if (order !== 'delete' && (first === 'all' || !partner)) index++;
    }
  }
}

/**
 * Works out how to bring the `kept` pairings to the front of an array, in order. Returns, for each that must be
 * inserted or moved, the item that it goes before. Only items that have a partner in `all` are ever moved.
 */
function placesInFront(array: TreeNode, kept: Pairing[], all: Pairing[]): Map<Pairing, TreeNode | undefined> {
  const named = new Set(all.map(({ partner }) => partner?.node.index));
  const firstUnnamed = [...array.children()].find(({ index }) => !named.has(index));
  const inFront = [...Array(firstUnnamed?.index ?? array.childCount()).keys()];
  const staying = new Set(
    align(
      inFront,
      kept.map(({ partner }) => partner?.node.index ?? -1),
    ).map(([, nth]) => kept[nth]),
  );
  const places = new Map<Pairing, TreeNode | undefined>();
  let before = firstUnnamed;
  for (const pairing of kept.toReversed()) {
    if (staying.has(pairing)) before = pairing.partner?.node;
    else places.set(pairing, before);
  }
  return places;
}
