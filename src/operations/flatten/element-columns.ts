// Names the columns of a record that is an XML element. In the JSON form, a lone `tag` and the first of two would get
// different columns, and so would a `price` with an attribute and a `price` without. Here they share a column.
import { positionOf } from '../../tree/capabilities';
import { isAttributeKey, soleTextOf, TEXT_KEY } from '../../tree/elements';
import type { TreeNode } from '../../tree/node';
import type { Key } from '../../tree/types';

/** The column name for an item that is itself a leaf, or for the text of an element with only text and attributes. */
export const LONE_VALUE = 'value';

/** Returns the index of the first child that is a record. An element's attributes come first, and are not records. */
export function indexOfFirstRecord(container: TreeNode): number {
  let count = 0;
  for (const child of container.type === 'element' ? container.children() : []) {
    if (!isAttributeKey(child.key())) break;
    count++;
  }
  return count;
}

/** Returns the keys that an element's child adds to a column's path. `isFirst` means that the element is the record. */
export function columnKeysOf(node: TreeNode, isFirst: boolean): Key[] {
  const key = node.key() ?? '';
  const position = positionOf(node) ?? 1;
  const isSoleText = key === TEXT_KEY && position === 1 && node.parent && soleTextOf(node.parent);
  if (isSoleText) return isFirst ? [LONE_VALUE] : [];
  return position === 1 ? [key] : [key, position - 1];
}

function childAtKeys(parent: TreeNode, key: Key, index: number): TreeNode | undefined {
  for (const child of parent.children())
    if (child.key() === key && (positionOf(child) ?? 1) === index + 1) return child;
  return undefined;
}

/** Returns the record's node for a column's path. This is the inverse of `columnKeysOf`. */
export function nodeInColumn(record: TreeNode, keys: Key[]): TreeNode | undefined {
  const ownText = keys.length === 1 && keys[0] === LONE_VALUE ? soleTextOf(record) : undefined;
  if (ownText) return ownText;
  let node: TreeNode | undefined = record;
  for (const [nth, key] of keys.entries()) {
    const next = keys.at(nth + 1);
    if (node && typeof key === 'string') node = childAtKeys(node, key, typeof next === 'number' ? next : 0);
  }
  return node && (soleTextOf(node) ?? node);
}
