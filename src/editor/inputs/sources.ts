// This folder is the editor's side of each file, folder, table or provider. `Sources`, below, makes a `Source` for each
// of them, and picks its worker. A source watches its content (content.ts, watch.ts, edit-log.ts) and keeps the
// service's copy up to date while any view holds the source. Every feature asks the service about a node through a
// `NodeRef`. `Jumper` shows a node in its text.

import * as vscode from 'vscode';
import { Engine, inWorker, onThisThread, type Launch } from '../../engine/engine';
import { descriptorOf, formatByName, isGzipName } from '../../formats/registry';
import type { Provider, ReadOptions } from '../../protocol/sources';
import { failure } from '../../tree/errors';
import { MB } from '../../tree/limits';
import { Stored } from '../common/stored';
import { afterRenames, baseName, isSameUri, type Renames } from '../common/uris';
import { Debounced } from '../common/work';
import { Servers } from '../servers/servers';
import { contentOf, type Content } from './content';
import { followChoice } from './encodings';
import { HOST_CALLS } from './host-calls';
import { NodeRef } from './node-ref';
import { Source, sourceKey } from './source';

export const PROVIDER_SCHEME = 'treewise-source';

/** A larger file gets a worker of its own, so that other files need not wait, and closing the file frees its memory. */
const LARGEST_IN_SHARED_WORKER = 8 * MB;
/** Reading this much of a costly format takes about a tenth of a second. */
const LARGEST_COSTLY_IN_SHARED_WORKER = MB / 4;
const LINGER_MS = 3000;

export interface Registration {
  uri: vscode.Uri;
  label: string;
  provider: Provider<unknown>;
}

/** True for a source that may be slow to read. A search inside a folder's files may meet a slow file at any point. */
function needsOwnWorker(name: string, size: number, { as, languageId, inside }: ReadOptions): boolean {
  const format = as ?? formatByName(name, languageId);
  // A file whose name shows no format may turn out to have a costly format.
  const mayBeCostly = format === undefined || descriptorOf(format)?.isCostly;
  // A small compressed file may unpack to a large text.
  return (
    inside === true ||
    isGzipName(name) ||
    size > (mayBeCostly ? LARGEST_COSTLY_IN_SHARED_WORKER : LARGEST_IN_SHARED_WORKER)
  );
}

/** Columns chosen for an array of records in a document apply to that array only. */
function choiceKeyOf({ uri, options }: Source): string {
  return uri.toString() + (options.rows ? ` rows ${options.rowsAt ?? ''}` : '');
}

/** Holds all sources in use, and their engines. There is a source for each Uri and each way of reading that Uri. */
export class Sources implements vscode.Disposable {
  readonly providers = new Map<string, Registration>();
  readonly servers: Servers;
  private readonly refreshed = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidRefresh = this.refreshed.event;
  /** The references are weak, so a source lasts exactly as long as something refers to it, and is never made twice. */
  private readonly known = new Map<string, WeakRef<Source>>();
  /** The sources that are held, or were until lately. */
  private readonly loaded = new Set<Source>();
  private readonly chosen: Stored<Record<string, ReadOptions>>;
  private readonly shared: Engine;
  private readonly local: Engine;
  private readonly subscriptions = vscode.Disposable.from(
    vscode.workspace.onWillRenameFiles(({ files }) => void this.copyChoices(files)),
    vscode.workspace.onDidOpenTextDocument((document) => followChoice(document, this.chosenOptions(document.uri))),
    vscode.workspace.onDidCloseTextDocument(() => this.sweep.trigger()),
  );
  private readonly sweep = new Debounced(LINGER_MS, () => this.unloadUnused(), 2 * LINGER_MS);

  constructor(private readonly context: vscode.ExtensionContext) {
    this.chosen = new Stored(context.workspaceState, 'readOptions', {});
    this.servers = new Servers(context);
    for (const document of vscode.workspace.textDocuments) followChoice(document, this.chosenOptions(document.uri));
    this.shared = this.newEngine();
    this.local = this.newEngine(onThisThread);
  }

  newEngine(launch: Launch = inWorker): Engine {
    return new Engine(launch, this.context.asAbsolutePath('dist/worker.js'), HOST_CALLS);
  }

  get(named: vscode.Uri, options: ReadOptions = {}): Source {
    const uri = this.servers.withoutSecret(named);
    const given = Object.fromEntries(
      Object.entries(options).filter(([, value]) => value !== undefined && value !== false),
    );
    const known = this.known.get(sourceKey(uri, given))?.deref();
    if (known) return known;
    const isProvided = uri.scheme === PROVIDER_SCHEME;
    const isOnServer = this.servers.has(uri);
    const source: Source = new Source(uri, given, {
      name: this.providers.get(uri.toString())?.label ?? this.servers.nameOf(uri) ?? baseName(uri),
      isOnServer,
      content: async () => {
        if (isProvided) return this.providedContent(uri);
        return isOnServer ? this.servers.contentOf(uri) : contentOf(uri, this.chosenOptions(uri));
      },
      chosenOptions: () => this.chosenFor(source),
      engineFor: (size, readOptions) => {
        const isOwn = isOnServer || (!isProvided && needsOwnWorker(source.name, size, readOptions));
        return { engine: isProvided ? this.local : isOwn ? this.newEngine() : this.shared, isOwn };
      },
      onHeld: () => this.loaded.add(source),
      onUnused: () => this.sweep.trigger(),
    });
    this.known.set(source.key, new WeakRef(source));
    return source;
  }

  rootOf(uri: vscode.Uri): NodeRef {
    return new NodeRef(this.get(uri));
  }

  /** Returns the same entry of a folder, in a source that also reads the documents inside the folder's files. */
  withInside({ source, address }: NodeRef): NodeRef {
    return new NodeRef(this.get(source.uri, { ...source.options, inside: true }), address);
  }

  /** Returns the read options that the user chose for this file. */
  chosenOptions(uri: vscode.Uri): ReadOptions {
    return this.chosen.get()[uri.toString()] ?? {};
  }

  /** Returns the read options that the user chose for this file, together with the source's own options. */
  chosenFor(source: Source): ReadOptions {
    return { ...this.chosenOptions(source.uri), ...this.chosen.get()[choiceKeyOf(source)] };
  }

  async choose(source: Source, options: ReadOptions): Promise<void> {
    const [all, key] = [this.chosen.get(), choiceKeyOf(source)];
    await this.chosen.set({ ...all, [key]: { ...all[key], ...options } });
    this.refresh(source.uri);
  }

  /**
   * When the node's file or a folder above that file is renamed, calls the listener with the node under the new name.
   */
  onDidRename(heldNode: () => NodeRef | undefined, listener: (moved: NodeRef) => unknown): vscode.Disposable {
    // The node is taken beforehand, as the tab of the new name may be followed before the rename is reported.
    let node: NodeRef | undefined;
    return vscode.Disposable.from(
      vscode.workspace.onWillRenameFiles(() => (node = heldNode())),
      vscode.workspace.onDidRenameFiles(({ files }) => {
        const uri = node && afterRenames(node.source.uri, files);
        if (node && uri) listener(new NodeRef(this.get(uri, node.source.options), node.address));
        node = undefined;
      }),
    );
  }

  refresh(uri: vscode.Uri): void {
    for (const source of this.loaded) if (isSameUri(source.uri, uri)) source.refresh();
    this.refreshed.fire(uri);
  }

  dispose(): void {
    this.sweep.dispose();
    this.subscriptions.dispose();
    for (const source of this.loaded) source.unload();
    this.shared.stop();
  }

  private async copyChoices(renames: Renames): Promise<void> {
    const all = this.chosen.get();
    const copies = Object.entries(all).flatMap(([key, options]) => {
      const [uri, ...rest] = key.split(' ');
      const renamed = afterRenames(vscode.Uri.parse(uri), renames);
      return renamed ? [[[renamed.toString(), ...rest].join(' '), options] as const] : [];
    });
    if (copies.length > 0) await this.chosen.set({ ...all, ...Object.fromEntries(copies) });
  }

  private providedContent(uri: vscode.Uri): Content {
    const registration = this.providers.get(uri.toString());
    if (!registration) throw failure('provider', 'no extension provides this source now', baseName(uri));
    const read: Content['read'] = () => Promise.resolve({ name: registration.label, provider: registration.provider });
    return { stamp: 'provided', size: 0, isFolder: false, options: {}, read };
  }

  /** A provider stays loaded, because its cache must last until the provider is refreshed. */
  private unloadUnused(): void {
    const workers = [...this.loaded].filter(({ uri }) => uri.scheme !== PROVIDER_SCHEME);
    for (const source of workers) if (!source.isInUse && this.loaded.delete(source)) source.unload();
    for (const [key, source] of this.known) if (!source.deref()) this.known.delete(key);
    if (!workers.some(({ isInUse }) => isInUse)) this.shared.stop();
  }
}
