import { follow } from '../../tree/locate';
import type { TreeNode } from '../../tree/node';
import { pointerOf } from '../../tree/references';
import type { Task } from '../../tree/task';

/** Returns the keys that a local `$ref` names. */
export function referenceKeys(reference: string | undefined): string[] | undefined {
  const pointer = reference?.startsWith('#') ? pointerOf(reference) : undefined;
  return typeof pointer === 'object' ? pointer.keys : undefined;
}

/** The node that the keys name, from the root. In a file of several documents, they start at the document of `from`. */
export async function referenceTarget(from: TreeNode, keys: string[], task: Task): Promise<TreeNode | undefined> {
  let document = from;
  while (document.parent && document.depth > 1) document = document.parent;
  const root = document.parent ?? document;
  for (const start of root.type === 'array' ? [document, root] : [root]) {
    // A look-up would wait for the end of a file that is still being read.
    if (!start.childrenSoFar().isFinal) return undefined;
    const { node, missing } = await follow(start, keys, task);
    if (missing === undefined) return node;
  }
  return undefined;
}
