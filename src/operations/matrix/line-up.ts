// Lines up the children of any number of values. Members line up by name. The items of each list are paired, as diff
// pairs them, with the items of all the lists before that list.
//
//   dev    [web, db]       prod   [web, cache, db]       slots   web, cache, db

import type { Candidate } from '../../align/keys';
import { isReadAlike } from '../../change/spelling';
import { settingsFormatOf } from '../../tree/capabilities';
import { isAttributeKey, isLineBreak, isMarkup, xpathStep } from '../../tree/elements';
import { jsonPathSegment } from '../../tree/path';
import type { Routine } from '../../tree/routine';
import { isScalarType } from '../../tree/types';
import type { Compared } from '../diff/compared';
import type { Digester } from '../diff/digester';
import { ContentPairing } from '../diff/elements';
import { bracketed } from '../diff/output/paths';
import { byDigests, byDocument, byKey, type Pairing } from '../diff/pairing';
import { keyTextOf, pairRecords } from '../diff/tables';
import { identifyChildren } from '../identity/elements';
import { leafOf } from './leaves';
import { Slot } from './slot';

const STEPS_BETWEEN_PAUSES = 64;

type Lists = [known: Compared[], items: Compared[]];

/**
 * Whether two lists of scalars are best paired by position. Diff pairs strings that look alike, which in two
 * translations of the names of the months would pair `May` with `Mart`, and report a month as missing.
 */
function isTranslation([known, items]: Lists, { matches }: Pairing): boolean {
  return (
    known.length === items.length &&
    items.every((item, nth) => isScalarType(item.type) && isScalarType(known[nth].type)) &&
    matches.every(([ours, theirs]) => ours === theirs || !isReadAlike(known[ours], items[theirs]))
  );
}

/** The slot that an item joins, if any, and the key that the item is known by. */
interface Arrival {
  item: Compared;
  partner?: Slot;
  key?: Slot['key'];
}

function keyOf(by: string | undefined, text: string | undefined): Slot['key'] {
  return by === undefined || text === undefined ? undefined : { names: by.split('+'), text };
}

function arrivalsOf(slots: Slot[], items: Compared[], { matches, key }: Pairing): Arrival[] {
  const partners = new Map(matches.map(([ours, theirs]) => [theirs, slots[ours]]));
  return items.map((item, nth) => {
    const partner = partners.get(nth);
    return { item, partner, key: partner?.key ?? keyOf(key?.by, key?.nameOf(item)) };
  });
}

/** Puts a column's items into their partners' slots. A new slot goes before the slot of the next item that has a partner. */
function joined(slots: Slot[], arrivals: Arrival[], parent: Slot, column: number): Slot[] {
  const ahead = new Map<Slot, Slot[]>();
  let waiting: Slot[] = [];
  for (const { item, partner, key } of arrivals) {
    const slot = partner ?? new Slot(parent, item, column);
    slot.values[column] = item;
    slot.key ??= key;
    if (!partner) waiting.push(slot);
    else if (waiting.length > 0) {
      ahead.set(partner, waiting);
      waiting = [];
    }
  }
  return (ahead.size === 0 ? slots : slots.flatMap((slot) => [...(ahead.get(slot) ?? []), slot])).concat(waiting);
}

/** An element that has a key needs no position. */
function stepTo({ model: { node }, key }: Slot): string {
  if (isMarkup(node)) return `/${key ? node.key() : xpathStep(node)}`;
  return `[${node.parent?.type === 'array' ? node.index : 0}]`;
}

/** What pairing the rows of tables needs. `key` is the value of `--key`. */
interface Tables {
  files: { name: string; header?: readonly string[] }[];
  key: string | undefined;
  warn: (message: string) => void;
}

/** Pairs a table's rows with the rows of the tables before it, as diff pairs two tables. */
function* byTableKey(
  slots: Slot[],
  lists: Lists,
  column: number,
  { files, key, warn }: Tables,
): Routine<Pairing | undefined> {
  if (slots.length === 0) return undefined;
  const earlier = { name: files[slots[0].column].name, header: undefined };
  const paired = yield* pairRecords([earlier, { header: undefined, ...files[column] }], lists, key, warn);
  if (!paired) return undefined;
  const places = new Map(lists[0].map((row, nth) => [row, nth]));
  const matches = paired.rows.flatMap(({ left, right }): Pairing['matches'] =>
    left && right ? [[places.get(left) ?? -1, right.node.index]] : [],
  );
  if (paired.key.length === 0) return { matches };
  const nameOf = (row: Compared): string => keyTextOf(row, paired.key);
  for (const slot of slots) slot.key = { names: paired.key, text: nameOf(slot.model) };
  return { matches, key: { by: paired.key.join('+'), nameOf } };
}

export class LineUp {
  /** `headings` name the columns, and tell apart two items that would otherwise have the same path. */
  constructor(
    private readonly headings: string[],
    private readonly keys: Candidate[],
    private readonly digester: Digester,
    private readonly tables?: Tables,
  ) {}

  /** Makes the children of a slot from the documents of each column. */
  documents(top: Slot, columns: (Compared[] | undefined)[]): void {
    let slots: Slot[] = [];
    for (const [column, documents = []] of columns.entries()) {
      const known = slots.map(({ model }) => model);
      slots = joined(slots, arrivalsOf(slots, documents, byDocument(known, documents)), top, column);
    }
    top.children = this.named(top, slots);
  }

  /** Makes the children of a slot from the children of its values. */
  *children(parent: Slot): Routine {
    const isXml = isMarkup(parent.model.node);
    const members = new Map<string, Slot>();
    const lists: Compared[][] = [];
    for (const [column, value] of parent.values.entries()) {
      lists[column] = [];
      // The text of an element is the element's own value, and only its attributes have slots.
      const hasItems = value && !leafOf(value);
      // In INI, each value of a repeated name has a row, as in `$.remote.fetch(2)`.
      const counts = value && settingsFormatOf(value.node) === 'ini' ? new Map<unknown, number>() : undefined;
      for (const child of value?.items() ?? []) {
        const name = child.node.key();
        if (value?.type === 'object' || isAttributeKey(name)) {
          const nth = counts?.set(name, (counts.get(name) ?? 0) + 1).get(name) ?? 1;
          const step = isXml ? `/${name}` : jsonPathSegment(String(name)) + (nth > 1 ? bracketed(`${nth}`) : '');
          const slot = members.get(step);
          if (slot) slot.values[column] = child;
          else members.set(step, new Slot(parent, child, column));
        } else if (hasItems && !isLineBreak(child.node)) lists[column].push(child);
        if (child.node.index % STEPS_BETWEEN_PAUSES === 0) yield;
      }
    }
    for (const [step, slot] of members) slot.path = parent.path + step;
    const items = yield* isXml ? this.elements(parent, lists) : this.items(parent, lists);
    parent.children = [...members.values(), ...this.named(parent, items)];
  }

  private *items(parent: Slot, columns: Compared[][]): Routine<Slot[]> {
    const { keys, digester } = this;
    let slots: Slot[] = [];
    for (const [column, items] of columns.entries()) {
      const array = parent.values[column];
      if (!array || items.length === 0) continue;
      const lists: Lists = [slots.map(({ model }) => model), items];
      const ofTables = this.tables && !parent.parent ? yield* byTableKey(slots, lists, column, this.tables) : undefined;
      const pairing =
        ofTables ?? (yield* byKey(lists, keys)) ?? (yield* byDigests(lists, [array, array], digester, keys));
      if (isTranslation(lists, pairing)) pairing.matches = items.map((_, nth) => [nth, nth]);
      slots = joined(slots, arrivalsOf(slots, items, pairing), parent, column);
    }
    return slots;
  }

  /** Elements line up by their identities, which are found in all the files at once. The rest pair by their content. */
  private *elements(parent: Slot, columns: Compared[][]): Routine<Slot[]> {
    const identities = yield* identifyChildren(
      columns.map((items) => items.map(({ node }) => node)),
      this.keys,
    );
    const known = new Map<string | undefined, Slot>();
    const idOf = new Map<Compared, string>();
    let slots: Slot[] = [];
    for (const [column, items] of columns.entries()) {
      const element = parent.values[column];
      if (!element || items.length === 0) continue;
      const nameless = items.filter((_, nth) => !identities[column][nth]);
      const free = nameless.length > 0 ? slots.filter(({ model }) => !idOf.has(model)) : [];
      const pairing = new ContentPairing([element, element], [free.map(({ model }) => model), nameless], this.digester);
      const others = arrivalsOf(free, nameless, yield* pairing.pair(this.keys, false)).reverse();
      const arrivals = items.map((item, nth): Arrival => {
        const identity = identities[column][nth];
        if (!identity) return others.pop() ?? { item };
        const partner = known.get(identity.id);
        if (!partner) idOf.set(item, identity.id);
        return { item, partner, key: partner?.key ?? keyOf(identity.by, identity.label) };
      });
      slots = joined(slots, arrivals, parent, column);
      for (const slot of slots)
        if (slot.column === column && idOf.has(slot.model)) known.set(idOf.get(slot.model), slot);
    }
    return slots;
  }

  /** Gives each item a path of its own. An item has the index that it has in the first file with that item. */
  private named(parent: Slot, items: Slot[]): Slot[] {
    const taken = new Set<string>();
    for (const slot of items.toSorted((a, b) => a.column - b.column)) {
      let step = stepTo(slot) + bracketed(slot.key?.text);
      while (taken.has(step)) step += bracketed(`in ${this.headings[slot.column]}`);
      taken.add(step);
      slot.path = parent.path + step;
    }
    return items;
  }
}
