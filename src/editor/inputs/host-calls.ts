import * as vscode from 'vscode';
import { httpGet } from '../../engine/engine';
import type { Entry } from '../../protocol/entries';
import type { HostCalls } from '../../protocol/sources';
import { graphToken } from '../servers/libraries';

async function entryOf(folder: vscode.Uri, [name, type]: [string, vscode.FileType]): Promise<Entry> {
  const { Directory, SymbolicLink } = vscode.FileType;
  const kind = type & SymbolicLink ? 'link' : type & Directory ? 'folder' : 'file';
  const details = await vscode.workspace.fs.stat(vscode.Uri.joinPath(folder, name)).then(
    ({ size, mtime }) => ({ size, modified: mtime }),
    () => undefined,
  );
  return { name, kind, details };
}

/** Lets the worker read folders that only `workspace.fs`, or the person's account, can reach. */
export const HOST_CALLS: HostCalls = {
  graphToken: ({ graphUrl }) => graphToken(graphUrl, { silent: true }),
  httpGet,
  isTrusted: () => Promise.resolve(vscode.workspace.isTrusted),
  async listFolder({ folderUri, path }) {
    const folder = vscode.Uri.joinPath(vscode.Uri.parse(folderUri), path);
    return Promise.all((await vscode.workspace.fs.readDirectory(folder)).map((entry) => entryOf(folder, entry)));
  },
  readFile: async ({ folderUri, path }) =>
    vscode.workspace.fs.readFile(vscode.Uri.joinPath(vscode.Uri.parse(folderUri), path)),
};
