// The edits that put entries in a new place: adding, copying, and drag and drop.

import type { Change, Position } from '../../change/change';
import { Verbatim, type Entry } from '../../change/fragment';
import type { Editable } from '../../change/source-text';
import { hasNamedChildren, isElement, isAttributeKey, isMarkup } from '../../tree/elements';
import type { TreeNode } from '../../tree/node';
import { isSameNode, NodeMap } from '../../tree/node-map';
import { isCollectionType } from '../../tree/types';
import { shortened } from '../../tree/wording';
import { nameOf } from './arranging';
import { elementTakes } from './elements';
import { refusalAt } from './nodes';

export type Gap = Position & { container: TreeNode };

export function gapInside(source: Editable, node: TreeNode): Gap {
  if (!isCollectionType(node.type) && !isElement(node))
    throw refusalAt(
      source,
      node,
      `is no ${isMarkup(node) ? 'element' : 'object or array'}, so it can have no children`,
    );
  return { container: node };
}

export function gapAfter(source: Editable, node: TreeNode): Gap {
  if (!node.parent) throw refusalAt(source, node, 'is the whole file, which has no siblings');
  return { container: node.parent, before: node.nextSibling() };
}

/**
 * Whether a value dropped on the node goes inside it. An unnamed value dropped on an object in a list joins the list.
 */
export function takesInside(node: TreeNode, names: (string | undefined)[]): boolean {
  if (isMarkup(node)) return elementTakes(node, names);
  const isRecord = node.type === 'object' && node.parent?.type === 'array';
  return isCollectionType(node.type) && (!names.includes(undefined) || !isRecord);
}

/** Reserves new keys in objects, so that no key is used twice. In XML, only attributes need names of their own. */
export class FreeNames {
  private readonly taken = new NodeMap<Set<unknown>>();

  constructor(private readonly source: Editable) {}

  /** Reserves and returns this exact name. Throws if the name is taken. */
  exactly(object: TreeNode, name: string): string {
    const taken = this.takenIn(object);
    if (isMarkup(object) && !isAttributeKey(name)) return name;
    if (taken.has(name)) {
      throw refusalAt(this.source, object, `already has the key ${JSON.stringify(shortened(name, 100))}`);
    }
    taken.add(name);
    return name;
  }

  /** Reserves and returns a free name, as the Explorer names copies: `a`, `a copy`, `a copy 2`. */
  like(object: TreeNode, name: string): string {
    const taken = this.takenIn(object);
    if (isMarkup(object) && !isAttributeKey(name)) return name;
    // An attribute's name cannot hold a space.
    const space = isMarkup(object) ? '-' : ' ';
    const stem = name.replace(new RegExp(`${space}copy(?:${space}\\d+)?$`), '');
    let free = name;
    for (let nth = 1; taken.has(free); nth++) free = [stem, 'copy', ...(nth > 1 ? [nth] : [])].join(space);
    return this.exactly(object, free);
  }

  private takenIn(object: TreeNode): Set<unknown> {
    return this.taken.get(object) ?? this.taken.set(object, new Set([...object.children()].map((it) => it.key())));
  }
}

/** Thrown when a value without a key is put into an object, so that the caller can ask the user for a key. */
export class NameNeeded extends Error {}

export function needed(name: string | undefined): string {
  if (name === undefined) throw new NameNeeded();
  return name;
}

export function copying(gap: Gap, entries: Entry[], names: FreeNames): Change[] {
  return entries.map(([given, value]) => {
    const name = hasNamedChildren(gap.container) ? names.like(gap.container, needed(given)) : undefined;
    return { kind: 'insert', at: { ...gap, name }, value };
  });
}

export function duplicating(source: Editable, nodes: TreeNode[]): Change[] {
  const names = new FreeNames(source);
  return nodes.flatMap((node) => copying(gapAfter(source, node), [[nameOf(node), new Verbatim(node, source)]], names));
}

/**
 * Plans a drag and drop. The nodes go inside `onto`, or else take its position. `name` is the key for unnamed nodes.
 */
export function dropping(source: Editable, nodes: TreeNode[], onto: TreeNode, name: string | undefined): Change[] {
  const dragged = new NodeMap<true>();
  for (const node of nodes) dragged.set(node, true);
  for (let above: TreeNode | undefined = onto; above; above = above.parent) if (dragged.get(above)) return [];

  const isReordered = isSameNode(onto.parent, nodes[0].parent);
  const areNamed = nodes.every((node) => nameOf(node) !== undefined);
  const goesInside = takesInside(onto, nodes.map(nameOf)) && !(isReordered && !areNamed);
  const gap = goesInside ? gapInside(source, onto) : gapAfter(source, onto);
  if (!goesInside && !(isReordered && nodes[0].index < onto.index)) gap.before = onto;

  const [names, { container }] = [new FreeNames(source), gap];
  const nameFor = (node: TreeNode): string | undefined => {
    const own = nameOf(node);
    if (!hasNamedChildren(container) || isSameNode(container, node.parent)) return own;
    return own === undefined ? names.like(container, needed(name)) : names.exactly(container, own);
  };
  return nodes.map((node) => ({ kind: 'move', node, to: { ...gap, name: nameFor(node) } }));
}
