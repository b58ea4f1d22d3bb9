import * as vscode from 'vscode';
import type { Place } from '../../tree/errors';
import { isSameUri } from '../common/uris';

type Change = vscode.TextDocumentContentChangeEvent;

/** Returns the new place of a position. The change must end at or before that position. */
function shifted(position: vscode.Position, { range, text }: Change): vscode.Position {
  const lines = text.split('\n');
  const lastLine = range.start.line + lines.length - 1;
  if (position.line > range.end.line) return position.translate(lastLine - range.end.line);
  const endColumn = (lines.length === 1 ? range.start.character : 0) + lines[lines.length - 1].length;
  return new vscode.Position(lastLine, endColumn + position.character - range.end.character);
}

/** Returns the new place of a stretch of text, or undefined if the change removed the start of the stretch. */
function rangeAfter(stretch: vscode.Range, change: Change): vscode.Range | undefined {
  const { start, end } = change.range;
  if (end.isBeforeOrEqual(stretch.start))
    return new vscode.Range(shifted(stretch.start, change), shifted(stretch.end, change));
  if (start.isAfterOrEqual(stretch.end)) return stretch;
  if (start.isBeforeOrEqual(stretch.start)) return undefined;
  return stretch.with({ end: end.isAfter(stretch.end) ? start : shifted(stretch.end, change) });
}

/** The edits that a document has had since the text whose tree is shown. */
export class EditLog implements vscode.Disposable {
  private entries: { version: number; change: Change }[] = [];
  /** The last version of the document that was seen unsaved. A version that came from the disk is never unsaved. */
  private typedVersion?: number;
  private readonly subscriptions: vscode.Disposable;

  constructor(uri: vscode.Uri) {
    this.subscriptions = vscode.Disposable.from(
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (!isSameUri(document.uri, uri)) return;
        for (const change of contentChanges) this.entries.push({ version: document.version, change });
        if (document.isDirty) this.typedVersion = document.version;
      }),
      vscode.workspace.onDidCloseTextDocument((document) => {
        // A change of language also closes the document, but keeps its text.
        if (document.isClosed && isSameUri(document.uri, uri)) [this.entries, this.typedVersion] = [[], undefined];
      }),
    );
  }

  /** Whether the user typed this version. A typed version may also be saved, as Auto Save writes half-typed text. */
  wasTyped({ version, isDirty }: { version: number; isDirty: boolean }): boolean {
    return isDirty || version === this.typedVersion;
  }

  /** No edit has touched the text before this place. */
  get firstEditedPlace(): Place | undefined {
    let first: vscode.Position | undefined;
    for (const { change } of this.entries) if (!first?.isBefore(change.range.start)) first = change.range.start;
    return first && { line: first.line + 1, column: first.character + 1 };
  }

  /** Returns the current place of a stretch of the shown text, or undefined if an edit removed its start. */
  carry(stretch: vscode.Range): vscode.Range | undefined {
    return this.entries.reduce<vscode.Range | undefined>((now, { change }) => now && rangeAfter(now, change), stretch);
  }

  /** Forgets the edits up to a version. Call this method once the tree of that version is shown. */
  forgetUpTo(shownVersion: number): void {
    this.entries = this.entries.filter(({ version }) => version > shownVersion);
  }

  dispose(): void {
    this.subscriptions.dispose();
  }
}
