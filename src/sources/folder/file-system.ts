import fs from 'node:fs';
import path from 'node:path';
import type { Details, Entry, EntryKind } from '../../protocol/entries';
import { fileBytes, type Bytes } from '../../text/bytes';
import { withSlashes } from '../../text/file-paths';
import type { Maybe } from '../../tree/maybe';
import type { Task } from '../../tree/task';
import { diskPath, nameFrom } from './names';
import { repositoryAt, type Repository } from './repository';

/** A folder's files. Paths are relative to it and joined with `/`; the folder itself is `''`. On a disk, `bytes` takes an absolute path too. */
export interface FileSystem {
  /** True for a document library, where git's ignore rules do not apply. */
  readonly isOnServer?: boolean;
  list(folder: string, task: Task): Maybe<Entry[]>;
  bytes(file: string, task: Task): Promise<Bytes>;
  /** Fetches the listings of a folder and of all folders below it, where that is cheaper than asking for each. */
  listAllBelow?(folder: string, task: Task): Promise<void>;
  details?(entry: string): Details;
  /** Where a link leads, with all links resolved and `/` after each part. Undefined if it dangles. */
  resolve?(entry: string): { kind: EntryKind; realPath: string } | undefined;
  /** The names that lead from the top of the git repository down to the folder. Empty outside a repository. */
  wayFromRepository?(): string[];
  /** The repository whose `.git` stands in a folder, which may be above this one, as `../..` is. */
  repositoryAt?(folder: string, warn: (message: string) => void): Promise<Repository>;
}

function kindOf(entry: fs.Dirent<string | Buffer> | fs.Stats): EntryKind {
  return entry.isDirectory() ? 'folder' : entry.isSymbolicLink() ? 'link' : 'file';
}

/** Names that are not UTF-8 must be read again as bytes, which takes twice as long. */
function entriesOf(folder: fs.PathLike): Entry[] {
  const found = fs.readdirSync(folder, { withFileTypes: true });
  if (!found.some(({ name }) => name.includes('\ufffd')))
    return found.map((it) => ({ name: it.name, kind: kindOf(it) }));
  const exact = fs.readdirSync(folder, { withFileTypes: true, encoding: 'buffer' });
  return exact.map((entry) => ({ name: nameFrom(entry.name), kind: kindOf(entry) }));
}

/**
 * Resolves all links in a path. Returns undefined for a dangling link, and on the few drives that cannot resolve paths.
 */
export function realPathOf(entry: string): string | undefined {
  try {
    return nameFrom(fs.realpathSync.native(diskPath(entry), 'buffer'));
  } catch {
    return undefined;
  }
}

export function localFileSystem(folder: string): FileSystem {
  // Git finds the repository from where a folder really is, not from the link that leads to it.
  const root = realPathOf(folder) ?? path.resolve(folder);
  const onDisk = (relative: string): fs.PathLike => diskPath(path.resolve(root, relative));
  return {
    list: (inner) => entriesOf(onDisk(inner)),
    bytes(file) {
      // Opening a named pipe would wait for ever.
      if (!fs.statSync(onDisk(file)).isFile()) throw new Error('not a regular file');
      return fileBytes(onDisk(file), file);
    },
    details(entry) {
      const { size, mtimeMs } = fs.statSync(onDisk(entry), { throwIfNoEntry: false }) ?? fs.lstatSync(onDisk(entry));
      return { size, modified: mtimeMs };
    },
    resolve(entry) {
      const real = realPathOf(path.join(root, entry));
      const stats = real && fs.statSync(diskPath(real), { throwIfNoEntry: false });
      return stats ? { kind: kindOf(stats), realPath: withSlashes(path.join(real, path.sep)) } : undefined;
    },
    wayFromRepository() {
      const way: string[] = [];
      for (let above = root; !fs.existsSync(diskPath(path.join(above, '.git'))); above = path.dirname(above)) {
        if (above === path.dirname(above)) return [];
        way.unshift(path.basename(above));
      }
      return way;
    },
    repositoryAt: (top, warn) => repositoryAt(path.resolve(root, top), warn),
  };
}
