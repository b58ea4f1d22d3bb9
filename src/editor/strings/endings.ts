import * as vscode from 'vscode';

const LAST_LINE_ENDS = /[\r\n]*$/;

/**
 * Returns a tab's text with the line ends of the string that it replaces. Editors add and trim last line ends on their
 * own, which would change a block's chomping or spoil a password. So the last line ends change only if nothing else does.
 */
export function withEndingOf(old: string, typed: string, uri: vscode.Uri): string {
  const text = old.includes('\r') ? typed : typed.replaceAll('\r\n', '\n');
  const [oldBody, body] = [old, text].map((it) => it.replace(LAST_LINE_ENDS, ''));
  const files = vscode.workspace.getConfiguration('files', uri);
  const isByEditor = files.get(text.length > old.length ? 'insertFinalNewline' : 'trimFinalNewlines');
  return body === oldBody && !isByEditor ? text : body + old.slice(oldBody.length);
}
