import * as vscode from 'vscode';
import { baseName, isSameUri } from '../common/uris';

function watchFiles(pattern: vscode.RelativePattern, onEvent: (uri: vscode.Uri) => void): vscode.Disposable {
  const watcher = vscode.workspace.createFileSystemWatcher(pattern);
  for (const event of [watcher.onDidCreate, watcher.onDidChange, watcher.onDidDelete]) event(onEvent);
  return watcher;
}

/** Calls back whenever what the Uri holds, or the way it is to be read, may have changed. */
export function watch(uri: vscode.Uri, isFolder: boolean, onChange: () => void): vscode.Disposable {
  const { workspace } = vscode;
  const ifOurs = (changed: vscode.Uri): void => void (isSameUri(changed, uri) && onChange());
  const subscriptions = [
    workspace.onDidChangeTextDocument(({ document }) => ifOurs(document.uri)),
    workspace.onDidOpenTextDocument((document) => ifOurs(document.uri)),
    workspace.onDidCloseTextDocument((document) => ifOurs(document.uri)),
    workspace.onDidChangeConfiguration((event) => {
      if (event.affectsConfiguration('treewise') || event.affectsConfiguration('files.exclude')) onChange();
    }),
  ];
  if (workspace.fs.isWritableFileSystem(uri.scheme) === undefined) return vscode.Disposable.from(...subscriptions);
  if (isFolder) {
    const isGit = (changed: vscode.Uri): boolean => /\/\.git(?:\/|$)/.test(changed.path.slice(uri.path.length));
    subscriptions.push(
      watchFiles(new vscode.RelativePattern(uri, '**'), (changed) => void (isGit(changed) || onChange())),
    );
  } else {
    // A name may hold glob characters, so the whole parent is watched and the events are sifted.
    const siblings = new vscode.RelativePattern(vscode.Uri.joinPath(uri, '..'), '*');
    const names = [baseName(uri), `${baseName(uri)}-wal`];
    subscriptions.push(watchFiles(siblings, (changed) => void (names.includes(baseName(changed)) && onChange())));
  }
  return vscode.Disposable.from(...subscriptions);
}
