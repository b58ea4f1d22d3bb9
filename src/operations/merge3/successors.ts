// An entry whose key a side changed looks like a removal and an addition. This file finds the additions that may be
// what became of a removed entry, so that a merge does not take them for unrelated entries.
//
//   base   a b c      side   a x c y      `x` stands in the place of `b`; `y` is like `b` if their values are equal

import { groupedBy } from '../../tree/groups';
import { entriesOf, type Part } from './part';

/** The entries of one version, by their identities and in their order. */
export type Entries = Map<string, Part>;

export interface Successors {
  /** The side's new entries between the same two neighbours as the removed entry. */
  inPlace: Part[];
  /** The side's new entries that differ from the removed entry only in their key. */
  alike: Part[];
}

/** For each entry that `other` lacks, the nearest earlier entry that both versions have. */
function predecessors(own: Entries, other: Entries): Map<Part, string | undefined> {
  const found = new Map<Part, string | undefined>();
  let last: string | undefined;
  for (const [id, part] of own) {
    if (other.has(id)) last = id;
    else found.set(part, last);
  }
  return found;
}

/** Returns a function that finds the successors of a removed entry among `added`. All entries must have prints. */
export function successorsIn(
  base: Entries,
  side: Entries,
  added: Part[],
  keyTextOf: (part: Part) => string,
): (removed: Part) => Successors {
  // The key of an XML element may join several values, as in `groupId+artifactId`.
  const keyPartsOf = (part: Part): string[] => (part.value.type === 'element' ? keyTextOf(part).split('+') : []);
  const restOf = (part: Part): string | undefined => {
    if (part.name !== undefined) return part.print;
    const keys = [keyTextOf(part), ...keyPartsOf(part)];
    const isKey = ({ value: { text } }: Part): boolean => text !== undefined && keys.includes(text);
    return (
      entriesOf(part)
        .filter((_, index) => !isKey(part.children[index]))
        .join() || undefined
    );
  };
  const [oldPlaces, newPlaces] = [predecessors(base, side), predecessors(side, base)];
  const [byPlace, byRest] = [groupedBy(added, (part) => newPlaces.get(part)), groupedBy(added, restOf)];
  const oldKeyParts = new Set([...oldPlaces.keys()].flatMap(keyPartsOf));
  return (removed) => {
    // An element that has kept a part of another removed element's key is the successor of that other element.
    const isAnothers = (part: Part): boolean => {
      const kept = keyPartsOf(part).filter((it) => oldKeyParts.has(it));
      return kept.length > 0 && !kept.some((it) => keyPartsOf(removed).includes(it));
    };
    const [inPlace, rest] = [
      (byPlace.get(oldPlaces.get(removed)) ?? []).filter((it) => !isAnothers(it)),
      restOf(removed),
    ];
    // Many members have the same plain value, such as `true`, so such a value counts only in the same place.
    const equals = removed.children.length > 0 ? byRest.get(rest) : inPlace.filter((part) => restOf(part) === rest);
    return { inPlace, alike: (rest !== undefined && equals) || [] };
  };
}
