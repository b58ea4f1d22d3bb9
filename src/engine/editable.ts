import { Revision, type Reading, type Reread } from '../change/revision';
import type { EditableOptions } from '../change/source-text';
import type { DocumentOptions } from '../formats/format';
import { readDocument } from '../formats/read';
import {
  descriptorOf,
  FORMATS,
  formatByName,
  isDocumentFormat,
  type DocumentFormat,
  readableTitles,
} from '../formats/registry';
import { headOf, isGzip, memoryBytes, readRange } from '../text/bytes';
import { FileEncoding } from '../text/file-encoding';
import { failure, problemOf } from '../tree/errors';
import { verify, type Hierarchy } from '../tree/hierarchy';
import { checkSize, LIMITS } from '../tree/limits';
import type { Task } from '../tree/task';
import { bytesOf, isFolder, type Input } from './open';
import { whollyUnpacked } from './unpack';

export type { Revision };

/** A file that is read whole, to be changed or to give values to one that is. */
export type TextInput = Exclude<Input, { files: unknown }> & {
  as?: DocumentFormat;
  languageId?: string;
  skipBad?: boolean;
};

/** A file that is held in memory: a revision if it can be written, and otherwise only its tree. */
export type WholeFile = Revision | Hierarchy;

type Warn = (message: string) => void;

/** `verb` names the operation in a refusal. */
export interface TextOptions extends Pick<EditableOptions, 'isLiteral'> {
  verb: string;
  warn?: Warn;
  /** Otherwise a file with nothing but space and comments in it is an error. */
  mayBeEmpty?: boolean;
}

export function refuseToWrite(what: string, name: string, verb: string, mend = ''): never {
  throw failure('format', `${what} is read, not written, so ${verb} cannot take this file${mend}`, name);
}

export function refuseGzip(name: string, content: Buffer, verb: string): void {
  if (isGzip(memoryBytes(content))) refuseToWrite('gzip', name, verb, '; unpack it first, as with gunzip');
}

function refuseTable({ name, as, languageId }: TextInput, verb: string): void {
  const format = as ?? formatByName(name, languageId);
  if (format === undefined || isDocumentFormat(format)) return;
  throw failure('merge', `${verb} does not take tables, only ${readableTitles('and')} files and folders`, name);
}

function formatOf(input: TextInput, verb: string): DocumentFormat | undefined {
  refuseTable(input, verb);
  return descriptorOf(input.as ?? formatByName(input.name, input.languageId))?.name;
}

async function contentOf(input: TextInput, verb: string): Promise<Buffer> {
  if ('path' in input && isFolder(input.path)) {
    throw failure('usage', `this is a folder, and ${verb} takes a folder only with folders`, input.name);
  }
  const bytes = await bytesOf(input);
  try {
    checkSize(input.name, bytes.size, LIMITS.mergeJsonBytes, verb);
    return readRange(bytes);
  } finally {
    bytes.close?.();
  }
}

/** A file that names its own encoding, as XML does, is written in that encoding too. */
function encodingOf(raw: Buffer, { name, as, languageId, encoding }: TextInput, task: Task): Promise<FileEncoding> {
  const [head, format] = [headOf(memoryBytes(raw)), as ?? formatByName(name, languageId)];
  const descriptor = descriptorOf(format) ?? FORMATS.find((it) => it.declaredEncoding && it.sniff?.(head));
  return FileEncoding.of(raw, { name, encoding: encoding ?? descriptor?.declaredEncoding?.(head) }, task);
}

async function readingOf(
  hierarchy: Hierarchy,
  encoding: FileEncoding,
  { languageId }: TextInput,
  { verb, isLiteral }: TextOptions,
  task: Task,
): Promise<Reading> {
  await verify(hierarchy, task);
  const format = descriptorOf(hierarchy.format);
  if (!format) refuseToWrite(hierarchy.format, hierarchy.name, verb);
  const source = await format.splice(hierarchy, encoding, { languageId, isLiteral });
  hierarchy.admit?.(hierarchy.root());
  return { raw: encoding.raw, utf8: encoding.utf8, source };
}

function documentIn(
  input: TextInput,
  { raw, utf8 }: FileEncoding,
  task: Task,
  { verb, warn = () => undefined }: TextOptions,
  toChange: DocumentOptions['toChange'],
): Promise<Hierarchy> {
  const { name, skipBad, languageId } = input;
  const options = { skipBad, languageId, warn, toChange, isDecoded: input.encoding !== undefined || utf8 !== raw };
  return readDocument(formatOf(input, verb), name, memoryBytes(utf8), task, options);
}

async function read(
  input: TextInput,
  raw: Buffer,
  task: Task,
  options: TextOptions,
  toChange: DocumentOptions['toChange'],
): Promise<Reading> {
  const encoding = await encodingOf(raw, input, task);
  try {
    return await readingOf(await documentIn(input, encoding, task, options, toChange), encoding, input, options, task);
  } catch (error) {
    if (options.mayBeEmpty && problemOf(error).code === 'empty') return { raw, utf8: encoding.utf8, source: undefined };
    throw error;
  }
}

function rereader(input: TextInput, first: Reading, options: TextOptions): Reread {
  const found = descriptorOf(first.source?.hierarchy.format);
  const usual = descriptorOf(formatOf(input, options.verb) ?? found?.variantOf ?? found?.name)?.name;
  const quietly = { ...options, mayBeEmpty: true };
  return async (raw, rereadTask) => {
    const result = await read({ ...input, as: usual }, raw, rereadTask, quietly, 'after');
    // Values in a row, in a file that is not named as JSON Lines, read as a series only while there are two or more.
    const hasShrunk = result.source && result.source.hierarchy.format !== found?.name;
    return hasShrunk ? read({ ...input, as: found?.name }, raw, rereadTask, quietly, 'after') : result;
  };
}

/** Reads a file to its end, and refuses whatever cannot be changed safely. */
export async function openRevision(input: TextInput, task: Task, options: TextOptions): Promise<Revision> {
  const { verb } = options;
  refuseTable(input, verb);
  const raw = await contentOf(input, verb);
  refuseGzip(input.name, raw, verb);
  const first = await read(input, raw, task, options, 'before');
  return new Revision(first, rereader(input, first, { ...options, warn: undefined }));
}

async function unpackedContent(input: TextInput, packed: Buffer, task: Task, options: TextOptions): Promise<Buffer> {
  const { verb, warn = () => undefined } = options;
  const unpacking = { format: formatOf(input, verb), limit: { most: LIMITS.mergeJsonBytes, purpose: verb }, warn };
  const bytes = await whollyUnpacked(input.name, memoryBytes(packed), task, unpacking);
  try {
    return readRange(bytes);
  } finally {
    bytes.close?.();
  }
}

/** For an operation that only reads, and so takes any document, compressed or not. */
export async function openWhole(input: TextInput, task: Task, options: TextOptions): Promise<WholeFile> {
  const given = await contentOf(input, options.verb);
  const raw = isGzip(memoryBytes(given)) ? await unpackedContent(input, given, task, options) : given;
  const encoding = await encodingOf(raw, input, task);
  const hierarchy = await documentIn(input, encoding, task, options, 'before');
  if (raw === given && isDocumentFormat(hierarchy.format)) {
    const first = await readingOf(hierarchy, encoding, input, options, task);
    return new Revision(first, rereader(input, first, { ...options, warn: undefined }));
  }
  await verify(hierarchy, task);
  hierarchy.admit?.(hierarchy.root());
  return hierarchy;
}

/** `openRevision` for a file that has been read already. `warn` hears of the texts that are read back. */
export async function revisionOver(
  hierarchy: Hierarchy,
  input: TextInput,
  task: Task,
  options: TextOptions,
): Promise<Revision> {
  const raw = await contentOf(input, options.verb);
  const encoding = await encodingOf(raw, input, task);
  const first = await readingOf(hierarchy, encoding, input, options, task);
  return new Revision(first, rereader(input, first, options));
}
