// Shrinks the replacement of a whole value to the parts that differ, so that the rest keeps its text and comments.
//
//    replace {a: 1, b: [x, y]} with {a: 1, b: [x], c: 2}   ->   remove b[1], and append c

import { isAlike, signatureOf } from '../align/equality';
import { Fingerprints } from '../align/fingerprints';
import { align, leaningForward } from '../align/sequence';
import { linesOf } from '../text/comments';
import { isMarkup } from '../tree/elements';
import { listOf, type Routine } from '../tree/routine';
import { isCollectionType, isScalarType } from '../tree/types';
import { Verbatim, type Entry, type Fragment, type Written } from './fragment';
import { made } from './made';
import type { Patch } from './patch';
import { isSpelledOtherwise } from './spelling';

/** A longer array is replaced whole. Nobody reads its diff, and aligning its items would take much memory. */
const MOST_ITEMS_ALIGNED = 200_000;

/** Returns a record's first member as text. Records that share this text count as versions of the same record. */
function leadOf(item: Fragment): string | undefined {
  const [first] = item.type === 'object' ? item.members() : [];
  return first && isScalarType(first[1].type) ? `{${JSON.stringify(first[0])}${signatureOf(first[1])}` : undefined;
}

/** Pairs equal items first. Then, in each gap between those pairs, pairs the records whose first members are equal. */
function* partnersOf(ours: Fragment[], theirs: Fragment[]): Routine<Map<number, number>> {
  const prints = new Fingerprints();
  const [left, right] = [yield* prints.of(ours), yield* prints.of(theirs)];
  const equals = leaningForward(align(left, right), left, right);
  const partners = new Map(equals);
  let [ourStart, theirStart] = [0, 0];
  for (const [ourEnd, theirEnd] of [...equals, [ours.length, theirs.length]]) {
    if (ourEnd > ourStart && theirEnd > theirStart) {
      const ourLeads = ours.slice(ourStart, ourEnd).map((item) => leadOf(item) ?? 'ours');
      const theirLeads = theirs.slice(theirStart, theirEnd).map((item) => leadOf(item) ?? 'theirs');
      for (const [our, their] of align(ourLeads, theirLeads)) partners.set(ourStart + our, theirStart + their);
      yield;
    }
    [ourStart, theirStart] = [ourEnd + 1, theirEnd + 1];
  }
  return partners;
}

function* narrowItems(patch: Patch, old: Written, value: Fragment): Routine {
  const theirs = yield* listOf(value.items(), MOST_ITEMS_ALIGNED + 1);
  if (theirs.length > MOST_ITEMS_ALIGNED || old.node.childAt(MOST_ITEMS_ALIGNED))
    return void (patch.replacement = value);
  const ours = yield* listOf(old.items());
  const partners = yield* partnersOf(ours, theirs);
  const entries = (from: number, to?: number): Entry[] => theirs.slice(from, to).map((item) => [undefined, item]);
  let next = 0;
  for (const [index, item] of ours.entries()) {
    const partner = partners.get(index);
    if (partner === undefined) {
      patch.reach(index).isRemoved = true;
      continue;
    }
    if (partner > next) patch.reach(index).inserted = entries(next, partner);
    yield narrowChild(patch, item, theirs[partner]);
    next = partner + 1;
  }
  if (next < theirs.length) patch.appended = entries(next);
}

function* narrowMembers(patch: Patch, old: Written, value: Fragment): Routine {
  const [present, wanted] = [old.members(), value.members()];
  for (const member of old.items()) {
    const name = String(member.node.key());
    const partner = wanted.get(name);
    if (!partner) patch.reach(member.node.index).isRemoved = true;
    else if (present.get(name)?.node.index === member.node.index) yield narrowChild(patch, member, partner);
  }
  const added = [...wanted].filter(([name]) => !present.has(name));
  if (added.length > 0) patch.appended = added;
}

function* narrowChild(parent: Patch, old: Written, value: Fragment): Routine {
  const patch = parent.reach(old.node.index);
  yield* narrow(patch, old, value);
  // Inside a value, even comments that a blank line separates from an entry belong to the value, so keep them.
  const { comments } = patch.commented ?? {};
  if (comments?.above.includes('')) {
    patch.commented = made({ type: value.type, comments: { ...comments, above: comments.above.filter(Boolean) } });
  }
  if (patch.isIdle) parent.children?.delete(old.node.index);
  if (parent.children?.size === 0) parent.children = undefined;
}

/** Fills `patch` with the fewest changes that turn `old` into `value`. */
export function* narrow(patch: Patch, old: Written, value: Fragment): Routine {
  if (linesOf(value.comments).length > 0) patch.commented = value;
  const isRespelled = value instanceof Verbatim && !isCollectionType(value.type);
  // A new XML element is written whole, since its layout and its comments are part of its text.
  const isNewElement = isMarkup(old.node) && (old.type === 'element' || value instanceof Verbatim);
  if (!isAlike(old, value) || isRespelled || isNewElement || isSpelledOtherwise(old, value)) patch.replacement = value;
  else if (isCollectionType(old.type)) yield* (old.type === 'array' ? narrowItems : narrowMembers)(patch, old, value);
}
