// Reaching a child may mean scanning far into a file or asking a provider. These functions do so without blocking.
import { descriptorOf } from '../../formats/registry';
import { documentRootOf, extentOf } from '../../tree/capabilities';
import { settingAt } from '../../tree/dotted-names';
import { isMarkup } from '../../tree/elements';
import type { Format } from '../../tree/hierarchy';
import { onlyItemOf } from '../../tree/json-form';
import { MB } from '../../tree/limits';
import { after, type Maybe } from '../../tree/maybe';
import type { TreeNode, View } from '../../tree/node';
import type { Key } from '../../tree/types';
import { mayHoldElements, memberNamed } from './elements';
import type { Run } from './run';

type Reached = Maybe<TreeNode | undefined>;

export function mayHoldSettings(source: Format): boolean {
  return source === 'folder' || descriptorOf(source)?.family === 'settings';
}

export function countOf(node: TreeNode, run: Run): Maybe<number> {
  return after(node.load(run.task), () => node.childCount());
}

export function siblingAfter(node: TreeNode, run: Run): Reached {
  // In a large file, the next sibling starts past this node's end. Loading the node finds that end without blocking.
  const loading = node.needsLoading || node.isAtHand ? undefined : node.load(run.task);
  return loading ? loading.then(() => node.nextSibling()) : node.nextSibling();
}

/** Visits `first` and the siblings after it, until `visit` returns false. */
export function eachSibling(
  first: TreeNode | undefined,
  run: Run,
  visit: (node: TreeNode) => Maybe<boolean>,
): Maybe<void> {
  let next = first;
  const moveTo = (sibling: TreeNode | undefined): boolean => (next = sibling) !== undefined;
  return run.repeat(() => {
    const node = next;
    return node !== undefined && after(visit(node), (goesOn) => goesOn && after(siblingAfter(node, run), moveTo));
  });
}

/** Returns an array's item. It reads no further than that item, unless the index counts from the end. */
export function itemOf(array: TreeNode, index: number, run: Run): Reached {
  if (index < 0)
    return after(countOf(array, run), (count) => (count + index < 0 ? undefined : array.childAt(count + index)));
  const { count, isFinal } = array.childrenSoFar();
  if (index < count || isFinal) return array.childAt(index);
  let found: TreeNode | undefined;
  const passing = eachSibling(array.childAt(Math.max(0, count - 1)), run, (item) => {
    if (item.index === index) found = item;
    return !found;
  });
  return after(passing, () => found);
}

function loadedMember(node: TreeNode, key: Key, run: Run): Reached {
  if (typeof key === 'number' && key < 0) {
    return (documentRootOf(node) ?? node).type === 'array' ? itemOf(node, key, run) : undefined;
  }
  const extent = node.type === 'object' ? extentOf(node) : undefined;
  if (!extent || extent.end - extent.start < MB) return memberNamed(node, key);
  let last: TreeNode | undefined;
  const passing = eachSibling(node.childAt(0), run, (child) => {
    if (child.key() === key) last = child;
    return true;
  });
  return after(passing, () => last);
}

/** Returns a child by name or index, or the column of a table's row. */
export function memberOf(at: View, key: Key, run: Run): Reached {
  if ((key === 0 || key === -1) && mayHoldElements(run.source)) {
    // An XML element that occurs once is treated as a list of one item.
    const only = isMarkup(at.node()) ? at.node() : onlyItemOf(at.node());
    if (only) return only;
  }
  if (run.isChildless(at)) return undefined;
  const node = at.node();
  return typeof key === 'string' && node.isAtHand ? node.child(key) : awaitedMember(node, key, run);
}

function awaitedMember(node: TreeNode, key: Key, run: Run): Reached {
  if (node.isIndexed) return typeof key === 'number' ? itemOf(node, key, run) : undefined;
  if (node.type === 'object' && typeof key === 'number') return undefined;
  const loading = node.load(run.task);
  return loading ? loading.then(() => loadedMember(node, key, run)) : loadedMember(node, key, run);
}

export function memberAt(at: View, keys: Key[], run: Run, from = 0): Reached {
  let reached = at;
  for (let nth = from; nth < keys.length; nth++) {
    const member = memberOf(reached, keys[nth], run);
    if (member instanceof Promise) return memberBelow(member, keys, run, nth + 1);
    if (!member) return keys.length > 1 && mayHoldSettings(run.source) ? settingAt(at.node(), keys) : undefined;
    reached = member;
  }
  return reached.node();
}

/** Continues `memberAt` after a promise. A closure in that loop would allocate an object for each key. */
function memberBelow(late: Promise<TreeNode | undefined>, keys: Key[], run: Run, from: number): Reached {
  return late.then((node) => node && memberAt(node, keys, run, from));
}
