import { formatByName } from '../../formats/registry';
import { eachWritten } from '../../operations/check/duplicates';
import { LinkedFiles } from '../../sources/references/linked-files';
import { Resolver } from '../../sources/references/resolver';
import { extentOf } from '../../tree/capabilities';
import { problemOf } from '../../tree/errors';
import { follow } from '../../tree/locate';
import type { TreeNode } from '../../tree/node';
import { pointerOf, type Pointer } from '../../tree/references';
import type { Task } from '../../tree/task';
import { shortened } from '../../tree/wording';
import { openReferenced } from '../open';
import type { Found, Inspected } from './inspected';

/** Matches the resolver's reasons for a `$ref` that leads on to a file which Check does not open. That is no fault. */
const UNDECIDED = /(?:lies in no folder|is never fetched|is followed)$/;

/** Whether a reference may start from an enclosing schema or its `$id`, and not from the file's root or folder. */
async function hasOtherBase(reference: TreeNode, { file, keys }: Pointer, task: Task): Promise<boolean> {
  for (let above = reference.parent; above; above = above.parent) {
    const hasId = above.type === 'object' && above.child('$id')?.type === 'string';
    if (hasId && file !== '' && above.child('$id')?.text()?.includes(':')) return true;
    const isSchema = hasId || (above.type === 'object' && above.child('$schema') !== undefined);
    if (isSchema && file === '' && (await follow(above, keys, task)).missing === undefined) return true;
  }
  return false;
}

/**
 * Reports each `$ref` whose target is missing. MongoDB and Json.NET have a `$ref` of their own, so only a pointer or
 * the name of a document counts as a reference.
 */
export async function findDanglingReferences(
  { source, path, options }: Inspected,
  found: Found,
  task: Task,
): Promise<void> {
  const references: [TreeNode, Pointer][] = [];
  try {
    await eachWritten(source.root(), task, (node) => {
      const pointer = node.type === 'string' && node.key() === '$ref' ? pointerOf(node.text() ?? '') : '';
      if (typeof pointer === 'string') return;
      if (pointer.file === '' || (path !== undefined && !options.opensNoOtherFile && formatByName(pointer.file)))
        references.push([node, pointer]);
    });
  } catch (error) {
    // In a file that breaks off, any target may lie past the break.
    if (problemOf(error).code === 'syntax') return;
    throw error;
  }
  const [files, warn] = [new LinkedFiles(), (): void => undefined];
  const names = new Set(references.map(([, { file }]) => file).filter(Boolean));
  try {
    await files.openAll(source, path, (file) => openReferenced(file, task, { ...options, warn }), task, names);
    const resolver = new Resolver(files, { warn });
    for (const [reference, pointer] of references) {
      const why = resolver.lookUp(reference);
      if (typeof why !== 'string' || UNDECIDED.test(why) || (await hasOtherBase(reference, pointer, task))) continue;
      const quoted = JSON.stringify(shortened(reference.text() ?? '', 200));
      found('reference', `$ref ${quoted} leads nowhere: ${why}`, extentOf(reference)?.entryStart ?? 0);
    }
  } finally {
    files.close(source);
  }
}
