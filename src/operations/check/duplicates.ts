import { markOf } from '../../tree/capabilities';
import { ManyNames } from '../../tree/many-names';
import type { TreeNode } from '../../tree/node';
import type { Task } from '../../tree/task';
import { walk } from '../../tree/walk';

/** Visits each node once, where it is written. This skips the content of aliases, and inherited keys. */
export async function eachWritten(root: TreeNode, task: Task, visit: (node: TreeNode) => void): Promise<void> {
  await walk(root.cursor(task), (at) => {
    const node = at.node();
    if (markOf(node) === 'inherited') return 'skip';
    visit(node);
    return markOf(node) === 'alias' ? 'skip' : undefined;
  });
}

/** Returns each member whose key an earlier member of the same object has. */
export async function duplicatesIn(root: TreeNode, task: Task): Promise<TreeNode[]> {
  const duplicates: TreeNode[] = [];
  const namesByDepth: ManyNames[] = [];
  await eachWritten(root, task, (node) => {
    if (node.type === 'object') namesByDepth[node.depth + 1] = new ManyNames();
    if (node.parent?.type === 'object' && !namesByDepth[node.depth].add(String(node.key()))) duplicates.push(node);
  });
  return duplicates;
}
