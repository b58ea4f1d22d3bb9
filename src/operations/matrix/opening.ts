// Finds what an edit of a cell must change in the cell's own file.

import type { NewEntry } from '../../protocol/edit';
import { dottedName, Nested } from '../../tree/dotted-names';
import { isMarkup } from '../../tree/elements';
import { failure } from '../../tree/errors';
import { originalOf } from '../../tree/json-form';
import type { TreeNode } from '../../tree/node';
import { rootOf } from '../../tree/path';
import { StandIn } from '../../tree/stand-in';
import { placeAmong, type Opening } from '../edit/filling';
import { isDictionary } from '../identity/xml-dialects';
import { isIdentifying } from './leaves';
import type { Matrix, MatrixRow } from './matrix';
import { rootKeyLike } from './root-keys';
import type { Slot } from './slot';

/** Returns the node of the file itself, as a matrix may show XML in its JSON form and .properties as nested names. */
export function ownNodeOf(node: TreeNode): TreeNode {
  return node instanceof Nested ? node.inner : (originalOf(node) ?? node);
}

/** `next` is the slot below this slot on the way to the cell. */
function entryFor(slot: Slot, next: Slot | undefined): NewEntry {
  const { node } = slot.model;
  const identity = slot.children
    .filter((child) => child !== next && child.model.text !== undefined && isIdentifying(child))
    .map(({ model }) => ({ name: String(model.node.key()), type: model.type, text: model.text ?? '' }));
  return { name: node.parent?.type === 'array' ? undefined : String(node.key()), identity };
}

/** In a .properties file, the missing part of the path becomes the end of one dotted name. */
function flattened(container: Nested, before: TreeNode | undefined, way: NewEntry[]): Opening | undefined {
  const isListed = way.some(({ name, identity = [] }) => name === undefined && (before ?? identity.length > 0));
  if (isListed || container.type === 'string') return undefined;
  const keys = way.map(({ name }, nth) => name ?? (nth === 0 ? container.childCount() : 0));
  return {
    container: ownNodeOf(rootOf(container)),
    before: before instanceof Nested ? before.inner : container.settings().at(-1)?.nextSibling(),
    way: [{ name: dottedName([...container.keys, ...keys]) }],
  };
}

/**
 * Returns the nearest container that a file has above a missing cell, and the way from there to the cell. An empty file
 * has no container.
 */
export function openingFor(
  { columns }: Matrix,
  { slot: cell }: MatrixRow,
  column: number,
): Opening | Pick<Opening, 'way'> {
  const { name, heading, side } = columns[column];
  const refuse = (cause: string): never => {
    throw failure('edit', `${cause}, so add this value in the text`, name);
  };
  const slots = [cell];
  for (let at = cell.parent; at && !at.values[column]; at = at.parent) slots.push(at);
  const { parent } = slots.reverse()[0];
  const container = parent?.nodeIn(column);
  if (!parent?.parent && columns.some((it) => it.side?.hasDocuments)) refuse('the file lacks the whole document');
  const way = slots.map((slot, nth) => entryFor(slot, slots.at(nth + 1)));
  if (!parent || !container) {
    const { node } = slots[0].model;
    if (isMarkup(node)) refuse('the file has no element yet');
    if (!node.parent) return slots.length > 1 ? { way: way.slice(1) } : refuse('the file is empty');
    if (side?.top.node instanceof Nested) refuse('the file has no root key yet');
    // The rows leave out the root key, and this file has none yet.
    const rootKey = rootKeyLike({ heading: columns[slots[0].column].heading, key: String(node.key()) }, heading);
    way[0] = { name: rootKey ?? refuse('the file has no root key yet, and its name shows none') };
    return side ? { container: side.top.node, way } : { way };
  }
  if ([parent, ...slots].some(({ model }) => isMarkup(model.node) && isDictionary(model.node)))
    refuse('a dict needs a key beside each value');
  const siblings = parent.children.map((child) => child.nodeIn(column));
  const before = placeAmong(siblings, parent.children.indexOf(slots[0]));
  if (container instanceof Nested) return flattened(container, before, way) ?? refuse('no single name would do');
  if (container instanceof StandIn) refuse('XML is shown here in its JSON form');
  return { container, before, way };
}
