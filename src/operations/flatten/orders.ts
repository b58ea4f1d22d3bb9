import type { Order } from '../../protocol/choices';
import { after, type Maybe } from '../../tree/maybe';
import type { TreeNode, View } from '../../tree/node';
import type { Task } from '../../tree/task';
import { walk } from '../../tree/walk';

type Visit = (at: View) => Maybe<void>;

async function postOrder(top: TreeNode, task: Task, visit: Visit): Promise<void> {
  const open: TreeNode[] = [];
  const closeTo = async (level: number): Promise<void> => {
    for (const container of open.splice(level).reverse()) await visit(container);
  };
  const arrive: Visit = (at) => (at.hasChildren() ? void open.push(at.node()) : visit(at));
  await walk(top.cursor(task), (at) => {
    const level = at.depth - top.depth;
    return open.length > level ? closeTo(level).then(() => arrive(at)) : arrive(at);
  });
  await closeTo(0);
}

/** Visits the nodes level by level, and holds one level's containers in memory. */
async function levelOrder(top: TreeNode, task: Task, visit: Visit): Promise<void> {
  await top.load(task);
  await visit(top);
  for (let parents = [top]; parents.length > 0;) {
    const containers: TreeNode[] = [];
    const arrive = (child: TreeNode): Maybe<void> => {
      if (child.hasChildren()) containers.push(child);
      return after(visit(child), () => task.breathe());
    };
    for (const parent of parents) {
      for (const child of parent.children()) {
        const waiting = after(child.load(task), () => arrive(child));
        if (waiting) await waiting;
      }
    }
    parents = containers;
  }
}

export async function visitInOrder(order: Order, top: TreeNode, task: Task, visit: Visit): Promise<void> {
  if (order === 'pre') await walk(top.cursor(task), visit);
  else await (order === 'post' ? postOrder : levelOrder)(top, task, visit);
}
