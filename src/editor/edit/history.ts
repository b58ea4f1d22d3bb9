import { hash } from 'node:crypto';
import type * as vscode from 'vscode';
import type { Source } from '../inputs/source';

const MOST_EDITS_KEPT = 200;

interface PastEdit {
  /** What the tree showed. A folder, or a `$ref`, leads from there into other files. */
  tree: object | undefined;
  source: Source;
  document: vscode.TextDocument;
  before: string;
  after: string;
}

export function digestOf(document: vscode.TextDocument): string {
  return hash('sha1', document.getText());
}

/** VS Code keeps an undo history for each file. This keeps the order of the tree's edits across files. */
export class EditHistory {
  private edits: PastEdit[] = [];

  add(edit: PastEdit): void {
    const overwritten = this.undoneIn(edit.document, edit.before);
    const kept = this.edits.filter((past) => !past.document.isClosed && !overwritten.includes(past));
    this.edits = [...kept, edit].slice(-MOST_EDITS_KEPT);
  }

  /** The file of the last edit that still stands, or for Redo, of the first edit that was undone. */
  sourceFor(command: 'undo' | 'redo', shown: object): Source | undefined {
    const edits = this.edits.filter(
      ({ tree, source, document }) => [tree, source].includes(shown) && !document.isClosed,
    );
    const documents = new Set(edits.map(({ document }) => document));
    const undone = [...documents].flatMap((document) => this.undoneIn(document, digestOf(document)));
    const isUndone = (edit: PastEdit): boolean => undone.includes(edit);
    return (command === 'undo' ? edits.findLast((edit) => !isUndone(edit)) : edits.find(isUndone))?.source;
  }

  /** Undo also works in the text, unseen by the tree, so only the text tells which edits have been taken back. */
  private undoneIn(document: vscode.TextDocument, digest: string): PastEdit[] {
    const edits = this.edits.filter((edit) => edit.document === document);
    const last = edits.findLastIndex(({ before, after }) => before === digest || after === digest);
    return last < 0 ? [] : edits.slice(edits[last].before === digest ? last : last + 1);
  }
}
