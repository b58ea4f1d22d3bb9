import { failure, type TreewiseError } from '../../tree/errors';
import { pathOf } from '../../tree/path';
import { isCollectionType, type Key } from '../../tree/types';
import { counted, shortened, shortenedInTheMiddle } from '../../tree/wording';
import { matchByKey, type Matching, type RepeatedKey } from './array-keys';
import { areVariables, incomingVariables, isReplacedInCompose, matchVolumes, variablesOf } from './compose';
import { dataItems, dataMembers, directiveOf, incoming, removesKey, replacesList } from './directives';
import { pairDocuments, titleOf } from './documents';
import { firstDifference, isAlike, isSame, type Pair } from './equality';
import { countLost, joined } from './item-sets';
import type { Plan } from './plan';
import { listOf, type Routine } from './routine';
import type { Rules } from './rules';
import type { Value } from './value';

/** A difference this far down is remembered, or every array on the way to it would look for it again. */
const LONG_TRAIL = 8;

type By = string | undefined;

function idOf([base, overlay]: Pair): string {
  return `${base.node.depth} ${base.node.extent()?.start} ${overlay.node.extent()?.start}`;
}

function repeatedKeyError(array: Value, { by, item, shown }: RepeatedKey): TreewiseError {
  const path = shortenedInTheMiddle(pathOf(item.node.parent ?? array.node), 200);
  const cause = `the items of ${path} cannot be matched, as more than one has the ${by} ${shortened(shown, 200)}`;
  const mend = 'name a unique key with --key (a+b joins two), or use --arrays append or replace';
  return failure('merge', `${cause}; ${mend}`, item.source.name, item.source.placeOf(item.node));
}

/** Compares the overlay with the base, and lists what must change. */
export class Planner {
  readonly plan: Plan = { changes: [], conflicts: [], warnings: [] };
  private readonly knownUnequal = new Set<string>();

  constructor(private readonly rules: Rules) {}

  *documents(bases: Value[], overlays: Value[], mayAppend: boolean): Routine {
    const partners = pairDocuments(bases, overlays);
    let index = bases.length;
    for (const overlay of overlays) {
      const [base, title] = [partners.get(overlay), titleOf(overlay)];
      const by = title !== undefined && bases.length + overlays.length > 2 ? 'kind+metadata.name' : undefined;
      const unpaired = `${title} matches no document of ${bases[0].source.name}`;
      if (base) {
        yield this.values(base, overlay, by);
      } else if (directiveOf(overlay) === 'delete') {
        this.plan.warnings.push({ message: `${overlay.source.name}: ${unpaired}, so nothing was removed` });
      } else if (mayAppend) {
        this.plan.warnings.push({ message: `${overlay.source.name}: ${unpaired}, so it was appended` });
        this.add(undefined, index++, this.incoming(overlay), undefined);
      } else {
        const cause = `${unpaired}, and only a whole YAML file can take another document`;
        throw failure('merge', cause, overlay.source.name, overlay.source.placeOf(overlay.node));
      }
    }
  }

  *values(base: Value, overlay: Value, by: By): Routine {
    const directive = directiveOf(overlay);
    const isPlain = base.tag === undefined && overlay.tag === undefined && isCollectionType(base.type);
    if (directive === 'delete') this.remove(base, by);
    else if (directive === 'replace') yield* this.replace(base, this.incoming(overlay), by);
    else if (isPlain && this.rules.isCompose && areVariables(base, overlay)) yield* this.variables(base, overlay);
    else if (!isPlain || base.type !== overlay.type) yield* this.conflict(base, this.incoming(overlay), by);
    else if (base.type === 'object') yield* this.objects(base, overlay, by);
    else if (!(yield* this.areEqual(base, overlay))) yield* this.arrays(base, overlay, by);
  }

  private *objects(base: Value, overlay: Value, by: By): Routine {
    const present = base.members();
    for (const [name, member] of dataMembers(overlay)) {
      const partner = present.get(name);
      if (removesKey(member, this.rules.deletesNulls)) this.remove(partner, by);
      else if (!partner) this.add(base, name, this.incoming(member), by);
      else if (isCollectionType(member.type) || member.tag || !isAlike(partner, member)) {
        yield this.values(partner, member, by);
      }
    }
  }

  private *variables(base: Value, overlay: Value): Routine {
    const present = variablesOf(base);
    let index = base.node.childCount();
    for (const { name, value, removes } of incomingVariables(base, overlay, this.rules.deletesNulls)) {
      const partner = present.get(name);
      if (removes) this.remove(partner, 'name');
      else if (partner) yield this.conflict(partner, value, 'name');
      else this.add(base, base.type === 'object' ? name : index++, value, 'name');
    }
  }

  private *areEqual(base: Value, overlay: Value): Routine<boolean> {
    if (this.knownUnequal.size > 0 && this.knownUnequal.has(idOf([base, overlay]))) return false;
    const trail = yield* firstDifference(base, overlay);
    if (trail.length > LONG_TRAIL) {
      for (const pair of trail) if (pair[0].type === 'array') this.knownUnequal.add(idOf(pair));
    }
    return trail.length === 0;
  }

  private *arrays(base: Value, overlay: Value, by: By): Routine {
    const { isCompose, keys } = this.rules;
    const mode = isCompose && isReplacedInCompose(base) ? 'replace' : this.rules.arrays;
    if (yield* replacesList(overlay)) return yield* this.replace(base, this.incoming(overlay), by);
    const isVolumes = isCompose && base.name === 'volumes';
    // Only records can have keys, and a long list of numbers is better not held in memory.
    if ((mode === 'key' || mode === 'union') && (isVolumes || base.node.childAt(0)?.type === 'object')) {
      const [ours, theirs] = [yield* listOf(base.items()), yield* listOf(dataItems(overlay))];
      const matching = (isVolumes && matchVolumes(ours, theirs)) || (yield* matchByKey(ours, theirs, keys));
      if (matching && 'item' in matching) throw repeatedKeyError(base, matching);
      if (matching) return yield* this.matched(base, ours, theirs, matching);
    }
    if (mode === 'key' || mode === 'replace') return yield* this.conflict(base, this.incoming(overlay), by);
    const { removed, added } = yield* joined(base, overlay, mode, keys);
    for (const item of removed) this.remove(item, by);
    const length = base.node.childCount();
    for (const [index, item] of added.entries()) this.add(base, length + index, item, by);
  }

  private *matched(base: Value, ours: Value[], theirs: Value[], matching: Matching): Routine {
    const present = new Map(matching.base.map((identity, index) => [identity, ours[index]]));
    let index = ours.length;
    for (const [identity, item] of new Map(matching.overlay.map((identity, at) => [identity, theirs[at]]))) {
      const partner = present.get(identity);
      if (partner) yield this.values(partner, item, matching.by);
      else if (directiveOf(item) !== 'delete') this.add(base, index++, this.incoming(item), matching.by);
    }
  }

  private *conflict(base: Value, value: Value, by: By): Routine {
    const { prefer } = this.rules;
    if (prefer === 'overlay') yield* this.replace(base, value, by);
    else if (prefer === 'none' && !(yield* isSame(base, value))) this.plan.conflicts.push({ base, value });
  }

  private *replace(base: Value, value: Value, matchedBy: By): Routine {
    if (yield* isSame(base, value)) return;
    this.plan.changes.push({ change: 'changed', base, value, matchedBy });
    const lost = base.type === 'array' ? yield* countLost(base, value) : 0;
    if (lost === 0) return;
    const message = `the array was replaced, and lost ${counted(lost, 'item')}`;
    this.plan.warnings.push({ node: base.node, message });
  }

  private remove(base: Value | undefined, matchedBy: By): void {
    if (base) this.plan.changes.push({ change: 'removed', base, matchedBy });
  }

  private add(container: Value | undefined, key: Key, value: Value, matchedBy: By): void {
    this.plan.changes.push({ change: 'added', container, key, value, matchedBy });
  }

  private incoming(overlay: Value): Value {
    return incoming(overlay, this.rules.deletesNulls);
  }
}
