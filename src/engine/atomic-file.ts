import fs from 'node:fs';
import path from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { isGzipName } from '../formats/registry';
import { isGzip, memoryBytes } from '../text/bytes';
import { isWindowsNull } from '../text/file-paths';
import { failure, problemOf, TreewiseError } from '../tree/errors';
import { MB } from '../tree/limits';
import type { Task } from '../tree/task';
import { clearAbandonedIn, partialFileOf } from './partial-files';
import { mayBeInUse, renamePatiently } from './rename';

export type WriteChunk = (chunk: string | Uint8Array) => void;
export type Produce = (write: WriteChunk) => Promise<void> | void;

const INTERRUPTIONS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

interface Writing {
  /** The files that the content comes from. A new file is never readable by more people than they are. */
  madeFrom?: string[];
  /** Runs once all the content is written and before any file is replaced. It may throw to call the write off. */
  beforeCommit?: () => void;
}

/** The temporary files of one write, and the folders that hold them. */
interface Partials {
  files: string[];
  folders: Set<string>;
}

export function writing(chunks: Iterable<Uint8Array>, task: Task): Produce {
  return async (write) => {
    for (const chunk of chunks) {
      write(chunk);
      await task.breathe();
    }
  };
}

/**
 * Runs `work`, and then `cleanUp`, even after an error or a signal. A signal handler runs only between turns of the
 * event loop, so we listen only while `work` runs. At other times Ctrl+C stays instant.
 */
export async function cleaningUp<Result>(cleanUp: () => void, work: () => Promise<Result>): Promise<Result> {
  const finish = (signal?: NodeJS.Signals): void => {
    for (const name of INTERRUPTIONS) process.off(name, finish);
    cleanUp();
    if (signal && process.listenerCount(signal) === 0) process.kill(process.pid, signal);
  };
  for (const name of INTERRUPTIONS) process.on(name, finish);
  try {
    return await work();
  } finally {
    finish();
  }
}

/** Lets the handler of a pending signal run. Node takes in signals between turns, so one turn may not be enough. */
export async function heedSignals(): Promise<void> {
  await setImmediate();
  await setImmediate();
}

/** Follows a chain of symbolic links and returns the final path, even if no file is there yet. */
function targetOf(file: string): string {
  let target = path.resolve(file);
  while (fs.lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink()) {
    target = path.resolve(fs.realpathSync(path.dirname(target)), fs.readlinkSync(target));
  }
  return target;
}

/** Gives the new file the old file's owner and group. Returns false if this process may not do that. */
function takeOwner(handle: number, { uid, gid }: fs.Stats): boolean {
  const own = fs.fstatSync(handle);
  try {
    if (own.uid !== uid || own.gid !== gid) fs.fchownSync(handle, uid, gid);
    return true;
  } catch {
    return false;
  }
}

function copyRange(from: number, to: number, start: number, end: number): void {
  const buffer = Buffer.allocUnsafe(MB);
  for (let at = start; at < end;) {
    const length = fs.readSync(from, buffer, 0, Math.min(MB, end - at), at);
    at += fs.writeSync(to, buffer, 0, length, at);
  }
}

/** Overwrites the target in place. The added length goes first, so a full disk stops us before any old byte changes. */
function copyInPlace(partial: string, target: string): void {
  const [to, from] = [fs.openSync(target, 'r+'), fs.openSync(partial, 'r')];
  const [size, oldSize] = [from, to].map((handle) => fs.fstatSync(handle).size);
  let length = oldSize;
  try {
    copyRange(from, to, oldSize, size);
    copyRange(from, to, 0, Math.min(oldSize, (length = size)));
  } finally {
    fs.ftruncateSync(to, length);
    for (const handle of [from, to]) fs.closeSync(handle);
  }
}

/** Renames the temporary file over the target. If another program has the target open, overwrites it in place. */
function replace(partial: string, target: string): void {
  try {
    renamePatiently(partial, target);
  } catch (error) {
    if (!mayBeInUse(error) || !fs.existsSync(target)) throw error;
    copyInPlace(partial, target);
  }
}

async function writeTo(handle: number, produce: Produce): Promise<void> {
  try {
    await produce((chunk) => fs.writeFileSync(handle, chunk));
  } finally {
    fs.closeSync(handle);
  }
}

function holdsGzip(file: string): boolean {
  const [handle, start] = [fs.openSync(file, 'r'), Buffer.alloc(2)];
  try {
    fs.readSync(handle, start, 0, start.length, 0);
    return isGzip(memoryBytes(start));
  } finally {
    fs.closeSync(handle);
  }
}

/** Returns a mode no wider than that of the sources, before the umask. A new file's group may differ from theirs. */
function modeOfNewFile(madeFrom: string[]): number {
  return madeFrom.reduce((mode, file) => {
    const source = fs.existsSync(file) ? fs.statSync(file) : undefined;
    if (!source?.isFile()) return mode;
    const isForGroup = source.gid === process.getegid?.() || (source.mode & 0o004) > 0;
    return mode & (0o600 | (isForGroup ? source.mode : 0));
  }, 0o666);
}

/** Writes the new content to a temporary file beside the target. Returns a function that puts it in place. */
async function stage(file: string, produce: Produce, madeFrom: string[], partials: Partials): Promise<() => void> {
  if (isWindowsNull(file)) {
    await produce(() => undefined);
    return () => undefined;
  }
  const existing = fs.statSync(file, { throwIfNoEntry: false });
  // A device or a pipe cannot be replaced, only written to.
  if (existing && !existing.isFile()) return writeTo(fs.openSync(file, 'w'), produce).then(() => () => undefined);
  const target = targetOf(file);
  // Fail now if the file is not writable, before any file changes. On Windows, `access` misses permissions and locks.
  if (existing) fs.closeSync(fs.openSync(target, 'r+'));
  if (isGzipName(file) || (existing && holdsGzip(target))) {
    throw failure(
      'usage',
      'gzip is read, not written, and plain text must not take its place; name another file',
      file,
    );
  }
  const [partial, folder] = [partialFileOf(target), path.dirname(target)];
  if (!partials.folders.has(folder)) clearAbandonedIn(folder);
  partials.folders.add(folder);
  const handle = fs.openSync(partial, 'wx', existing?.mode ?? modeOfNewFile(madeFrom));
  partials.files.push(partial);
  // We overwrite in place if a rename would change the owner, or leave other hard links with the old text.
  const mayBeReplaced = !existing || (takeOwner(handle, existing) && existing.nlink <= 1);
  await writeTo(handle, async (write) => {
    if (existing) fs.fchmodSync(handle, existing.mode);
    await produce(write);
    fs.fsyncSync(handle);
  });
  return () => (mayBeReplaced ? replace : copyInPlace)(partial, target);
}

/** Writes several files, keeping their modes, owners and links. No file changes until all the content is written. */
export async function writeAllOrNone(
  files: Iterable<[string, Produce]>,
  { madeFrom = [], beforeCommit }: Writing = {},
): Promise<void> {
  const partials: Partials = { files: [], folders: new Set() };
  const removePartials = (): void => partials.files.forEach((partial) => fs.rmSync(partial, { force: true }));
  let concerned: string | undefined;
  await cleaningUp(removePartials, async () => {
    const commits: [string, () => void][] = [];
    for (const [file, produce] of files) {
      commits.push([file, await stage((concerned = file), produce, madeFrom, partials)]);
      await heedSignals();
    }
    beforeCommit?.();
    for (const [file, commit] of commits) {
      concerned = file;
      commit();
    }
  }).catch((error: unknown) => {
    throw new TreewiseError(problemOf(error, concerned));
  });
}

export function writeAtomically(file: string, produce: Produce, madeFrom?: string[]): Promise<void> {
  return writeAllOrNone([[file, produce]], { madeFrom });
}
