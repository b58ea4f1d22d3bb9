// Decides which item of the left list is which item of the right list. Nothing here compares the paired items.
//
//   left   {name: a} {name: b} x      right   {name: b, v: 1} x y      b pairs by its key, and x by its content

import { findKey, findPartialKey, keyNamesOf, type Candidate, type PartlyKeyed } from '../../align/keys';
import { gapsOf } from '../../align/lines';
import { align, type Match } from '../../align/sequence';
import { indexesIn } from '../../align/three-way';
import type { Routine } from '../../tree/routine';
import { pairDocuments, resourceOf } from '../identity/documents';
import type { Compared } from './compared';
import type { Layout } from './difference';
import type { Digester } from './digester';
import type { Lists } from './item-list';
import { pairLeftovers } from './leftovers';

const LONGEST_SHORT_LIST = 1000;

export interface Pairing extends Pick<Layout, 'key'> {
  /** The pairs of indexes, in the order of the right list. */
  matches: Match[];
  /** For each right item, the index of a left item that is known to be equal, or -1. */
  twins?: Int32Array;
}

function inRightOrder(matches: Match[]): Match[] {
  return matches.sort((a, b) => a[1] - b[1]);
}

/** Pairs equal digests wherever they stand. Repeated digests pair in order. */
export function matchesOf(left: (string | number)[], right: (string | number)[]): Match[] {
  const first = new Map<string | number, number>();
  const nextEqual = new Int32Array(left.length);
  for (let index = left.length - 1; index >= 0; index--) {
    nextEqual[index] = first.get(left[index]) ?? -1;
    first.set(left[index], index);
  }
  const matches: Match[] = [];
  for (let index = 0; index < right.length; index++) {
    const partner = first.get(right[index]) ?? -1;
    if (partner < 0) continue;
    matches.push([partner, index]);
    first.set(right[index], nextEqual[partner]);
  }
  return matches;
}

/** Returns the largest set of pairs that keep their order. The other pairs have moved. */
export function inSameOrder(all: Match[], [left, right]: Lists): Match[] {
  if (all.every((match, nth) => nth === 0 || match[0] > all[nth - 1][0])) return all;
  // An ignored item may stand anywhere, so it must not make the others seem to have moved.
  const matches = all.filter(([ours, theirs]) => !left.at(ours)?.isIgnored && !right.at(theirs)?.isIgnored);
  const lefts = matches.map(([ours]) => ours);
  const sorted = lefts.toSorted((a, b) => a - b);
  return align(sorted, lefts).map(([, nth]) => matches[nth]);
}

export function byDocument(left: Compared[], right: Compared[]): Pairing {
  const { partners, nameless } = pairDocuments(left, right);
  const byPosition = nameless[0].slice(0, nameless[1].length).map((index, nth): Match => [index, nameless[1][nth]]);
  const matches = inRightOrder([...[...partners].map(([theirs, ours]): Match => [ours, theirs]), ...byPosition]);
  const nameOf = (document: Compared): string | undefined => {
    const { kind, name } = resourceOf(document);
    return kind === undefined || name === undefined ? undefined : `${kind}/${name}`;
  };
  return { matches, key: left.length + right.length > 2 ? { by: 'kind+metadata.name', nameOf } : undefined };
}

/** Drops the candidate keys whose members are ignored. */
function usableKeys(samples: Compared[], candidates: Candidate[]): Candidate[] {
  const masked = samples.filter((item) => item.mask && !item.isIgnored);
  return candidates.filter(
    (candidate) => !masked.some((item) => keyNamesOf(item, candidate)?.some((name) => item.member(name)?.isIgnored)),
  );
}

function naming({ by, candidate }: Pick<PartlyKeyed, 'by' | 'candidate'>): Pairing['key'] {
  const nameOf = (item: Compared): string | undefined =>
    keyNamesOf(item, candidate)
      ?.map((name) => item.member(name)?.text)
      .join('+');
  return { by, nameOf };
}

/** Pairs records by a key. Returns undefined unless every item has a unique value for the key. */
export function* byKey(lists: Lists, candidates: Candidate[]): Routine<Pairing | undefined> {
  const samples = lists.flatMap((items) => items.at(0) ?? []);
  if (samples[0]?.type !== 'object') return undefined;
  const found = yield* findKey(lists, usableKeys(samples, candidates));
  if (!found || 'repeated' in found) return undefined;
  const matches = found.partners.map((partner, index): Match => [partner, index]).filter(([partner]) => partner >= 0);
  return { matches, key: naming(found) };
}

/** Finds a key that some items have. Only changed items are sampled, so most long lists are not read again. */
function* partialKeyOf(lists: Lists, digests: number[][], candidates: Candidate[]): Routine<PartlyKeyed | undefined> {
  const isShort = lists.every(({ length }) => length <= LONGEST_SHORT_LIST);
  const samples = lists.map((items, side) => {
    const others = new Set(isShort ? [] : digests[1 - side]);
    const changed = [...digests[side].keys()].filter((index) => !others.has(digests[side][index]));
    return changed.slice(0, LONGEST_SHORT_LIST).map((index) => items.at(index) as Compared);
  });
  const found = yield* findPartialKey(samples, usableKeys(samples.flat(), candidates));
  return found && !isShort ? yield* findPartialKey(lists, [found.candidate]) : found;
}

/** Pairs items by their key, then equal items, and then the leftovers. */
export function byContent(lists: Lists, digests: number[][], ignoresOrder: boolean, keyed?: PartlyKeyed): Pairing {
  const keyAt = (side: number, index: number): string | undefined => keyed?.identities[side][index];
  const [ours, theirs] = digests.map((own, side) => (keyed ? own.map((digest, at) => keyAt(side, at) ?? digest) : own));
  const inOrder = ignoresOrder ? [] : align<string | number>(ours, theirs);
  const isInOrder = new Set(keyed && inOrder.map(([index]) => index));
  const mayMove = ([index]: Match): boolean => ignoresOrder || (keyAt(0, index) !== undefined && !isInOrder.has(index));
  const moved = ignoresOrder || keyed ? matchesOf(ours, theirs).filter(mayMove) : [];
  const taken = [0, 1].map((side) => new Set(moved.map((match) => match[side])));
  const areTwoRecords = ([our, their]: Match): boolean => keyAt(0, our) !== undefined && keyAt(1, their) !== undefined;
  const leftovers = gapsOf(inOrder, ours.length, theirs.length).flatMap(({ left, right }) => {
    const [our, their] = [left, right].map((span, side) => indexesIn(span).filter((at) => !taken[side].has(at)));
    return pairLeftovers(lists, our, their, ignoresOrder).filter((match) => !areTwoRecords(match));
  });
  return { matches: inRightOrder([...inOrder, ...moved, ...leftovers]), key: keyed && naming(keyed) };
}

/** Pairs the items of two arrays for which no key identifies every item. */
export function* byDigests(
  lists: Lists,
  arrays: Compared[],
  digester: Digester,
  candidates: Candidate[],
): Routine<Pairing> {
  if (lists.some(({ length }) => length === 0)) return { matches: [] };
  if (lists.every(({ length }) => length === 1)) return { matches: [[0, 0]] };
  const { digests, twins } = yield* digester.ofBoth(lists, arrays);
  const keyed = yield* partialKeyOf(lists, digests, candidates);
  return { ...byContent(lists, digests, digester.ignoresOrder, keyed), twins };
}
