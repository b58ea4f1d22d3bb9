import * as vscode from 'vscode';
import type { Place } from '../../tree/errors';
import type { PlacedEdit } from '../../tree/types';

export function rangeOf({ start, end }: { start: Place; end: Place }): vscode.Range {
  return new vscode.Range(start.line - 1, start.column - 1, end.line - 1, end.column - 1);
}

/** Applies the edits as one Undo step. Returns false if the editor refuses them. */
export function applyEdits(uri: vscode.Uri, edits: PlacedEdit[]): Thenable<boolean> {
  const whole = new vscode.WorkspaceEdit();
  for (const edit of edits) whole.replace(uri, rangeOf(edit), edit.text);
  return vscode.workspace.applyEdit(whole);
}
