// Lines up the children of any number of values. Members line up by name. The items of each list are paired, as diff
// pairs them, with the items of all the lists before that list.
//
//   dev    [web, db]       prod   [web, cache, db]       slots   web, cache, db

import type { Candidate } from '../../align/keys';
import { isReadAlike } from '../../change/spelling';
import { isMarkup, xpathStep } from '../../tree/elements';
import { jsonPathSegment } from '../../tree/path';
import type { Routine } from '../../tree/routine';
import { isScalarType } from '../../tree/types';
import type { Compared } from '../diff/compared';
import type { Digester } from '../diff/digester';
import { ContentPairing, partsOf } from '../diff/elements';
import { bracketed } from '../diff/output/paths';
import { byDigests, byDocument, byKey, type Pairing } from '../diff/pairing';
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

/** Puts a column's items into their partners' slots. A new slot goes before the slot of the next item that has a partner. */
function joined(slots: Slot[], items: Compared[], { matches, key }: Pairing, parent: Slot, column: number): Slot[] {
  const partners = new Map(matches.map(([ours, theirs]) => [theirs, slots[ours]]));
  const ahead = new Map<Slot, Slot[]>();
  let waiting: Slot[] = [];
  for (const [nth, item] of items.entries()) {
    const partner = partners.get(nth);
    const slot = partner ?? new Slot(parent, item, column);
    slot.values[column] = item;
    const text = slot.key ? undefined : key?.nameOf(item);
    if (key && text !== undefined) slot.key = { names: key.by.split('+'), text };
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

export class LineUp {
  /** `headings` name the columns, and tell apart two items that would otherwise have the same path. */
  constructor(
    private readonly headings: string[],
    private readonly keys: Candidate[],
    private readonly digester: Digester,
  ) {}

  /** Makes the children of a slot from the documents of each column. */
  documents(top: Slot, columns: (Compared[] | undefined)[]): void {
    let slots: Slot[] = [];
    for (const [column, documents = []] of columns.entries()) {
      const known = slots.map(({ model }) => model);
      slots = joined(slots, documents, byDocument(known, documents), top, column);
    }
    top.children = this.named(top, slots);
  }

  /** Makes the children of a slot from the children of its values. */
  *children(parent: Slot): Routine {
    const members = new Map<string, Slot>();
    let items: Slot[] = [];
    for (const [column, value] of parent.values.entries()) {
      if (!value || leafOf(value) === value) continue;
      const { attributes, content } =
        value.type === 'element'
          ? yield* partsOf(value)
          : value.type === 'array'
            ? { attributes: [], content: [...value.items()] }
            : { attributes: value.members(), content: [] };
      for (const [name, member] of attributes) {
        const slot = members.get(name);
        if (slot) slot.values[column] = member;
        else members.set(name, new Slot(parent, member, column));
        if (member.node.index % STEPS_BETWEEN_PAUSES === 0) yield;
      }
      // The text of an element that has only attributes and that text is the element's own value.
      if (content.length === 0 || leafOf(value)) continue;
      const lists: Lists = [items.map(({ model }) => model), content];
      items = joined(items, content, yield* this.pair(lists, [parent.model, value]), parent, column);
    }
    for (const [name, slot] of members)
      slot.path = parent.path + (isMarkup(slot.model.node) ? `/${name}` : jsonPathSegment(name));
    parent.children = [...members.values(), ...this.named(parent, items)];
  }

  private *pair(lists: Lists, parents: Compared[]): Routine<Pairing> {
    const { keys, digester } = this;
    if (parents[1].type === 'element') return yield* new ContentPairing(parents, lists, digester).pair(keys, false);
    const pairing = (yield* byKey(lists, keys)) ?? (yield* byDigests(lists, [parents[1], parents[1]], digester, keys));
    return isTranslation(lists, pairing) ? { matches: lists[0].map((_, nth) => [nth, nth]) } : pairing;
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
