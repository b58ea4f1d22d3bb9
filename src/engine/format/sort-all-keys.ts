import type { Revision } from '../../change/revision';
import { descriptorOf } from '../../formats/registry';
import { keyOrder } from '../../operations/edit/arranging';
import { sortedThroughout } from '../../operations/format/sort-keys';
import { failure } from '../../tree/errors';
import type { TreeNode } from '../../tree/node';
import { distinct, inTreeOrder, outermost } from '../../tree/node-map';
import { lineageOf, pathOf } from '../../tree/path';
import type { Task } from '../../tree/task';
import { openRevision, type TextInput } from '../editable';
import { canLayOut } from './format';

/** Sorts the keys in some nodes of a file, and in all below them. The rest of the file's layout stays. */
export async function withAllKeysSorted(file: TextInput, nodes: TreeNode[], task: Task): Promise<Revision> {
  const revision = await openRevision(file, task, { verb: 'a sort', isLiteral: true });
  const format = descriptorOf(revision.source?.hierarchy.format);
  if (!canLayOut(format) || format?.hasElements)
    throw failure('edit', `the order of entries can matter in ${format?.title}, so they are not all sorted`, file.name);
  const tops = outermost(inTreeOrder(distinct(nodes)));
  // The sort reads YAML as it is written, in which nothing lies below an alias and no key is inherited.
  const asWritten = (root: TreeNode, top: TreeNode): TreeNode => {
    const found = lineageOf(top).reduce<TreeNode | undefined>((node, step) => node?.child(step.key() ?? 0), root);
    if (found && found.type !== 'link') return found;
    throw failure('edit', `${pathOf(top)} is written at an anchor elsewhere; sort it there`, file.name);
  };
  return sortedThroughout(revision, keyOrder(), task, (root) => tops.map((top) => asWritten(root, top)));
}
