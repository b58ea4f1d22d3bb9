import { isDeepStrictEqual } from 'node:util';
import { isDocumentFormat } from '../../formats/registry';
import { isInSecret, UNVERSIONED, type Address } from '../../protocol/addresses';
import type { Caller } from '../../protocol/calls';
import type { Clip } from '../../protocol/edit';
import {
  LARGEST_DOCUMENT,
  type FileInput,
  type HostCalls,
  type LoadRequest,
  type ReadOptions,
  type SentInput,
  type SourceState,
} from '../../protocol/sources';
import type { FileSystem } from '../../sources/folder/file-system';
import { Folder } from '../../sources/folder/folder';
import { ProviderSource } from '../../sources/provider/provider-source';
import { memoryBytes } from '../../text/bytes';
import { failure, problemOf, TreewiseError, type Problem } from '../../tree/errors';
import { isDocument, type Hierarchy } from '../../tree/hierarchy';
import { MB } from '../../tree/limits';
import type { TreeNode } from '../../tree/node';
import type { Task } from '../../tree/task';
import { isFolder, openSource, type OpenOptions } from '../open';
import { operate } from '../operate';
import { nodeByIndexes, nodeByKeys } from './addresses';
import { FolderMemory } from './folder-memory';
import { hasComeTrue, type Foresight } from './foresight';
import { Lineage, type Reading } from './identity/identity';
import { fileInput, snapshotOf } from './identity/snapshot';
import { libraryOf } from './libraries';

const MOST_WARNINGS = 20;
const QUICK_LOOK_BYTES = MB;

function hostFileSystem(host: Caller<HostCalls>, folderUri: string): FileSystem {
  return {
    list: (path) => host.call('listFolder', { folderUri, path }),
    bytes: async (path) => memoryBytes(await host.call('readFile', { folderUri, path })),
  };
}

export function refuseSecret(address: Address): void {
  if (isInSecret(address)) throw failure('usage', 'A decoded secret can be searched and edited, but not exported.');
}

function isFile(input: SentInput): input is FileInput {
  return 'text' in input || 'content' in input || ('path' in input && !isFolder(input.path));
}

function isSound(reading: Reading | undefined): boolean {
  return reading?.hierarchy.problems.length === 0;
}

/** A source as the editor holds it: operations see its current text, and the sidebar sees the last text that parsed. */
export class HeldSource {
  readonly lineage = new Lineage();
  /** Only a folder has this memory. */
  folderMemory?: FolderMemory;
  /** Left by the last edit that was planned on the current text. */
  foresight?: Foresight;
  private current?: Reading;
  private lastGood?: Reading;
  private fault?: Problem;
  private options?: ReadOptions;
  /** Set while `current` is a guess from a large file's first bytes, or a server's table in pages. */
  private openProperly?: (task: Task) => Promise<Hierarchy>;
  private warnings = new Set<string>();

  constructor(private readonly host: Caller<HostCalls>) {}

  /** The reading that the sidebar shows. Addresses are carried over to this reading. */
  get shown(): Reading {
    const shown = this.lastGood ?? this.current;
    if (shown) return shown;
    throw this.fault ? new TreewiseError(this.fault) : failure('cancelled', 'the source was closed');
  }

  get state(): SourceState {
    const shown = this.lastGood ?? this.current;
    return {
      format: shown?.hierarchy.format,
      version: shown?.version,
      table: shown?.hierarchy.table,
      isPaged: shown?.hierarchy.isPaged,
      isSeries: shown?.hierarchy.isSeries,
      isGzip: shown?.snapshot?.isGzip,
      isEditable: this.editableFile !== undefined,
      problems: this.fault ? [this.fault] : [...(this.current?.hierarchy.problems ?? [])],
      warnings: [...this.warnings],
      isStale: this.lastGood !== undefined,
      isComplete:
        shown?.hierarchy.isPaged ?? (!this.openProperly && (shown?.hierarchy.root().childrenSoFar().isFinal ?? true)),
    };
  }

  /** How to read the file, if the file is empty or has only comments. */
  get emptyFile(): Omit<Clip['file'], 'content'> | undefined {
    const { as, languageId } = this.options ?? {};
    return this.fault?.code === 'empty' ? { name: this.fault.file ?? '', as, languageId } : undefined;
  }

  /** The current text, or undefined if the source cannot be edited. */
  get editableFile(): Clip['file'] | undefined {
    const { hierarchy, snapshot } = this.current ?? {};
    if (!hierarchy || !snapshot || !('content' in snapshot.input) || snapshot.size > LARGEST_DOCUMENT) return undefined;
    if (snapshot.isGzip || !isSound(this.current) || hierarchy.isTemplate || !isDocumentFormat(hierarchy.format))
      return undefined;
    const { as, languageId, skipBad } = this.options ?? {};
    return { ...snapshot.input, as, languageId, skipBad };
  }

  async load({ input, options, keepLastGood, editedFrom }: LoadRequest, task: Task): Promise<void> {
    const warnings = new Set<string>();
    const warn = (message: string): void => void (warnings.size < MOST_WARNINGS && warnings.add(message));
    let opened: Reading | undefined;
    let foreseen: Foresight | undefined;
    let fault: Problem | undefined;
    let openProperly: typeof this.openProperly;
    try {
      const snapshot = isFile(input) ? await snapshotOf(input, options.encoding) : undefined;
      // The same text gives another tree when it is read as another format, or in another encoding.
      const version = snapshot
        ? snapshot.version + (options.as ?? options.languageId ?? '') + (options.encoding ?? '')
        : UNVERSIONED;
      if (snapshot && !this.lastGood && this.current?.version === version && isDeepStrictEqual(options, this.options))
        return;
      const open = (by: Task, quickly?: Pick<OpenOptions, 'probeBytes' | 'mayPage'>): Promise<Hierarchy> =>
        this.open(snapshot?.input ?? input, { ...options, partial: true, ...quickly, warn }, by);
      // A text that will be compared with the previous text must be read in full, without guessing.
      const mayGuess = !keepLastGood && (!this.lineage.hasBegun || (snapshot?.size ?? 0) > LARGEST_DOCUMENT);
      const { foresight } = this;
      this.foresight = undefined;
      if (foresight && hasComeTrue(foresight, snapshot) && isDeepStrictEqual(options, this.options))
        foreseen = foresight;
      if (foreseen?.hierarchy) foreseen.warnings.forEach(warn);
      opened = {
        hierarchy:
          foreseen?.hierarchy ??
          (await open(task, { probeBytes: mayGuess ? QUICK_LOOK_BYTES : undefined, mayPage: true })),
        version,
        snapshot,
      };
      if (opened.hierarchy.isGuess || opened.hierarchy.isPaged) openProperly = open;
      if (keepLastGood) await opened.hierarchy.readToEnd?.(task);
    } catch (error) {
      task.throwIfCancelled();
      fault = problemOf(error, input.name);
    }
    const good = this.lastGood ?? (isSound(this.current) ? this.current : undefined);
    const kept = keepLastGood && !isSound(opened) && fault?.code !== 'empty' ? good : undefined;
    if (opened && !kept) {
      const known = opened.hierarchy.isSeries === this.current?.hierarchy.isSeries ? foreseen?.transition : undefined;
      // If the texts cannot be compared, the new text is still shown, and older addresses are refused.
      this.lineage.advance(
        opened,
        known ?? (await this.lineage.compare(opened, editedFrom, task).catch(() => undefined)),
      );
    }
    this.close(kept);
    [this.current, this.lastGood, this.fault] = [opened, kept, fault];
    [this.warnings, this.options, this.openProperly] = [warnings, options, openProperly];
    this.folderMemory = opened?.hierarchy instanceof Folder ? new FolderMemory(opened.hierarchy) : undefined;
  }

  /** Whether a file holds one value or a series may show only after 16 MB, which the first rows do not wait for. */
  async settle(task: Task): Promise<void> {
    const { openProperly, current } = this;
    const proper = await openProperly?.(task);
    if (!proper || !current || openProperly !== this.openProperly) return proper?.close?.();
    current.hierarchy.close?.();
    [current.hierarchy, this.openProperly] = [proper, undefined];
  }

  /** The node that an address means now, in the tree that is shown. */
  async nodeAt(address: Address, task: Task, from: TreeNode = this.shown.hierarchy.root()): Promise<TreeNode> {
    const { shown } = this;
    const indexes = isDocument(shown.hierarchy.format) ? this.lineage.carry(address) : undefined;
    return indexes ? nodeByIndexes(from, address, indexes) : nodeByKeys(from, address, shown, task);
  }

  /** Runs an operation on the current text, which must be sound. Its result may be stored, so a secret is refused. */
  run: HeldSource['search'] = async (address, ...rest) => {
    refuseSecret(address);
    return this.search(address, ...rest);
  };

  /** Like `run`, for a result that is only shown. So the operation may work on a revealed secret. */
  async search<Result>(
    address: Address,
    task: Task,
    operation: (top: TreeNode, reading: Reading) => Promise<Result>,
    stoppedEarly?: (result: Result) => boolean,
  ): Promise<Result> {
    await this.settle(task);
    const [problem] = this.state.problems;
    if (problem) throw new TreewiseError(problem);
    for (const warning of this.warnings) task.warn(warning);
    const { shown } = this;
    const findTop = (root: TreeNode): Promise<TreeNode> => this.nodeAt(address, task, root);
    return operate(shown.hierarchy, task, findTop, (top) => operation(top, shown), stoppedEarly);
  }

  close(except?: Reading): void {
    for (const reading of [this.current, this.lastGood]) if (reading !== except) reading?.hierarchy.close?.();
  }

  private async open(input: SentInput, options: OpenOptions, task: Task): Promise<Hierarchy> {
    if ('provider' in input) return new ProviderSource(input.name, input.provider);
    if ('login' in input) return openSource(input, task, options);
    if ('graphUrl' in input)
      return openSource({ name: input.name, files: await libraryOf(input, this.host) }, task, options);
    if (!('folderUri' in input)) return openSource(fileInput(input), task, options);
    return openSource({ name: input.name, files: hostFileSystem(this.host, input.folderUri) }, task, options);
  }
}

export type SourceLookup = (source: number) => HeldSource;
