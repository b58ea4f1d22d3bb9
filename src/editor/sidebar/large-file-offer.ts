import { hash } from 'node:crypto';
import * as vscode from 'vscode';
import { descriptorOf, formatByName } from '../../formats/registry';
import { LARGEST_DOCUMENT } from '../../protocol/sources';
import { byteSize } from '../../tree/wording';
import { showError } from '../common/commands';
import { inert } from '../common/inert';
import { changeSetting, setting } from '../common/settings';
import { Stored } from '../common/stored';
import { activeTab, baseName, isSameUri, openDocumentOf } from '../common/uris';
import type { Workbench } from '../workbench';

const [SHOW, NEVER] = ['Show Tree', "Don't Ask Again"];
const MOST_REMEMBERED = 100;

/** Offers the tree, once for each file, when a tab opens on a file that the editor neither outlines nor validates. */
export function registerLargeFileOffer(workbench: Workbench): vscode.Disposable {
  const offered = new Stored<string[]>(workbench.context.workspaceState, 'largeFilesOffered', []);
  let lastSeen: vscode.Uri | undefined;

  async function offer(): Promise<void> {
    const input = activeTab()?.input;
    const uri = input instanceof vscode.TabInputText ? input.uri : undefined;
    if (!uri || isSameUri(uri, lastSeen)) return;
    lastSeen = uri;
    const format = descriptorOf(formatByName(baseName(uri)));
    if (!format || openDocumentOf(uri) || !setting('offerLargeFiles')) return;
    const { size } = await vscode.workspace.fs.stat(uri).then(undefined, () => ({ size: 0 }));
    const [{ sidebar }, key] = [workbench, hash('sha1', uri.toString(), 'base64url').slice(0, 12)];
    const isShown = sidebar.view.visible && isSameUri(uri, sidebar.root?.source.uri);
    if (size <= LARGEST_DOCUMENT || size > format.mostBytes || isShown || offered.get().includes(key)) return;
    void offered.set([key, ...offered.get()].slice(0, MOST_REMEMBERED));
    const message = `${baseName(uri)} (${byteSize(size)}) is too large for the editor's outline. Treewise can show and search its tree.`;
    const choice = await vscode.window.showInformationMessage(inert(message), SHOW, NEVER);
    if (choice === SHOW) await workbench.open(workbench.sources.get(uri));
    if (choice === NEVER) await changeSetting('offerLargeFiles', false);
  }

  const look = (): void => void offer().catch(showError);
  look();
  const { tabGroups } = vscode.window;
  return vscode.Disposable.from(tabGroups.onDidChangeTabs(look), tabGroups.onDidChangeTabGroups(look));
}
