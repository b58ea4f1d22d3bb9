import * as vscode from 'vscode';
import { descriptorOf, formatByName } from '../../formats/registry';
import { inert } from '../common/inert';
import { baseName, openDocumentOf } from '../common/uris';

/** The encodings on offer, by the names that both VS Code and the engine know. */
const ENCODINGS = [
  ['windows1252', 'Western', 'Windows-1252'],
  ['iso885915', 'Western', 'ISO 8859-15'],
  ['macroman', 'Western', 'Mac Roman'],
  ['cp850', 'Western', 'DOS, CP 850'],
  ['windows1250', 'Central European', 'Windows-1250'],
  ['iso88592', 'Central European', 'ISO 8859-2'],
  ['windows1251', 'Cyrillic', 'Windows-1251'],
  ['koi8r', 'Cyrillic', 'KOI8-R'],
  ['cp866', 'Cyrillic', 'DOS, CP 866'],
  ['windows1253', 'Greek', 'Windows-1253'],
  ['windows1254', 'Turkish', 'Windows-1254'],
  ['windows1255', 'Hebrew', 'Windows-1255'],
  ['windows1256', 'Arabic', 'Windows-1256'],
  ['windows1257', 'Baltic', 'Windows-1257'],
  ['windows1258', 'Vietnamese', 'Windows-1258'],
  ['windows874', 'Thai', 'Windows-874'],
  ['shiftjis', 'Japanese', 'Shift_JIS'],
  ['eucjp', 'Japanese', 'EUC-JP'],
  ['gb18030', 'Simplified Chinese', 'GB18030, GBK'],
  ['cp950', 'Traditional Chinese', 'Big5'],
  ['euckr', 'Korean', 'EUC-KR'],
  ['utf8', 'UTF-8', ''],
  ['utf16le', 'UTF-16 LE', ''],
  ['utf16be', 'UTF-16 BE', ''],
];

export async function pickEncoding(uri: vscode.Uri): Promise<string | undefined> {
  const items = ENCODINGS.map(([encoding, label, description]) => ({ label, description, encoding }));
  const title = inert(`Encoding of ${baseName(uri)}`);
  const options = { title, placeHolder: 'Which encoding is this file in?', matchOnDescription: true };
  return (await vscode.window.showQuickPick(items, options))?.encoding;
}

function usualEncoding(uri: vscode.Uri): string {
  return vscode.workspace.getConfiguration('files', openDocumentOf(uri) ?? uri).get('encoding', 'utf8');
}

/**
 * Returns the encoding in which to read a saved file, or undefined for UTF-8. An unusual encoding of the open document
 * comes first, then the encoding chosen in Treewise, and then the setting `files.encoding`.
 */
export function encodingOf(uri: vscode.Uri, chosen: { encoding?: string } = {}): string | undefined {
  const [usual, own] = [usualEncoding(uri), openDocumentOf(uri)?.encoding];
  if (own && own !== usual && !own.startsWith('utf8')) return own;
  if (chosen.encoding) return chosen.encoding;
  // An XML file declares its own encoding.
  return (own ?? usual).startsWith('utf8') || descriptorOf(formatByName(baseName(uri)))?.hasElements
    ? undefined
    : usual;
}

/** An edit lands in the open document, so that must show the same text as the tree. */
export async function reopenIn(encoding: string, document: vscode.TextDocument | undefined): Promise<void> {
  if (document && !document.isDirty && document.encoding !== encoding)
    await vscode.workspace.openTextDocument(document.uri, { encoding });
}

/** Reopens a new document in the encoding chosen in Treewise, unless the user picked an encoding in the editor. */
export function followChoice(document: vscode.TextDocument, { encoding }: { encoding?: string }): void {
  if (encoding && document.encoding === usualEncoding(document.uri))
    reopenIn(encoding, document).catch(() => undefined);
}
