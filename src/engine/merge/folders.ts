import fs from 'node:fs';
import path from 'node:path';
import { isVagueName, isWritableName } from '../../formats/registry';
import { checkKey } from '../../operations/identity/items';
import { rulesOf } from '../../operations/merge/rules';
import { pathsOverlap, type MergeChange, type MergeReport } from '../../protocol/merge';
import type { MergeOptions } from '../../protocol/merge-options';
import { FolderNode } from '../../sources/folder/folder-node';
import { diskPath } from '../../sources/folder/names';
import { describeProblem, failure, problemOf, TreewiseError } from '../../tree/errors';
import type { TreeNode } from '../../tree/node';
import type { Task } from '../../tree/task';
import { byteSize, counted } from '../../tree/wording';
import { openRevision, type TextInput } from '../editable';
import { isForeignSettings, isForeignXml } from '../foreign-settings';
import { isFolder, openSource } from '../open';
import { haveSameBytes } from '../same-bytes';
import { prepareMerge, type PreparedMerge } from './files';
import { checkOutputFolder, writeFolder, type PlannedEntry } from './folder-output';

export interface FolderMergeOptions extends MergeOptions {
  /** Also merges `.git` and the entries that `.gitignore` files exclude. */
  noIgnore?: boolean;
  encoding?: string;
}

/** The entry that one of the input folders has at a path. */
interface Version extends PlannedEntry {
  node: TreeNode;
  /** 0 for the base, 1 for the first overlay. */
  layer: number;
}

/** A picture or a page is XML too, but a mixture of two is of no use. */
function mergesByKey(name: string): boolean {
  return isWritableName(name) && !/\.(?:svg|xhtml)$/i.test(name);
}

function describe({ kind, from }: Version): string {
  if (kind === 'link') return `a link to ${fs.readlinkSync(diskPath(from))}`;
  return kind === 'folder' ? 'a folder' : `a file of ${byteSize(fs.statSync(diskPath(from)).size)}`;
}

async function areSame(ours: Version, theirs: Version, task: Task): Promise<boolean> {
  if (ours.kind !== theirs.kind) return false;
  if (ours.kind === 'link') return fs.readlinkSync(diskPath(ours.from)) === fs.readlinkSync(diskPath(theirs.from));
  return haveSameBytes(ours.from, theirs.from, task);
}

/** Returns whether any input is a template. A template fails to open with the code `merge`, unlike a broken file. */
async function hasTemplate(inputs: TextInput[], task: Task): Promise<boolean> {
  const refusals = inputs.map((input) => openRevision(input, task, { verb: 'merge' }).then(() => undefined, problemOf));
  return (await Promise.all(refusals)).some((problem) => problem?.code === 'merge');
}

class FolderPlanner {
  readonly report: MergeReport = { changes: [], warnings: [], conflicts: [] };
  readonly entries: PlannedEntry[] = [];

  constructor(
    private readonly options: FolderMergeOptions,
    private readonly overlayCount: number,
    private readonly isTaken: (change: MergeChange) => boolean,
    private readonly task: Task,
  ) {}

  async plan(roots: Version[]): Promise<void> {
    const pending = [roots];
    for (let folders = pending.pop(); folders; folders = pending.pop()) {
      const below: Version[][] = [];
      for (const versions of await this.childrenOf(folders)) {
        await this.task.breathe();
        const kept = await this.settle(versions, folders[0].layer);
        if (kept.length > 0) this.entries.push(kept[0]);
        if (kept[0]?.kind === 'folder') below.push(kept);
      }
      for (const folder of below.reverse()) pending.push(folder);
    }
  }

  private async childrenOf(folders: Version[]): Promise<Iterable<Version[]>> {
    const byName = new Map<string, Version[]>();
    for (const { node: folder, from: parent, path: above, layer } of folders) {
      const all = fs.readdirSync(diskPath(parent)).length;
      await folder.load(this.task);
      const skipped = counted(all - folder.childCount(), 'ignored entry', 'ignored entries');
      if (all > folder.childCount()) this.warn(`${parent}: ${skipped} left out; --no-ignore takes everything`);
      for (const node of folder.children()) {
        const name = node instanceof FolderNode ? node.name : String(node.key());
        const from = path.join(parent, name);
        const kind = node.type === 'folder' || node.type === 'link' ? node.type : 'file';
        const version: Version = { node, layer, from, kind, path: above ? `${above}/${name}` : name };
        if (kind === 'file' && !fs.statSync(diskPath(from)).isFile())
          this.warn(`${from}: not a regular file, so it was left out`);
        else byName.set(name, [...(byName.get(name) ?? []), version]);
      }
    }
    return byName.values();
  }

  /** Returns the version of an entry that goes into the result, or for a folder all the versions to be merged. */
  private async settle(versions: Version[], layerOfFolder: number): Promise<Version[]> {
    let kept: Version[] = [];
    let overlays: Version[] = [];
    for (const theirs of versions) {
      const ours = kept.at(0);
      if (!ours) {
        // The change that adds a folder already covers the folder's entries, so they are not listed as changes.
        const isTaken = theirs.layer === layerOfFolder || this.offer(theirs, undefined);
        kept = isTaken ? [theirs] : [];
      } else if (ours.kind === 'folder' && theirs.kind === 'folder') {
        kept.push(theirs);
      } else if (ours.kind === 'file' && theirs.kind === 'file' && mergesByKey(ours.path)) {
        overlays.push(theirs);
      } else if (!(await areSame(ours, theirs, this.task)) && this.overlayWins(ours, theirs)) {
        [kept, overlays] = [[theirs], []];
      }
    }
    return overlays.length > 0 ? [await this.mergeFiles(kept[0], overlays)] : kept;
  }

  private overlayWins(ours: Version, theirs: Version): boolean {
    const { prefer } = rulesOf(this.options);
    if (prefer === 'none')
      this.report.conflicts.push({ path: ours.path, base: describe(ours), overlay: describe(theirs) });
    return prefer === 'overlay' && this.offer(theirs, ours);
  }

  /** Adds a change to the report, and returns whether the change should be applied. */
  private offer(theirs: Version, ours: Version | undefined): boolean {
    const what = ours ? { change: 'changed' as const, before: describe(ours) } : { change: 'added' as const };
    return this.list({ path: theirs.path, ...what, after: describe(theirs) }, theirs);
  }

  private list(change: MergeChange, { layer }: Version): boolean {
    const named = this.overlayCount > 1 ? { ...change, overlay: layer - 1 } : change;
    this.report.changes.push(named);
    return this.isTaken(named);
  }

  /** Returns the version that goes into the result. A template or empty base has no keys, so one whole file wins. */
  private async mergeFiles(ours: Version, overlays: Version[]): Promise<Version> {
    const { options, task } = this;
    const inputs = [ours, ...overlays].map(({ from }) => ({ name: from, path: from, encoding: options.encoding }));
    let merge: PreparedMerge;
    try {
      merge = await prepareMerge(inputs[0], inputs.slice(1), { ...options, isOneOfMany: true }, task);
    } catch (error) {
      const problem = problemOf(error);
      const { code } = problem;
      if (code === 'cancelled') throw error;
      const [theirs, ...later] = overlays;
      const differs = !(await areSame(ours, theirs, task));
      const isForeign = isForeignSettings(problem) || isForeignXml(problem);
      if (differs && code !== 'empty' && !isForeign && !(await hasTemplate(inputs, task))) throw error;
      if (differs && isForeign && !isVagueName(ours.from))
        this.warn(`${describeProblem(problem)} (one file is taken whole)`);
      const kept = differs && this.overlayWins(ours, theirs) ? theirs : ours;
      return later.length > 0 ? this.mergeFiles(kept, later) : kept;
    }
    await this.takeMerge(merge, ours, overlays);
    return ours;
  }

  private async takeMerge(merge: PreparedMerge, ours: Version, overlays: Version[]): Promise<void> {
    const { task, report } = this;
    const inFile = <Item extends { path?: string }>(item: Item): Item => ({
      ...item,
      path: item.path === undefined ? ours.path : `${ours.path}:${item.path}`,
    });
    const leftOut = new Set<number>();
    for (const [index, change] of merge.changes.entries()) {
      if (!this.list(inFile(change), overlays[change.overlay ?? 0])) leftOut.add(index);
    }
    for (const conflict of merge.conflicts) report.conflicts.push(inFile(conflict));
    for (const warning of merge.warnings) {
      report.warnings.push({ ...inFile(warning), message: (warning.path ? `${ours.path}:` : '') + warning.message });
    }
    if (leftOut.size < merge.changes.length) ours.content = (await merge.render(leftOut, task)).bytes;
  }

  private warn(message: string): void {
    this.report.warnings.push({ message });
  }
}

/**
 * Returns a test for whether a change is wanted. Leaving out a change may alter what later overlays do, so changes are
 * matched by overlay and path, not by index. A file or folder now added whole is wanted if a change inside it is.
 */
function chooser(listed: MergeChange[], leftOut: ReadonlySet<number>): (change: MergeChange) => boolean {
  const idOf = ({ overlay, change, path }: MergeChange): string => `${overlay} ${change} ${path}`;
  const verdicts = new Map(listed.map((change, index) => [idOf(change), !leftOut.has(index)]));
  const wanted = listed.filter((_, index) => !leftOut.has(index));
  return (change) =>
    verdicts.get(idOf(change)) ??
    wanted.some(({ overlay, path }) => overlay === change.overlay && pathsOverlap(path, change.path));
}

/** Checks the `key` option. A single file may well lack the key, so the key is misspelt only if every file lacks it. */
async function checkKeyIn(
  folders: string[],
  { key, noIgnore, encoding }: FolderMergeOptions,
  task: Task,
): Promise<void> {
  const reading = { inside: true, noIgnore, encoding, warn: () => undefined };
  const sources = await Promise.all(folders.map((from) => openSource({ name: from, path: from }, task, reading)));
  await checkKey(
    key,
    sources.map((source) => source.root()),
    task,
  );
}

/** Decides every entry of the result, and checks that `output` can be used. Nothing is written. */
export async function planFolders(
  base: string,
  overlays: string[],
  output: string | undefined,
  options: FolderMergeOptions,
  task: Task,
  leftOut: ReadonlySet<number> = new Set(),
): Promise<{ report: MergeReport; entries: PlannedEntry[] }> {
  rulesOf(options);
  const listed = leftOut.size > 0 ? await mergeFolders(base, overlays, undefined, options, task) : undefined;
  const planner = new FolderPlanner(
    options,
    overlays.length,
    listed ? chooser(listed.changes, leftOut) : () => true,
    task,
  );
  try {
    const roots: Version[] = [];
    for (const [layer, from] of [base, ...overlays].entries()) {
      fs.accessSync(from);
      if (!isFolder(from)) throw failure('usage', 'this is a file, and a folder can be merged only with folders', from);
      const warn = (message: string): void => void planner.report.warnings.push({ message });
      const source = await openSource({ name: from, path: from }, task, { noIgnore: options.noIgnore, warn });
      roots.push({ node: source.root(), layer, from, kind: 'folder', path: '' });
    }
    if (options.key !== undefined) await checkKeyIn([base, ...overlays], options, task);
    if (output !== undefined) checkOutputFolder(output, [base, ...overlays]);
    await planner.plan(roots);
  } catch (error) {
    throw new TreewiseError(problemOf(error));
  }
  return planner;
}

/**
 * Merges folders by relative path into a new or empty folder. Writes nothing if there are conflicts or no `output`.
 * `leftOut` holds indexes into the changes that an earlier call listed for the same folders.
 */
export async function mergeFolders(
  base: string,
  overlays: string[],
  output: string | undefined,
  options: FolderMergeOptions,
  task: Task,
  leftOut: ReadonlySet<number> = new Set(),
): Promise<MergeReport> {
  const { report, entries } = await planFolders(base, overlays, output, options, task, leftOut);
  if (output !== undefined && report.conflicts.length === 0) await writeFolder(output, entries, task);
  return report;
}
