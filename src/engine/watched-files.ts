import fs from 'node:fs';
import { checkUnchanged } from '../text/bytes';
import { problemOf, TreewiseError } from '../tree/errors';
import { writeAllOrNone, type Produce } from './atomic-file';

/** Writes files only if nobody else has changed them since the work began. */
export class WatchedFiles {
  private readonly seen = new Map<string, fs.Stats | undefined>();

  /** Records a file's current state. Call this before reading the file. */
  watch(file: string): void {
    try {
      this.seen.set(file, fs.statSync(file, { throwIfNoEntry: false }));
    } catch (error) {
      throw new TreewiseError(problemOf(error, file));
    }
  }

  write(files: [string, Produce][], madeFrom?: string[]): Promise<void> {
    const beforeCommit = (): void => {
      for (const [file] of files) {
        const first = this.seen.get(file);
        if (first?.isFile()) checkUnchanged(first, fs.statSync(file, { throwIfNoEntry: false }), file);
      }
    };
    return writeAllOrNone(files, { beforeCommit, madeFrom });
  }
}
