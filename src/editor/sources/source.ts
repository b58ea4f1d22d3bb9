import * as vscode from 'vscode';
import type { ArgsOf, ResultOf } from '../../engine/channel';
import type { Engine } from '../../engine/engine';
import { formatByName } from '../../engine/formats';
import type { ReadOptions } from '../../engine/open';
import type { Service } from '../../engine/service/service';
import type { Address, SourceState, Target } from '../../engine/service/shapes';
import { failure, problemOf } from '../../tree/errors';
import { Task, type TaskHooks } from '../../tree/task';
import { Debounced, work } from '../common/work';
import type { Content } from './content';
import { watch } from './watch';

const QUIET_MS = 200;

/** A node of a source, as the editor holds it. */
export class NodeRef {
  constructor(
    readonly source: Source,
    readonly address: Address = [],
  ) {}

  /** Asks the service about this node, as the source stands now. */
  call<Name extends TargetedCall>(
    name: Name,
    args: Omit<ArgsOf<Service[Name]>, keyof Target>,
    hooks?: TaskHooks,
  ): Promise<ResultOf<Service[Name]>> {
    return this.source.call(name, { ...args, ...this.target } as ArgsOf<Service[Name]>, hooks);
  }

  get target(): Target {
    return { source: this.source.id, address: this.address };
  }
}

type TargetedCall = { [Name in keyof Service]: ArgsOf<Service[Name]> extends Target ? Name : never }[keyof Service];

/** What a source needs from the world around it. */
export interface Surroundings {
  name: string;
  content(): Promise<Content>;
  /** The options that a person chose for this file. */
  chosenOptions(): ReadOptions;
  engineFor(content: Content): { engine: Engine; isOwn: boolean };
  onUnused(): void;
}

interface Loaded {
  version: string;
  generation: number;
  state: Promise<SourceState>;
}

/** One file, folder, table or provider. It keeps the service's copy current, for as long as anyone holds it. */
export class Source {
  private static lastId = 0;
  readonly id = ++Source.lastId;
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  /** As last seen. */
  content?: Content;

  private holders = 0;
  private announcedVersion?: string;
  private running?: { engine: Engine; isOwn: boolean };
  private loaded?: Loaded;
  private watcher?: vscode.Disposable;
  private readonly quiet = new Debounced(QUIET_MS, () => void this.announceIfChanged());

  constructor(
    readonly uri: vscode.Uri,
    readonly options: ReadOptions,
    private readonly surroundings: Surroundings,
  ) {}

  get name(): string {
    return this.surroundings.name;
  }

  get root(): NodeRef {
    return new NodeRef(this);
  }

  /** Keeps it loaded and watched until the result is disposed. */
  hold(onChange?: () => void): vscode.Disposable {
    this.holders++;
    const listener = onChange && this.onDidChange(onChange);
    return new vscode.Disposable(() => {
      listener?.dispose();
      if (--this.holders === 0) this.surroundings.onUnused();
    });
  }

  get isHeld(): boolean {
    return this.holders > 0;
  }

  /** Loads the current content if the service has another. A source that cannot be read gives its problem. */
  async state(): Promise<SourceState> {
    const hold = this.hold();
    try {
      return await this.sync();
    } catch (error) {
      return { problems: [problemOf(error, this.name)], warnings: [], isStale: false, isComplete: true };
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
      hold.dispose();
    }
  }

  /** Reads the rest of a large file, so that counts and problems are complete. */
  async readToEnd(hooks: TaskHooks): Promise<void> {
    const { loaded } = this;
    const state = await this.root.call('readToEnd', {}, hooks);
    if (loaded) loaded.state = Promise.resolve(state);
  }

  /** Forgets what was read, and tells the holders. */
  refresh(): void {
    this.loaded = undefined;
    this.changed.fire();
  }

  /** Frees the service's copy. A later call loads it again. */
  unload(): void {
    const { running, loaded } = this;
    if (running?.isOwn) running.engine.stop();
    else if (running && loaded?.generation === running.engine.generation) {
      running.engine.call('unload', { source: this.id }).catch(() => undefined);
    }
    this.watcher?.dispose();
    this.quiet.dispose();
    this.running = this.loaded = this.watcher = undefined;
  }

  private versionOf(content: Content): string {
    return JSON.stringify([content.version, this.optionsFor(content)]);
  }

  private optionsFor(content: Content): ReadOptions {
    const { languageId, ...rest } = { ...content.options, ...this.surroundings.chosenOptions(), ...this.options };
    // Opening a file in an editor gives it a language, which is no reason to read it again if its name says the same.
    return formatByName(this.name, languageId) === formatByName(this.name) ? rest : { ...rest, languageId };
  }

  private async announceIfChanged(): Promise<void> {
    const content = await this.surroundings.content().catch(() => undefined);
    const version = content ? this.versionOf(content) : 'missing';
    if (version === this.announcedVersion && !content?.isFolder) return;
    this.announcedVersion = version;
    this.changed.fire();
  }

  private async sync(): Promise<SourceState> {
    const content = await this.surroundings.content().catch((error: unknown) => {
      this.watcher ??= watch(this.uri, false, () => this.quiet.trigger());
      throw error;
    });
    this.content = content;
    this.watcher ??= watch(this.uri, content.isFolder, () => this.quiet.trigger());
    this.running ??= this.surroundings.engineFor(content);
    const { engine } = this.running;
    const version = this.versionOf(content);
    this.announcedVersion ??= version;
    if (this.loaded?.version !== version || this.loaded.generation !== engine.generation) {
      const loaded: Loaded = { version, generation: engine.generation, state: this.load(content, this.loaded?.state) };
      this.loaded = loaded;
      loaded.state.catch(() => void (this.loaded === loaded && (this.loaded = undefined)));
    }
    return this.loaded.state;
  }

  /** Loads run in turn, so that an older text never replaces a newer one. */
  private async load(content: Content, previous: Promise<unknown> | undefined): Promise<SourceState> {
    const { running } = this;
    await Promise.allSettled([previous]);
    const request = {
      source: this.id,
      input: await content.read(),
      options: this.optionsFor(content),
      keepLastGood: content.isEdited,
    };
    if (!running || running !== this.running) throw failure('cancelled', 'cancelled');
    return work(`Reading ${this.name}`, (hooks) => {
      // Parsing YAML cannot be interrupted, but a worker that holds nothing else can be ended.
      if (running.isOwn) hooks.signal?.addEventListener('abort', () => running.engine.stop());
      return running.engine.call('load', request, hooks);
    });
  }
}
