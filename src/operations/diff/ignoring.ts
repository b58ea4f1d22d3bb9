import { isMarkup } from '../../tree/elements';
import type { Format } from '../../tree/hierarchy';
import type { TreeNode, View } from '../../tree/node';
import { Task } from '../../tree/task';
import { walk } from '../../tree/walk';
import { detectSyntax } from '../find/detect';
import { compileQuery } from '../find/query';
import { Search } from '../find/search';
import { Mask } from './compared';

/** Whether a node's key is exactly this name, or the last keys of its path are, as in `metadata.uid`. */
function isNamed(at: View, name: string): boolean {
  let keys = at.key();
  if (typeof keys !== 'string' || !name.endsWith(keys)) return false;
  for (let above = at.parentNode(); above?.parent && keys.length < name.length; above = above.parent)
    keys = `${above.key()}.${keys}`;
  return keys === name;
}

/** Returns a function that adds a match to `whole`, which is the mask of `top`. */
export function addingTo(whole: Mask, top: TreeNode): (match: TreeNode) => void {
  // The ancestors of the last match, from the top down. Keeping them spares each match the climb to the root.
  const branch: [TreeNode, Mask][] = [[top, whole]];
  return (match) => {
    const unknown: TreeNode[] = [];
    let known = match;
    for (; known.depth > top.depth && branch[known.depth - top.depth]?.[0] !== known; known = known.parent ?? top) {
      unknown.push(known);
    }
    branch.length = known.depth - top.depth + 1;
    for (const node of unknown.reverse()) branch.push([node, branch[branch.length - 1][1].reach(node)]);
    branch[branch.length - 1][1].isWhole = true;
  };
}

/** What the queries match in a subtree. In a folder they search the documents too. A query is never a text search. */
export async function maskOf(top: TreeNode, source: Format, queries: string[], task: Task): Promise<Mask> {
  const whole = new Mask();
  const leaveOut = addingTo(whole, top);
  // Find would explain why a query has no match, but here that is no fault.
  const quietly = new Task({ ...task.hooks, onWarning: undefined });
  for (const text of queries) {
    if (detectSyntax(text, source) === 'text') {
      await walk(top.cursor(quietly), (at) => void (isNamed(at, text) && leaveOut(at.node())));
      continue;
    }
    const query = compileQuery(text, { source, inside: true, spreadsRepeats: isMarkup(top) || source === 'folder' });
    await new Search(top, { ...query, decodesSecrets: 'all' }, quietly).run((at) => leaveOut(at.node()));
  }
  return whole;
}
