import fs from 'node:fs/promises';
import * as vscode from 'vscode';
import { partialFileOf } from '../../engine/engine';
import { failure } from '../../tree/errors';
import type { TaskHooks } from '../../tree/task';
import { baseName, isSameFile, openDocumentOf } from './uris';
import { work, type WorkOptions } from './work';

/** The editor does not reload a tab that has unsaved edits. Reverting the tab does, and Undo brings those edits back. */
async function reloadIfEdited(uri: vscode.Uri): Promise<void> {
  const document = openDocumentOf(uri);
  if (!document?.isDirty) return;
  await vscode.window.showTextDocument(document, { preview: false });
  // The command reverts whichever editor is active.
  if (vscode.window.activeTextEditor?.document === document)
    await vscode.commands.executeCommand('workbench.action.files.revert');
}

/** Throws if `output` is one of the files that the result is made from. */
export async function refuseToReplace(sources: vscode.Uri[], output: vscode.Uri): Promise<void> {
  for (const source of sources)
    if (await isSameFile(output, source))
      throw failure('usage', 'choose another file: this one is the source', baseName(output));
}

/** Runs `write`, in which a worker writes a file or folder. On failure, removes any partial output that is left. */
export async function saving(
  output: vscode.Uri,
  write: (hooks: TaskHooks) => Promise<unknown>,
  options?: WorkOptions,
): Promise<void> {
  try {
    await work(`Writing ${baseName(output)}`, write, options);
  } catch (error) {
    if (output.scheme === 'file') {
      const target = await fs.realpath(output.fsPath).catch(() => output.fsPath);
      await fs.rm(partialFileOf(target), { force: true, recursive: true }).catch(() => undefined);
    }
    throw error;
  }
  await reloadIfEdited(output);
}
