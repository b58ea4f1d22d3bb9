import fs from 'node:fs';
import path from 'node:path';
import { formatByName, isDocumentFormat } from '../../formats/registry';
import { Compared } from '../../operations/diff/compared';
import { Differ } from '../../operations/diff/diff';
import type { Pair } from '../../operations/diff/difference';
import { checkKey } from '../../operations/identity/items';
import type { Output } from '../../operations/output/output';
import type { ChangeKind } from '../../protocol/diff-options';
import { loadProblemOf } from '../../tree/capabilities';
import { describeProblem, failure, problemOf, TreewiseError } from '../../tree/errors';
import { pathOf } from '../../tree/path';
import { run, type Routine } from '../../tree/routine';
import { Task } from '../../tree/task';
import { isFolder, openSource } from '../open';
import { haveSameBytes } from '../same-bytes';
import { listWriter, type DiffRequest } from './files';
import { maskFor, openBoth, sidesOf } from './sides';
import { changedLines } from './text-files';

export interface FolderDiffRequest extends DiffRequest {
  /** Includes `.git` and the files that git ignores. */
  noIgnore?: boolean;
  skipBad?: boolean;
  encoding?: string;
  include?: string[];
  exclude?: string[];
}

/** What the two folders have at one relative path. */
type Entries = [left: Compared | undefined, right: Compared | undefined];

const FOLDERS: Pair = { left: undefined, right: undefined, parent: undefined };
/** A file with such a fault has no value to compare, but it still has lines. */
const UNREADABLE = ['syntax', 'format', 'empty', 'limit', 'merge', 'encoding'];

class FolderDiffer {
  readonly differ: Differ;

  constructor(
    private readonly folders: string[],
    private readonly request: FolderDiffRequest,
    private readonly out: Output,
    private readonly task: Task,
  ) {
    const writer = listWriter(request, out, task);
    this.differ = new Differ(request, (difference) => writer.write(difference));
  }

  async compare(): Promise<void> {
    const tops = [await this.open(this.folders[0]), await this.open(this.folders[1])];
    await checkKey(
      this.request.key,
      tops.map(({ node }) => node),
      this.task,
    );
    const pending: Entries[] = [[tops[0], tops[1]]];
    for (let entries = pending.pop(); entries; entries = pending.pop()) {
      await this.task.breathe();
      const [left, right] = entries;
      if (left?.isIgnored || right?.isIgnored) continue;
      if (!left || !right) await this.report(left ? 'removed' : 'added', entries);
      else if (left.type !== right.type) await this.report('changed', entries);
      else if (left.type !== 'folder') await this.files(left, right);
      else for (const below of (await this.entriesOf([left, right])).reverse()) pending.push(below);
    }
  }

  private async open(folder: string): Promise<Compared> {
    const { request, task } = this;
    fs.accessSync(folder);
    if (!isFolder(folder))
      throw failure('usage', 'this is a file, and a folder can be compared only with a folder', folder);
    const options = {
      noIgnore: request.noIgnore,
      skipBad: request.skipBad,
      encoding: request.encoding,
      include: request.include,
      exclude: request.exclude,
      inside: true,
      embedded: request.embedded,
      warn: task.warn,
    };
    const source = await openSource({ name: folder, path: folder }, task, options);
    return new Compared(source.root(), undefined, await maskFor(source.root(), 'folder', request, task));
  }

  /** Lists the entries that only the left folder has, and then the entries of the right folder. */
  private async entriesOf(folders: Compared[]): Promise<Entries[]> {
    for (const [side, { node }] of folders.entries()) {
      // A folder that cannot be listed may hide a difference, so here that is an error and not a warning.
      await node.load(new Task({ signal: this.task.signal }));
      const problem = loadProblemOf(node);
      if (problem) throw new TreewiseError({ ...problem, file: path.join(this.folders[side], pathOf(node)) });
    }
    const [ours, theirs] = folders.map((folder) => folder.members());
    const names = [...[...ours.keys()].filter((name) => !theirs.has(name)), ...theirs.keys()];
    return names.map((name) => [ours.get(name), theirs.get(name)]);
  }

  private async files(left: Compared, right: Compared): Promise<void> {
    const { request, task } = this;
    const file = pathOf(right.node);
    const paths = this.folders.map((folder) => path.join(folder, file));
    const isSame = await this.areSame(paths, left.type === 'link');
    if (
      left.type === 'file' &&
      isDocumentFormat(formatByName(file)) &&
      (!isSame || request.leftAt !== request.rightAt)
    ) {
      const inputs = paths.map((name) => ({ name, path: name, skipBad: request.skipBad, encoding: request.encoding }));
      const files = await openBoth(inputs, task).catch((error: unknown) => {
        const problem = problemOf(error);
        if (!UNREADABLE.includes(problem.code)) throw error;
        task.warn(`${describeProblem(problem)} (compared by its lines)`);
      });
      if (files) {
        const sides = await sidesOf(files, request, task, [left.mask, right.mask]);
        return this.write(this.differ.sides(...sides, file));
      }
    }
    if (isSame) return;
    const masksSecrets = request.format !== 'jsonl' && !request.showSecrets;
    const lines = left.type === 'file' ? changedLines(paths, masksSecrets) : undefined;
    await this.write(this.differ.report('changed', FOLDERS, left, right, lines));
  }

  private async areSame(paths: string[], areLinks: boolean): Promise<boolean> {
    if (areLinks) return fs.readlinkSync(paths[0]) === fs.readlinkSync(paths[1]);
    // Opening a named pipe would wait for ever.
    const special = paths.filter((file) => !fs.statSync(file).isFile());
    for (const file of special) this.task.warn(`${file}: not a regular file, so it was not read`);
    return special.length > 0 ? special.length === 2 : haveSameBytes(paths[0], paths[1], this.task);
  }

  private report(change: ChangeKind, entries: Entries): Promise<void> {
    return this.write(this.differ.report(change, FOLDERS, ...entries));
  }

  private async write(routine: Routine | undefined): Promise<void> {
    if (routine) await run(routine, this.task, () => this.out.drain());
  }
}

/** Compares two folders by relative path. Resolves to whether they differ. */
export async function diffFolders(
  folders: string[],
  request: FolderDiffRequest,
  out: Output,
  task: Task,
): Promise<boolean> {
  if (request.format === 'patch' || request.format === 'overlay') {
    throw failure('usage', `--format ${request.format} is for two files; for folders use lines, jsonl or markdown`);
  }
  const folderDiffer = new FolderDiffer(folders, request, out, task);
  await folderDiffer.compare();
  return folderDiffer.differ.count > 0;
}
