import * as vscode from 'vscode';
import { failure } from '../../tree/errors';
import { toUri, type Arguments } from '../common/arguments';
import { setting } from '../common/settings';
import { isFolder, isInWorkspace } from '../common/uris';

/**
 * Returns the Uris in the named arguments. Outside the workspace only files count, as only the user may open a server.
 */
export function filesOf(input: Arguments, names: string[]): vscode.Uri[] {
  return names.map((name) => {
    const uri = toUri(input[name], name);
    if (uri.scheme === 'file' || vscode.workspace.getWorkspaceFolder(uri)) return uri;
    throw failure('usage', `the argument "${name}" must be the path of a file or a folder`);
  });
}

async function reasonToAsk(uri: vscode.Uri): Promise<string | undefined> {
  if (!(await isInWorkspace(uri))) return `${uri.fsPath} is outside the workspace, or a link that leads out of it.`;
  if (setting('followLinks') && (await isFolder(uri))) return `Links in ${uri.fsPath} may lead out of the workspace.`;
  return undefined;
}

/**
 * Returns the question that the editor must ask the user before these files are read, or undefined if there is none.
 */
export async function consentFor(
  files: vscode.Uri[],
): Promise<vscode.LanguageModelToolConfirmationMessages | undefined> {
  const reasons = (await Promise.all(files.map(reasonToAsk))).filter((reason) => reason !== undefined);
  if (reasons.length === 0) return undefined;
  const message = [...new Set(reasons), 'What Treewise reads there goes to the agent.'].join(' ');
  return { title: 'Read outside the workspace?', message: new vscode.MarkdownString().appendText(message) };
}
