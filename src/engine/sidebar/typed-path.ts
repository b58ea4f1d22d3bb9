import { extentOf } from '../../change/source-text';
import { isMarkup } from '../../tree/elements';
import { problemOf } from '../../tree/errors';
import { quotedEnd, unescaped } from '../../tree/escapes';
import { isDocument, type Hierarchy } from '../../tree/hierarchy';
import { jsonFormOf, originalOf, originalsOf } from '../../tree/json-form';
import { follow, locate, type Enter } from '../../tree/locate';
import type { TreeNode } from '../../tree/node';
import { parsePath } from '../../tree/path-parser';
import type { Task } from '../../tree/task';
import type { Key } from '../../tree/types';
import { referenceKeys, referenceTarget } from './references';

const MOST_DOTS_IN_A_KEY = 32;
const REFERENCE_LINE = /^[-{\s]*(["']?)\$ref\1\s*:\s*(.*?)[\s,}]*$/s;

/** The path in what was pasted, which may be a quoted string or a whole `$ref` line. */
function unwrapped(typed: string): string {
  const text = (REFERENCE_LINE.exec(typed)?.[2] ?? typed).trim().replace(/,$/, '');
  if (/^'.*'$/s.test(text)) return text.slice(1, -1).replaceAll("''", "'");
  return text.startsWith('"') && quotedEnd(text, 0) === text.length ? unescaped(text.slice(1, -1)) : text;
}

/** A node that the first `used` keys of a path lead to. */
interface Reached {
  node: TreeNode;
  used: number;
}

/** The next steps from a node, the likeliest first: the next key, several keys joined by dots, or the node's `$ref`. */
async function waysOn({ node, used }: Reached, keys: Key[], task: Task): Promise<Reached[]> {
  const ways: Reached[] = [];
  const last = Math.min(keys.length, used + (node.type === 'object' ? MOST_DOTS_IN_A_KEY : 1));
  for (let end = used + 1; end <= last; end++) {
    const reached = await follow(node, [keys.slice(used, end).join('.')], task);
    if (reached.missing === undefined) ways.push({ node: reached.node, used: end });
  }
  const reference = referenceKeys((node.key() === '$ref' ? node : node.child('$ref'))?.text());
  const target = reference && (await referenceTarget(node, reference, task));
  return target ? [...ways, { node: target, used }] : ways;
}

async function followLoosely(root: TreeNode, keys: Key[], task: Task): Promise<TreeNode | undefined> {
  const tried = new Set<string>();
  const pending: Reached[] = [{ node: root, used: 0 }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next.used === keys.length) return next.node;
    // References may form a loop, so the visited nodes are remembered by their place in the text.
    const state = `${next.used} ${next.node.depth} ${extentOf(next.node)?.entryStart}`;
    if (tried.has(state)) continue;
    tried.add(state);
    pending.push(...(await waysOn(next, keys, task)).reverse());
    await task.breathe();
  }
  return undefined;
}

/** Reads the path as XPath, or as a path of the JSON form. A JSON Pointer starts like XPath, and is tried last. */
async function elementAt(root: TreeNode, path: string, task: Task): Promise<TreeNode> {
  const found = await locate(root, path, task).catch(async (error: unknown) => {
    const inForm = await locate(jsonFormOf(root), path, task).catch(() => undefined);
    if (inForm && originalOf(inForm)) return inForm;
    throw error;
  });
  const [first] = originalsOf(found);
  return first;
}

/** Finds the node at a path that the user typed or pasted. An exact reading always wins over a looser reading. */
export async function nodeAtTypedPath(source: Hierarchy, typed: string, task: Task, enter?: Enter): Promise<TreeNode> {
  const root = source.root();
  if (isMarkup(root)) return elementAt(root, unwrapped(typed), task);
  const path = unwrapped(typed);
  try {
    return await locate(root, typed, task, enter);
  } catch (error) {
    if (problemOf(error).code !== 'path') throw error;
  }
  const fragment = referenceKeys(path);
  for (const keys of !isDocument(source.format) ? [] : fragment ? [fragment] : parsePath(path)) {
    const node = await followLoosely(root, keys, task);
    if (node) return node;
  }
  // No looser reading found a node. `locate` tries the unquoted path, and otherwise throws the error for it.
  return locate(root, path, task, enter);
}
