import { holdsElements } from '../../operations/find/elements';
import { textIn } from '../../operations/strings/codec';
import { entered } from '../../operations/strings/entering';
import {
  isInSecret,
  type Address,
  type Located,
  type Step,
  type StringForm,
  type Version,
} from '../../protocol/addresses';
import { Folder } from '../../sources/folder/folder';
import { FolderNode } from '../../sources/folder/folder-node';
import { homeOf } from '../../tree/capabilities';
import { failure, type TreewiseError } from '../../tree/errors';
import type { TreeNode } from '../../tree/node';
import { lineageOf, pathOf } from '../../tree/path';
import { PATH_SYNTAXES } from '../../tree/path-syntaxes';
import { isSecretData } from '../../tree/secrets';
import { Task } from '../../tree/task';
import { Unfolded, withContent } from '../../tree/unfolded';
import { shortenedInTheMiddle } from '../../tree/wording';
import { ENTERED_SOURCES, type Reading } from './identity/identity';
import { versionOf } from './identity/snapshot';

const LONGEST_NAMED_PATH = 120;

export function stepTo(node: TreeNode): Step {
  const { isBase64, document } = (node instanceof Unfolded && node.content) || {};
  if (!isBase64 && !document) return [node.index, node.key() ?? ''];
  const home = homeOf(node);
  if (home) ENTERED_SOURCES.add(home.source);
  return [node.index, node.key() ?? '', isBase64 ? 'decoded' : 'unfolded'];
}

export function addressOf(node: TreeNode, version: Version): Address {
  return { version, steps: lineageOf(node).map(stepTo) };
}

/** The sidebar lets every link expand, whether or not operations follow links. */
export function throughLink(node: TreeNode): TreeNode {
  return node instanceof FolderNode ? node.followed() : node;
}

/** Returns a string in the form that a step asks for, if the string still has that form, and any other node as it is. */
export async function shownAs(node: TreeNode, form: StringForm | undefined): Promise<TreeNode> {
  if (!form || node.type !== 'string' || node.needsLoading || node.hasChildren()) return node;
  if (form === 'unfolded' && isSecretData(node)) return node;
  const inside = await entered(node);
  const text = form === 'decoded' && !inside ? textIn(node) : undefined;
  return inside ?? (text?.isBase64 ? withContent(node, text) : node);
}

/** The error names the node by its old path, which is the path that the user last saw. */
function refusal({ steps }: Address, depth: number, cause: string): TreewiseError {
  if (isInSecret({ version: '', steps: steps.slice(0, depth) })) return failure('path', `a part of a secret ${cause}`);
  const keys = steps.slice(0, depth + 1).map(([, key]) => key);
  const name =
    typeof keys[depth] === 'number'
      ? `the item that was at ${PATH_SYNTAXES.jsonpath(keys)}`
      : JSON.stringify(keys[depth]);
  return failure('path', `${shortenedInTheMiddle(name, LONGEST_NAMED_PATH)} ${cause}`);
}

/** Finds a node of a document by the indexes that `Lineage` has carried its address to. */
export async function nodeByIndexes(root: TreeNode, address: Address, indexes: number[]): Promise<TreeNode> {
  let node = root;
  for (let depth = 0; depth < address.steps.length; depth++) {
    if (node.type === 'string') node = await shownAs(node, 'unfolded');
    const child = depth < indexes.length ? node.childAt(indexes[depth]) : undefined;
    if (!child) throw refusal(address, depth, 'is no longer there');
    const [, , form] = address.steps[depth];
    node = form ? await shownAs(child, form) : child;
  }
  return node;
}

/**
 * Finds a node by its keys, starting from an ancestor. An array item or an XML element has only an index, and an index
 * is followed only in the version of the text in which the address was made.
 */
export async function nodeByKeys(from: TreeNode, address: Address, reading: Reading, task: Task): Promise<TreeNode> {
  let node = from;
  for (const [index, key, form] of address.steps.slice(from.depth)) {
    if (node.type === 'string') node = await shownAs(node, 'unfolded');
    // Loading a container of a large file would scan to its end, which is not needed when the index is known.
    if (node.needsLoading) await node.load(task, index + 1);
    if ((typeof key === 'number' || holdsElements(node)) && address.version !== (await versionAt(node, reading)))
      throw refusal(address, node.depth, 'may have moved, as the file has changed');
    let child = node.childAt(index);
    if (child?.key() !== key) {
      await node.load(task);
      child = node.child(key);
    }
    if (!child) throw refusal(address, node.depth, 'is no longer there');
    node = form ? await shownAs(child, form) : throughLink(child);
  }
  return node;
}

/** Caches, for each node of a folder, the version of the file that holds the node. */
const versionsInFolders = new WeakMap<TreeNode, Version>();

/** Returns the version of the text that holds a node. Each file of a folder has a version of its own. */
export async function versionAt(node: TreeNode, { hierarchy, version }: Reading): Promise<Version> {
  if (!(hierarchy instanceof Folder)) return version;
  let entry = node;
  while (entry.parent && !(entry instanceof FolderNode) && !versionsInFolders.has(entry)) entry = entry.parent;
  let found = versionsInFolders.get(entry);
  if (found === undefined && entry instanceof FolderNode && entry.documentRoot()) {
    found = versionOf(await hierarchy.files.bytes(entry.relativePath, new Task()), entry.modified());
  }
  if (found !== undefined) versionsInFolders.set(entry, found).set(node, found);
  return found ?? version;
}

export async function located(node: TreeNode, reading: Reading): Promise<Located> {
  return { address: addressOf(node, await versionAt(node, reading)), path: pathOf(node) };
}
