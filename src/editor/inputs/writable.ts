import fs from 'node:fs/promises';
import * as vscode from 'vscode';
import type { Source } from './source';

function isMatchedBy(setting: 'readonlyInclude' | 'readonlyExclude', uri: vscode.Uri): boolean {
  const globs = vscode.workspace.getConfiguration('files', uri).get<Record<string, boolean>>(setting, {});
  const folder = vscode.workspace.getWorkspaceFolder(uri);
  const patterns = Object.keys(globs)
    .filter((glob) => globs[glob])
    .flatMap((glob): vscode.GlobPattern[] => (folder ? [glob, new vscode.RelativePattern(folder, glob)] : [glob]));
  // `languages.match` is the API's only way to match a glob. Given a pattern, the function looks only at the Uri.
  return patterns.some((pattern) => vscode.languages.match({ pattern }, { uri } as vscode.TextDocument) > 0);
}

async function isPermitted(uri: vscode.Uri): Promise<boolean> {
  if (uri.scheme !== 'file')
    return (await vscode.workspace.fs.stat(uri)).permissions !== vscode.FilePermission.Readonly;
  await fs.access(uri.fsPath, fs.constants.W_OK);
  // An administrator may write anything, but a file that is marked read-only is still meant to stay.
  return ((await fs.stat(uri.fsPath)).mode & 0o222) !== 0;
}

/** VS Code lets an extension edit a read-only document, so Treewise has to check this itself. */
export async function isWritable(uri: vscode.Uri): Promise<boolean> {
  if (uri.scheme === 'untitled') return true;
  if (!vscode.workspace.fs.isWritableFileSystem(uri.scheme)) return false;
  if (isMatchedBy('readonlyInclude', uri) && !isMatchedBy('readonlyExclude', uri)) return false;
  // A file that was deleted while it is open can be saved again.
  return isPermitted(uri).catch(({ code }: { code?: string }) => code === 'ENOENT' || code === 'FileNotFound');
}

export async function isEditable(source: Source): Promise<boolean> {
  return (await source.state()).isEditable === true && isWritable(source.uri);
}
