import * as vscode from 'vscode';
import type { MergeChange } from '../../protocol/merge';
import { isSameUri } from '../common/uris';

/** Opens a diff. Given a clicked change, it scrolls to that change and leaves the focus in the list of changes. */
export async function showDiff(
  base: vscode.Uri,
  result: vscode.Uri,
  title: string,
  change: MergeChange | undefined,
  { preview }: { preview: boolean },
): Promise<void> {
  await vscode.commands.executeCommand('vscode.diff', base, result, title, {
    preview,
    preserveFocus: change !== undefined,
  });
  if (!change?.line) return;
  // Both sides scroll together, and the line is known only in the base.
  const baseSide = vscode.window.visibleTextEditors.findLast(({ document }) => isSameUri(document.uri, base));
  const start = new vscode.Position(change.line - 1, 0);
  baseSide?.revealRange(new vscode.Range(start, start), vscode.TextEditorRevealType.InCenter);
}
