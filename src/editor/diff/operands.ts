import * as vscode from 'vscode';
import { isGzipName, isReadOnlyName, settingsFormatByName } from '../../formats/registry';
import { CHANGE_KINDS, type DiffOptions, type SideName } from '../../protocol/diff-options';
import type { MergeSide } from '../../protocol/merge';
import { failure } from '../../tree/errors';
import { choiceArgument, flagArgument, listArgument, textArgument, toUri, type Arguments } from '../common/arguments';
import { GitFile } from '../common/git';
import { isResult } from '../common/result-documents';
import { baseName, openDocumentOf } from '../common/uris';
import { contentOf } from '../inputs/content';
import { encodingOf } from '../inputs/encodings';
import { nameOf, readSide, type Side } from '../inputs/side';
import { watch } from '../inputs/watch';
import type { Workbench } from '../workbench';

/** A text that no document holds: an earlier version of a file, or what was in the clipboard. */
interface Snapshot {
  /** The snapshot's name in the view. */
  title: string;
  read(): Promise<MergeSide & { text: string }>;
  /** A value that changes whenever the text may have changed. */
  stamp?(): Promise<string>;
  watch?(onChange: () => void): vscode.Disposable;
}

/** One side of a comparison. If the side has a snapshot, `uri` is only the document that displays the snapshot. */
export interface Operand extends Side {
  snapshot?: Snapshot;
}

export interface DiffRequest extends Record<SideName, Operand> {
  options: Omit<DiffOptions, 'leftAt' | 'rightAt'>;
}

export function titleOf({ left, right }: DiffRequest, side: SideName): string {
  const [ours, theirs] = side === 'left' ? [left, right] : [right, left];
  return ours.snapshot?.title ?? nameOf(ours, theirs.snapshot ? [] : [theirs]);
}

export function isWritable({ uri }: Operand): boolean {
  if (isReadOnlyName(baseName(uri))) return false;
  return uri.scheme === 'untitled' || (vscode.workspace.fs.isWritableFileSystem(uri.scheme) === true && !isResult(uri));
}

export function read(operand: Operand, { sources }: Workbench): Promise<MergeSide> {
  return operand.snapshot?.read() ?? readSide(operand, sources);
}

async function savedStampOf(uri: vscode.Uri): Promise<string> {
  const { mtime, size } = await vscode.workspace.fs.stat(uri);
  return `${mtime} ${size}`;
}

/** Changes when a side's text may have. Merely opening the file must not change it, or a click would outdate its row. */
export async function stampOf({ uri, snapshot }: Operand): Promise<string> {
  if (snapshot) return snapshot.stamp?.() ?? '';
  const { isFolder, document } = await contentOf(uri);
  if (isFolder)
    throw failure('usage', 'The editor compares files. For folders, use treewise diff on the command line.');
  const isStored = vscode.workspace.fs.isWritableFileSystem(uri.scheme) !== undefined;
  return document && (document.isDirty || !isStored) ? `text ${document.version}` : savedStampOf(uri);
}

export function watchOperand({ uri, snapshot }: Operand, onChange: () => void): vscode.Disposable {
  return snapshot ? (snapshot.watch?.(onChange) ?? vscode.Disposable.from()) : watch(uri, false, onChange);
}

/** Another version of a file, which is read as that file is, and named as in `values (HEAD).yaml`. */
function versionOf(
  { uri, at }: Side,
  version: Omit<Snapshot, 'read'> & { bytes(): Thenable<Uint8Array> },
  { results, sources }: Workbench,
): Operand {
  // The whole name of a settings file shows its format and its dialect, so the title goes before that name.
  const name = settingsFormatByName(baseName(uri))
    ? `(${version.title}) ${baseName(uri)}`
    : baseName(uri).replace(/(?:\.[^.]+(?:\.gz)?)?$/i, (extension) => ` (${version.title})${extension}`);
  const read: Snapshot['read'] = async () => {
    const content = await version.bytes();
    const encoding = encodingOf(uri, sources.chosenOptions(uri));
    const text = isGzipName(name) ? '' : await vscode.workspace.decode(content, { encoding: encoding ?? 'utf8' });
    // An editor neither unpacks a file nor obeys the encoding that it declares.
    return {
      name,
      text,
      ...(isReadOnlyName(name) && { content }),
      as: sources.chosenOptions(uri).as ?? settingsFormatByName(baseName(uri)),
      languageId: openDocumentOf(uri)?.languageId,
    };
  };
  return { uri: results.add(name, ''), at, snapshot: { ...version, read } };
}

export async function inRevision(side: Side, revision: string, workbench: Workbench): Promise<Operand> {
  const file = await GitFile.of(side.uri);
  const version = {
    title: /^[\da-f]{40,}$/.test(revision) ? revision.slice(0, 7) : revision,
    bytes: () => file.bytesIn(revision),
    stamp: () => file.hashOf(revision),
    watch: (onChange: () => void) => file.onDidChange(onChange),
  };
  return versionOf(side, version, workbench);
}

export function asSaved(side: Side, workbench: Workbench): Operand {
  const version = {
    title: 'Saved',
    bytes: () => vscode.workspace.fs.readFile(side.uri),
    stamp: () => savedStampOf(side.uri),
    watch: (onChange: () => void) => watch(side.uri, false, onChange),
  };
  return versionOf(side, version, workbench);
}

/** The clipboard as a side. Its content decides its format, and the other side's name only decides its highlighting. */
export async function inClipboard(other: Side, { results }: Workbench): Promise<Operand> {
  const text = await vscode.env.clipboard.readText();
  if (text.trim() === '') throw failure('empty', 'The clipboard holds no text.');
  const uri = results.add(
    `Clipboard${/^\s*[[{]/.test(text) ? '.jsonc' : (/\.\w+$/.exec(other.uri.path)?.[0] ?? '')}`,
    text,
  );
  // Content cannot tell the dialects of settings apart, so lines of `name=value` are read as the other side is.
  const as = /^[^\s#:{"][^:\r\n]*=/m.test(text) ? settingsFormatByName(baseName(other.uri)) : undefined;
  const name = as ? `(Clipboard) ${baseName(other.uri)}` : 'Clipboard';
  return { uri, snapshot: { title: 'Clipboard', read: () => Promise.resolve({ name, text, as }) } };
}

/** What a caller asks to compare. */
export async function requestOf(args: Arguments, workbench: Workbench): Promise<DiffRequest> {
  const sideOf = (name: SideName): Side => ({ uri: toUri(args[name], name), at: textArgument(args, `${name}At`) });
  const revision = textArgument(args, 'revision');
  const options = {
    key: textArgument(args, 'key'),
    ignoreOrder: flagArgument(args, 'ignoreOrder'),
    ignore: listArgument(args, 'ignore', textArgument),
    only: listArgument(args, 'only', (item, name) => choiceArgument(item, name, CHANGE_KINDS)),
  };
  const left =
    revision === undefined
      ? sideOf('left')
      : await inRevision(sideOf(args.left ? 'left' : 'right'), revision, workbench);
  return { left, right: sideOf('right'), options };
}
