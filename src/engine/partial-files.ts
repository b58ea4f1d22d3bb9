import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

const PARTIAL_NAME = /^\.treewise-[\da-f]{16}-(\d+)\.partial$/;

/** Where a file or a folder is written until it is whole. The name is short, however long that of the target is. */
export function partialFileOf(target: string): string {
  const digest = createHash('sha256').update(path.basename(target)).digest('hex').slice(0, 16);
  return path.join(path.dirname(target), `.treewise-${digest}-${process.pid}.partial`);
}

function isAbandoned(partial: string, writer: number): boolean {
  // In a container, every run may get the same process id.
  if (writer === process.pid) return fs.lstatSync(partial).mtimeMs < performance.timeOrigin;
  try {
    return !process.kill(writer, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
}

/** Removes the partial files that killed processes have left in a folder. */
export function clearAbandonedIn(folder: string): void {
  try {
    for (const name of fs.readdirSync(folder)) {
      const [writer, partial] = [PARTIAL_NAME.exec(name)?.[1], path.join(folder, name)];
      if (writer && isAbandoned(partial, Number(writer))) fs.rmSync(partial, { force: true, recursive: true });
    }
  } catch {
    // A folder that cannot be tidied may still take the new file.
  }
}
