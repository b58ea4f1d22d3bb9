import fs from 'node:fs/promises';
import * as vscode from 'vscode';
import { isResult } from './result-documents';

export function baseName(uri: vscode.Uri): string {
  return uri.path.split('/').findLast((part) => part !== '') ?? (uri.authority || '/');
}

export function isSameUri(a: vscode.Uri | undefined, b: vscode.Uri | undefined): boolean {
  return a?.toString() === b?.toString();
}

export function isWithin(uri: vscode.Uri, folder: vscode.Uri): boolean {
  return uri.toString().startsWith(folder.toString().replace(/\/?$/, '/'));
}

/** Returns the path of `uri` relative to `folder`. The two Uris may differ in the case of a drive letter. */
export function pathWithin(uri: vscode.Uri, folder: vscode.Uri): string {
  return uri.path.slice(folder.path.length).replace(/^\//, '');
}

/** Returns whether a file is in the workspace, following links. A missing file counts as in, and is reported later. */
export async function isInWorkspace(uri: vscode.Uri): Promise<boolean> {
  const folder = vscode.workspace.getWorkspaceFolder(uri);
  if (!folder || uri.scheme !== 'file') return folder !== undefined;
  const real = async (it: vscode.Uri): Promise<string> => vscode.Uri.file(await fs.realpath(it.fsPath)).path;
  const [file, top] = await Promise.all([real(uri).catch(() => undefined), real(folder.uri)]);
  return file === undefined || file.startsWith(top.replace(/\/?$/, '/'));
}

export function exists(uri: vscode.Uri): Thenable<boolean> {
  return vscode.workspace.fs.stat(uri).then(Boolean, () => false);
}

export async function isFolder(uri: vscode.Uri): Promise<boolean> {
  const stat = await vscode.workspace.fs.stat(uri).then(undefined, () => undefined);
  return stat !== undefined && (stat.type & vscode.FileType.Directory) !== 0;
}

export type Renames = vscode.FileRenameEvent['files'];

/** Returns a file's new Uri if the file or a folder above it was renamed, and otherwise undefined. */
export function afterRenames(uri: vscode.Uri, renames: Renames): vscode.Uri | undefined {
  const rename = renames.find(({ oldUri }) => isSameUri(uri, oldUri) || isWithin(uri, oldUri));
  return rename?.newUri.with({ path: rename.newUri.path + uri.path.slice(rename.oldUri.path.length) });
}

export function openDocumentOf(uri: vscode.Uri): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find((document) => isSameUri(document.uri, uri));
}

export function isInView(uri: vscode.Uri): boolean {
  return vscode.window.visibleTextEditors.some(({ document }) => isSameUri(document.uri, uri));
}

/** Returns the Uri of a tab's file, even if the editor refused to open the file because of its size. */
export function uriOfTab(tab: vscode.Tab | undefined): vscode.Uri | undefined {
  const input = tab?.input;
  if (input instanceof vscode.TabInputTextDiff) return input.modified;
  const hasUri =
    input instanceof vscode.TabInputText ||
    input instanceof vscode.TabInputCustom ||
    input instanceof vscode.TabInputNotebook;
  return hasUri ? input.uri : undefined;
}

export function allTabs(): vscode.Tab[] {
  return vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs);
}

export function activeTab(): vscode.Tab | undefined {
  return vscode.window.tabGroups.activeTabGroup.activeTab;
}

/** Returns the editor group that already shows the file, so that a jump from a panel does not open a second copy. */
export function columnShowing(uri: vscode.Uri, except?: vscode.ViewColumn): vscode.ViewColumn | undefined {
  const { activeTabGroup, all } = vscode.window.tabGroups;
  const shows = (tab: vscode.Tab): boolean => tab.input instanceof vscode.TabInputText && isSameUri(tab.input.uri, uri);
  return [activeTabGroup, ...all].find((group) => group.viewColumn !== except && group.tabs.some(shows))?.viewColumn;
}

/** Returns the location to suggest for saving a file that is made from `uri`. */
export function beside(uri: vscode.Uri, name: string): vscode.Uri | undefined {
  const isStored = vscode.workspace.fs.isWritableFileSystem(uri.scheme) === true && !isResult(uri);
  const folder = isStored ? vscode.Uri.joinPath(uri, '..') : vscode.workspace.workspaceFolders?.at(0)?.uri;
  return folder && vscode.Uri.joinPath(folder, name);
}

/** Returns the editor group next to the file's group, so that each new result does not split the window again. */
export function columnBeside(uri: vscode.Uri): vscode.ViewColumn {
  const column = columnShowing(uri);
  if (column !== undefined) return column + 1;
  return activeTab() && vscode.window.tabGroups.all.length === 1 ? vscode.ViewColumn.Beside : vscode.ViewColumn.Active;
}

/** Returns whether two Uris name the same file, even through a link or in another letter case that the disk ignores. */
export async function isSameFile(a: vscode.Uri, b: vscode.Uri): Promise<boolean> {
  if (isSameUri(a, b) || a.scheme !== 'file' || b.scheme !== 'file') return isSameUri(a, b);
  const [one, other] = await Promise.all(
    [a, b].map(({ fsPath }) => fs.stat(fsPath, { bigint: true }).catch(() => undefined)),
  );
  return one !== undefined && one.ino !== 0n && one.ino === other?.ino && one.dev === other.dev;
}
