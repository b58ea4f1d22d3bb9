// Opens a SQLite database without leaving a trace. A database in WAL mode keeps its newest rows in a second file,
// NAME-wal, which readers find their way in through a third, NAME-shm. SQLite makes both if they are missing, even
// when it opens a database read-only, and then leaves them behind, or fails in a folder that it cannot write to.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { DatabaseSync } from 'node:sqlite';
import { pathToFileURL } from 'node:url';
import { chunksOf, fileBytes, checkUnchanged, readRange, type Bytes } from '../../../text/bytes';
import { failure, problemOf, TreewiseError } from '../../../tree/errors';
import type { Task } from '../../../tree/task';

/** The byte of the header that is 2 in WAL mode. */
const READ_VERSION_AT = 19;
const LOCKED = 'the database is locked by another program; try again when that has finished writing';
/** Plain messages, by SQLite's primary result code. */
const CAUSES: Record<number, string> = { 5: LOCKED, 6: LOCKED, 11: 'the database is damaged' };

/** A database's bytes, and their path if they are on a disk. */
export interface DatabaseFile {
  bytes: Bytes;
  path?: string;
}

/** Where to open a database, and what to do once it is closed. */
interface Access {
  location: string;
  end?(): void;
}

/** SQLite needs a file. Each of `parts` is written to a temporary folder, under the ending that is its key. */
async function copyOf(parts: Record<string, Bytes>, task: Task): Promise<Access> {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'treewise-'));
  const location = path.join(folder, 'copy.sqlite');
  const end = (): void => fs.rmSync(folder, { recursive: true, force: true });
  try {
    for (const [ending, bytes] of Object.entries(parts)) {
      for (const chunk of chunksOf(bytes)) {
        fs.appendFileSync(location + ending, chunk);
        await task.breathe();
      }
    }
  } catch (error) {
    end();
    throw error;
  }
  return { location, end };
}

/** SQLite refuses a URI with a host, so the server of a Windows share goes in the path. */
export function immutableUri({ host, pathname }: URL): string {
  return `file://${host && `//${host}`}${pathname}?immutable=1`;
}

/** SQLite takes no lock on a file that it is told is immutable, so a change must be noticed here. */
function immutable(file: string, name: string): Access {
  const before = fs.statSync(file);
  return {
    location: immutableUri(pathToFileURL(file)),
    end: () => checkUnchanged(before, fs.statSync(file), name),
  };
}

/** Node passes a `file:` location on as a URI from 22.15. */
function takesUris(): boolean {
  const [major, minor] = process.versions.node.split('.').map(Number);
  return major > 23 || (major === 23 ? minor >= 10 : minor >= 15);
}

async function accessTo(
  name: string,
  input: DatabaseFile,
  warn: (message: string) => void,
  task: Task,
): Promise<Access> {
  const isWal = readRange(input.bytes, READ_VERSION_AT, 1)[0] === 2;
  if (input.path === undefined) {
    if (isWal)
      warn(
        `${name}: this database is in WAL mode, and any rows still in its -wal file are missing; open it by its path`,
      );
    return copyOf({ '': input.bytes }, task);
  }
  // The -wal and -shm files stand beside the real file, not a link. Also, SQLite never takes an absolute path for a
  // URI.
  const file = fs.realpathSync(input.path);
  const log = fs.statSync(`${file}-wal`, { throwIfNoEntry: false });
  if (!isWal || (log && fs.existsSync(`${file}-shm`))) return { location: file };
  if (log?.size) return copyOf({ '': input.bytes, '-wal': await fileBytes(`${file}-wal`, `${name}-wal`) }, task);
  return takesUris() ? immutable(file, name) : copyOf({ '': input.bytes }, task);
}

export async function withDatabase<Result>(
  name: string,
  input: DatabaseFile,
  warn: (message: string) => void,
  task: Task,
  read: (database: DatabaseSync) => Promise<Result>,
): Promise<Result> {
  const sqlite = process.getBuiltinModule?.('node:sqlite');
  if (!sqlite?.StatementSync.prototype.iterate) {
    throw failure('table', `reading SQLite needs Node 22.13 or later, and this is Node ${process.versions.node}`, name);
  }
  let access: Access | undefined;
  let database: DatabaseSync | undefined;
  try {
    access = await accessTo(name, input, warn, task);
    // Older views write their strings in double quotes, which most programs still accept.
    database = new sqlite.DatabaseSync(access.location, { readOnly: true, enableDoubleQuotedStringLiterals: true });
    return await read(database);
  } catch (error) {
    const { errcode, message } = error as Error & { errcode?: number };
    if (errcode === undefined) throw new TreewiseError(problemOf(error, name));
    throw failure('table', CAUSES[errcode & 0xff] ?? `SQLite cannot read it: ${message}`, name);
  } finally {
    database?.close();
    access?.end?.();
  }
}
