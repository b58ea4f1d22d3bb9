// Open String as Document. Each opened string is a file of the two file systems that `StringTabs` provides: reading the
// file asks the service for the string, and saving it makes an edit of the outer document. An ordinary string opens in
// a text editor. A secret opens in a notebook, for the reason that secret-notebook.ts gives.
import { isUtf8 } from 'node:buffer';
import { hash, randomUUID } from 'node:crypto';
import * as vscode from 'vscode';
import type { StringText } from '../../protocol/strings';
import { failure } from '../../tree/errors';
import { messageOf } from '../common/commands';
import { inert } from '../common/inert';
import { SECRET_SCHEME, STRING_SCHEME } from '../common/result-documents';
import { Stored } from '../common/stored';
import { allTabs, uriOfTab } from '../common/uris';
import { apply, editableVersion, plan } from '../edit/planning';
import { NodeRef } from '../inputs/node-ref';
import { fromStored, toStored, type StoredNode } from '../inputs/stored-node';
import { isEditable } from '../inputs/writable';
import type { Workbench } from '../workbench';
import { withEndingOf } from './endings';
import { notebookFile, SECRET_NOTEBOOK, SecretSerializer, textOfNotebookFile } from './secret-notebook';

const MOST_STORED = 100;

/** What the next window needs to save a tab's text. */
interface StoredTab {
  node: StoredNode;
  path: string;
  /** A hash of the text that the tab started from. A secret has none, since a short secret could be guessed from it. */
  digest?: string;
}

interface Tab {
  uri: vscode.Uri;
  /** The string, as it stood when its text was last known to be the text that the tab started from. */
  node: NodeRef;
  path: string;
  digest?: string;
  mtime: number;
  hold: vscode.Disposable;
}

function digestOf(text: string): string {
  return hash('sha256', text, 'base64url');
}

/** Without a digest, as for a secret after a reload, the whole file must be as it was. */
function isUnchanged({ digest, node }: Tab, now: StringText): boolean {
  return digest ? digest === digestOf(now.text) : node.address.version === now.address.version;
}

function refuse(): never {
  throw vscode.FileSystemError.NoPermissions('A string is part of its file.');
}

export class StringTabs implements vscode.FileSystemProvider, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<vscode.FileChangeEvent[]>();
  readonly onDidChangeFile = this.changed.event;
  /** By the query of the tab's Uri. */
  private readonly tabs = new Map<string, Tab>();
  private readonly stored: Stored<Record<string, StoredTab>>;
  private readonly subscriptions: vscode.Disposable;
  private queue: Promise<unknown> = Promise.resolve();
  readonly createDirectory = refuse;
  readonly delete = refuse;
  readonly rename = refuse;

  constructor(private readonly workbench: Workbench) {
    this.stored = new Stored(workbench.context.workspaceState, 'stringTabs', {});
    this.subscriptions = vscode.Disposable.from(
      this.changed,
      ...[STRING_SCHEME, SECRET_SCHEME].map((it) =>
        vscode.workspace.registerFileSystemProvider(it, this, { isCaseSensitive: true }),
      ),
      vscode.workspace.registerNotebookSerializer(SECRET_NOTEBOOK, new SecretSerializer(), { transientOutputs: true }),
      vscode.window.tabGroups.onDidChangeTabs(({ closed }) => closed.length > 0 && this.releaseClosed()),
    );
    // A restored tab must follow the edits of its file, even before it is looked at.
    for (const uri of allTabs().map(uriOfTab)) if (uri && uri.query in this.stored.get()) this.tabAt(uri);
  }

  async open(picked: NodeRef, isAtCursor: boolean): Promise<vscode.Uri> {
    // A folder cannot be edited, so a string that was found in a folder is opened in its own file.
    const { file } = await picked.call('whereabouts', {});
    const given = file
      ? new NodeRef(this.workbench.sources.get(vscode.Uri.joinPath(picked.source.uri, file.path)), file.inside)
      : picked;
    const { source } = given;
    const string = await given.call('stringAt', { isAtCursor });
    const uri =
      [...this.tabs.values()].find(({ node, path }) => node.source === source && path === string.path)?.uri ??
      this.add(given.at(string.address), string);
    const options = { viewColumn: vscode.ViewColumn.Active, preview: false };
    if (string.isSecret) {
      await vscode.commands.executeCommand('vscode.openWith', uri, SECRET_NOTEBOOK, options);
      await vscode.commands.executeCommand('notebook.cell.edit');
    } else {
      await vscode.window.showTextDocument(await vscode.workspace.openTextDocument(uri, { encoding: 'utf8' }), options);
    }
    return uri;
  }

  watch(): vscode.Disposable {
    return vscode.Disposable.from();
  }

  readDirectory(): [] {
    return [];
  }

  /** The size is constant, so that VS Code leaves the check for a changed string to `writeFile`. */
  async stat(uri: vscode.Uri): Promise<vscode.FileStat> {
    if (uri.path.split('/').length < 3) return { type: vscode.FileType.Directory, ctime: 0, mtime: 0, size: 0 };
    const { node, mtime } = this.tabAt(uri);
    // A file that is broken for the moment must not lock a tab in which the user is typing.
    const isReadOnly = (await node.source.state()).problems.length === 0 && !(await isEditable(node.source));
    const permissions = isReadOnly ? vscode.FilePermission.Readonly : undefined;
    return { type: vscode.FileType.File, ctime: 0, mtime, size: 0, permissions };
  }

  /** VS Code reads the file to open, revert or compare it. Each time the user sees the string as it is now. */
  readFile(uri: vscode.Uri): Promise<Uint8Array> {
    return this.inTurn(this.tabAt(uri), async (tab) => {
      const now = await this.stringOf(tab);
      if (now.isSecret !== (uri.scheme === SECRET_SCHEME))
        throw failure('changed', `${now.path} has changed; open it again`);
      this.startFrom(tab, now);
      return now.isSecret ? notebookFile(now) : Buffer.from(now.text);
    });
  }

  writeFile(uri: vscode.Uri, content: Uint8Array): Promise<void> {
    return this.inTurn(this.tabAt(uri), async (tab) => {
      const { source } = tab.node;
      const version = await editableVersion(source);
      const now = await this.stringOf(tab);
      if (!isUnchanged(tab, now)) {
        const mend = 'Copy your text, revert this tab, and make your change again';
        throw failure('changed', `${now.path} has changed since this tab was opened. ${mend}.`, source.name);
      }
      if (!isUtf8(content)) throw failure('encoding', 'a string must be saved as UTF-8; use Save with Encoding');
      const typed = uri.scheme === SECRET_SCHEME ? textOfNotebookFile(content) : Buffer.from(content).toString();
      const edit = { verb: 'rewrite', text: withEndingOf(now.text, typed, uri) } as const;
      if (edit.text === now.text) return;
      await apply([await plan({ source, addresses: [now.address], version }, edit, { mayAsk: true })]);
      vscode.window.setStatusBarMessage(inert(`The string is now in ${source.name}, which has unsaved changes`), 5000);
      this.startFrom(tab, await tab.node.at(now.address).call('stringAt', {}));
    });
  }

  dispose(): void {
    this.subscriptions.dispose();
    for (const { hold } of this.tabs.values()) hold.dispose();
  }

  private add(node: NodeRef, { isSecret, fileName, path }: StringText): vscode.Uri {
    const uri = vscode.Uri.from({
      scheme: isSecret ? SECRET_SCHEME : STRING_SCHEME,
      // The Uri of a notebook's cell has another scheme, but keeps the authority.
      authority: isSecret ? SECRET_SCHEME : '',
      path: `/${node.source.name.replaceAll('/', '∕')}/${fileName}`,
      query: randomUUID(),
    });
    this.follow(uri, node, path);
    return uri;
  }

  private tabAt(uri: vscode.Uri): Tab {
    const known = this.tabs.get(uri.query);
    // Other extensions look for their settings beside a file, with the same query.
    if (known && known.uri.path === uri.path) return known;
    const stored = known ? undefined : (this.stored.get()[uri.query] as StoredTab | undefined);
    if (!stored) throw vscode.FileSystemError.FileNotFound(uri);
    return this.follow(uri, fromStored(stored.node, this.workbench.sources), stored.path, stored.digest);
  }

  private follow(uri: vscode.Uri, node: NodeRef, path: string, digest?: string): Tab {
    const look = (): void => void this.inTurn(tab, () => this.lookForChange(tab)).catch(() => undefined);
    const moveTo = (renamed: NodeRef): void => {
      tab.hold.dispose();
      this.follow(uri, renamed, tab.path, tab.digest);
    };
    const hold = vscode.Disposable.from(
      node.source.hold(look),
      this.workbench.sources.onDidRename(() => tab.node, moveTo),
    );
    const tab: Tab = { uri, node, path, digest, mtime: Date.now(), hold };
    this.tabs.set(uri.query, tab);
    if (this.stored.get()[uri.query]) {
      // After a reload, the unsaved text of a file in the background is known only once its document has been opened.
      // Opening another string's tab would wait for its turn for ever.
      if (node.source.uri.scheme !== STRING_SCHEME)
        void this.inTurn(tab, async () => vscode.workspace.openTextDocument(node.source.uri)).catch(() => undefined);
      look();
    }
    return tab;
  }

  /** If the file was edited while no window followed it, the string may still be at its old path. */
  private stringOf(tab: Tab): Promise<StringText> {
    return tab.node.call('stringAt', {}).catch(async (error: unknown) => {
      const { address } = await new NodeRef(tab.node.source).call('locate', { path: tab.path }).catch(() => tab.node);
      const found = await tab.node.at(address).call('stringAt', {});
      if (isUnchanged(tab, found)) return found;
      throw error;
    });
  }

  /** VS Code reads a changed file again, unless its tab has unsaved text. */
  private async lookForChange(tab: Tab): Promise<void> {
    const now = await this.stringOf(tab);
    if (isUnchanged(tab, now)) return this.startFrom(tab, now);
    tab.mtime = Math.max(Date.now(), tab.mtime + 1);
    this.changed.fire([{ type: vscode.FileChangeType.Changed, uri: tab.uri }]);
  }

  private startFrom(tab: Tab, { address, path, text, isSecret }: StringText): void {
    Object.assign(tab, { node: tab.node.at(address), path, digest: digestOf(text) });
    const own: StoredTab = { node: toStored(tab.node), path, digest: isSecret ? undefined : tab.digest };
    const others = Object.entries(this.stored.get()).filter(([id]) => id !== tab.uri.query);
    void this.stored.set(Object.fromEntries([...others.slice(-MOST_STORED), [tab.uri.query, own]]));
  }

  /** What is stored stays, so that Reopen Closed Editor works. */
  private releaseClosed(): void {
    const open = new Set(allTabs().map((tab) => uriOfTab(tab)?.query));
    for (const [id, { hold, digest }] of this.tabs) if (digest && !open.has(id) && this.tabs.delete(id)) hold.dispose();
  }

  /** Save All saves tabs at the same time, and each edit must be planned on the text that the edit before it left. */
  private inTurn<Result>(tab: Tab, work: (tab: Tab) => Promise<Result>): Promise<Result> {
    const turn = this.queue.then(() => work(tab));
    this.queue = turn.catch(() => undefined);
    return turn.catch((error: unknown) => {
      throw new Error(inert(messageOf(error)));
    });
  }
}
