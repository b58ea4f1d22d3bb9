// A path query starts at the root of a document. This file runs such a query in each document of a folder.
import { documentRootOf } from '../../tree/capabilities';
import { GraftedNode } from '../../tree/grafted-node';
import { after, type Maybe } from '../../tree/maybe';
import type { TreeNode } from '../../tree/node';
import { inherited } from './ancestors';
import type { Matcher } from './matcher';
import type { Found, Run, Stepper } from './run';

export const isInDocument = (node: TreeNode): boolean => node.pathStyle !== 'slashes';

interface Choice {
  /** Whether the query is for the document that has this root. By default it is for every document. */
  suits?: (root: TreeNode) => boolean;
  /** Searches the other entries of a folder. By default they have no matches. */
  others?: Matcher;
}

/** Runs `search` on `top`, or in a folder on each document below `top`, and steps through all the matches. */
export function inDocuments(
  top: TreeNode,
  run: Run,
  search: (top: TreeNode) => Stepper,
  { suits = () => true, others }: Choice = {},
): Stepper {
  // A file's own nodes are quicker to walk, so only the matches are grafted under the file.
  const inFile = (file: TreeNode, from: TreeNode, inner?: TreeNode): Stepper => {
    const root = documentRootOf(file);
    if (root ? !suits(root) : !inner) return others?.steps(from) ?? (() => 'end');
    const step = search(inner ?? root ?? file);
    const grafted = inherited(file, (node, parent) => (node.parent ? new GraftedNode(node, parent) : file), run);
    const graft = (found: Found): Maybe<Found> => (typeof found === 'string' ? found : grafted(found.node()));
    return () => after(step(), graft);
  };
  if (!isInDocument(top)) return inEachFile(top, run, (file) => inFile(file, file), others);
  let file = top;
  while (top instanceof GraftedNode && isInDocument(file) && file.parent) file = file.parent;
  return top instanceof GraftedNode && !isInDocument(file) ? inFile(file, top, top.inner) : search(top);
}

function inEachFile(top: TreeNode, run: Run, inFile: (file: TreeNode) => Stepper, others?: Matcher): Stepper {
  const cursor = top.cursor(run.task, { lazy: true });
  let matches: Stepper | undefined;
  const arrive = (moved: boolean): Maybe<Found> => {
    matches = undefined;
    if (!moved) return 'end';
    const entry = cursor.node();
    // The first step of a search tests its top alone.
    if (entry.type !== 'file') return others ? others.steps(entry)() : 'more';
    return after(entry.load(run.task), () => {
      matches = inFile(entry);
      return 'more' as const;
    });
  };
  const passOn = (found: Found): Maybe<Found> =>
    found === 'end' ? after(cursor.advance(matches !== undefined), arrive) : found;
  return () => after(matches?.() ?? 'end', passOn);
}
