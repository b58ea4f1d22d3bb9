// Helpers for XML trees. An element's children are its attributes, then its elements and pieces of text. Siblings may
// share a name, so paths are XPath (xpath.ts). Code that needs a JSON value gets it from json-form.ts.
import { positionOf } from './capabilities';
import type { TreeNode } from './node';
import type { Key } from './types';

export const TEXT_KEY = '#text';

export function isAttributeKey(key: Key | undefined): key is string {
  return typeof key === 'string' && key.startsWith('@');
}

/** Whether the node is an XML element, attribute or piece of text. */
export function isMarkup(node: TreeNode): boolean {
  return node.pathStyle === 'xpath';
}

/** Returns a name without its `@` and its namespace prefix, such as `width` for `@svg:width`. */
export function localNameOf(key: Key | undefined): string {
  return String(key).replace(/^@?(?:[^:]*:)?/, '');
}

/** Returns a name such as `dependency[2]`, or just the node's key if no sibling has the same key. */
export function numberedName(node: TreeNode): string {
  const position = positionOf(node);
  return position === undefined ? String(node.key()) : `${node.key()}[${position}]`;
}

/** Returns the text of an element that holds only attributes and that text, as in `<price unit="EUR">12</price>`. */
export function soleTextOf(element: TreeNode): TreeNode | undefined {
  let child = element.childAt(0);
  while (child && isAttributeKey(child.key())) child = child.nextSibling();
  return child?.key() === TEXT_KEY && !child.nextSibling() ? child : undefined;
}

/** Returns the last step of the node's XPath, such as `text()[2]`, `@width` or `dependency[2]`. */
export function xpathStep(node: TreeNode): string {
  const name = numberedName(node);
  return node.key() === TEXT_KEY ? name.replace(TEXT_KEY, 'text()') : name;
}
