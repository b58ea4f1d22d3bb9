// Lists the documents of a folder, for the commands that work on each of its files. Links are not followed.
import path from 'node:path';
import { formatByName, isDocumentFormat, isWritableName } from '../formats/registry';
import type { ReadOptions } from '../protocol/sources';
import { TreewiseError, type Problem } from '../tree/errors';
import type { TreeNode } from '../tree/node';
import { pathOf } from '../tree/path';
import type { Task } from '../tree/task';
import { walk } from '../tree/walk';
import { openSource } from './open';

/** Returns the paths, from the folder's root, of the documents at or below `top`. */
export async function documentsBelow(top: TreeNode, task: Task): Promise<string[]> {
  const files: string[] = [];
  await walk(top.cursor(task), (at) => {
    if (at.type !== 'file') return undefined;
    if (isDocumentFormat(formatByName(String(at.key())))) files.push(pathOf(at));
    return 'skip';
  });
  return files;
}

/** Returns the paths of a folder's documents. An inner folder that cannot be listed is an error, and not a warning. */
export async function documentFilesIn(
  folder: string,
  { include, exclude, noIgnore }: ReadOptions,
  task: Task,
  onError: (error: Error) => void,
): Promise<string[]> {
  const onFault = (fault: Problem): void => onError(new TreewiseError(fault));
  const warn = (cause: string): void => onFault({ code: 'file', cause });
  const source = await openSource({ name: folder, path: folder }, task, { include, exclude, noIgnore, warn, onFault });
  return (await documentsBelow(source.root(), task)).map((file) => path.join(folder, file));
}

/** Returns the paths of the documents that can be changed. Throws at the first error, so that no file is left out. */
export async function writableFilesIn(folder: string, options: ReadOptions, task: Task): Promise<string[]> {
  const files = await documentFilesIn(folder, options, task, (error) => {
    throw error;
  });
  return files.filter(isWritableName);
}
