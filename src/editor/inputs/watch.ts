import fs from 'node:fs';
import * as vscode from 'vscode';
import { baseName, isSameUri, pathWithin } from '../common/uris';

function watchFiles(pattern: vscode.RelativePattern, onEvent: (uri: vscode.Uri) => void): vscode.Disposable {
  const watcher = vscode.workspace.createFileSystemWatcher(pattern);
  for (const event of [watcher.onDidCreate, watcher.onDidChange, watcher.onDidDelete]) event(onEvent);
  return watcher;
}

/** A name may hold glob characters, so the whole parent is watched and the events are sifted. */
function watchFile(uri: vscode.Uri, onChange: () => void): vscode.Disposable {
  const siblings = new vscode.RelativePattern(vscode.Uri.joinPath(uri, '..'), '*');
  const names = [baseName(uri), `${baseName(uri)}-wal`];
  return watchFiles(siblings, (changed) => void (names.includes(baseName(changed)) && onChange()));
}

function watchFolder(uri: vscode.Uri, onChange: (entry: string) => void): vscode.Disposable {
  return watchFiles(new vscode.RelativePattern(uri, '**'), (changed) => {
    const entry = pathWithin(changed, uri);
    if (!/(?:^|\/)\.git(?:\/|$)/.test(entry)) onChange(entry);
  });
}

/** Returns the Uri, and its real path if a link leads there. The file system reports changes only at the real path. */
function placesOf(uri: vscode.Uri): vscode.Uri[] {
  try {
    const target = uri.scheme === 'file' ? vscode.Uri.file(fs.realpathSync(uri.fsPath)) : uri;
    return isSameUri(target, uri) ? [uri] : [uri, target];
  } catch {
    return [uri];
  }
}

/**
 * Calls `onChange` whenever the content or the read options may have changed. For a folder, passes the changed entry.
 */
export function watch(uri: vscode.Uri, isFolder: boolean, onChange: (entry?: string) => void): vscode.Disposable {
  const { workspace } = vscode;
  const ifOurs = (changed: vscode.Uri): void => void (isSameUri(changed, uri) && onChange());
  const places = workspace.fs.isWritableFileSystem(uri.scheme) === undefined ? [] : placesOf(uri);
  return vscode.Disposable.from(
    workspace.onDidChangeTextDocument(({ document }) => ifOurs(document.uri)),
    workspace.onDidOpenTextDocument((document) => ifOurs(document.uri)),
    workspace.onDidCloseTextDocument((document) => ifOurs(document.uri)),
    workspace.onDidChangeConfiguration((event) => {
      if (['treewise', 'files.exclude', 'files.encoding'].some((name) => event.affectsConfiguration(name))) onChange();
    }),
    ...places.map((place) => (isFolder ? watchFolder : watchFile)(place, onChange)),
  );
}
