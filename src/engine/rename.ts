import fs from 'node:fs';

const PAUSES_MS = [10, 20, 40, 80, 150, 300, 400];

/** Whether the error may mean that a file is open elsewhere. Windows cannot rename such a file, or its folder. */
export function mayBeInUse(error: unknown): boolean {
  return ['EPERM', 'EACCES', 'EBUSY'].includes((error as NodeJS.ErrnoException).code ?? '');
}

/**
 * Renames, retrying while a virus scanner holds the new file. It blocks, so that no signal comes between two renames.
 */
export function renamePatiently(from: fs.PathLike, to: fs.PathLike): void {
  for (const pause of PAUSES_MS) {
    try {
      return fs.renameSync(from, to);
    } catch (error) {
      if (!mayBeInUse(error)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  fs.renameSync(from, to);
}
