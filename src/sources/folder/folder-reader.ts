import type { Entry } from '../../protocol/entries';
import type { FileChoice } from '../../protocol/sources';
import { readRange, type Bytes } from '../../text/bytes';
import { problemOf, type Problem } from '../../tree/errors';
import type { TreeNode } from '../../tree/node';
import { Task } from '../../tree/task';
import { ChosenFiles } from './chosen-files';
import type { FileSystem } from './file-system';
import { IgnoreRules } from './ignore-rules';
import { isUtf8Name, readableName } from './names';
import { inFolderOrder } from './order';

export interface FolderOptions extends FileChoice {
  noIgnore?: boolean;
  followLinks?: boolean;
  /** More globs to skip, and the path from the folder in which they are rooted to this folder, such as `src/`. */
  hidden?: { globs: string[]; wayDown: string };
  /** Present if files expand into their content. */
  inside?: {
    accepts: (name: string) => boolean;
    /** Gives undefined for a file that turns out to be no document. */
    read: (name: string, fetch: () => Promise<Bytes>, task: Task) => Promise<TreeNode | undefined>;
  };
  /** Is called for each entry that cannot be read. Without this callback, such an entry is a warning. */
  onFault?: (fault: Problem) => void;
  warn?: (message: string) => void;
}

export interface Listing {
  entries: Entry[];
  /** The rules of git, and those of `hidden`, as they stand in this directory. Absent under `noIgnore`. */
  rules?: { ofGit: IgnoreRules; excluded: IgnoreRules };
  /** The listings of subfolders that were already read, to learn whether they hold an included file. */
  below?: Map<string, Listing>;
}

/** Lists the directories of one source, and reads its documents. */
export class FolderReader {
  private readonly chosen?: ChosenFiles;

  constructor(
    readonly name: string,
    readonly files: FileSystem,
    readonly options: FolderOptions,
  ) {
    if (options.include ?? options.exclude) this.chosen = new ChosenFiles(options);
  }

  /** Lists the directory at `path`, which is `entry` in the listing `above`. */
  async list(path: string, entry: Entry, above: Listing | undefined, task: Task): Promise<Listing> {
    const known = above?.below?.get(entry.name);
    if (known) return known;
    const all = await this.files.list(path, task);
    const rules =
      this.options.noIgnore || this.files.isOnServer ? undefined : await this.rulesIn(path, all, entry, above);
    const isHidden = ({ name, kind }: Entry): boolean =>
      !!rules &&
      (name === '.git' || rules.ofGit.hides(name, kind === 'folder') || rules.excluded.hides(name, kind === 'folder'));
    const isExcluded = (listed: Entry): boolean => this.chosen?.excludes(globbedPath(path, listed)) ?? false;
    const entries = inFolderOrder(all.filter((listed) => !isHidden(listed) && !isExcluded(listed)));
    const misspelled = entries.find(({ name }) => !isUtf8Name(name));
    if (misspelled) {
      const file = readableName(joined(path, misspelled.name));
      this.warn(`${file}: in this name, and any beside it, a byte that is not UTF-8 is shown as % and its code`);
    }
    return this.options.include ? this.withIncludedOnly(path, { entries, rules }, task) : { entries, rules };
  }

  /**
   * Keeps only the included files, and the folders that hold any. An unreadable folder stays too, and is reported
   * later.
   */
  private async withIncludedOnly(path: string, listing: Listing, task: Task): Promise<Listing> {
    const [entries, below] = [new Array<Entry>(), new Map<string, Listing>()];
    for (const entry of listing.entries) {
      const inner = joined(path, entry.name);
      const isFollowed = entry.kind === 'link' && this.options.followLinks;
      if (
        this.chosen?.has(globbedPath(path, entry)) ||
        (isFollowed && this.files.resolve?.(inner)?.kind === 'folder')
      ) {
        entries.push(entry);
      } else if (entry.kind === 'folder') {
        const found = await this.list(inner, entry, listing, task).catch((error: unknown) => {
          if (problemOf(error).code !== 'file') throw error;
        });
        if (found?.entries.length !== 0) entries.push(entry);
        if (found?.entries.length) below.set(entry.name, found);
        await task.breathe();
      }
    }
    return { ...listing, entries, below };
  }

  readsInside(file: string): boolean {
    return this.options.inside?.accepts(file) ?? false;
  }

  async readInside(file: string, task: Task): Promise<TreeNode | undefined> {
    return this.options.inside?.read(readableName(file), () => this.files.bytes(file, task), task);
  }

  private readonly warn = (message: string): void => this.options.warn?.(message);

  private async rulesIn(path: string, all: Entry[], entry: Entry, above?: Listing): Promise<Listing['rules']> {
    const enter = (rules?: IgnoreRules): IgnoreRules | undefined => rules?.within(entry.name, entry.kind === 'folder');
    let ofGit = all.some(({ name }) => name === '.git')
      ? await this.rulesOfRepository(path)
      : (enter(above?.rules?.ofGit) ?? (await this.gitRulesFromAbove()));
    if (all.some(({ name, kind }) => name === '.gitignore' && kind === 'file')) {
      const file = joined(path, '.gitignore');
      const text = await this.ignoreText(file);
      if (text === undefined) this.warn(`${file}: could not be read, so it was not applied`);
      else ofGit = ofGit.withFile(text);
    }
    return { ofGit, excluded: enter(above?.rules?.excluded) ?? this.excludedFromAbove() };
  }

  private async rulesOfRepository(top: string): Promise<IgnoreRules> {
    const repository = await this.files.repositoryAt?.(top, this.warn);
    let rules = IgnoreRules.at(repository);
    for (const file of repository?.excludeFiles ?? []) {
      const text = await this.ignoreText(file);
      if (text) rules = rules.withFile(text);
    }
    return rules;
  }

  private async gitRulesFromAbove(): Promise<IgnoreRules> {
    const way = this.files.wayFromRepository?.() ?? [];
    let rules = way.length > 0 ? await this.rulesOfRepository('../'.repeat(way.length)) : IgnoreRules.at();
    for (const [depth, name] of way.entries()) {
      const text = await this.ignoreText(`${'../'.repeat(way.length - depth)}.gitignore`);
      rules = (text ? rules.withFile(text) : rules).within(name);
    }
    return rules.unlessIgnored();
  }

  private excludedFromAbove(): IgnoreRules {
    const { globs = [], wayDown = '' } = this.options.hidden ?? {};
    const way = wayDown.split('/').filter(Boolean);
    return way.reduce((rules, name) => rules.within(name), IgnoreRules.ofGlobs(globs)).unlessIgnored();
  }

  private async ignoreText(file: string): Promise<string | undefined> {
    try {
      return readRange(await this.files.bytes(file, new Task())).toString('latin1');
    } catch {
      return undefined;
    }
  }
}

function globbedPath(folder: string, { name, kind }: Entry): string {
  return joined(folder, name) + (kind === 'folder' ? '/' : '');
}

function joined(folder: string, name: string): string {
  return folder ? `${folder}/${name}` : name;
}
