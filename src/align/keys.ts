// Pairs the records of lists by a key: a member whose value is different in each record of a list.
//
//    [{id: a}, {id: b}] and [{id: b}, {id: c}]  ->  by "id", identities [a, b] and [b, c], partners [1, -1]

import type { Routine } from '../tree/routine';
import { isScalarType } from '../tree/types';
import { signatureOf } from './equality';
import { Numbering } from './numbering';
import type { AnyValue, Value } from './value';

/** A possible key: one way to tell records apart. */
export interface Candidate {
  /** The members that together make the key. */
  names: string[];
  /** A member to use instead of the key: on any item that has it (`present`), or only if the key is missing. */
  standIn?: { name: string; when: 'present' | 'needed' };
}

/** A key that fits, with each item's identity (its key's value as text), list by list. No list repeats an identity. */
export interface Keyed {
  by: string;
  candidate: Candidate;
  identities: string[][];
  /** For each item of the last list, the index of the item with the same identity in the first list, or -1. */
  partners: number[];
}

/** A key that every item has, but that is not unique: the item `repeated` has the same key as an earlier item. */
export interface RepeatedKey<Item> {
  by: string;
  repeated: Item;
  parts: Item[];
}

type Part<Item> = [name: string, value: Item];

/** Finds a scalar member by name, in any letter case but preferring the exact name. In XML it may be an attribute. */
function scalarNamed<Item extends Value<Item>>(item: Item, name: string): Part<Item> | undefined {
  const exact = item.member(name);
  const plain = (key: string): string => (item.type === 'element' ? key.replace(/^@/, '') : key).toLowerCase();
  const part: Part<Item> | undefined = exact
    ? [name, exact]
    : [...item.members()].findLast(([other]) => plain(other) === plain(name));
  return part && isScalarType(part[1].type) ? part : undefined;
}

function keyOf<Item extends Value<Item>>(
  item: Item,
  { names, standIn }: Candidate,
): { parts: Part<Item>[]; standsIn: boolean } | undefined {
  if (item.type !== 'object' && item.type !== 'element') return undefined;
  const other = standIn && item.member(standIn.name);
  const substitute = other && isScalarType(other.type) ? [[standIn.name, other] as Part<Item>] : undefined;
  if (substitute && standIn?.when === 'present') return { parts: substitute, standsIn: true };
  const parts = new Array<Part<Item>>(names.length);
  for (let nth = 0; nth < names.length; nth++) {
    const part = scalarNamed(item, names[nth]);
    if (!part) return substitute && { parts: substitute, standsIn: true };
    parts[nth] = part;
  }
  return { parts, standsIn: false };
}

/** Returns the names of the members that make an item's key, as the item spells them. */
export function keyNamesOf(item: AnyValue, candidate: Candidate): string[] | undefined {
  return keyOf(item, candidate)?.parts.map(([name]) => name);
}

function nameOf(parts: Part<unknown>[]): string {
  return parts.map(([name]) => name).join('+');
}

/** Returns a key's value as text. The usual key, a single string, is used as it is. All other forms start with `[`. */
function identityOf(parts: Part<AnyValue>[], standsIn: boolean): string {
  const { type, tag, text } = parts[0][1];
  if (parts.length > 1 || standsIn || tag) return JSON.stringify([standsIn, ...parts.map(([, it]) => signatureOf(it))]);
  return type === 'string' && text && text[0] !== '[' ? text : `[${signatureOf(parts[0][1])}`;
}

function* tryCandidate<Item extends Value<Item>>(
  lists: Iterable<Item>[],
  candidate: Candidate,
): Routine<Keyed | RepeatedKey<Item> | undefined> {
  const numbering = new Numbering<string>();
  const lastListWith: number[] = [];
  const identities: string[][] = [];
  let partners: number[] = [];
  let repeat: RepeatedKey<Item> | undefined;
  let by: string | undefined;
  for (const [list, items] of lists.entries()) {
    [identities[list], partners] = [[], []];
    for (const item of items) {
      const key = keyOf(item, candidate);
      if (!key) return undefined;
      const { parts, standsIn } = key;
      if (!standsIn) by ??= nameOf(parts);
      const number = numbering.of(identityOf(parts, standsIn));
      if (lastListWith[number] === list) {
        repeat ??= { by: nameOf(parts), repeated: item, parts: parts.map(([, value]) => value) };
      }
      lastListWith[number] = list;
      identities[list].push(numbering.values[number]);
      if (partners.push(number < identities[0].length ? number : -1) % 16 === 0) yield;
    }
  }
  by ??= candidate.standIn?.name ?? candidate.names.join('+');
  return repeat ?? { by, candidate, identities, partners };
}

/** Returns the first candidate that identifies every item, or else the first whose only fault is a repeated value. */
export function* findKey<Item extends Value<Item>>(
  lists: Iterable<Item>[],
  candidates: Candidate[],
): Routine<Keyed | RepeatedKey<Item> | undefined> {
  let repeat: RepeatedKey<Item> | undefined;
  for (const candidate of candidates) {
    const outcome = yield* tryCandidate(lists, candidate);
    if (outcome && 'identities' in outcome) return outcome;
    repeat ??= outcome;
  }
  return repeat;
}

/** A key that only some items have. An item that lacks the key, or shares its value with a sibling, has no identity. */
export interface PartlyKeyed {
  by: string;
  candidate: Candidate;
  identities: (string | undefined)[][];
}

/** Returns the lists with undefined in place of every identity that occurs twice in any one list. */
export function withoutRepeats(lists: (string | undefined)[][]): (string | undefined)[][] {
  const repeated = new Set<string | undefined>();
  for (const list of lists) {
    const seen = new Set<string | undefined>();
    for (const identity of list) (seen.has(identity) ? repeated : seen).add(identity);
  }
  return lists.map((list) => list.map((identity) => (repeated.has(identity) ? undefined : identity)));
}

/** Returns the candidate that identifies the most items. Use it when no candidate identifies them all. */
export function* findPartialKey<Item extends Value<Item>>(
  lists: Iterable<Item>[],
  candidates: Candidate[],
): Routine<PartlyKeyed | undefined> {
  let [best, most]: [PartlyKeyed | undefined, number] = [undefined, 0];
  for (const candidate of candidates) {
    let by = '';
    const found = lists.map((): (string | undefined)[] => []);
    for (const [nth, items] of lists.entries()) {
      for (const item of items) {
        const key = keyOf(item, candidate);
        if (key) by ||= nameOf(key.parts);
        if (found[nth].push(key && identityOf(key.parts, key.standsIn)) % 16 === 0) yield;
      }
    }
    const identities = withoutRepeats(found);
    const count = identities.flat().filter((identity) => identity !== undefined).length;
    if (count > most) [best, most] = [{ by, candidate, identities }, count];
  }
  return best;
}
