import path from 'node:path';
import { isWritableName } from '../../formats/registry';
import { TreewiseError } from '../../tree/errors';
import { pathOf } from '../../tree/path';
import type { Task } from '../../tree/task';
import { walk } from '../../tree/walk';
import { openSource } from '../open';

/** The files of a folder that can be edited, without what git ignores. Links are not followed. */
export async function documentsIn(folder: string, noIgnore: boolean, task: Task): Promise<string[]> {
  // A folder that cannot be listed is only a warning to a reader, but here it would leave documents unedited.
  const warn = (cause: string): never => {
    throw new TreewiseError({ code: 'file', cause });
  };
  const source = await openSource({ name: folder, path: folder }, task, { noIgnore, warn });
  const files: string[] = [];
  await walk(source.root().cursor(task.warningTo(warn)), (at) => {
    if (at.type === 'file' && isWritableName(String(at.key()))) files.push(path.join(folder, pathOf(at)));
  });
  return files;
}
