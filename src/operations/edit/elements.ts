// The edits that differ in XML, where siblings share names, attributes come first, and every value is text.

import type { Change } from '../../change/change';
import type { Editable } from '../../change/source-text';
import { contentKindOf, isAttributeKey, isElement, isLineBreak, TEXT_KEY } from '../../tree/elements';
import { failure } from '../../tree/errors';
import { originalsOf, Repeated } from '../../tree/json-form';
import type { TreeNode } from '../../tree/node';
import { distinct, NodeMap } from '../../tree/node-map';
import { ownKeyOf } from '../identity/elements';
import { isDictionary } from '../identity/xml-dialects';
import { keyOrder, movesTo } from './arranging';
import type { Reach } from './new-path';
import { refusalAt } from './nodes';

/** Elements may share a name, and attributes may not. */
export function renamingMarkup(source: Editable, nodes: TreeNode[], name: string): Change[] {
  const [key, renamed] = [`@${name.replace(/^@/, '')}`, new NodeMap<true>()];
  return distinct(nodes).flatMap((node): Change[] => {
    const { parent } = node;
    if (!parent || !isAttributeKey(node.key())) return node.key() === name ? [] : [{ kind: 'rename', node, name }];
    if (node.key() === key) return [];
    if (parent.child(key) || renamed.get(parent))
      throw refusalAt(source, node, `cannot be renamed, as the name ${JSON.stringify(key)} is taken`);
    renamed.set(parent, true);
    return [{ kind: 'rename', node, name: key }];
  });
}

/** Turns a place in the JSON form into places among the elements. An index past the last element adds a sibling. */
export function reachesAmongElements(source: Editable, { node, missing }: Reach): Reach[] {
  const [originals, [key, ...rest]] = [[...originalsOf(node)], missing];
  if (originals[0] === node) return [{ node, missing }];
  if (missing.length > 0 && !node.parent)
    throw failure('edit', `the outermost element is <${originals[0].key()}>, and a file has only one`, source.name);
  if (typeof key !== 'number') return originals.map((it) => ({ node: it, missing }));
  const [{ parent }, count] = [originals[0], node instanceof Repeated ? node.childCount() : 1];
  if (parent && key === count) return [{ node: parent, missing: [String(originals[0].key()), ...rest] }];
  throw refusalAt(source, originals[0], `has no sibling [${key}]; the next of its name would be [${count}]`);
}

/** Whether nodes with these names go inside an element when they are dropped on it, and not next to it. */
export function elementTakes(element: TreeNode, names: (string | undefined)[]): boolean {
  if (!isElement(element)) return false;
  if (!element.parent || names.every(isAttributeKey)) return true;
  const kind = contentKindOf(element);
  const isContainer =
    kind === 'elements' || (kind === 'nothing' && (element.type === 'string' || /Group$/.test(String(element.key()))));
  return isContainer && !names.includes(String(element.key()));
}

/**
 * Sorts an element's attributes by name, and its children by their keys. Children that all have different names are
 * sorted by name. Otherwise each name keeps its turn, so that the header of a .resx stays before its data.
 */
export function sortingElement(source: Editable, element: TreeNode): Change[] {
  if (contentKindOf(element) === 'mixed')
    throw refusalAt(source, element, 'holds text with elements in it, which has no keys to sort');
  const [order, children] = [keyOrder(), [...element.children()]];
  const attributes = children
    .filter((it) => isAttributeKey(it.key()))
    .sort((a, b) => order(String(a.key()), String(b.key())));
  const elements = children.filter(isElement);
  const turns = new Map([...new Set(elements.map((it) => it.key()))].map((name, turn) => [name, turn]));
  const isPaired = isDictionary(element);
  const ranked = elements.map((node, index) => {
    if (isPaired) return { node, turn: 0, key: elements[index - (index % 2)].text() ?? '' };
    if (turns.size === elements.length) return { node, turn: 0, key: String(node.key()) };
    return { node, turn: turns.get(node.key()) ?? 0, key: ownKeyOf(node)?.label ?? node.text() ?? '' };
  });
  ranked.sort((a, b) => a.turn - b.turn || order(a.key, b.key));
  return [...movesTo(attributes), ...movesTo(ranked.map(({ node }) => node))];
}

/** Returns the nodes whose own text a `replace` changes: an element's pieces of text, or else the node itself. */
export function textsOf(node: TreeNode): TreeNode[] {
  if (node.type !== 'element') return [node];
  return [...node.children()].filter((child) => child.key() === TEXT_KEY && !isLineBreak(child));
}
