import { lastAtMost } from '../../tree/sorted';
import { isCollectionType, isScalarType } from '../../tree/types';
import { isAlike, signatureOf } from './equality';
import { Fingerprints } from './fingerprints';
import type { Patch } from './patch';
import { listOf, type Routine } from './routine';
import type { Value } from './value';

/** Longer arrays are data that no one reads as a diff, and aligning them would take much memory. */
const MOST_ITEMS_ALIGNED = 200_000;

interface Link {
  ours: number;
  theirs: number;
  previous: Link | undefined;
}

/** The longest run of equal identities that is in the same order on both sides, as in a patience diff. */
function align(ours: string[], theirs: string[]): Map<number, number> {
  const places = new Map<string, number[]>();
  for (let index = ours.length - 1; index >= 0; index--) {
    const list = places.get(ours[index]) ?? [];
    places.set(ours[index], list);
    list.push(index);
  }
  const runs: Link[] = [];
  for (const [index, identity] of theirs.entries()) {
    const place = places.get(identity)?.pop();
    if (place === undefined) continue;
    const shorter = lastAtMost(runs.length, (length) => runs[length].ours, place);
    runs[shorter + 1] = { ours: place, theirs: index, previous: shorter < 0 ? undefined : runs[shorter] };
  }
  const partners = new Map<number, number>();
  for (let link = runs.at(-1); link; link = link.previous) partners.set(link.ours, link.theirs);
  return partners;
}

/** Records that begin alike are taken for one record, edited. */
function leadOf(item: Value): string | undefined {
  const [first] = item.type === 'object' ? item.members() : [];
  return first && isScalarType(first[1].type) ? `{${JSON.stringify(first[0])}${signatureOf(first[1])}` : undefined;
}

function* identitiesOf(items: Value[], prints: Fingerprints): Routine<string[]> {
  const identities: string[] = [];
  for (const item of items) identities.push(leadOf(item) ?? (yield* prints.of([item]))[0]);
  return identities;
}

function* narrowItems(patch: Patch, base: Value, value: Value): Routine {
  const prints = new Fingerprints();
  const [ours, theirs] = [yield* listOf(base.items()), yield* listOf(value.items())];
  const identities = yield* identitiesOf(ours, prints);
  const partners = align(identities, yield* identitiesOf(theirs, prints));
  let next = 0;
  for (const [index, item] of ours.entries()) {
    const partner = partners.get(index);
    if (partner === undefined) {
      patch.reach(index, index).isRemoved = true;
      continue;
    }
    if (partner > next) patch.reach(index, index).inserted = theirs.slice(next, partner);
    if (identities[index].startsWith('{')) yield narrowChild(patch, item, theirs[partner]);
    next = partner + 1;
  }
  if (next < theirs.length) patch.appended = theirs.slice(next);
}

function* narrowMembers(patch: Patch, base: Value, value: Value): Routine {
  const wanted = value.members();
  for (const [name, member] of base.members()) {
    const partner = wanted.get(name);
    if (partner) yield narrowChild(patch, member, partner);
    else patch.reach(name, member.node.index).isRemoved = true;
    wanted.delete(name);
  }
  if (wanted.size > 0) patch.appended = [...wanted.values()];
}

function* narrowChild(parent: Patch, base: Value, value: Value): Routine {
  const key = base.node.key() ?? 0;
  const patch = parent.reach(key, base.node.index);
  yield* narrow(patch, base, value);
  if (patch.changesValue) return;
  patch.commented = undefined;
  if (!patch.inserted) parent.children?.delete(key);
  if (parent.children?.size === 0) parent.children = undefined;
}

/** Turns a replacement into the fewest edits, so that what both values hold keeps its text and its comments. */
export function* narrow(patch: Patch, base: Value, value: Value): Routine {
  patch.commented = value;
  const isLong =
    base.type === 'array' && (base.node.childAt(MOST_ITEMS_ALIGNED) ?? value.node.childAt(MOST_ITEMS_ALIGNED));
  if (isLong || !isAlike(base, value)) patch.replacement = value;
  else if (isCollectionType(base.type))
    yield* (base.type === 'array' ? narrowItems : narrowMembers)(patch, base, value);
}
