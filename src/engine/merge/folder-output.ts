import fs from 'node:fs';
import path from 'node:path';
import { realPathOf } from '../../sources/folder/file-system';
import { diskPath } from '../../sources/folder/names';
import { failure, problemOf, TreewiseError } from '../../tree/errors';
import type { Task } from '../../tree/task';
import { cleaningUp, heedSignals } from '../atomic-file';
import { isFolder } from '../open';
import { clearAbandonedIn, partialFileOf } from '../partial-files';
import { renamePatiently } from '../rename';

/** One entry of a merged folder. */
export interface PlannedEntry {
  /** The path relative to the merged folder, with `/` as the separator. */
  path: string;
  kind: 'folder' | 'file' | 'link';
  /** The path of the input that this entry is copied from. */
  from: string;
  /** The bytes of a merged file. Such a file takes only its mode from `from`. */
  content?: Uint8Array;
}

/** Returns the real path in the disk's own letter case. The path does not have to exist yet. */
function placeOf(wanted: string): string {
  let existing = path.resolve(wanted);
  while (!fs.existsSync(existing) && existing !== path.dirname(existing)) existing = path.dirname(existing);
  return path.join(realPathOf(existing) ?? existing, path.relative(existing, path.resolve(wanted)));
}

export function checkOutputFolder(output: string, inputs: string[]): void {
  for (const folder of [output, path.dirname(output)]) clearAbandonedIn(folder);
  const existing = fs.statSync(output, { throwIfNoEntry: false }) ?? fs.lstatSync(output, { throwIfNoEntry: false });
  if (existing && (!existing.isDirectory() || fs.readdirSync(output).length > 0)) {
    throw failure('usage', 'the output of a merge of folders must be a new or empty folder', output);
  }
  for (const input of inputs) {
    const way = path.relative(placeOf(input), placeOf(output));
    if (way === '' || way.split(path.sep)[0] === '..' || path.isAbsolute(way)) continue;
    throw failure('usage', `the output cannot be inside ${input}, which is being merged`, output);
  }
}

/** Creates a file, folder or link. Fails if the target exists, so nothing is ever written through a link. */
function create(place: string, { kind, from: original, content }: PlannedEntry): void {
  const [target, from] = [diskPath(place), diskPath(original)];
  // Windows has file links and folder links. Node would choose by the link's target, which may not exist yet.
  if (kind === 'link')
    return fs.symlinkSync(fs.readlinkSync(from, 'buffer'), target, isFolder(original) ? 'dir' : 'file');
  const { mode } = fs.statSync(from);
  if (kind === 'folder') return fs.mkdirSync(target, mode | 0o700);
  if (!content) return fs.copyFileSync(from, target, fs.constants.COPYFILE_EXCL);
  fs.writeFileSync(target, content, { flag: 'wx', mode });
  fs.chmodSync(target, mode);
}

/** Writes to a temporary folder and then moves it, so a failure leaves nothing. `entries` must list parents first. */
export async function writeFolder(output: string, entries: PlannedEntry[], task: Task): Promise<void> {
  const target = path.resolve(output);
  const exists = fs.existsSync(target);
  const staging = partialFileOf(exists ? path.join(target, 'merge') : target);
  const made: string[] = [];
  let concerned = output;
  const removeMade = (): void => made.forEach((entry) => fs.rmSync(diskPath(entry), { recursive: true, force: true }));
  await cleaningUp(removeMade, async () => {
    made.push(fs.mkdirSync(staging, { recursive: true }) ?? staging);
    for (const entry of entries) {
      await task.breathe();
      concerned = entry.from;
      create(path.join(staging, entry.path), entry);
    }
    await heedSignals();
    concerned = output;
    for (const { path: name } of exists ? entries.filter((entry) => !entry.path.includes('/')) : []) {
      renamePatiently(diskPath(path.join(staging, name)), diskPath(path.join(target, name)));
      made.push(path.join(target, name));
    }
    if (exists) fs.rmdirSync(staging);
    else renamePatiently(staging, target);
    made.length = 0;
  }).catch((error: unknown) => {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'EEXIST' && concerned !== output)
      throw failure('file', 'this disk takes its name and another in the result for the same', concerned);
    throw new TreewiseError(problemOf(error, concerned));
  });
}
