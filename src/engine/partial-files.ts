import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

const PARTIAL_NAME = /^\.treewise-[\da-f]{16}-(\d+)\.partial$/;

/** Returns the temporary path at which a file or folder is written until complete. Its name is short for any target. */
export function partialFileOf(target: string): string {
  const digest = createHash('sha256').update(path.basename(target)).digest('hex').slice(0, 16);
  return path.join(path.dirname(target), `.treewise-${digest}-${process.pid}.partial`);
}

function isAbandoned(partial: string, writer: number): boolean {
  // In a container every run may get the same process id, so we check whether the file is older than this process.
  if (writer === process.pid) return fs.lstatSync(partial).mtimeMs < performance.timeOrigin;
  try {
    return !process.kill(writer, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
}

/** Removes the temporary files that killed processes have left in a folder. */
export function clearAbandonedIn(folder: string): void {
  try {
    for (const name of fs.readdirSync(folder)) {
      const [writer, partial] = [PARTIAL_NAME.exec(name)?.[1], path.join(folder, name)];
      if (writer && isAbandoned(partial, Number(writer))) fs.rmSync(partial, { force: true, recursive: true });
    }
  } catch {
    // We may still be able to write the new file to a folder that we cannot tidy.
  }
}
