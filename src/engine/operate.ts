import { problemOf } from '../tree/errors';
import { throwIfBroken, verify, type Hierarchy } from '../tree/hierarchy';
import type { TreeNode } from '../tree/node';
import type { Task } from '../tree/task';

/**
 * Runs an operation on a subtree, then throws if the source is broken, so that a partial result never looks complete.
 * If the operation `stoppedEarly`, the rest of the source is not checked, so finding a first match stays quick.
 */
export async function operate<Result>(
  source: Hierarchy,
  task: Task,
  findTop: (root: TreeNode) => Promise<TreeNode>,
  operation: (top: TreeNode) => Promise<Result>,
  stoppedEarly: (result: Result) => boolean = () => false,
): Promise<Result> {
  const top = await findTop(source.root()).catch((error: unknown) => {
    // The node may be missing only because the file breaks off before it.
    if (problemOf(error).code === 'path') throwIfBroken(source);
    throw error;
  });
  source.admit?.(top);
  await source.readAhead?.(top, task);
  const result = await operation(top);
  if (stoppedEarly(result)) throwIfBroken(source);
  else await verify(source, task);
  return result;
}
