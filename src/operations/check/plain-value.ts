import { failure } from '../../tree/errors';
import type { TreeNode, View } from '../../tree/node';
import { pathOf } from '../../tree/path';
import type { Task } from '../../tree/task';
import { walk } from '../../tree/walk';
import type { ExactNumbers } from './exact-numbers';

function ownValueOf(at: View, numbers: ExactNumbers): unknown {
  switch (at.type) {
    case 'object':
      return {};
    case 'array':
      return [];
    case 'number':
      return numbers.valueOf(at.text() ?? '');
    case 'boolean':
      return at.text() === 'true';
    case 'null':
      return null;
    case 'cycle':
      throw failure('limit', `${pathOf(at)} is an alias of its own ancestor, which no schema can describe`);
    default:
      return at.text();
  }
}

/** Builds the JavaScript value of a subtree, as `JSON.parse` would, but with stand-ins for long numbers. */
export async function plainValueOf(top: TreeNode, numbers: ExactNumbers, task: Task): Promise<unknown> {
  const way: unknown[] = [];
  await walk(top.cursor(task), (at) => {
    const level = at.depth - top.depth;
    const value = (way[level] = ownValueOf(at, numbers));
    if (level === 0) return;
    const [parent, key = ''] = [way[level - 1] as Record<string, unknown>, at.key()];
    if (key !== '__proto__') parent[key] = value;
    else Object.defineProperty(parent, key, { value, enumerable: true, writable: true, configurable: true });
  });
  return way[0];
}
