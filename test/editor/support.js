import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import * as vscode from 'vscode';

export { eventually } from '../harness/eventually';

export const ROOT = process.env.TREEWISE_ROOT;

/** The workers that are running in the extension host. */
export const workers = new Set();
process.on('worker', (worker) => {
  workers.add(worker);
  worker.once('exit', () => workers.delete(worker));
});

export const run = (name, ...args) => vscode.commands.executeCommand(`treewise.${name}`, ...args);
export const sample = (name) => vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, name);
export const textOf = async (uri) => (await vscode.workspace.openTextDocument(uri)).getText();
export const pathsOf = ({ matches }) => matches.map((match) => match.path);
export const activate = () => vscode.extensions.getExtension('treewise.treewise').activate();

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'treewise-editor-'));
let files = 0;

/** A new file in a folder of its own, outside the workspace. */
export function fileWith(name, content) {
  const file = path.join(scratch, String(files++), name);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, content);
  return vscode.Uri.file(file);
}

export async function edit(uri, range, text) {
  const change = new vscode.WorkspaceEdit();
  change.replace(uri, new vscode.Range(...range), text);
  await vscode.workspace.applyEdit(change);
}

export async function closeAllEditors() {
  for (const document of vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
    await vscode.window.showTextDocument(document);
    await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
  }
  await vscode.commands.executeCommand('workbench.action.closeAllEditors');
}

export async function withSettings(settings, test) {
  const set = (name, value) => vscode.workspace.getConfiguration().update(name, value, true);
  try {
    for (const [name, value] of Object.entries(settings)) await set(name, value);
    await test();
  } finally {
    for (const name of Object.keys(settings)) await set(name, undefined);
  }
}

after(() => fs.rmSync(scratch, { recursive: true, force: true }));
