// The engine joins sources to operations, for the command line and for the editor. This file opens any input as a
// `Hierarchy`: a folder, a table (open-table.ts, open-database.ts) or a document. operate.ts runs an operation on it, and editable.ts
// opens a file that is to be changed. The command line calls these directly. The editor goes through engine.ts, which
// sends its calls over a channel to service/, in a worker thread that starts at worker.ts.
import fs from 'node:fs';
import { join } from 'node:path';
import type { DocumentOptions } from '../formats/format';
import { readDocument } from '../formats/read';
import {
  descriptorOf,
  formatByName,
  isDocumentFormat,
  isVagueName,
  type DocumentFormat,
  type FileFormat,
  dataTitles,
} from '../formats/registry';
import { binaryKindOf } from '../formats/unreadable';
import type { Unfolding } from '../operations/strings/view';
import type { DatabaseInput } from '../protocol/sources';
import type { FileSystem } from '../sources/folder/file-system';
import type { FolderOptions } from '../sources/folder/folder-reader';
import { diskPath } from '../sources/folder/names';
import { fileBytes, headOf, isGzip, memoryBytes, spooledBytes, type Bytes } from '../text/bytes';
import { asUtf8 } from '../text/encoding';
import { isWindowsNull } from '../text/file-paths';
import { isMarkup } from '../tree/elements';
import { failure, problemOf, TreewiseError } from '../tree/errors';
import { isDocument, verify, type Hierarchy } from '../tree/hierarchy';
import type { TreeNode } from '../tree/node';
import type { Task } from '../tree/task';
import { asksForTable, isTable, openTable, type TableOptions } from './open-table';
import { cutShort, unpacked, whollyUnpacked } from './unpack';

/** `name` is for messages, and its extension shows the format. `encoding` overrules that of the options. */
export type Input = { name: string; encoding?: string } & (
  { path: string } | { content: Uint8Array } | { stream: AsyncIterable<Uint8Array> } | { files: FileSystem }
);

export interface OpenOptions extends Omit<FolderOptions, 'inside' | 'warn'>, DocumentOptions, TableOptions, Unfolding {
  as?: DocumentFormat;
  encoding?: string;
  inside?: boolean;
  followRefs?: boolean;
}

/** How JSON and XML start, after any byte order mark. Nearly any text could be YAML, so that must be named. */
const SURE_START = /^(?:\xef\xbb\xbf)?\s*(?:<[?!\w]|\{\s*["/]|\[\s*["{])/;

export function isFolder(path: string): boolean {
  try {
    return fs.statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** The input's bytes as they are, in whatever encoding. */
export async function bytesOf(input: Exclude<Input, { files: FileSystem }>): Promise<Bytes> {
  if ('path' in input)
    return isWindowsNull(input.path) ? memoryBytes(Buffer.of()) : fileBytes(diskPath(input.path), input.name);
  return 'content' in input ? memoryBytes(input.content) : spooledBytes(input.stream);
}

/** The input unpacked, and as UTF-8, for whoever reads it as lines and not as a format. */
export async function plainTextOf(input: Exclude<Input, { files: FileSystem }>, task: Task): Promise<Bytes> {
  return asUtf8(
    await whollyUnpacked(input.name, await bytesOf(input), task, { format: undefined, warn: task.warn }),
    task,
    input,
  );
}

/** A file that a `$ref` names. The data chose it, so it must not be a device or a pipe, which may never end. */
export async function openReferenced(
  file: { name: string; path: string },
  task: Task,
  { warn, encoding }: Pick<OpenOptions, 'warn' | 'encoding'>,
): Promise<Hierarchy> {
  if (fs.statSync(file.path).isFile()) {
    const source = await openFile(file, await bytesOf(file), task, { warn, encoding });
    if (isDocument(source.format) && !isMarkup(source.root())) return source;
  }
  throw failure('format', `this is no ${dataTitles('or')} file`, file.name);
}

async function followed(
  source: Hierarchy,
  path: string | undefined,
  task: Task,
  options: OpenOptions,
): Promise<Hierarchy> {
  const format = descriptorOf(source.format);
  if (!options.followRefs || !format || format.hasElements) return source;
  const { withReferencesFollowed } = await import('../sources/references/followed');
  return withReferencesFollowed(
    source,
    { path, open: (file) => openReferenced(file, task, options), warn: options.warn, onFault: options.onFault },
    task,
  );
}

async function unfolded(source: Hierarchy, options: OpenOptions): Promise<Hierarchy> {
  if (!(options.embedded || options.base64) || !isDocument(source.format) || isMarkup(source.root())) return source;
  return (await import('../operations/strings/view')).withStringsUnfolded(source, options);
}

/** How a folder's files expand into their content. `folder` is its path, if it is on a disk. */
function documentsInside(folder: string | undefined, files: FileSystem, options: OpenOptions): FolderOptions['inside'] {
  const { skipBad, warn } = options;
  let firstTemplate: string | undefined;
  const read = async (name: string, bytes: Bytes, task: Task): Promise<TreeNode> => {
    const onTemplate = (): void =>
      warn(`${(firstTemplate ??= name)}: this template, and any other, is read as far as its structure goes`);
    // A file of elements says its own encoding, whatever that of the files around it.
    const encoding = descriptorOf(formatByName(name))?.hasElements ? undefined : options.encoding;
    const source = await openFile({ name }, bytes, task, { skipBad, encoding, warn, onTemplate });
    await verify(source, task);
    source.admit?.(source.root());
    return (await unfolded(await followed(source, folder && join(folder, name), task, options), options)).root();
  };
  return {
    // To see how a server's file starts, it would have to be downloaded.
    accepts: (name) => (formatByName(name) ? isDocumentFormat(formatByName(name)) : !files.isOnServer),
    async read(name, fetch, task) {
      const isNamed = formatByName(name) !== undefined;
      try {
        const bytes = await fetch();
        return isNamed || SURE_START.test(headOf(bytes)) ? await read(name, bytes, task) : undefined;
      } catch (error) {
        // An empty file hides nothing, and a file that only starts like a document is not a broken one.
        const { code } = problemOf(error);
        if (code === 'empty' || ((!isNamed || isVagueName(name)) && code !== 'cancelled')) return undefined;
        throw error;
      }
    },
  };
}

async function openFolder(
  { name, path }: { name: string; path?: string },
  files: FileSystem,
  options: OpenOptions,
): Promise<Hierarchy> {
  if (asksForTable(options)) throw failure('usage', 'a folder cannot be read as an id/parent table', name);
  const { Folder } = await import('../sources/folder/folder');
  return new Folder(name, files, {
    ...options,
    inside: options.inside ? documentsInside(path, files, options) : undefined,
  });
}

async function openFile(
  file: { name: string; path?: string },
  raw: Bytes,
  task: Task,
  options: OpenOptions,
): Promise<Hierarchy> {
  const { name } = file;
  const format = options.as ?? formatByName(name, options.languageId);
  if (!isGzip(raw)) return openContent(format, file, raw, task, options);
  const { bytes, fault } = await unpacked(name, raw, task, { format, warn: options.warn });
  // Of a table that is cut short, the rows that are missing would make false orphans.
  if (fault && (!options.partial || (await isTable(format, bytes, options)))) {
    bytes.close?.();
    throw new TreewiseError(fault);
  }
  // To correct a guess from the first bytes, the file would be unpacked again.
  const opening = openContent(format, { name }, bytes, task, { ...options, probeBytes: undefined });
  return fault ? cutShort(opening, fault) : opening;
}

async function openContent(
  format: FileFormat | undefined,
  file: { name: string; path?: string },
  raw: Bytes,
  task: Task,
  given: OpenOptions,
): Promise<Hierarchy> {
  const { name } = file;
  const { encoding } = given;
  const bytes = binaryKindOf(headOf(raw)) ? raw : await asUtf8(raw, task, { name, encoding });
  const options = { ...given, isDecoded: encoding !== undefined || bytes !== raw };
  try {
    if (await isTable(format, bytes, options)) return await openTable(format, file, bytes, task, options);
    return await readDocument(isDocumentFormat(format) ? format : undefined, name, bytes, task, options);
  } catch (error) {
    bytes.close?.();
    throw error;
  }
}

/** The one door to every source. Readers load only when their format is met, which keeps each start quick. */
export async function openSource(input: Input | DatabaseInput, task: Task, options: OpenOptions): Promise<Hierarchy> {
  if ('login' in input) return (await import('./open-database')).openDatabase(input, task, options);
  if ('files' in input) return openFolder(input, input.files, options);
  if ('path' in input && isFolder(input.path)) {
    const { localFileSystem } = await import('../sources/folder/file-system');
    return openFolder(input, localFileSystem(input.path), options);
  }
  const source = await openFile(input, await bytesOf(input), task, {
    ...options,
    encoding: input.encoding ?? options.encoding,
  });
  return unfolded(await followed(source, 'path' in input ? input.path : undefined, task, options), options);
}
