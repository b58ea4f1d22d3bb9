// The editor's side of servers. A database (databases.ts) or a SharePoint folder (libraries.ts) is known by a Uri that
// holds no secret, so whatever stores or shows a Uri is safe. The files named *-commands.ts open them, and
// library-files.ts lets editors show a library's files.

import type * as vscode from 'vscode';
import { failure } from '../../tree/errors';
import { setting } from '../common/settings';
import type { Content } from '../inputs/content';
import { Databases, isDatabase, nameOfDatabase } from './databases';
import { graphUrl, isLibrary, libraryInputOf } from './libraries';

/** What `Sources` needs to know of the sources that are on a server. */
export class Servers {
  readonly databases: Databases;
  /** A view that is restored after a reload names its server too, but nobody has opened that yet. */
  private readonly opened = new Set<string>();

  constructor(context: vscode.ExtensionContext) {
    this.databases = new Databases(context);
  }

  has(uri: vscode.Uri): boolean {
    return isDatabase(uri) || isLibrary(uri);
  }

  /** Any Uri, fit to be shown and stored. */
  withoutSecret(uri: vscode.Uri): vscode.Uri {
    return isDatabase(uri) ? this.databases.plainUri(uri) : uri;
  }

  nameOf(uri: vscode.Uri): string | undefined {
    return isDatabase(uri) ? nameOfDatabase(uri) : undefined;
  }

  /** Lets the server of this Uri, if it has one, be contacted from now on. */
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
