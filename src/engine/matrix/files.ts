// Opens the files of a matrix. A file that cannot be read becomes a column that says so, and the others still show.

import path from 'node:path';
import { areTables, isComparable, readableTitles } from '../../formats/registry';
import { checkKey } from '../../operations/identity/items';
import { inFolderOrder } from '../../protocol/matrix-names';
import { Matrix, type MatrixInput } from '../../operations/matrix/matrix';
import { MOST_COLUMNS } from '../../protocol/grid';
import { isLockFile } from '../../protocol/edit';
import { failure, problemOf, type Problem } from '../../tree/errors';
import type { TreeNode } from '../../tree/node';
import { lineageOf } from '../../tree/path';
import { run } from '../../tree/routine';
import type { Task } from '../../tree/task';
import { walk } from '../../tree/walk';
import { grouped } from '../../tree/wording';
import { allSidesOf } from '../diff/sides';
import { openIfTable } from '../diff/tables';
import { openWhole, type TextInput, type WholeFile } from '../editable';
import { isFolder, openSource, type OpenOptions } from '../open';

/** An empty file has neither `file` nor `problem`. */
export interface OpenedFile {
  name: string;
  file?: WholeFile;
  problem?: Problem;
}

/** If `table` is a CSV or TSV file, an input whose name shows no format is read as a table too. */
export async function openColumn(name: string, input: TextInput, task: Task, table = input): Promise<OpenedFile> {
  try {
    const reading = { verb: 'matrix', warn: task.warn };
    return { name, file: (await openIfTable(input, table, task)) ?? (await openWhole(input, task, reading)) };
  } catch (error) {
    task.throwIfCancelled();
    const problem = problemOf(error, input.name);
    return problem.code === 'empty' ? { name } : { name, problem };
  }
}

export function checkCount(count: number): void {
  if (count > MOST_COLUMNS)
    throw failure('limit', `${grouped(count)} files are past the limit of ${grouped(MOST_COLUMNS)} for one matrix`);
}

export async function matrixOf(opened: OpenedFile[], key: string | undefined, task: Task): Promise<Matrix> {
  const sides = await allSidesOf(
    opened.flatMap(({ file }) => file ?? []),
    {},
    task,
  );
  await checkKey(
    key,
    sides.map(({ top }) => top.node),
    task,
  );
  const inputs = opened.map(({ name, file, problem }): MatrixInput => {
    const side = file && sides.shift();
    return { name, side, format: side?.hierarchy.format, header: side?.hierarchy.header, problem };
  });
  return run(Matrix.of(inputs, key, task.warn), task);
}

/** Returns the paths of the documents at any depth of a folder, or of its tables if the folder has no document. */
export async function documentsIn(folder: TreeNode, task: Task): Promise<string[]> {
  const paths: string[] = [];
  await walk(folder.cursor(task), (at) => {
    const name = String(at.key());
    const isFile = at.type === 'file' || at.type === 'link';
    if (!isFile || !isComparable(name) || isLockFile(name)) return;
    paths.push(
      lineageOf(at.node())
        .slice(folder.depth)
        .map((entry) => entry.key())
        .join('/'),
    );
  });
  const documents = paths.filter((name) => !areTables([{ name }]));
  return documents.length > 0 ? documents : paths;
}

/** Replaces each folder by the documents in the folder. A file that is named twice keeps its first place. */
export async function filesNamed(names: string[], options: Omit<OpenOptions, 'warn'>, task: Task): Promise<string[]> {
  const files = new Map<string, string>();
  for (const name of names) {
    let found = [name];
    if (name !== '-' && isFolder(name)) {
      const { noIgnore, include, exclude } = options;
      const listing = { noIgnore, include, exclude, warn: task.warn };
      const paths = await documentsIn((await openSource({ name, path: name }, task, listing)).root(), task);
      if (paths.length === 0)
        throw failure('usage', `this folder has no ${readableTitles('or')} file to compare`, name);
      checkCount(paths.length);
      found = inFolderOrder(paths).map((file) => path.join(name, file));
    }
    for (const file of found) if (!files.has(path.resolve(file))) files.set(path.resolve(file), file);
  }
  checkCount(files.size);
  return [...files.values()];
}
