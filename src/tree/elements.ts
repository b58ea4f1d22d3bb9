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

export function attributesOf(element: TreeNode): TreeNode[] {
  const attributes: TreeNode[] = [];
  for (let child = element.childAt(0); child && isAttributeKey(child.key()); child = child.nextSibling())
    attributes.push(child);
  return attributes;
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

/** Whether a key names an XML element, and not an attribute or a piece of text. */
export function isElementKey(key: Key | undefined): boolean {
  return key !== TEXT_KEY && !isAttributeKey(key);
}

/** Whether the node is an XML element. An element that holds only text is a `string`, so its type does not tell. */
export function isElement(node: TreeNode): boolean {
  return isMarkup(node) && isElementKey(node.key());
}

/** Whether the children of a node have names. Unlike an object's members, an element's children may share a name. */
export function hasNamedChildren(node: TreeNode | undefined): boolean {
  return node !== undefined && (node.type === 'object' || isElement(node));
}

/** Whether a text is only what XML counts as whitespace. */
export function isSpace(text = ''): boolean {
  return !/[^ \t\r\n]/.test(text);
}

/** Whether a text is only whitespace with a line break in it. */
export function isOnlyLayout(text = ''): boolean {
  return text.includes('\n') && isSpace(text);
}

/** Whether a node is a line break between elements. Such a node exists under `xml:space="preserve"`, as in a .resx. */
export function isLineBreak(node: TreeNode): boolean {
  return node.key() === TEXT_KEY && isOnlyLayout(node.text());
}

/** What an element holds besides its attributes. `mixed` is text and elements together, as in `a <b>bold</b> word`. */
export function contentKindOf(element: TreeNode): 'nothing' | 'text' | 'elements' | 'mixed' {
  const own = element.text();
  let [hasText, hasBreaks, hasElements] = [Boolean(own) && !isOnlyLayout(own), false, false];
  for (const child of element.children()) {
    if (isLineBreak(child)) hasBreaks = true;
    else if (child.key() === TEXT_KEY) hasText = true;
    else hasElements ||= isElementKey(child.key());
  }
  return hasElements ? (hasText ? 'mixed' : 'elements') : hasText || hasBreaks ? 'text' : 'nothing';
}

/** Whether a node is an element with both text and elements in it. */
export function isProse(node: TreeNode): boolean {
  return node.type === 'element' && contentKindOf(node) === 'mixed';
}
