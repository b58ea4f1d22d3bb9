import { documentRootOf, extentOf, laterStretchesOf, markOf, settingsFormatOf } from './capabilities';
import { settingAt } from './dotted-names';
import { isMarkup } from './elements';
import { failure } from './errors';
import { GraftedNode } from './grafted-node';
import { jsonFormOf } from './json-form';
import type { Maybe } from './maybe';
import type { TreeNode } from './node';
import { lineageOf, pathOf } from './path';
import { parsePath } from './path-parser';
import type { Task } from './task';
import type { Key } from './types';
import { counted, shortenedInTheMiddle } from './wording';
import { nodeAtXPath } from './xpath';

const MOST_PARTS_IN_AN_ID = 32;

/** Returns a string as the document that it holds, or undefined if it holds none. See tree/unfolded.ts. */
export type Enter = (string: TreeNode) => Maybe<TreeNode | undefined>;

/** Returns the child at a key. A JSON Pointer cannot tell an index from a name, so the parent's type decides. */
async function stepInto(node: TreeNode, key: Key, task: Task): Promise<TreeNode | undefined> {
  const index = node.isIndexed && /^(0|-?[1-9]\d*)$/.test(String(key)) ? Number(key) : undefined;
  await node.load(task);
  if (index === undefined) return node.child(String(key)) ?? node.child(key);
  return node.childAt(index < 0 ? node.childCount() + index : index);
}

/** Follows the keys as far as they exist. Returns the node reached, and the first key that is missing. */
export async function follow(
  from: TreeNode,
  keys: Key[],
  task: Task,
  enter?: Enter,
): Promise<{ node: TreeNode; missing?: Key }> {
  let node = from;
  for (const [nth, key] of keys.entries()) {
    if (node.type === 'string') node = (await enter?.(node)) ?? node;
    const setting = settingsFormatOf(node) && settingAt(node, keys.slice(nth));
    if (setting) return { node: setting };
    const child = await stepInto(node, key, task);
    if (!child) return { node, missing: key };
    node = child;
  }
  return { node };
}

function parseSlashedPath(path: string): Key[][] {
  const [, outer = path, inner] = /^(.*?):(\$(?:[.[].*)?)$/s.exec(path) ?? [];
  const split = (text: string, separator: RegExp): Key[] =>
    text.split(separator).filter((key) => key !== '' && key !== '.');
  // A backslash may be a separator or part of a name, so both readings are tried.
  const readings = [split(outer, /\//), split(outer, /[/\\]/)];
  if (!inner) return readings;
  return readings.flatMap((keys) => parsePath(inner).map((more) => [...keys, ...more]));
}

/** Returns the table row at a path of ids. An id may hold slashes, so every way to split the path is tried. */
async function rowAt(root: TreeNode, path: string, task: Task): Promise<TreeNode | undefined> {
  const parts = path.split('/');
  const pending = [{ node: root, used: 0 }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, used } = next;
    if (used === parts.length) return node;
    for (let end = Math.min(parts.length, used + MOST_PARTS_IN_AN_ID); end > used; end--) {
      const child = await stepInto(node, parts.slice(used, end).join('/'), task);
      if (child) pending.push({ node: child, used: end });
    }
  }
  return undefined;
}

function lackOf(node: TreeNode, key: Key | undefined): string {
  if (typeof key !== 'number') return `has no ${JSON.stringify(key)}`;
  if (node.type !== 'array') return 'is not an array';
  return `has ${counted(node.childCount(), 'item')}, numbered from 0`;
}

/** Returns the node at a path such as `lib/pom.xml:/project/name`, if the path leads into an XML file. */
async function elementInFile(root: TreeNode, path: string, task: Task): Promise<TreeNode | undefined> {
  const [, outer, inner] = /^(.+?):([/$].*)$/s.exec(path) ?? [];
  if (root.type !== 'folder' || !inner) return undefined;
  const { node: file, missing } = await follow(root, parseSlashedPath(outer)[0], task);
  if (missing === undefined) await file.load(task);
  const content = missing === undefined ? documentRootOf(file) : undefined;
  if (!content || !isMarkup(content)) return undefined;
  return lineageOf(await locate(content, inner, task)).reduce<TreeNode>(
    (parent, node) => new GraftedNode(node, parent),
    file,
  );
}

/**
 * Returns the node at a path that the user typed. In XML, any path but an XPath leads into the JSON form. With `enter`,
 * the path may go on into a string.
 */
export async function locate(root: TreeNode, path: string, task: Task, enter?: Enter): Promise<TreeNode> {
  if (isMarkup(root))
    return /^\s*[^$.[]*\//.test(path) ? nodeAtXPath(root, path) : locate(jsonFormOf(root), path, task, enter);
  const element = await elementInFile(root, path, task);
  if (element) return element;
  const isJsonPath = root.pathStyle === 'jsonpath';
  let furthest: { node: TreeNode; missing?: Key } | undefined;
  for (const keys of isJsonPath ? parsePath(path) : parseSlashedPath(path)) {
    const reached = await follow(root, keys, task, enter);
    if (reached.missing === undefined) return reached.node;
    if (!furthest || reached.node.depth > furthest.node.depth) furthest = reached;
  }
  const row = isJsonPath || root.type === 'folder' ? undefined : await rowAt(root, path, task);
  if (row) return row;
  const [wanted, found] = [path, pathOf(furthest?.node ?? root)].map((text) => shortenedInTheMiddle(text, 200));
  throw failure('path', `nothing at ${wanted}: ${found} ${lackOf(furthest?.node ?? root, furthest?.missing)}`);
}

/** Whether an offset lies within a node's key or value, or at either end of them. */
export function touches(node: TreeNode, offset: number): boolean {
  const { entryStart = Infinity, end = -1 } = extentOf(node) ?? {};
  if (entryStart <= offset && offset <= end) return true;
  return laterStretchesOf(node)?.some(([from, to]) => from <= offset && offset <= to) ?? false;
}

function childAround(parent: TreeNode, offset: number): TreeNode | undefined {
  let found: TreeNode | undefined;
  for (let low = 0, high = parent.childCount() - 1; low <= high;) {
    const middle = (low + high) >>> 1;
    let child = parent.childAt(middle);
    // An inherited key is written somewhere else, so its offset cannot guide the binary search.
    while (child && markOf(child) === 'inherited') child = child.index < high ? child.nextSibling() : undefined;
    if (child && (extentOf(child)?.entryStart ?? Infinity) <= offset) [found, low] = [child, child.index + 1];
    else high = middle - 1;
  }
  if (found && touches(found, offset)) return found;
  // If the children are written in several ranges, only their first ranges are in order, so check each child.
  for (const child of laterStretchesOf(parent) ? parent.children() : []) if (touches(child, offset)) return child;
  return undefined;
}

/** Returns the innermost node of a document whose key or value touches the offset. */
export function nodeAtOffset(root: TreeNode, offset: number): TreeNode {
  let node = root;
  for (let child = childAround(node, offset); child; child = childAround(node, offset)) {
    node = child;
    if (markOf(node) === 'alias') break;
  }
  return node;
}
