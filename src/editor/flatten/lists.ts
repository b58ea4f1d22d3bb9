import * as vscode from 'vscode';
import type { SourceState } from '../../protocol/sources';
import type { Key } from '../../tree/types';
import { LISTS_FOLDER } from '../common/result-documents';
import { Stored } from '../common/stored';
import { allTabs, exists, isWithin, uriOfTab } from '../common/uris';
import { asFileName } from './result-names';

const KEPT_MS = 24 * 60 * 60 * 1000;
const EDITED_MARK = '.edited';
const MOST_ORIGINS = 50;

/** The subtree that a list was flattened from, and the digests of the texts that the list can be applied to. */
export interface ListSource {
  uri: string;
  keys: Key[];
  digests: string[];
}

/** What Unflatten needs to know of a list. Only a list that can be applied to its source has a `source`. */
export type Origin = Pick<SourceState, 'format' | 'isSeries'> & { source?: ListSource };

/** Keeps lists as files in the extension's storage. There they can be edited, and closed without a question. */
export class Lists implements vscode.Disposable {
  private readonly folder: vscode.Uri;
  /** Pairs of a list's Uri and its origin, with the latest list last. */
  private readonly origins: Stored<[string, Origin][]>;
  private readonly saves = vscode.workspace.onDidSaveTextDocument(({ uri }) => {
    // The mark tells `removeOld` to keep a list that the person has edited and saved.
    if (isWithin(uri, this.folder))
      void vscode.workspace.fs.writeFile(vscode.Uri.joinPath(uri, '..', EDITED_MARK), new Uint8Array());
  });

  constructor({ globalStorageUri, workspaceState }: vscode.ExtensionContext) {
    this.folder = vscode.Uri.joinPath(vscode.Uri.file(globalStorageUri.fsPath), LISTS_FOLDER);
    this.origins = new Stored(workspaceState, 'listOrigins', []);
  }

  /** A place for a new list, in a folder of its own that is named by its time. */
  async newFile(name: string): Promise<vscode.Uri> {
    const own = vscode.Uri.joinPath(this.folder, `${Date.now()}-${crypto.randomUUID().slice(0, 8)}`);
    await vscode.workspace.fs.createDirectory(own);
    await this.removeOld();
    return vscode.Uri.joinPath(own, asFileName(name));
  }

  originOf(list: vscode.Uri): Origin | undefined {
    return this.origins.get().findLast(([uri]) => uri === list.toString())?.[1];
  }

  noteOrigin(list: vscode.Uri, { format, isSeries, source }: Origin): Promise<void> {
    const others = this.origins.get().filter(([uri]) => uri !== list.toString());
    return this.origins.set([...others.slice(1 - MOST_ORIGINS), [list.toString(), { format, isSeries, source }]]);
  }

  dispose(): void {
    this.saves.dispose();
  }

  private async removeOld(): Promise<void> {
    const { fs: files } = vscode.workspace;
    const tabs = allTabs().flatMap((tab) => uriOfTab(tab) ?? []);
    for (const [name] of await files.readDirectory(this.folder)) {
      const own = vscode.Uri.joinPath(this.folder, name);
      if (Date.now() - parseInt(name) < KEPT_MS || tabs.some((uri) => isWithin(uri, own))) continue;
      const isEdited = await exists(vscode.Uri.joinPath(own, EDITED_MARK));
      // Another window may be removing the same folder, so a failure is ignored.
      if (!isEdited) await files.delete(own, { recursive: true }).then(undefined, () => undefined);
    }
  }
}
