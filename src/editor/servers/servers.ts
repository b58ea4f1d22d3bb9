// The editor's side of servers. A database (databases.ts) or a SharePoint folder (libraries.ts) is identified by a Uri
// that holds no secret, so a Uri is always safe to store or show. The *-commands.ts files have the commands that open
// them, and library-files.ts lets editors show a library's files.

import type * as vscode from 'vscode';
import { failure } from '../../tree/errors';
import { setting } from '../common/settings';
import type { Content } from '../inputs/content';
import { Databases, isDatabase, nameOfDatabase } from './databases';
import { graphUrl, isLibrary, libraryInputOf } from './libraries';

/** Tells `Sources` the names and contents of the sources that are on a server. */
export class Servers {
  readonly databases: Databases;
  /** The Uris that the user has opened in this window. A view restored after a reload must not connect by itself. */
  private readonly opened = new Set<string>();

  constructor(context: vscode.ExtensionContext) {
    this.databases = new Databases(context);
  }

  has(uri: vscode.Uri): boolean {
    return isDatabase(uri) || isLibrary(uri);
  }

  /** Returns the Uri without any password, so that it is safe to show and store. */
  withoutSecret(uri: vscode.Uri): vscode.Uri {
    return isDatabase(uri) ? this.databases.plainUri(uri) : uri;
  }

  nameOf(uri: vscode.Uri): string | undefined {
    return isDatabase(uri) ? nameOfDatabase(uri) : undefined;
  }

  /** From now on, allows connections to this Uri's server. Does nothing for other Uris. */
  allow(uri: vscode.Uri): void {
    if (this.has(uri)) this.opened.add(uri.toString());
  }

  contentOf(uri: vscode.Uri): Content {
    if (!this.opened.has(uri.toString()))
      throw failure('not-connected', 'not yet opened in this window', this.nameOf(uri));
    if (isLibrary(uri)) {
      const read: Content['read'] = () => Promise.resolve(libraryInputOf(uri));
      return { stamp: graphUrl(), size: 0, isFolder: true, options: { skipBad: setting('skipBadLines') }, read };
    }
    const read: Content['read'] = () => this.databases.inputOf(uri);
    return { stamp: `${this.databases.revisionOf(uri)}`, size: 0, isFolder: false, options: {}, read };
  }
}
