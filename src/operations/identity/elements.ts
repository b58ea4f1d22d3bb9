// Decides which child of an XML element is which, across versions of a file. Diff, both merges and the matrix share this.
//
//   one version   <name>a</name> <string name="x"/> <br/> <br/>
//   another       <string name="y"/> <string name="x"/> <name>b</name>
//
// `name` is known by its name, and each `string` by its key. Only their content can tell the two `br` apart.

import { withoutRepeats, type Candidate } from '../../align/keys';
import { isAttributeKey, isElementKey, localNameOf, soleTextOf } from '../../tree/elements';
import { countsOf } from '../../tree/groups';
import type { TreeNode } from '../../tree/node';
import type { Routine } from '../../tree/routine';
import { COMMON_RULES, dialectOf, isDictionary, lastNamesOf, loosely, type KeyRule } from './xml-dialects';

export interface ElementIdentity {
  /** The same in every version that has the element, and different for each sibling. */
  id: string;
  /** The names that make the key, such as `@name` or `groupId+artifactId`. Absent if the element is known by its name. */
  by?: string;
  /** The key's value, such as `junit+junit`. */
  label?: string;
  /** Each part of the key, as an XPath from the element and the text that stands there. */
  members?: Member[];
}

export type Identities = (ElementIdentity | undefined)[];

/** A key is looked for among this many children, so that a long list is not read again at each level. */
const MOST_MEMBERS = 100;

type Member = [key: string, value: string];

function keyOf(node: TreeNode, { from, anyOf, parts = {}, within, isLoose }: KeyRule): ElementIdentity | undefined {
  const name = String(node.key());
  if (from === 'text') {
    const label = node.text()?.trim();
    return label ? { id: JSON.stringify([name, label]), by: 'text()', label, members: [['.', label]] } : undefined;
  }
  const holder = within ? node.child(within) : node;
  if (!holder) return undefined;
  const lead = anyOf?.map((it) => memberOf(holder, from, it)).find(Boolean);
  if (anyOf && !lead) return undefined;
  const [written, values] = lead ? [[lead], [plainNameOf(lead[0]), lead[1]]] : [[], []];
  for (const [part, usual] of Object.entries(parts)) {
    const member = memberOf(holder, from, part);
    const value = member?.[1] ?? usual;
    if (value === undefined) return undefined;
    values.push(value);
    if (member) written.push(member);
  }
  const members = within ? written.map(([key, value]): Member => [`${within}/${key}`, value]) : written;
  const [by, label] = [0, 1].map((nth) => members.map((member) => member[nth]).join('+'));
  return { id: JSON.stringify([name, ...(isLoose ? values.map(loosely) : values)]), ...(by && { by, label, members }) };
}

/** Looks up an attribute or a leaf by its plain name in lower case. */
function memberOf(node: TreeNode, from: 'attribute' | 'child' | 'member', name: string): Member | undefined {
  const plain = plainNameOf(name);
  if (from !== 'member') return childNamed(node, plain, from === 'attribute');
  return (isAttributeKey(name) ? undefined : childNamed(node, plain, false)) ?? childNamed(node, plain, true);
}

/** The children are searched at each call, as a table for each element of a hundred files would fill the memory. */
function childNamed(node: TreeNode, plain: string, isAttribute: boolean): Member | undefined {
  let found: Member | undefined;
  for (let child = node.childAt(0); child && child.index < MOST_MEMBERS; child = child.nextSibling()) {
    const key = String(child.key());
    // The attributes come first.
    if (isAttribute && !isAttributeKey(key)) break;
    if (isAttribute !== isAttributeKey(key) || key.startsWith('@xmlns') || plainNameOf(key) !== plain) continue;
    const text = (child.type === 'element' ? soleTextOf(child) : child)?.text();
    if (text !== undefined) found = [key, isAttribute ? text : text.trim()];
    // A name without a prefix outranks the same name with one.
    if (found && !key.includes(':')) break;
  }
  return found;
}

function plainNameOf(key: string): string {
  return (key.includes(':') ? localNameOf(key) : key.slice(isAttributeKey(key) ? 1 : 0)).toLowerCase();
}

/** The keys that the user named come first. They are the candidates without a stand-in: see `keyCandidates`. */
function rulesFor(element: TreeNode, keys: Candidate[]): KeyRule[] {
  const named = keys.flatMap(({ names, standIn }): KeyRule[] =>
    standIn ? [] : [{ from: 'member', parts: Object.fromEntries(names.map((name) => [name, undefined])) }],
  );
  const place = lastNamesOf(element, 2);
  return [...named, ...dialectOf(element).rules, ...COMMON_RULES].filter(({ only }) => only?.test(place) ?? true);
}

/** Whether the parent's name is the plural of the element's, as in `dependencies/dependency`, or says that it is an array. */
export function isInPlural(element: TreeNode): boolean {
  const [parent, own] = lastNamesOf(element, 2).toLowerCase().split('/');
  const isPlural = parent.length > own.length && parent.includes(own.slice(0, -1)) && /(?:s|list)$/.test(parent);
  return isPlural || isInArray(element);
}

function isInArray({ parent }: TreeNode): boolean {
  return /array$/i.test(String(parent?.key()));
}

/** Returns an element's key by the first rule that gives it a key. Its siblings may have the same key. */
export function ownKeyOf(element: TreeNode, keys: Candidate[] = []): ElementIdentity | undefined {
  for (const rule of rulesFor(element, keys)) {
    const key = keyOf(element, rule);
    if (key) return key;
  }
  return undefined;
}

/** Returns the value that occurs most often, unless another occurs as often. */
function commonest(values: number[]): number | undefined {
  const [first, second] = [...countsOf(values)].sort((a, b) => b[1] - a[1]) as ([number, number] | undefined)[];
  return first?.[1] === second?.[1] ? undefined : first?.[0];
}

/** Gives the groups that have no identity yet that of the first version's group with which they share most children. */
function identifyGroups(groups: TreeNode[][], keys: Identities[], identities: Identities[]): void {
  const childrenOf = (version: number, index: number): string[] =>
    [...(identities[version][index] ? [] : groups[version][index].children())]
      .filter((child) => isElementKey(child.key()))
      .map((child) => `${keys[version][index]?.id} ${ownKeyOf(child)?.id ?? child.key()}`);
  const children = groups.map((list, version) => list.map((_, index) => childrenOf(version, index)));
  const owners = new Map<string, number | undefined>();
  for (const [index, own] of children[0].entries())
    for (const child of new Set(own)) owners.set(child, owners.has(child) ? undefined : index);
  for (const [version, lists] of children.entries()) {
    const origins = lists.map((own) => own.flatMap((child) => owners.get(child) ?? []));
    for (const [index, own] of origins.entries()) {
      const origin = commonest(own);
      const heirs = origins.flatMap((list, heir) => list.flatMap((it) => (it === origin ? heir : [])));
      if (commonest(heirs) === index) identities[version][index] = { id: `${keys[version][index]?.id} ${origin}` };
    }
  }
}

/** Identifies the elements that have one name, by the first rule that tells them all apart, or else tells the most. */
function* identifyNamesakes(nodes: TreeNode[][], keys: Candidate[]): Routine<Identities[]> {
  const sample = nodes.find((list) => list.length > 0)?.[0] as TreeNode;
  const isLone = nodes.every((list) => list.length <= 1);
  const total = nodes.reduce((sum, list) => sum + list.length, 0);
  let [best, most] = [nodes.map((list): Identities => list.map(() => undefined)), 0];
  for (const rule of isElementKey(sample.key()) ? rulesFor(sample, keys) : []) {
    // The child `name` of a lone `<database>` is a setting, but that of the only `<server>` in `<servers>` is a key.
    if (isLone && rule.from === 'child' && !isInPlural(sample)) continue;
    const found = nodes.map((): Identities => []);
    for (const [version, list] of nodes.entries())
      for (const element of list) if (found[version].push(keyOf(element, rule)) % 64 === 0) yield;
    const ids = withoutRepeats(found.map((list) => list.map((key) => key?.id)));
    const unique = found.map((list, version) => list.map((key, index) => (ids[version][index] ? key : undefined)));
    if (rule.isGroup) identifyGroups(nodes, found, unique);
    const count = unique.flat().filter(Boolean).length;
    if (count === total) return unique;
    if (count > most) [best, most] = [unique, count];
  }
  // The only item of an array is still an item, so its name does not say that it is the same item.
  return isLone && !isInArray(sample) ? nodes.map((list) => list.map((node) => ({ id: String(node.key()) }))) : best;
}

/**
 * A quick test for two elements without namesakes. If it is true, `identifyChildren` would not tell them apart: they
 * have the same attributes, and no rule looks for their keys elsewhere.
 */
export function haveSameKeys(left: TreeNode, right: TreeNode, keys: Candidate[]): boolean {
  if (keys.some(({ standIn }) => !standIn) || isInPlural(left)) return false;
  if (dialectOf(left).rules.some(({ within }) => within && left.child(within))) return false;
  for (let index = 0; ; index++) {
    const [ours, theirs] = [left.childAt(index), right.childAt(index)];
    if (!isAttributeKey(ours?.key()) && !isAttributeKey(theirs?.key())) return true;
    if (ours?.key() !== theirs?.key() || ours?.text() !== theirs?.text()) return false;
  }
}

/** In a plist's `dict`, a `<key>` and the value after it are both known by the key's text. */
function identifyPairs(lists: TreeNode[][]): Identities[] {
  const labels = withoutRepeats(lists.map((list) => list.map((node, at) => (at % 2 === 0 ? node.text() : undefined))));
  return labels.map((list) =>
    list.map((_, index) => {
      const label = list[index - (index % 2)];
      return label === undefined ? undefined : { id: `${index % 2 ? 'value' : 'key'} ${label}`, by: 'key', label };
    }),
  );
}

/**
 * Identifies the children of any number of versions of one element. Each list has one version's children, without the
 * attributes. A child gets no identity if only its content can tell it from its siblings.
 */
export function* identifyChildren(lists: TreeNode[][], keys: Candidate[] = []): Routine<Identities[]> {
  const parents = lists.flatMap((list) => list.at(0)?.parent ?? []);
  if (parents.length > 0 && parents.every(isDictionary)) return identifyPairs(lists);
  const byName = new Map<unknown, number[][]>();
  for (const [version, list] of lists.entries()) {
    for (const [index, node] of list.entries()) {
      const places = byName.get(node.key()) ?? lists.map(() => []);
      byName.set(node.key(), places);
      if (places[version].push(index) % 256 === 0) yield;
    }
  }
  const identities = lists.map((list): Identities => list.map(() => undefined));
  for (const places of byName.values()) {
    const nodes = places.map((indexes, version) => indexes.map((index) => lists[version][index]));
    for (const [version, list] of (yield* identifyNamesakes(nodes, keys)).entries())
      for (const [nth, identity] of list.entries()) identities[version][places[version][nth]] = identity;
  }
  return identities;
}
