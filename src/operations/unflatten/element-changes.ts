// Applies an edited list of XPaths to the XML file that the list was flattened from.

import type { Change } from '../../change/change';
import { madeString } from '../../change/made';
import { failure } from '../../tree/errors';
import { nextInOrder } from '../../tree/linked-cursor';
import type { TreeNode } from '../../tree/node';
import { NodeMap, outermost } from '../../tree/node-map';
import { PathBuilder } from '../../tree/path';
import { shortenedInTheMiddle } from '../../tree/wording';
import type { ListChanges } from './list-changes';

/** `values` has the text of each path in the list. An element goes if the list has no line left for anything in it. */
export function changesForXPaths(top: TreeNode, values: Map<string, string>, listName: string): ListChanges {
  const [paths, unused, listed] = [new PathBuilder(), new Map(values), new NodeMap<true>()];
  const [nodes, changes] = [[] as TreeNode[], [] as Change[]];
  for (let node: TreeNode | undefined = top; node; node = nextInOrder(node, top)) {
    nodes.push(node);
    const path = node.type === 'string' ? paths.of(node) : '';
    const text = unused.get(path);
    if (text === undefined) continue;
    unused.delete(path);
    for (let at: TreeNode | undefined = node; at && !listed.get(at); at = at.parent) listed.set(at, true);
    if (text !== node.text()) changes.push({ kind: 'set', node, value: madeString(text) });
  }
  for (const path of unused.keys()) {
    const cause = `${shortenedInTheMiddle(path, 200)} was not in the list; a list can change and remove XML values, but not add them`;
    throw failure('edit', cause, listName);
  }
  const gone = outermost(nodes.filter((node) => !listed.get(node)));
  return {
    changes: [...changes, ...gone.map((node): Change => ({ kind: 'remove', node }))],
    renumbers: gone.length > 0,
  };
}
