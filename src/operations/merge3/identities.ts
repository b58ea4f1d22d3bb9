import type { Written } from '../../change/fragment';
import { findKey, findPartialKey, withoutRepeats, type Candidate } from '../../align/keys';
import type { Routine } from '../../tree/routine';
import { mayBeSame, pairDocuments, resourceOf, titleOf } from '../identity/documents';
import type { Lists } from './context';
import type { Identities } from './keyed';
import type { Part } from './part';
import { each, type Three } from './sides';
import { labelsOf, ownLabels, type Items } from './tracking';

function valuesOf(parts: Part[]): Written[] {
  return parts.map(({ value }) => value);
}

/** Numbers repeated names from the end, since the last of duplicate keys is the one that counts. */
function numbered(names: string[]): string[] {
  const counts = new Map<string, number>();
  const number = (name: string): string => `${counts.set(name, (counts.get(name) ?? 0) + 1).get(name)} ${name}`;
  return names.toReversed().map(number).reverse();
}

export function memberIdentities(lists: Lists): Identities {
  const sortKeyOf = ({ name = '' }: Part): string => name;
  const [base, ours, theirs] = [lists.base, lists.ours, lists.theirs].map((parts) => numbered(parts.map(sortKeyOf)));
  return { base, ours, theirs, sortKeyOf };
}

/** Undefined if the items have no key that is unique in all three versions. */
export function* itemIdentities(lists: Lists, candidates: Candidate[]): Routine<Identities | undefined> {
  const key = yield* findKey([lists.base, lists.ours, lists.theirs].map(valuesOf), candidates);
  if (!key || !('identities' in key)) return undefined;
  const [base, ours, theirs] = key.identities;
  return { base, ours, theirs, sortKeyOf: ({ value }) => value.member(key.by.split('+')[0])?.text ?? '' };
}

/** The key of each item that has one, in a list where other items lack it. */
export function* itemKeys(lists: Lists, candidates: Candidate[]): Routine<Three<Items['keys']>> {
  const key = yield* findPartialKey([lists.base, lists.ours, lists.theirs].map(valuesOf), candidates);
  const [base = [], ours = [], theirs = []] = key?.identities ?? [];
  return { base, ours, theirs };
}

function titleOfDocument({ value }: Part): string | undefined {
  return titleOf(resourceOf(value));
}

export function documentKeys(lists: Lists): Three<Items['keys']> {
  const keyOf = (part: Part): string | undefined => titleOfDocument(part) && JSON.stringify(resourceOf(part.value));
  const [base, ours, theirs] = withoutRepeats([lists.base, lists.ours, lists.theirs].map((parts) => parts.map(keyOf)));
  return { base, ours, theirs };
}

/** Undefined unless the documents without a name are plainly the same ones, in the same order, in all versions. */
export function documentIdentities(lists: Lists): Identities | undefined {
  const { base } = lists;
  const nameless = each((version): Items => ({ parts: lists[version].filter((it) => !titleOfDocument(it)), keys: [] }));
  const [ours, theirs] = (['ours', 'theirs'] as const).map((side) => {
    if (labelsOf(nameless.base, nameless[side]).join('\n') !== ownLabels(nameless.base).join('\n')) return undefined;
    const { partners } = pairDocuments(valuesOf(base), valuesOf(lists[side]));
    const identityOf = (part: Part, index: number): string => {
      const nth = nameless[side].parts.indexOf(part);
      const partner = nth < 0 ? base[partners.get(index) ?? -1] : nameless.base.parts[nth];
      const isSame = partner && (nth >= 0 || mayBeSame(resourceOf(partner.value), resourceOf(part.value)));
      return isSame ? String(partner.node.index) : JSON.stringify(resourceOf(part.value));
    };
    return numbered(lists[side].map(identityOf));
  });
  const sortKeyOf = (part: Part): string => titleOfDocument(part) ?? '';
  return ours && theirs && { base: numbered(base.map(({ node }) => String(node.index))), ours, theirs, sortKeyOf };
}
