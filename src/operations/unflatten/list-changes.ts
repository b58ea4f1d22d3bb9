// Applies an edited list to the text that the list was flattened from. A value whose line is unchanged is left alone,
// and so keeps what a list cannot show: its comments, its tag and its spelling.

import type { Change } from '../../change/change';
import { Written, type Fragment } from '../../change/fragment';
import { made } from '../../change/made';
import type { Editable } from '../../change/source-text';
import { leafJson, scalarJson } from '../../formats/json/print/scalars';
import { tagOf } from '../../tree/capabilities';
import { failure } from '../../tree/errors';
import { follow } from '../../tree/locate';
import type { TreeNode } from '../../tree/node';
import { pathOf } from '../../tree/path';
import type { Task } from '../../tree/task';
import { isCollectionType, type Key } from '../../tree/types';
import { shortenedInTheMiddle } from '../../tree/wording';
import { removing } from '../edit/nodes';
import { typedValue } from '../edit/values';
import { enteredUnlessSecret } from '../strings/entering';
import { DraftNode, type Draft } from './draft';

export interface ListChanges {
  changes: Change[];
  /** True if array items end up at different indexes from those in the list. The list then cannot be applied again. */
  renumbers: boolean;
}

/** Returns the part of the list that describes the flattened subtree. Throws if a line lies outside that subtree. */
function draftAt(list: Draft, keys: Key[], top: TreeNode): Draft {
  return keys.reduce((draft, key) => {
    const [first, second] = draft.kept();
    if (first?.[0] === key && !second) return first[1];
    const path = shortenedInTheMiddle(pathOf(top), 200);
    throw failure('edit', `the list was flattened from ${path}, so each of its paths must start with that`);
  }, list);
}

function isUnedited(node: TreeNode, { type = 'null', text }: Draft): boolean {
  return leafJson(node) === scalarJson(type, text);
}

async function valueFor(node: TreeNode, draft: Draft, source: Editable, task: Task): Promise<Fragment> {
  const { type, text = '' } = draft;
  // A list shows a date or `.inf` as a string, so an edited string is read as if it were typed in the value's place.
  if (type === 'string' && leafJson(node).startsWith('"'))
    return (await typedValue({ text, mayRetype: true }, source, task))(node);
  return type === node.type ? made({ type, text, tag: tagOf(node) }) : new Written(new DraftNode(draft));
}

/** Pairs children with the list's entries. A new key in place of a missing member with the same value is a rename. */
function pairChildren(container: TreeNode, draft: Draft, source: Editable, found: ListChanges): [TreeNode, Draft][] {
  const isObject = container.type === 'object';
  const [children, listed] = [[...container.children()], draft.kept()];
  const unlisted = new Map(children.map((child) => [isObject ? String(child.key()) : child.index, child]));
  const partners = listed.map(([key]) => unlisted.get(key));
  for (const [key] of listed) unlisted.delete(key);
  const pairs: [TreeNode, Draft][] = [];
  let next = 0;
  for (const [index, [key, value]] of listed.entries()) {
    const name = isObject ? String(key) : undefined;
    let partner = partners[index];
    const displaced = children.at(next);
    if (!partner && name && displaced && isUnedited(displaced, value) && unlisted.delete(String(displaced.key()))) {
      found.changes.push({ kind: 'rename', node: (partner = displaced), name });
    }
    next = partner ? partner.index + 1 : next;
    if (partner) pairs.push([partner, value]);
    else found.changes.push({ kind: 'insert', at: { container, name }, value: new Written(new DraftNode(value)) });
    if (!isObject && key !== index) found.renumbers = true;
  }
  if (unlisted.size > 0) for (const removal of removing(source, [...unlisted.values()])) found.changes.push(removal);
  return pairs;
}

/** Returns the changes that make the subtree at `keys` match the list. */
export async function changesForList(source: Editable, keys: Key[], list: Draft, task: Task): Promise<ListChanges> {
  const { node: reached } = await follow(source.hierarchy.root(), keys, task, enteredUnlessSecret);
  const listed = draftAt(list, keys, reached);
  // A list that has lines below a string was flattened from the document in that string.
  const top = (listed.type && isCollectionType(listed.type) && (await enteredUnlessSecret(reached))) || reached;
  const found: ListChanges = { changes: [], renumbers: false };
  const pending: [TreeNode, Draft][] = [[top, listed]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, draft] = next;
    if (isCollectionType(node.type) && node.type === draft.type) {
      for (const pair of pairChildren(node, draft, source, found)) pending.push(pair);
    } else if (!isUnedited(node, draft)) {
      found.changes.push({ kind: 'set', node, value: await valueFor(node, draft, source, task) });
    }
    const pause = task.breathe();
    if (pause) await pause;
  }
  return found;
}
