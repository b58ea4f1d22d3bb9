// The refactor preview applies whatever is ticked, and tells nobody first. But the edits of a text depend on each
// other: deleting one item of two takes a comma, and deleting both leaves `[]`. So the preview edits a listing with a
// line for each match. The lines that it changes are the ticked matches, and those are then planned in the real files.

import * as vscode from 'vscode';
import { changedMeanwhile } from '../../protocol/edit';
import { MATCHES_SCHEME } from '../common/result-documents';

/** One match, as a line in which `old` gives way to `replacement`. */
export interface Line {
  before: string;
  old: string;
  replacement: string;
  after: string;
}

export interface Listing {
  /** The real file. */
  uri: vscode.Uri;
  /** Its path within the folder that was searched. */
  name: string;
  lines: Line[];
}

/** Splits off the words that both texts start and end with, so that the preview marks only what changes. */
export function lineOf(lead: string, old: string, replacement: string): Line {
  const [ours, theirs] = [old, replacement].map((text) => text.split(/(?<=[^\w.])|(?=[^\w.])/u));
  const most = Math.min(ours.length, theirs.length);
  let [start, end] = [0, 0];
  while (start < most && ours[start] === theirs[start]) start++;
  while (start + end < most && ours.at(-1 - end) === theirs.at(-1 - end)) end++;
  const middleOf = (words: string[]): string => words.slice(start, words.length - end).join('');
  // A line that stays the same could not show whether it was ticked.
  if (old === replacement) return { before: lead + old, old: '', replacement: ' ', after: '' };
  return {
    before: lead + ours.slice(0, start).join(''),
    old: middleOf(ours),
    replacement: middleOf(theirs),
    after: ours.slice(ours.length - end).join(''),
  };
}

/**
 * The preview opens only if some edit needs confirming, and such an edit starts unticked. So the edit that needs it is
 * a dummy: creating a file that exists, which VS Code neither lists nor does. An untitled document has no such file.
 */
function askForPreview(whole: vscode.WorkspaceEdit, uri: vscode.Uri, label: string): vscode.WorkspaceEditEntryMetadata {
  const needsConfirmation = uri.scheme === 'untitled';
  if (!needsConfirmation) whole.createFile(uri, { ignoreIfExists: true }, { label, needsConfirmation: true });
  return { label, needsConfirmation };
}

/** For each line of each listing, whether it was ticked. If the preview was discarded, no line is ticked. */
export async function tickedIn(listings: Listing[], label: string): Promise<boolean[][]> {
  const whole = new vscode.WorkspaceEdit();
  const metadata = askForPreview(whole, listings[0].uri, label);
  const texts = listings.map(({ lines }) => lines.map(({ before, old, after }) => before + old + after));
  const uris = listings.map(({ name }) =>
    vscode.Uri.from({ scheme: MATCHES_SCHEME, path: `/${name}`, query: `${Date.now()}` }),
  );
  const originals = new Map(uris.map((uri, nth) => [uri.toString(), texts[nth].join('\n')]));
  for (const [nth, { lines }] of listings.entries()) {
    for (const [line, { before, old, replacement }] of lines.entries()) {
      const range = new vscode.Range(line, before.length, line, before.length + old.length);
      whole.replace(uris[nth], range, replacement, metadata);
    }
  }
  // The editor opens and closes a listing as it needs, so the edited text is taken at once.
  const edited = new Map<string, string[]>();
  const subscriptions = vscode.Disposable.from(
    vscode.workspace.registerTextDocumentContentProvider(MATCHES_SCHEME, {
      provideTextDocumentContent: (uri) => originals.get(uri.toString()),
    }),
    vscode.workspace.onDidChangeTextDocument(({ document }) => {
      const key = document.uri.toString();
      if (originals.has(key)) edited.set(key, document.getText().split(/\r?\n/));
    }),
  );
  try {
    await vscode.workspace.applyEdit(whole);
  } finally {
    subscriptions.dispose();
  }
  return listings.map(({ name, lines }, nth) => {
    const result = edited.get(uris[nth].toString()) ?? texts[nth];
    return lines.map(({ before, replacement, after }, line) => {
      const isTicked = result[line] === before + replacement + after;
      if (!isTicked && result[line] !== texts[nth][line]) throw changedMeanwhile(name);
      return isTicked;
    });
  });
}
