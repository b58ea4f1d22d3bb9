// A person's unticks outlive the plan that they were made in. Swapping the files, changing the rules or merging again
// makes a new plan, and this file finds the changes in the new plan that stand for the unticked ones.

import { pathsOverlap, type MergeChange } from '../../protocol/merge';
import { groupedBy } from '../../tree/groups';
import type { MergeRequest } from './merge-inputs';

/** A change that a person has unticked, and the Uri of the overlay that it came from. */
export interface Refusal {
  change: MergeChange;
  overlay: string;
}

/** Two changes get the same text if they swap the same values, either way, and their paths differ only in indexes. */
function likenessOf({ path, before, after }: MergeChange): string {
  return JSON.stringify([path.replace(/\[\d+\]/g, '[]'), ...[before, after].sort()]);
}

export function refusalOf(change: MergeChange, { overlays }: MergeRequest): Refusal {
  return { change, overlay: overlays[change.overlay ?? 0].uri.toString() };
}

/**
 * Returns a function that gives the indexes of the changes that a refusal applies to. The same change is preferred, even
 * if its array item has moved. Failing that, the refusal applies to every change at, above or below its path.
 */
export function refusalMatcher(changes: MergeChange[], request: MergeRequest): (refusal: Refusal) => number[] {
  const overlays = request.overlays.map(({ uri }) => uri.toString());
  const alike = groupedBy(changes.keys(), (index) => likenessOf(changes[index]));
  return ({ change, overlay }) => {
    // After a swap, the refused change's overlay is the base, so the change may come from any overlay.
    const hasOverlay = (index: number): boolean =>
      !overlays.includes(overlay) || overlays[changes[index].overlay ?? 0] === overlay;
    const same = alike.get(likenessOf(change))?.filter(hasOverlay) ?? [];
    const inPlace = same.filter((index) => changes[index].path === change.path);
    if (same.length > 0) return inPlace.length > 0 ? inPlace : same;
    return [...changes.keys()].filter((index) => hasOverlay(index) && pathsOverlap(changes[index].path, change.path));
  };
}
