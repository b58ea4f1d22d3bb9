// Writes and follows an XPath that names a single node. The written form suits XPath engines that respect namespaces.
import { positionOf } from './capabilities';
import { attributesOf, isAttributeKey, localNameOf, TEXT_KEY, xpathStep } from './elements';
import { failure } from './errors';
import type { TreeNode } from './node';
import { lineageOf, pathOf, rootOf } from './path';
import { counted, shortenedInTheMiddle } from './wording';

const NAMESPACE_KEY = /^@xmlns(?::|$)/;
const STEP =
  /\/(?:(@|namespace::)?\*\[(local-)?name\(\)\s*=\s*(['"])(.*?)\3\]|(text\(\)|[^\s/[\]()*]+))(?:\[(\d+)\])?(?=\/|$)/y;

function isElementKey(node: TreeNode): boolean {
  return node.key() !== TEXT_KEY && !isAttributeKey(node.key());
}

function* childrenWhere(parent: TreeNode, fits: (node: TreeNode) => boolean): Generator<TreeNode, void> {
  for (const child of parent.children()) if (fits(child)) yield child;
}

function hasLocalName(name: string): (node: TreeNode) => boolean {
  return (node) => isElementKey(node) && localNameOf(node.key()) === name;
}

function localNameStep(node: TreeNode): string {
  const key = String(node.key());
  // XPath does not count a namespace declaration as an attribute.
  if (NAMESPACE_KEY.test(key)) return `namespace::*[name()='${key.replace(NAMESPACE_KEY, '')}']`;
  if (!isElementKey(node)) return key.includes(':') ? `@*[name()='${key.slice(1)}']` : xpathStep(node);
  const name = localNameOf(key);
  let [count, position] = [0, 0];
  for (const { index } of node.parent ? childrenWhere(node.parent, hasLocalName(name)) : []) {
    count++;
    if (index === node.index) position = count;
  }
  return `*[local-name()='${name}']${count > 1 ? `[${position}]` : ''}`;
}

function namesNamespace(node: TreeNode): boolean {
  return String(node.key()).includes(':') || attributesOf(node).some((it) => NAMESPACE_KEY.test(String(it.key())));
}

/** Returns a path that an XPath engine can follow with no namespaces set up, or undefined if the plain path will do. */
export function localNamePathOf(node: TreeNode): string | undefined {
  const lineage = lineageOf(node);
  const way = [rootOf(node), ...lineage];
  // A plain step does not count a sibling that has the same name but is in a namespace of its own.
  const hasForeignNamesake = (step: TreeNode): boolean =>
    step.parent !== undefined &&
    positionOf(step) !== undefined &&
    !childrenWhere(step.parent, (other) => other.key() === step.key() && namesNamespace(other)).next().done;
  if (!way.some(namesNamespace) && !way.some(hasForeignNamesake)) return undefined;
  return way.map((step) => `/${localNameStep(step)}`).join('');
}

function nodesAt(step: RegExpExecArray, candidates: Iterable<TreeNode>): TreeNode[] {
  const [, axis, isLocal, , quoted = '', plain, position] = step as (string | undefined)[];
  const prefix = axis === 'namespace::' ? `@xmlns${quoted && ':'}` : (axis ?? '');
  const key = plain === 'text()' ? TEXT_KEY : (plain ?? prefix + quoted);
  const fits = isLocal && !axis ? hasLocalName(quoted) : (node: TreeNode): boolean => node.key() === key;
  const found: TreeNode[] = [];
  for (const node of candidates) if (fits(node)) found.push(node);
  if (position === undefined) return found;
  // XPath also counts the whitespace between elements as text, but Treewise has no node for that whitespace.
  return found.filter((node, nth) => (key === TEXT_KEY ? (positionOf(node) ?? 1) : nth + 1) === Number(position));
}

/** Returns the single node that a path names. The steps may be plain names, or as `localNamePathOf` writes them. */
export function nodeAtXPath(root: TreeNode, typed: string): TreeNode {
  const path = typed.trim().replace(/^\/?/, '/').replace(/\/$/, '');
  const shown = (text: string): string => shortenedInTheMiddle(text, 200);
  let node: TreeNode | undefined;
  for (let at = 0; at < path.length; at = STEP.lastIndex) {
    STEP.lastIndex = at;
    const step = STEP.exec(path);
    if (!step) {
      const cause = 'expected /name, /name[2], /@name or /text(); to search, use find';
      throw failure('path', `column ${at + 1} of the path: ${cause}`);
    }
    const found = nodesAt(step, node ? node.children() : [root]);
    if (found.length > 1) {
      const [many, first] = [shown(path.slice(0, STEP.lastIndex)), shown(pathOf(found[0]))];
      throw failure('path', `${many} is ${counted(found.length, 'node')}; name one, as in ${first}`);
    }
    if (found.length === 0) {
      const lack = node ? `${shown(pathOf(node))} has no ${shown(step[0].slice(1))}` : `the root is ${pathOf(root)}`;
      throw failure('path', `nothing at ${shown(path)}: ${lack}`);
    }
    [node] = found;
  }
  return node ?? root;
}
