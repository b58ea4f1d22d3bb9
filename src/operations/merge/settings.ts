// What a merge does differently for settings files: dotted names stand for paths, and a repeated name is a list.
import { Written, type Fragment } from '../../change/fragment';
import { dottedName, Nested, withNestedNames } from '../../tree/dotted-names';
import { refusal, type Plan } from './plan';
import type { Rules } from './rules';

/** If one side is a .properties file and the other is nested, returns that file as a nested document too. */
export function withNestedSides(bases: Written[], overlays: Written[]): [bases: Written[], overlays: Written[]] {
  if (bases.length !== 1 || overlays.length !== 1) return [bases, overlays];
  const [base, overlay] = withNestedNames([bases[0].node, overlays[0].node]);
  return [[new Written(base, bases[0].source)], [new Written(overlay, overlays[0].source)]];
}

/** Throws if dotted names give only some items of the base's list. The result would be an object in place of the list. */
export function refusePartOfList(base: Written, overlay: Fragment): void {
  const node = overlay.origin?.node;
  if (base.type !== 'array' || overlay.type !== 'object' || !(node instanceof Nested)) return;
  const name = dottedName(node.keys);
  const first = new Written(node.settings()[0], overlay.origin?.source);
  throw refusal(`${name} is a list in the base, so the overlay must give its items from ${name}[0] on`, first);
}

/** Plans a name that an INI overlay repeats. The overlay's values take the place of all the base's values. */
export function planRepeats(plan: Plan, { prefer }: Rules, section: Written, ours: Written[], theirs: Written[]): void {
  const first = [...ours, undefined].findIndex((value, nth) => value?.text !== theirs.at(nth)?.text);
  if (first < 0 || (ours.length > 0 && prefer === 'base')) return;
  const lastOf = (values: Written[]): Written => values[Math.min(first, values.length - 1)];
  if (ours.length > 0 && prefer === 'none')
    return void plan.conflicts.push({ base: lastOf(ours), value: lastOf(theirs) });
  const next = ours.at(-1)?.node.nextSibling();
  for (const [nth, value] of theirs.entries()) {
    if (nth >= ours.length) plan.add(section, String(value.node.key()), value, undefined, next);
    else if (value.text !== ours[nth].text) plan.set(ours[nth], value, undefined);
  }
  for (const surplus of ours.slice(theirs.length)) plan.remove(surplus, theirs[0], undefined, true);
}
