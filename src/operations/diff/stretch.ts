import { isReadAlike } from '../../change/spelling';
import { failure } from '../../tree/errors';
import { LIMITS } from '../../tree/limits';
import { pathOf } from '../../tree/path';
import type { Routine } from '../../tree/routine';
import { isCollectionType } from '../../tree/types';
import { grouped, shortenedInTheMiddle } from '../../tree/wording';
import type { Compared } from './compared';
import { ItemList, type Lists } from './item-list';

export function areEqualLeaves(left: Compared, right: Compared): boolean {
  return !isCollectionType(left.type) && isReadAlike(left, right);
}

/** Counts the equal leaves at the start of two arrays. Returns undefined if the arrays hold nothing else. */
export function* equalHeadOf(left: Compared, right: Compared): Routine<number | undefined> {
  let [ours, theirs, head] = [left.node.childAt(0), right.node.childAt(0), 0];
  while (ours && theirs && areEqualLeaves(left.below(ours), right.below(theirs))) {
    ours = ours.nextSibling();
    theirs = theirs.nextSibling();
    if (++head % 64 === 0) yield;
  }
  return (ours ?? theirs) && head;
}

/** Counts the equal leaves at the end of two arrays. It reads forwards, since a node has no previous sibling. */
function* equalTailOf(left: Compared, right: Compared, most: number): Routine<number> {
  let [ours, theirs] = [left, right].map(({ node }) => node.childAt(node.childCount() - most));
  let tail = 0;
  for (; ours && theirs; ours = ours.nextSibling(), theirs = theirs.nextSibling()) {
    tail = areEqualLeaves(left.below(ours), right.below(theirs)) ? tail + 1 : 0;
    if (ours.index % 64 === 63) yield;
  }
  return tail;
}

/** Returns the arrays' items without the equal leaves at both ends, so one change among millions takes no memory. */
export function* changedStretchOf(left: Compared, right: Compared, head: number): Routine<Lists> {
  const counts = [left, right].map(({ node }) => node.childCount() - head);
  const isOfRecords = left.node.childAt(0)?.type === 'object';
  const tail = isOfRecords ? 0 : yield* equalTailOf(left, right, Math.min(...counts));
  if (Math.max(...counts) - tail > LIMITS.pairedItems) {
    const [path, most] = [shortenedInTheMiddle(pathOf(right.node), 200), grouped(LIMITS.pairedItems)];
    throw failure('limit', `${path} is past the limit of ${most} items to pair in one array`, right.source?.name);
  }
  return [new ItemList(left, head, counts[0] - tail), new ItemList(right, head, counts[1] - tail)];
}
