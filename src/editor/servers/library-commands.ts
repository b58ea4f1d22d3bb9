import * as vscode from 'vscode';
import { isLibraryUrl } from '../../protocol/library';
import { failure } from '../../tree/errors';
import { textArgument } from '../common/arguments';
import { command, isArgumentObject } from '../common/commands';
import { setting } from '../common/settings';
import { work } from '../common/work';
import type { NodeElement } from '../rows/node-element';
import { sentence } from '../rows/notice-item';
import type { Source } from '../inputs/source';
import type { Workbench } from '../workbench';
import { graphToken, graphUrl, LIBRARY_SCHEME, uriOfLibrary } from './libraries';
import { LibraryFiles } from './library-files';

const NO_LIBRARY = 'this is no URL of SharePoint or OneDrive';

/** Whether the client id needed for signing in is set. If it is not, tells the user. */
function isSetUp(): boolean {
  if (setting('sharePoint.clientId')) return true;
  const message =
    'To sign in to SharePoint, Treewise needs the client id of an app that your organization has registered.';
  void vscode.window.showInformationMessage(message, 'Open Settings').then((choice) => {
    if (choice) void vscode.commands.executeCommand('workbench.action.openSettings', 'treewise.sharePoint');
  });
  return false;
}

function askForUrl(): Thenable<string | undefined> {
  return vscode.window.showInputBox({
    title: 'Open SharePoint or OneDrive Folder',
    prompt: "The URL of a library or a folder, from your browser's address bar or from Copy Link.",
    placeHolder: 'https://contoso.sharepoint.com/sites/team/Shared Documents',
    ignoreFocusOut: true,
    validateInput: (url) => (isLibraryUrl(url.trim()) ? undefined : sentence(NO_LIBRARY)),
  });
}

export function registerLibraryCommands(workbench: Workbench): vscode.Disposable[] {
  const { sources } = workbench;
  const files = new LibraryFiles(sources);

  async function openSharePoint(argument: unknown): Promise<vscode.Uri | undefined> {
    const given = isArgumentObject(argument) ? (textArgument(argument, 'url') ?? '') : undefined;
    const url = (given ?? (isSetUp() ? await askForUrl() : undefined))?.trim();
    if (url === undefined) return undefined;
    if (!isLibraryUrl(url)) throw failure('usage', NO_LIBRARY);
    if (given === undefined) await graphToken(graphUrl(), { createIfNone: true });
    const [engine, { host }] = [sources.newEngine(), new URL(url)];
    const { folder, name } = await work(`Looking in ${host}`, (hooks) =>
      engine.call('findLibrary', { graphUrl: graphUrl(), url }, hooks),
    ).finally(() => engine.stop());
    const source = sources.get(uriOfLibrary(folder, host, name));
    source.refresh();
    await workbench.open(source);
    return source.uri;
  }

  /** Runs when the user clicks the row that reports a missing or refused token. */
  async function signIn(source: Source): Promise<void> {
    if (!isSetUp()) return;
    await graphToken(graphUrl(), { forceNewSession: true });
    sources.refresh(source.uri);
  }

  async function openInBrowser({ node }: NodeElement): Promise<void> {
    const url = (await files.entryAt(node.entryUri)).details?.webUrl ?? '';
    if (!/^https?:\/\//.test(url)) throw failure('server', 'the server gave no web page for this', node.title);
    // The URL is passed as a string, because a `Uri` would unescape a `#` in a file's name.
    await vscode.commands.executeCommand('vscode.open', url);
  }

  return [
    vscode.workspace.registerFileSystemProvider(LIBRARY_SCHEME, files, { isReadonly: true, isCaseSensitive: true }),
    sources.onDidRefresh((uri) => uri.scheme === LIBRARY_SCHEME && files.refresh(uri)),
    command('openSharePoint', openSharePoint),
    command('signIn', signIn),
    command('openInBrowser', openInBrowser),
  ];
}
