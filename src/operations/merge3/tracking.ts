// What one side did to the items of a list that has no key for all of them. A wrong pair would put the other side's
// change into the wrong item, so whatever is in doubt stays unpaired.
//
//   base   a  {run: x}         b  c
//   side   c  a  {run: x, if: y}  d
//
// Here `a` and the edited record are in place, and the rest lies in two hunks. `c` is not followed to the front, since
// `d` may be what became of it.

import { certainPairs } from '../../align/certain-pairs';
import { countShared, factsOf, likeness, type Facts } from '../../align/likeness';
import { gapsOf, type Hunk } from '../../align/lines';
import { indexesIn } from '../../align/three-way';
import { countsOf } from '../../tree/groups';
import { isCollectionType } from '../../tree/types';
import { isDictionary } from '../identity/xml-dialects';
import { entriesOf, type Part } from './part';

/** The items of one version, which must have their prints, and the key of each item that has one. */
export interface Items {
  parts: Part[];
  keys: (string | undefined)[];
}

/** What each item is known by without a look at another version: its key, or else its value. */
export function ownLabels({ parts, keys }: Items): string[] {
  return parts.map(({ print = '' }, index) => (keys[index] === undefined ? print : `key ${keys[index]}`));
}

/** The `<key>` elements of a plist are names, and no values, so they do not make two records alike. */
function factsOfRecord({ node, value }: Part): Facts {
  const facts = factsOf(value);
  return isDictionary(node) ? new Set([...facts].filter((fact) => !fact.includes('.key\0'))) : facts;
}

function firstEntryOf(record: Part): string {
  return entriesOf(record)
    .slice(0, isDictionary(record.node) ? 2 : 1)
    .join();
}

/**
 * Whether one record holds all of the other, or they have more than two thirds of their values in common. Half is
 * enough if they start with the same entry, since a record's first member mostly says what the record is about.
 */
function arePlainlyAlike([left, ours]: [Part, Facts], [right, theirs]: [Part, Facts]): boolean {
  const share = likeness(ours, theirs);
  if (share > 2 / 3 || countShared(ours, theirs) === Math.min(ours.size, theirs.size)) return true;
  return share >= 0.5 && firstEntryOf(left) === firstEntryOf(right);
}

/**
 * For each edited record of the side, the index of the base's record that it plainly is. The two must be alike, share
 * a value that no other record of the base has, and have no rival. Two different keys make two different records.
 */
function editedRecords(base: Items, side: Items): Map<number, number> {
  const [old, now] = [ownLabels(base), ownLabels(side)];
  const [wasThere, isThere] = [new Set(old), new Set(now)];
  const unknown = [...now.keys()].filter((at) => !wasThere.has(now[at]) && side.parts[at].children.length > 0);
  if (unknown.length === 0) return new Map();
  // A list that is the only item of a list has nothing to be mistaken for.
  if ([base, side].every(({ parts }) => parts.length === 1 && parts[0].value.type === 'array'))
    return new Map([[0, 0]]);
  const oldFacts = base.parts.map(factsOfRecord);
  const owners = new Map<string, number | undefined>();
  for (const [index, facts] of oldFacts.entries())
    for (const fact of facts) owners.set(fact, owners.has(fact) ? undefined : index);
  const claims = unknown.map((at) => {
    const facts = factsOfRecord(side.parts[at]);
    return [...new Set([...facts].flatMap((fact) => owners.get(fact) ?? []))].filter(
      (index) =>
        !isThere.has(old[index]) &&
        (base.keys[index] === undefined || side.keys[at] === undefined) &&
        arePlainlyAlike([base.parts[index], oldFacts[index]], [side.parts[at], facts]),
    );
  });
  const claimants = countsOf(claims.flat().map(String));
  const isUnrivalled = (claim: number[]): boolean => claim.length === 1 && claimants.get(String(claim[0])) === 1;
  return new Map(unknown.flatMap((at, nth) => (isUnrivalled(claims[nth]) ? [[at, claims[nth][0]] as const] : [])));
}

/** As `ownLabels`, but an edited record has the label that it had in the base. */
export function labelsOf(base: Items, side: Items): string[] {
  const [old, edited] = [ownLabels(base), editedRecords(base, side)];
  return ownLabels(side).map((label, index) => old[edited.get(index) ?? -1] ?? label);
}

export class Tracking {
  readonly labels: string[];
  /** The stretches in which the side added, removed or moved items, or in which that cannot be told. */
  readonly hunks: Hunk[];
  /** The side's index for each item of the base that the side is known to have still, and the reverse. */
  readonly partners: Map<number, number>;
  readonly origins: Map<number, number>;
  /** The side's indexes of the items that have not moved. */
  readonly inPlace: Set<number>;
  /** The base's indexes of the items that are gone, with nothing new in their place. */
  readonly removed = new Set<number>();

  constructor(base: Items, side: Items) {
    const old = ownLabels(base);
    const now = (this.labels = labelsOf(base, side));
    const [oldCounts, newCounts] = [countsOf(old), countsOf(now)];
    const isUnique = (label: string): boolean => oldCounts.get(label) === 1 && newCounts.get(label) === 1;
    const isEditedScalar = (from: number, to: number): boolean =>
      ![base.parts[from], side.parts[to]].some(({ value }) => isCollectionType(value.type)) &&
      !isUnique(old[from]) &&
      !isUnique(now[to]);
    const pairs = certainPairs(old, now).filter(([from, to]) => old[from] === now[to] || isEditedScalar(from, to));
    this.hunks = gapsOf(pairs, old.length, now.length);
    this.partners = new Map(pairs);
    this.inPlace = new Set(this.partners.values());

    // Without a key, an item is followed only if it is unchanged, and neither end of its move may be an edit instead.
    const arrivals = new Map<string, { to: number; mayBeEdit: boolean }>();
    for (const { left, right } of this.hunks) {
      const mayBeEdit = !old.slice(...left).every(isUnique);
      for (const to of indexesIn(right)) if (isUnique(now[to])) arrivals.set(now[to], { to, mayBeEdit });
    }
    for (const { left, right } of this.hunks) {
      const mayBeEdit = !now.slice(...right).every(isUnique);
      for (const from of indexesIn(left)) {
        const arrival = arrivals.get(old[from]);
        if (!arrival) {
          if (!mayBeEdit) this.removed.add(from);
          continue;
        }
        const isUnchanged = base.parts[from].print === side.parts[arrival.to].print;
        const hasKey = base.keys[from] !== undefined && base.keys[from] === side.keys[arrival.to];
        if (hasKey || (isUnchanged && !mayBeEdit && !arrival.mayBeEdit)) this.partners.set(from, arrival.to);
      }
    }
    this.origins = new Map([...this.partners].map(([from, to]) => [to, from]));
  }
}
