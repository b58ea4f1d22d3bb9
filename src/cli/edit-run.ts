import { writableFilesIn } from '../engine/folder-files';
import { readableTitles } from '../formats/registry';
import { writing, type Produce } from '../engine/atomic-file';
import { editText, type EditStep } from '../engine/edit/edit';
import { clearAbandonedBeside, openInFolder, withoutStraySettings, withPlaceholder } from '../engine/edit/files';
import { setScalarsOnDisk } from '../engine/edit/large-file';
import { QueryStep } from '../engine/edit/query-step';
import { openRevision, type Revision, type TextInput } from '../engine/editable';
import { WatchedFiles } from '../engine/watched-files';
import type { QueryEdit } from '../operations/edit/edit';
import { planJsonPatch } from '../operations/edit/json-patch';
import { unifiedDiff } from '../operations/edit/unified-diff';
import { Codec } from '../operations/strings/codec';
import { describeEdits, emptyTally, type AliasRule } from '../protocol/edit';
import { describeProblem, failure, problemOf } from '../tree/errors';
import { run } from '../tree/routine';
import type { Task } from '../tree/task';
import { Destination } from './deliver';
import { inputOf, isFolderName, refuseSecondStdin, textInputOf, type InputFlags } from './inputs';
import { print, tell, terminalTask, warn } from './terminal';

export interface EditFlags extends InputFlags {
  inPlace?: boolean;
  output?: string;
  dryRun?: boolean;
  followAliases?: boolean;
  detachAliases?: boolean;
  eachDocument?: boolean;
  string?: boolean;
  json?: boolean;
  base64?: boolean;
  embedded?: boolean;
  create?: boolean;
  force?: boolean;
}

const READING = { verb: 'an edit', warn };

/** One command's edit of a file or a folder. Nothing is printed or written before `finish`. */
class EditRun {
  readonly isOfFolder: boolean;
  /** The text that stands in for a file without a document. */
  placeholder?: Revision;
  private readonly tally = emptyTally();
  private readonly watched = new WatchedFiles();
  private readonly destination: Destination;
  private readonly results: [string, Produce][] = [];
  private readonly diffs: string[] = [];
  private result?: Revision;

  constructor(
    private readonly file: string,
    private readonly flags: EditFlags,
    private readonly task: Task,
  ) {
    this.isOfFolder = isFolderName(file);
    if (file === '-' && flags.inPlace) throw failure('usage', 'standard input cannot be edited in place; leave out -i');
    if (this.isOfFolder && !flags.inPlace && !flags.dryRun) {
      throw failure('usage', 'a folder is edited in place: add -i, or see what would change with --dry-run', file);
    }
    if (this.isOfFolder && flags.as) {
      throw failure('usage', 'the files of a folder are read as their names show; leave out --as', file);
    }
    if (!this.isOfFolder && (flags.include ?? flags.exclude)) {
      throw failure('usage', '--include and --exclude choose among the files of a folder, and this is none', file);
    }
    this.destination = new Destination([file], flags.output);
    if (flags.inPlace) this.watched.watch(file);
  }

  /** Applies the steps, and returns for each whether it matched in any file. `suitsEveryFile` is for steps that need no match. */
  async take(steps: EditStep[], suitsEveryFile = this.flags.create): Promise<boolean[]> {
    const { file, flags, task, tally } = this;
    const { include, exclude, followAliases, detachAliases } = flags;
    const all = this.isOfFolder ? await writableFilesIn(file, flags, task) : [file];
    const names = suitsEveryFile && !include ? withoutStraySettings(all, task) : all;
    if (names.length === 0) {
      const chosen = (include ?? exclude) ? ' that --include and --exclude leave' : '';
      throw failure('empty', `the folder has no ${readableTitles('or')} file${chosen}`, file);
    }
    const rule: AliasRule = followAliases ? 'follow' : detachAliases ? 'detach' : 'asTyped';
    if (flags.inPlace && !flags.dryRun) clearAbandonedBeside(names);
    let matched = steps.map(() => false);
    for (const name of names) {
      if (flags.inPlace) this.watched.watch(name);
      const first = await this.open(textInputOf(name, flags));
      if (typeof first !== 'object') {
        if (first) tally[first]++;
        continue;
      }
      const edited = await editText(this.placeholder ?? first, steps, rule, task);
      const { revision } = edited;
      matched = matched.map((earlier, index) => earlier || edited.matched[index]);
      if (!this.isOfFolder) this.result = revision;
      if (revision.bytes.equals(first.bytes)) continue;
      tally.places += edited.places;
      tally.followers += edited.followers;
      tally.files++;
      if (flags.dryRun) this.diffs.push(unifiedDiff(inputOf(name).name, first.text, revision.text));
      else this.results.push([name, writing([revision.bytes], task)]);
    }
    return matched;
  }

  /** Writes the result for a file that is too large to hold in memory. */
  async finishWith(chunks: Iterable<Uint8Array>, places: number): Promise<void> {
    if (!this.flags.inPlace) return this.destination.write(chunks);
    await this.watched.write([[this.file, writing(chunks, this.task)]]);
    tell(describeEdits('changed', { ...this.tally, places, files: 1 }));
  }

  async finish(): Promise<void> {
    const { flags, result, tally } = this;
    if (flags.dryRun) {
      for (const diff of this.diffs) await print(diff);
      if (this.isOfFolder) tell(describeEdits('would change', tally));
    } else if (flags.inPlace) {
      await this.watched.write(this.results);
      tell(describeEdits('changed', tally));
    } else if (result) await this.destination.deliver(result);
  }

  /** Prints why nothing was written, and sets the exit status to 1. */
  fail(causes: string[]): void {
    for (const cause of causes) tell(cause);
    if (this.tally.templates + this.tally.lockFiles > 0)
      tell(describeEdits('changed', { ...this.tally, places: 0, followers: 0 }));
    process.exitCode = 1;
  }

  private async open(input: TextInput): ReturnType<typeof openInFolder> {
    if (this.isOfFolder) return openInFolder(input, this.task, READING);
    const first = await openRevision(input, this.task, { ...READING, mayBeEmpty: this.flags.create });
    if (!first.source) this.placeholder = await withPlaceholder(first, input, this.task, READING);
    return first;
  }
}

export async function runEdits(file: string, edits: [query: string, QueryEdit][], flags: EditFlags): Promise<void> {
  const task = terminalTask();
  const editRun = new EditRun(file, flags, task);
  const { isOfFolder } = editRun;
  const steps = edits.map(([query, edit]) => new QueryStep(query, edit, { ...flags, isOfFolder }));
  const onDisk = flags.dryRun || isOfFolder ? undefined : await setScalarsOnDisk(textInputOf(file, flags), steps, task);
  if (onDisk && 'chunks' in onDisk) return editRun.finishWith(onDisk.chunks, onDisk.places);
  onDisk?.unmatched.throwIfRefused();
  if (onDisk) return editRun.fail([onDisk.unmatched.whyNoMatch()]);
  const matched = await editRun.take(
    steps.map(
      (step) => (source, _task, strings) => step.plan(source, source === editRun.placeholder?.source, task, strings),
    ),
  );
  for (const step of steps) step.throwIfRefused();
  const unmatched = steps.filter((_, index) => !matched[index]);
  return unmatched.length > 0 ? editRun.fail(unmatched.map((step) => step.whyNoMatch())) : editRun.finish();
}

export async function runSet(file: string, pairs: string[], flags: EditFlags): Promise<void> {
  if (pairs.length % 2 > 0) throw failure('usage', `the query ${pairs.at(-1)} has no value after it`);
  const as = flags.string ? 'string' : flags.json ? 'json' : flags.base64 ? 'base64' : undefined;
  const edits: [string, QueryEdit][] = [];
  for (let index = 0; index < pairs.length; index += 2) {
    edits.push([pairs[index], { verb: 'set', value: { text: pairs[index + 1], as }, create: flags.create }]);
  }
  await runEdits(file, edits, flags);
}

export async function runPatch(file: string, patchFile: string, flags: EditFlags): Promise<void> {
  refuseSecondStdin([file, patchFile]);
  const task = terminalTask();
  const editRun = new EditRun(file, flags, task);
  const { source: patch } = await openRevision(inputOf(patchFile), task, { verb: 'a patch', warn });
  const codec = await Codec.load();
  const step: EditStep = async (source) =>
    patch &&
    run(
      planJsonPatch(source, patch, flags.eachDocument, (string) => codec.entered(string)),
      task,
    );
  try {
    const [hasMatched] = await editRun.take([step], true);
    if (!hasMatched) throw failure('empty', 'the folder has no documents', file);
  } catch (error) {
    const problem = problemOf(error);
    if (problem.code !== 'test') throw error;
    return editRun.fail([`${describeProblem(problem)}, so nothing was written`]);
  }
  await editRun.finish();
}
