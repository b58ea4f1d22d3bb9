import * as vscode from 'vscode';
import { command } from './common/commands';
import type { Workbench } from './workbench';

/** The commands behind the walkthrough's buttons. */
export function registerSampleCommands(workbench: Workbench): vscode.Disposable[] {
  const { extensionUri, globalStorageUri } = workbench.context;
  const folder = vscode.Uri.joinPath(vscode.Uri.file(globalStorageUri.fsPath), 'samples');

  /** People work on a copy, so that merging and editing leave the installed extension as it is. */
  async function sample(name: string): Promise<vscode.Uri> {
    const isCopied = await vscode.workspace.fs.stat(folder).then(Boolean, () => false);
    if (!isCopied) await vscode.workspace.fs.copy(vscode.Uri.joinPath(extensionUri, 'media', 'samples'), folder);
    return vscode.Uri.joinPath(folder, name);
  }

  async function openSample(name = ''): Promise<vscode.Uri> {
    const uri = await sample(name);
    if (name) await vscode.window.showTextDocument(uri, { viewColumn: vscode.ViewColumn.Two });
    await workbench.open(workbench.sources.get(uri));
    return uri;
  }

  async function trySample(feature: 'find' | 'merge' | 'stats'): Promise<void> {
    const uri = await openSample(feature === 'merge' ? 'values.yaml' : 'orders.json');
    const argument = feature === 'merge' ? { base: uri, overlay: await sample('values-production.yaml') } : uri;
    await vscode.commands.executeCommand(`treewise.${feature}`, argument);
  }

  return [command('openSamples', openSample), command('trySample', trySample)];
}
