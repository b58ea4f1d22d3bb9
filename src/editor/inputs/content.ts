import fs from 'node:fs/promises';
import * as vscode from 'vscode';
import type { FileInput, ReadOptions, SentInput } from '../../protocol/sources';
import { failure, problemOf, TreewiseError } from '../../tree/errors';
import { isDecodedSecret } from '../common/result-documents';
import { setting } from '../common/settings';
import { allTabs, baseName, isSameUri, openDocumentOf } from '../common/uris';
import { isDatabase, nameOfDatabase } from '../servers/databases';
import { encodingOf } from './encodings';

/** What a Uri holds right now. */
export interface Content {
  /** The stamp changes whenever the content may have changed. */
  stamp: string;
  size: number;
  isFolder: boolean;
  /** The editor's document, if the file is open in the editor. */
  document?: { version: number; isDirty: boolean };
  options: ReadOptions;
  read(): Promise<SentInput>;
}

function folderOptions(uri: vscode.Uri): ReadOptions {
  const excluded = vscode.workspace.getConfiguration('files', uri).get<Record<string, unknown>>('exclude', {});
  const globs = Object.keys(excluded).filter((glob) => excluded[glob] === true);
  const top = vscode.workspace.getWorkspaceFolder(uri)?.uri ?? uri;
  const wayDown = `${uri.path.slice(top.path.length)}/`.replace(/^\/+/, '');
  return { noIgnore: setting('showIgnored'), followLinks: setting('followLinks'), hidden: { globs, wayDown } };
}

async function statOf(uri: vscode.Uri): Promise<{ isFolder: boolean; size: number; stamp: string }> {
  if (uri.scheme !== 'file') {
    const { type, size, mtime } = await vscode.workspace.fs.stat(uri);
    return { isFolder: (type & vscode.FileType.Directory) !== 0, size, stamp: `${mtime}` };
  }
  const stats = await fs.stat(uri.fsPath);
  // A SQLite database changes in its write-ahead log first.
  const log = await fs.stat(`${await fs.realpath(uri.fsPath)}-wal`).catch(() => undefined);
  const stamp = `${stats.mtimeMs} ${stats.ino} ${log?.size ? log.mtimeMs : ''}`;
  return { isFolder: stats.isDirectory(), size: stats.size, stamp };
}

/** False for a document that an extension makes up, which no file system knows. */
async function isStored(uri: vscode.Uri): Promise<boolean> {
  const { fs: files } = vscode.workspace;
  return (
    uri.scheme === 'file' ||
    files.isWritableFileSystem(uri.scheme) !== undefined ||
    files.stat(uri).then(Boolean, () => false)
  );
}

/** A document that is edited while it is being saved, as Save All does with a string's tab, may claim to be saved. */
function isUnsaved({ isDirty, uri }: vscode.TextDocument): boolean {
  const showsIt = ({ input }: vscode.Tab): boolean => input instanceof vscode.TabInputText && isSameUri(input.uri, uri);
  return isDirty || allTabs().some((tab) => tab.isDirty && showsIt(tab));
}

function snapshotOf({ version, isDirty }: vscode.TextDocument): Content['document'] {
  return { version, isDirty };
}

function documentContent(document: vscode.TextDocument, options: ReadOptions): Content {
  const text = document.getText();
  return {
    stamp: `text ${document.version}`,
    size: text.length,
    isFolder: false,
    document: snapshotOf(document),
    options,
    read: () => Promise.resolve({ name: baseName(document.uri), text }),
  };
}

/** Describes the current content. The worker reads a saved file from disk itself, so its bytes skip this thread. */
export async function contentOf(uri: vscode.Uri, chosen?: ReadOptions): Promise<Content> {
  if (isDatabase(uri)) throw failure('usage', 'this needs a file', nameOfDatabase(uri));
  const name = baseName(uri);
  if (isDecodedSecret(uri)) throw failure('usage', 'a decoded secret is not read as a file', name);
  // `openTextDocument` would create a closed untitled document again.
  if (uri.scheme === 'untitled' && !openDocumentOf(uri)) throw failure('file', 'this document was closed', name);
  const document =
    openDocumentOf(uri) ?? ((await isStored(uri)) ? undefined : await vscode.workspace.openTextDocument(uri));
  const options = {
    languageId: document?.languageId,
    skipBad: setting('skipBadLines'),
    encoding: encodingOf(uri, chosen),
  };
  if (document && (isUnsaved(document) || uri.scheme !== 'file')) return documentContent(document, options);

  const { isFolder, size, stamp } = await statOf(uri).catch((error: unknown) => {
    throw new TreewiseError(problemOf(error, name));
  });
  const read = async (): Promise<SentInput> => {
    if (uri.scheme === 'file') return { name, path: uri.fsPath };
    return isFolder ? { name, folderUri: uri.toString() } : { name, content: await vscode.workspace.fs.readFile(uri) };
  };
  // The engine keeps nothing of a folder, so a folder's stamp never needs to change.
  if (isFolder) return { stamp: 'folder', size: 0, isFolder, options: { ...options, ...folderOptions(uri) }, read };
  return {
    stamp: `${size} ${stamp} ${document?.version}`,
    size,
    isFolder,
    document: document && snapshotOf(document),
    options,
    read,
  };
}

/** Unsaved text is passed as the bytes that saving would write, so that a merge keeps the file's encoding. */
export async function fileInputOf(uri: vscode.Uri, chosen?: ReadOptions): Promise<FileInput> {
  const input = await (await contentOf(uri)).read();
  if ('folderUri' in input || 'provider' in input || 'login' in input || 'graphUrl' in input)
    throw failure('usage', 'this needs a file', input.name);
  if (!('text' in input)) return { ...input, encoding: encodingOf(uri, chosen) };
  const encoding = openDocumentOf(uri)?.encoding ?? 'utf8';
  if (encoding === 'utf8') return input;
  const content = await vscode.workspace.encode(input.text, { encoding });
  // What the encoding lacks would come back as a question mark.
  const isWhole = (await vscode.workspace.decode(content, { encoding })) === input.text;
  return isWhole ? { name: input.name, content, encoding } : input;
}
