import * as vscode from 'vscode';
import { databaseKindOf, parseDatabaseUrl, urlPartsOf, type DatabaseServer } from '../../protocol/database-url';
import type { DatabaseInput } from '../../protocol/sources';
import { Stored } from '../common/stored';

export function isDatabase(uri: vscode.Uri): boolean {
  return databaseKindOf(`${uri.scheme}://`) !== undefined;
}

export function uriOfDatabase(server: DatabaseServer): vscode.Uri {
  return vscode.Uri.from(urlPartsOf(server));
}

/**
 * Reads the login from a `Uri`, whose parts are already unescaped. A password with `/`, `?` or `#` spans several parts.
 */
export function loginAt({ scheme, authority, path, query, fragment }: vscode.Uri): DatabaseInput['login'] {
  const url = `${scheme}://${authority}${path}${query && `?${query}`}${fragment && `#${fragment}`}`;
  return parseDatabaseUrl(url, (text) => text).login;
}

/** Returns a name that is short enough for a title, such as `shop on localhost`. */
export function nameOfDatabase(uri: vscode.Uri): string {
  const { database, host } = loginAt(uri);
  return database ? `${database} on ${host}` : host;
}

/** Remembers the user's database connections and their passwords. */
export class Databases {
  private readonly stored: Stored<string[]>;
  /** The passwords entered in this window, by Uri. They may yet turn out to be wrong. */
  private readonly passwords = new Map<string, { password: string; revision: number }>();
  private lastRevision = 0;

  constructor(private readonly context: vscode.ExtensionContext) {
    this.stored = new Stored(context.globalState, 'databases', []);
  }

  /** The remembered connections, most recent first. */
  get remembered(): vscode.Uri[] {
    return this.stored.get().map((uri) => vscode.Uri.parse(uri));
  }

  /** Returns a database's canonical Uri. A password in the given Uri is removed, and kept for use in this window. */
  plainUri(given: vscode.Uri): vscode.Uri {
    const login = loginAt(given);
    const uri = uriOfDatabase(login);
    if (login.password) this.usePassword(uri, login.password);
    return uri;
  }

  usePassword(uri: vscode.Uri, password: string): void {
    if (this.passwords.get(uri.toString())?.password === password) return;
    this.passwords.set(uri.toString(), { password, revision: ++this.lastRevision });
  }

  /** Returns a number that changes whenever the password does, and reveals nothing about it. */
  revisionOf(uri: vscode.Uri): number {
    return this.passwords.get(uri.toString())?.revision ?? 0;
  }

  /** Passwords are kept by Uri, which includes the TLS mode, so none is sent with weaker TLS than it was given for. */
  async passwordOf(uri: vscode.Uri): Promise<string | undefined> {
    return this.passwords.get(uri.toString())?.password ?? this.context.secrets.get(uri.toString());
  }

  async inputOf(uri: vscode.Uri): Promise<DatabaseInput> {
    return { name: nameOfDatabase(uri), login: { ...loginAt(uri), password: await this.passwordOf(uri) } };
  }

  /** Stores the connection and its password. Call this only after the server has accepted the login. */
  async remember(uri: vscode.Uri): Promise<void> {
    const [key, password] = [uri.toString(), await this.passwordOf(uri)];
    await (password ? this.context.secrets.store(key, password) : this.context.secrets.delete(key));
    await this.stored.set([key, ...this.stored.get().filter((other) => other !== key)]);
  }

  async forget(uri: vscode.Uri): Promise<void> {
    this.passwords.delete(uri.toString());
    await this.context.secrets.delete(uri.toString());
    await this.stored.set(this.stored.get().filter((other) => other !== uri.toString()));
  }
}
