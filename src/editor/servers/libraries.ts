// A SharePoint folder has the Uri `treewise-sharepoint://<its ids>/<host>/<name>`, and its entries have Uris below
// that. This way we never store a sharing link, which might give access to anyone who has it.

import * as vscode from 'vscode';
import { PUBLIC_GRAPH_URL, type DriveFolder, type LibraryInput } from '../../protocol/library';
import { failure } from '../../tree/errors';
import { setting } from '../common/settings';

export const LIBRARY_SCHEME = 'treewise-sharepoint';
const PERMISSIONS = ['Files.Read.All', 'Sites.Read.All'];

export function uriOfLibrary({ drive, item, isRoot }: DriveFolder, host: string, name: string): vscode.Uri {
  // The ids are hex-encoded, because they are case-sensitive and a Uri's authority is turned to lower case.
  const authority = Buffer.from(`${drive}/${item}/${isRoot ? 'root' : ''}`).toString('hex');
  return vscode.Uri.from({ scheme: LIBRARY_SCHEME, authority, path: `/${host}/${name}` });
}

/** Splits an entry's Uri into the Uri of the folder that was opened and the entry's path inside that folder. */
export function placeInLibrary(uri: vscode.Uri): { library: vscode.Uri; path: string } {
  const names = uri.path.split('/').filter(Boolean);
  return {
    library: uri.with({ path: `/${names.slice(0, 2).join('/')}`, fragment: '' }),
    path: names.slice(2).join('/'),
  };
}

export function isLibrary(uri: vscode.Uri): boolean {
  return uri.scheme === LIBRARY_SCHEME && placeInLibrary(uri).path === '';
}

export function graphUrl(): string {
  return setting('sharePoint.graphUrl') || process.env.TREEWISE_GRAPH_URL || PUBLIC_GRAPH_URL;
}

export function libraryInputOf(uri: vscode.Uri): LibraryInput {
  const [drive, item, root] = Buffer.from(uri.authority, 'hex').toString().split('/');
  return { name: uri.path.split('/')[2], graphUrl: graphUrl(), folder: { drive, item, isRoot: root === 'root' } };
}

/** Returns an access token for Graph. VS Code keeps the account and renews the token. `how` says if it may prompt. */
export async function graphToken(root: string, how: vscode.AuthenticationGetSessionOptions): Promise<string> {
  const [clientId, tenant] = [setting('sharePoint.clientId'), setting('sharePoint.tenant')];
  if (!URL.canParse(root)) throw failure('usage', 'the setting treewise.sharePoint.graphUrl is no URL');
  const scopes = [
    ...PERMISSIONS.map((permission) => `${new URL(root).origin}/${permission}`),
    `VSCODE_CLIENT_ID:${clientId}`,
    `VSCODE_TENANT:${tenant || 'organizations'}`,
  ];
  const session =
    clientId && (await vscode.authentication.getSession(setting('sharePoint.accountProvider'), scopes, how));
  if (!session) throw failure('sign-in', 'you are not signed in');
  return session.accessToken;
}
