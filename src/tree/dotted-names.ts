// A name in a settings file is whole, dots and all. This file lets a path stand for such a name, and a name of a
// .properties file stand for a path, as in Spring:
//
//   server.port=80
//   hosts[0]=a          { server: { port: "80" }, hosts: ["a"] }
import { settingsFormatOf } from './capabilities';
import type { TreeNode } from './node';
import { StandIn } from './stand-in';
import { isCollectionType, type Key, type NodeType } from './types';

const DOTTED = /^[^.[\]]+(?:\.[^.[\]]+|\[(?:0|[1-9]\d{0,8})\])*$/;
/** A name of more parts stays whole, which bounds the depth of the view and the search for its parts. */
export const MOST_PARTS = 64;

export function dottedName(keys: Key[]): string {
  return keys.map((key, nth) => (typeof key === 'number' ? `[${key}]` : nth > 0 ? `.${key}` : key)).join('');
}

/**
 * Returns the names that a path means below a node of a settings file, whether or not they exist yet. In an INI file,
 * the first name is a section's, and `remote.origin` finds git's `remote "origin"`. Other paths stay as they are.
 */
export function wholeNames(node: TreeNode, keys: Key[]): Key[] {
  const format = keys.length > 1 && node.type === 'object' && !(node instanceof Nested) && settingsFormatOf(node);
  if (!format || typeof keys[0] === 'number') return keys;
  const whole = dottedName(keys);
  if (node.child(whole)) return [whole];
  if (format !== 'ini' || (node.parent?.type === 'object' && settingsFormatOf(node.parent)))
    return format === 'env' ? keys : [whole];
  const readings = keys.slice(1, MOST_PARTS).flatMap((_, nth) => {
    const sections = [dottedName(keys.slice(0, nth + 1)), `${keys[0]} "${dottedName(keys.slice(1, nth + 1))}"`];
    return sections.map((section) => [section, dottedName(keys.slice(nth + 1))]);
  });
  return (
    readings.find(([section, name]) => node.child(section)?.child(name)) ??
    readings.findLast(([section]) => node.child(section)?.type === 'object') ??
    readings[0]
  );
}

/** Returns the setting that a path means, if the node belongs to a settings file. */
export function settingAt(node: TreeNode, keys: Key[]): TreeNode | undefined {
  const names = wholeNames(node, keys);
  return names === keys ? undefined : names.reduce<TreeNode | undefined>((at, name) => at?.child(name), node);
}

/** A part of the nested view. `setting` is the part's own setting, or for a collection the first setting in it. */
interface Part {
  setting: TreeNode;
  parts?: Map<Key, Part>;
  listed?: { type: NodeType; keys: Key[]; indexes: Map<Key, number> };
}

/** A collection is an array only if its keys are all the indexes from 0. */
function listOf(part: Part): NonNullable<Part['listed']> {
  if (part.listed) return part.listed;
  const given = [...(part.parts?.keys() ?? [])];
  const isArray = given.length > 0 && given.every((key) => typeof key === 'number' && key < given.length);
  const keys = isArray ? [...given.keys()] : given;
  const indexes = new Map(keys.map((key, index) => [isArray ? key : dottedName([key]), index]));
  return (part.listed = { type: isArray ? 'array' : 'object', keys, indexes });
}

/** A node of the nested view of a .properties file. */
export class Nested extends StandIn {
  constructor(
    private readonly part: Part,
    parent: Nested | undefined,
    index: number,
    /** The keys from the root. Joined by `dottedName`, they start the name of every setting in this node. */
    readonly keys: Key[],
  ) {
    super(part.setting, parent, index, part.parts ? listOf(part).type : 'string');
  }

  /** Returns the file's own nodes of all the settings in this node. */
  settings(): TreeNode[] {
    return this.part.parts ? [...this.children()].flatMap((child) => (child as Nested).settings()) : [this.inner];
  }

  key(): Key | undefined {
    const key = this.keys.at(-1);
    return key === undefined || this.parent?.type === 'array' ? key : dottedName([key]);
  }

  override text(): string | undefined {
    return this.part.parts ? undefined : this.inner.text();
  }

  childCount(): number {
    return this.part.parts?.size ?? 0;
  }

  childAt(index: number): Nested | undefined {
    const key = this.part.parts && (listOf(this.part).keys[index] as Key | undefined);
    return key === undefined
      ? undefined
      : new Nested(this.part.parts?.get(key) as Part, this, index, [...this.keys, key]);
  }

  override child(key: Key): Nested | undefined {
    return this.childAt(listOf(this.part).indexes.get(key) ?? -1);
  }
}

/** Finds members in the other documents. It indexes each object once, as a search for every name would be quadratic. */
class Guides {
  private readonly members = new Map<TreeNode, Map<Key | undefined, TreeNode>>();

  below(nodes: TreeNode[], key: Key): TreeNode[] {
    return nodes.flatMap((node) => {
      if (!this.members.has(node)) this.members.set(node, new Map([...node.children()].map((it) => [it.key(), it])));
      return this.members.get(node)?.get(key) ?? [];
    });
  }
}

/**
 * Splits a name into keys. Parts stay together where another document has them together, as YAML often has with
 * `level: {org.example: DEBUG}`, and where a shorter name has a value of its own, as `a` has beside `a.b`.
 */
function keysOf(name: string, root: TreeNode, others: TreeNode[], guides: Guides): Key[] {
  const found = DOTTED.test(name) ? [...name.matchAll(/[^.[\]]+|\[(\d+)\]/g)] : [];
  const parts = found.map(([part, index]): Key => (index ? Number(index) : part));
  if (parts.length < 2 || parts.length > MOST_PARTS) return [name];
  const keys: Key[] = [];
  for (let [from, nodes] = [0, others]; from < parts.length;) {
    const keyTo = (end: number): Key => (end === from + 1 ? parts[from] : dottedName(parts.slice(from, end)));
    const isKnown = (end: number): boolean =>
      guides.below(nodes, keyTo(end)).some(({ type }) => end === parts.length || isCollectionType(type));
    let end = parts.length;
    while (end > from + 1 && !isKnown(end)) end--;
    if (root.child(dottedName(parts.slice(0, end)))) end = parts.length;
    keys.push(keyTo(end));
    [from, nodes] = [end, guides.below(nodes, keyTo(end))];
  }
  return keys;
}

/** Returns the root of a .properties file as a nested document, split as `others` are. */
export function nestedView(root: TreeNode, others: TreeNode[] = []): TreeNode {
  const [top, guides]: [Part, Guides] = [{ setting: root, parts: new Map() }, new Guides()];
  for (const setting of root.children()) {
    const keys = keysOf(String(setting.key()), root, others, guides);
    let { parts } = top;
    for (const key of keys.slice(0, -1)) {
      if (!parts?.has(key)) parts?.set(key, { setting, parts: new Map() });
      parts = parts?.get(key)?.parts;
    }
    parts?.set(keys[keys.length - 1], { setting });
  }
  return new Nested(top, undefined, 0, []);
}

/** If any of the nodes belongs to a nested document, replaces each root of a .properties file by its nested view. */
export function withNestedNames(tops: TreeNode[]): TreeNode[] {
  const isFlat = (top: TreeNode): boolean =>
    !(top instanceof Nested) && /^(?:properties|env)$/.test(settingsFormatOf(top) ?? '');
  const others = tops.filter((top) => !isFlat(top));
  const nests = (top: TreeNode): boolean =>
    isFlat(top) && top.type === 'object' && settingsFormatOf(top) === 'properties';
  return tops.map((top) => (others.length > 0 && nests(top) ? nestedView(top, others) : top));
}
