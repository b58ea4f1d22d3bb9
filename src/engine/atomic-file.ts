import fs from 'node:fs';
import path from 'node:path';
import { problemOf, TreewiseError } from '../tree/errors';

export type WriteChunk = (chunk: string | Uint8Array) => void;

/** Where a file is written until it is whole. Whoever kills the writer removes this. */
export function partialFileOf(target: string): string {
  return path.join(path.dirname(target), `.${path.basename(target).slice(0, 100)}.${process.pid}.partial`);
}

/** Writes a file whole or not at all. An existing file keeps its mode, and a link keeps pointing at it. */
export async function writeAtomically(
  file: string,
  produce: (write: WriteChunk) => Promise<void> | void,
): Promise<void> {
  try {
    const existing = fs.statSync(file, { throwIfNoEntry: false });
    // A device or a pipe cannot be replaced, only written to.
    if (existing && !existing.isFile()) return await writeTo(fs.openSync(file, 'w'), produce);
    const target = existing ? fs.realpathSync(file) : file;
    if (existing) fs.accessSync(target, fs.constants.W_OK);
    const partial = partialFileOf(target);
    const handle = fs.openSync(partial, 'wx', existing?.mode);
    try {
      await writeTo(handle, async (write) => {
        if (existing) fs.fchmodSync(handle, existing.mode);
        await produce(write);
        fs.fsyncSync(handle);
      });
      fs.renameSync(partial, target);
    } finally {
      fs.rmSync(partial, { force: true });
    }
  } catch (error) {
    throw new TreewiseError(problemOf(error, file));
  }
}

async function writeTo(handle: number, produce: (write: WriteChunk) => Promise<void> | void): Promise<void> {
  try {
    await produce((chunk) => fs.writeFileSync(handle, chunk));
  } finally {
    fs.closeSync(handle);
  }
}
