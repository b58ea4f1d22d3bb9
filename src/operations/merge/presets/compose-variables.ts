// Compose accepts variables, labels and the like as a map or as a list of `NAME=value`. The result keeps the base's
// form.

import type { Fragment, Written } from '../../../change/fragment';
import { made, madeArray, madeString } from '../../../change/made';
import { isCollectionType, isScalarType } from '../../../tree/types';
import type { Dialect, Pairing } from '../dialect';
import type { Orders } from '../orders';

/** Splits `NAME=value` into its two parts. A bare name has no value. */
function split({ text = '' }: Fragment, separator = /=/): [name: string, value: string | undefined] {
  const at = text.search(separator);
  return at < 0 ? [text, undefined] : [text.slice(0, at), text.slice(at + 1)];
}

/** Returns the variables by name. If a name is repeated, the last one wins. */
function variablesOf<Item extends Fragment>(entries: Iterable<[string | undefined, Item]>): Map<string, Item> {
  return new Map([...entries].map(([name, value]) => [name ?? split(value)[0], value]));
}

function listed(name: string, member: Fragment): Fragment {
  return madeString(member.type === 'null' ? name : `${name}=${member.text}`, member);
}

function mapped(item: Fragment, present: Written | undefined): Fragment {
  const [, text] = split(item);
  if (text === undefined) return made({ type: 'null', text: 'null', spelling: '' }, item);
  // A list cannot tell 80 from "80", so if the text is the same, the base's value stays.
  return present?.type !== 'null' && present?.text === text ? present : madeString(text, item);
}

function isFlat(side: Fragment): boolean {
  return isCollectionType(side.type) && [...side.entries()].every(([, child]) => isScalarType(child.type));
}

export const variables: Dialect = (base, overlay, { orders }) => {
  if ((base.type !== 'array' && overlay.type !== 'array') || !isFlat(base) || !isFlat(overlay)) return undefined;
  const present = variablesOf(base.entries());
  const given = overlay.type === 'object' ? orders.membersOf(overlay) : variablesOf(overlay.entries());
  const pairings = [...given].flatMap(([name, child]): Pairing[] => {
    const partner = present.get(name);
    if (orders.removes(child)) return partner ? [{ partner, value: made({ type: 'null', tag: '!reset' }, child) }] : [];
    const value = orders.obeyed(child, false);
    if (base.type === 'object') return [{ name, partner, value: mapped(value, partner) }];
    return [{ partner, value: overlay.type === 'object' ? listed(name, value) : value }];
  });
  return { as: 'paired', by: 'name', pairings, deeply: false };
};

/** Returns each host and address, with the entry that gives them. In a map, a host may have a list of addresses. */
function addressesOf(side: Fragment, orders: Orders): [host: string, address: string, entry: Fragment][] {
  return [...orders.obeyed(side).entries()].flatMap(([name, value]) => {
    if (name === undefined) {
      const [host, address = ''] = split(value, value.text?.includes('=') ? /=/ : /:/);
      return [[host, address, value]];
    }
    const addresses = value.type === 'array' ? [...value.items()] : [value];
    return addresses.map((it): [string, string, Fragment] => [name, it.text ?? '', it]);
  });
}

/** Merges `extra_hosts`. A host keeps its addresses and gains those in the overlay. */
export const hosts: Dialect = (base, overlay, { orders }) => {
  if (!isCollectionType(base.type) || !isCollectionType(overlay.type)) return undefined;
  const known = addressesOf(base, orders);
  const seen = new Set(known.map(([host, address]) => `${host}=${address}`));
  const added = addressesOf(overlay, orders).filter(
    ([host, address]) => seen.size < seen.add(`${host}=${address}`).size,
  );
  const pairings = [...overlay.entries()].flatMap(([name, value]): Pairing[] => {
    if (orders.of(value) !== 'delete') return [];
    const doomed = known.filter(([host, , entry]) => (name === undefined ? entry.text === value.text : host === name));
    return doomed.map(([host, , entry]) => ({ value, partner: base.member(host) ?? entry.written }));
  });
  if (base.type === 'array') {
    for (const [host, address, entry] of added) {
      pairings.push({
        partner: undefined,
        value: overlay.type === 'array' ? entry : madeString(`${host}=${address}`, entry),
      });
    }
  }
  for (const host of base.type === 'object' ? new Set(added.map(([name]) => name)) : []) {
    const all = [...known, ...added].filter(([name]) => name === host);
    const values = all.map(([, address]) => madeString(address));
    const [, , last] = all[all.length - 1];
    pairings.push({
      name: host,
      partner: base.member(host),
      value: all.length > 1 ? madeArray(values, last) : madeString(all[0][1], last),
    });
  }
  return { as: 'paired', by: undefined, pairings, deeply: false };
};
