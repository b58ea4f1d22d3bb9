import * as vscode from 'vscode';
import type { Engine } from '../../engine/engine';
import { formatByName } from '../../formats/registry';
import type { ArgsOf, ResultOf } from '../../protocol/calls';
import type { Service } from '../../protocol/protocol';
import { LARGEST_DOCUMENT, type ReadOptions, type SourceState } from '../../protocol/sources';
import { failure, problemOf } from '../../tree/errors';
import { Task, type TaskHooks } from '../../tree/task';
import { isCancellation } from '../common/commands';
import { openDocumentOf } from '../common/uris';
import { Debounced, Latest, work } from '../common/work';
import type { Content } from './content';
import { EditLog } from './edit-log';
import { watch } from './watch';

const QUIET_MS = 200;
/** A log that is written to all the time is never quiet. */
const LONGEST_WAIT_MS = 3000;

/** What a source needs from the rest of the extension. */
export interface Surroundings {
  name: string;
  isOnServer: boolean;
  content(): Promise<Content>;
  /** The options that a person chose for this file. */
  chosenOptions(): ReadOptions;
  engineFor(size: number, options: ReadOptions): { engine: Engine; isOwn: boolean };
  onHeld(): void;
  onUnused(): void;
}

interface Loaded {
  stamp: string;
  generation: number;
  state: Promise<SourceState>;
}

export function sourceKey(uri: vscode.Uri, options: ReadOptions): string {
  return JSON.stringify([uri.toString(), Object.entries(options).sort()]);
}

/** A file, folder, table or provider. While any view holds the source, the service's copy is kept up to date. */
export class Source {
  private static lastId = 0;
  readonly id = ++Source.lastId;
  private readonly changed = new vscode.EventEmitter<void>();
  private readonly readWhole = new vscode.EventEmitter<void>();
  /** An operation has read all of a table that was shown in pages. */
  readonly onDidReadWhole = this.readWhole.event;
  /** The content of the Uri at the last check. */
  content?: Content;

  private holders = 0;
  /** The state that the holders last heard about. Saving an unchanged file does not notify the holders again. */
  private announced?: string;
  private hasChanged = false;
  private isPaged = false;
  private readonly serverLoad = new Latest();
  private lastLoad: Promise<unknown> = Promise.resolve();
  private running?: { engine: Engine; isOwn: boolean };
  private loaded?: Loaded;
  private watching?: { watcher: vscode.Disposable; edits: EditLog };
  /** The entries of a folder that have changed since the holders were last notified. */
  private readonly touched = new Set<string>();
  private readonly quiet = new Debounced(QUIET_MS, () => void this.lookForChange(), LONGEST_WAIT_MS);

  constructor(
    readonly uri: vscode.Uri,
    readonly options: ReadOptions,
    private readonly surroundings: Surroundings,
  ) {}

  get name(): string {
    return this.surroundings.name;
  }

  /** Identifies this source, and stays the same after a reload of the window. */
  get key(): string {
    return sourceKey(this.uri, this.options);
  }

  /** The edits made since the text whose tree is shown. */
  get edits(): EditLog | undefined {
    return this.watching?.edits;
  }

  /** Keeps the source loaded and watched until the result is disposed. */
  hold(onChange?: () => void): vscode.Disposable {
    if (this.holders++ === 0) this.surroundings.onHeld();
    const listener = onChange && this.changed.event(onChange);
    return new vscode.Disposable(() => {
      listener?.dispose();
      if (--this.holders === 0) this.surroundings.onUnused();
    });
  }

  /** The options with which the content was last read. */
  get readOptions(): ReadOptions {
    return this.content
      ? { languageId: this.content.options.languageId, ...this.optionsFor(this.content) }
      : this.options;
  }

  get isTooLargeForEditor(): boolean {
    return (this.content?.size ?? 0) > LARGEST_DOCUMENT;
  }

  get isOnServer(): boolean {
    return this.surroundings.isOnServer;
  }

  /** Whether a search takes too long to run at each key that is typed. */
  get isSlowToSearch(): boolean {
    return this.isTooLargeForEditor || this.isPaged || (this.isOnServer && this.content?.isFolder === true);
  }

  /** An edited source stays in use while its document is open, since unloading would lose the log of edits. */
  get isInUse(): boolean {
    return this.isHeld || (this.hasChanged && openDocumentOf(this.uri) !== undefined);
  }

  private get isHeld(): boolean {
    return this.holders > 0;
  }

  /** Loads the content if the service's copy is out of date. Never rejects: a failure is among the state's problems. */
  async state(): Promise<SourceState> {
    const hold = this.hold();
    try {
      return await this.sync();
    } catch (error) {
      const state = { problems: [problemOf(error, this.name)], warnings: [], isStale: false, isComplete: true };
      if (!isCancellation(error)) this.announce(state);
      return state;
    } finally {
      hold.dispose();
    }
  }

  async call<Name extends keyof Service>(
    name: Name,
    args: ArgsOf<Service[Name]>,
    hooks?: TaskHooks,
  ): Promise<ResultOf<Service[Name]>> {
    const hold = this.hold();
    try {
      await new Task(hooks).unlessCancelled(this.sync());
      if (!this.running) throw failure('cancelled', 'cancelled');
      return await this.running.engine.call(name, args, hooks);
    } catch (error) {
      if (problemOf(error).code === 'changed') this.quiet.trigger();
      throw error;
    } finally {
      if (this.isPaged) await this.lookForWholeTable().catch(() => undefined);
      hold.dispose();
    }
  }

  /** Reads the rest of a large file, so that counts and problems are complete. */
  async readToEnd(hooks: TaskHooks): Promise<void> {
    const { loaded } = this;
    const state = await this.call('readToEnd', { source: this.id }, hooks);
    if (loaded) loaded.state = Promise.resolve(state);
  }

  /** Forgets what was read, and notifies the holders. */
  refresh(): void {
    this.loaded = undefined;
    this.changed.fire();
  }

  /** Frees the service's copy. A later call loads the source again. */
  unload(): void {
    const { running, loaded } = this;
    if (running?.isOwn) running.engine.stop();
    else if (running && loaded?.generation === running.engine.generation) {
      running.engine.call('unload', { source: this.id }).catch(() => undefined);
    }
    for (const part of [this.watching?.watcher, this.watching?.edits, this.quiet]) part?.dispose();
    this.touched.clear();
    this.hasChanged = this.isPaged = false;
    this.running = this.loaded = this.watching = this.announced = undefined;
  }

  private optionsFor(content: Content): ReadOptions {
    const chosen = this.surroundings.chosenOptions();
    // `contentOf` has already decided between the chosen encoding and the open document's encoding.
    const { encoding = chosen.encoding } = content.options;
    const { languageId, ...rest } = { ...content.options, ...chosen, encoding, ...this.options };
    // Opening a file in an editor gives the file a language. The file is read again only if that changes its format.
    return formatByName(this.name, languageId) === formatByName(this.name) ? rest : { ...rest, languageId };
  }

  private watch(isFolder: boolean): void {
    const onChange = (entry?: string): void => {
      if (entry !== undefined) this.touched.add(entry);
      this.quiet.trigger();
    };
    this.watching ??= {
      watcher: watch(this.uri, isFolder, onChange),
      edits: new EditLog(this.uri),
    };
  }

  /** Loading a file again announces any change. A folder is never loaded again, so the service is asked instead. */
  private async lookForChange(): Promise<void> {
    if (!this.isHeld) return;
    const paths = [...this.touched];
    this.touched.clear();
    const { format } = await this.state();
    if (format !== 'folder' || paths.length === 0) return;
    if (await this.call('touch', { source: this.id, paths }).catch(() => true)) this.changed.fire();
  }

  private async lookForWholeTable(): Promise<void> {
    const { loaded, running } = this;
    const state = await running?.engine.call('state', { source: this.id });
    if (!state || state.isPaged || !this.isPaged || !loaded || loaded !== this.loaded) return;
    [loaded.state, this.isPaged] = [Promise.resolve(state), false];
    this.readWhole.fire();
  }

  private announce({ version, problems, isStale }: SourceState, options?: ReadOptions): void {
    const before = this.announced;
    this.announced = JSON.stringify([version, problems, isStale, options]);
    if (before === undefined || before === this.announced) return;
    this.hasChanged = true;
    this.changed.fire();
  }

  private async sync(): Promise<SourceState> {
    const content = await this.surroundings.content().catch((error: unknown) => {
      this.watch(false);
      // If the file comes back unchanged, this stamp makes the source load it again and notify the holders.
      if (this.loaded) this.loaded.stamp = 'missing';
      throw error;
    });
    this.content = content;
    this.watch(content.isFolder);
    this.running ??= this.surroundings.engineFor(content.size, this.optionsFor(content));
    const { engine } = this.running;
    const stamp = JSON.stringify([content.stamp, this.optionsFor(content)]);
    if (this.loaded?.stamp !== stamp || this.loaded.generation !== engine.generation) {
      const isCurrent = (): boolean => this.loaded === loaded;
      // Loads run in turn, so that an older text never replaces a newer text. A load that has been overtaken is
      // dropped.
      const overtaken = this.isOnServer ? this.serverLoad.next() : undefined;
      const turn = this.lastLoad.then(() => (isCurrent() ? this.load(content, overtaken) : undefined));
      const state = turn.then((result) => result ?? this.loaded?.state ?? this.sync());
      const loaded: Loaded = { stamp, generation: engine.generation, state };
      this.loaded = loaded;
      // A server is not asked again until the person says so.
      this.lastLoad = turn.catch(() => void (isCurrent() && !this.isOnServer && (this.loaded = undefined)));
    }
    return this.loaded.state;
  }

  private async load(content: Content, overtaken?: AbortSignal): Promise<SourceState | undefined> {
    const { running, edits } = this;
    const { document } = content;
    const request = {
      source: this.id,
      input: await content.read(),
      options: this.optionsFor(content),
      keepLastGood: document !== undefined && edits?.wasTyped(document) === true,
      editedFrom: edits?.firstEditedPlace,
    };
    if (!running || running !== this.running) throw failure('cancelled', 'cancelled');
    if (overtaken) return this.loadFromServer(running.engine, request, overtaken);
    // Only the first reading of a large file is long enough to want cancelling, and nothing else may pop up unasked.
    const state = await (running.isOwn && !request.keepLastGood
      ? work(`Reading ${this.name}`, (hooks) => running.engine.callOrStop('load', request, hooks))
      : running.engine.call('load', request));
    if (document && !state.isStale) edits?.forgetUpTo(document.version);
    this.announce(state, request.options);
    return state;
  }

  /** Ending the worker would leave the query running on the server. Gives nothing if a later load has taken over. */
  private async loadFromServer(
    engine: Engine,
    request: ArgsOf<Service['load']>,
    overtaken: AbortSignal,
  ): Promise<SourceState | undefined> {
    try {
      const state = await work(`Reading ${this.name}`, (hooks) => engine.call('load', request, hooks), {
        signal: overtaken,
      });
      this.isPaged = state.isPaged === true;
      this.announce(state, request.options);
      return state;
    } catch (error) {
      if (overtaken.aborted) return undefined;
      throw isCancellation(error) ? failure('not-connected', 'reading was cancelled', this.name) : error;
    }
  }
}
