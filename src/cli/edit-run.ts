import { writing, type Produce } from '../engine/atomic-file';
import { editText, type EditStep } from '../engine/edit/edit';
import { documentsIn } from '../engine/edit/files';
import { setScalarsOnDisk } from '../engine/edit/large-file';
import { openRevision, type TextInput } from '../engine/editable';
import { isFolder } from '../engine/open';
import { WatchedFiles } from '../engine/watched-files';
import type { DocumentFormat } from '../formats/registry';
import { checkEditQuery, planEdit, type EditRequest } from '../operations/edit/edit';
import { planJsonPatch } from '../operations/edit/json-patch';
import { unifiedDiff } from '../operations/edit/unified-diff';
import { typedValue } from '../operations/edit/values';
import { describeProblem, failure, problemOf } from '../tree/errors';
import { run } from '../tree/routine';
import type { Task } from '../tree/task';
import { Destination } from './deliver';
import { inputOf } from './source-options';
import { print, tell, terminalTask, warn } from './terminal';

export interface EditFlags {
  inPlace?: boolean;
  output?: string;
  dryRun?: boolean;
  followAliases?: boolean;
  eachDocument?: boolean;
  as?: DocumentFormat;
  string?: boolean;
  json?: boolean;
  /** False after `--no-ignore`. */
  ignore: boolean;
}

/** Edits a file or a folder, and delivers the result only if every step has matched somewhere. Gives those that have not. */
async function runSteps(file: string, steps: EditStep[], flags: EditFlags, task: Task): Promise<number[]> {
  const isMany = file !== '-' && isFolder(file);
  if (isMany && !flags.inPlace && !flags.dryRun) {
    throw failure('usage', 'a folder is edited in place: add -i, or see what would change with --dry-run', file);
  }
  const inPlace = new WatchedFiles();
  const destination = new Destination([file], flags.output);
  const unmatched = new Set(steps.keys());
  const [results, diffs]: [[string, Produce][], string[]] = [[], []];
  for (const name of isMany ? await documentsIn(file, !flags.ignore, task) : [file]) {
    if (flags.inPlace) inPlace.watch(name);
    const input: TextInput = { ...inputOf(name), as: isMany ? undefined : flags.as };
    const first = await openRevision(input, task, { verb: 'an edit', warn, mayBeEmpty: isMany });
    const { revision, matched } = await editText(first, steps, flags.followAliases ?? false, task);
    for (const [index, hasMatched] of matched.entries()) if (hasMatched) unmatched.delete(index);
    if (flags.dryRun) diffs.push(unifiedDiff(input.name, first.text, revision.text));
    else if (!flags.inPlace && unmatched.size === 0) await destination.deliver(revision);
    else if (!revision.bytes.equals(first.bytes)) results.push([name, writing([revision.bytes], task)]);
  }
  if (unmatched.size > 0) return [...unmatched];
  for (const diff of diffs) await print(diff);
  await inPlace.write(results);
  return [];
}

function checkFlags(file: string, { inPlace }: EditFlags): void {
  if (file === '-' && inPlace) throw failure('usage', 'standard input cannot be edited in place; leave out -i');
}

function tellOfNoMatch({ query }: EditRequest): void {
  tell(`nothing matches ${query}, so nothing was written`);
  process.exitCode = 1;
}

export async function runEdits(file: string, asked: EditRequest[], flags: EditFlags): Promise<void> {
  checkFlags(file, flags);
  const requests = asked.map((request) => ({ ...request, eachDocument: flags.eachDocument }));
  for (const { query } of requests) checkEditQuery(query);
  const task = terminalTask();
  const destination = new Destination([file], flags.inPlace ? file : flags.output);
  const onDisk = flags.dryRun ? undefined : await setScalarsOnDisk({ ...inputOf(file), as: flags.as }, requests, task);
  if (onDisk && 'unmatched' in onDisk) return tellOfNoMatch(onDisk.unmatched);
  if (onDisk) return destination.write(onDisk.chunks);
  // In a folder, most files are expected not to match.
  const hint = file !== '-' && isFolder(file) ? () => undefined : warn;
  const steps = requests.map(
    (request): EditStep =>
      (source) =>
        planEdit(source, request, task, hint),
  );
  for (const index of await runSteps(file, steps, flags, task)) tellOfNoMatch(requests[index]);
}

export async function runSet(file: string, pairs: string[], flags: EditFlags): Promise<void> {
  if (pairs.length % 2 > 0) throw failure('usage', `the query ${pairs.at(-1)} has no value after it`);
  const as = flags.string ? 'string' : flags.json ? 'json' : undefined;
  const requests: EditRequest[] = [];
  for (let index = 0; index < pairs.length; index += 2) {
    requests.push({ verb: 'set', query: pairs[index], value: await typedValue(pairs[index + 1], as, terminalTask()) });
  }
  await runEdits(file, requests, flags);
}

export async function runPatch(file: string, patchFile: string, flags: EditFlags): Promise<void> {
  checkFlags(file, flags);
  if (file === '-' && patchFile === '-') throw failure('usage', 'standard input can be read only once');
  const task = terminalTask();
  const { source: patch } = await openRevision(inputOf(patchFile), task, { verb: 'a patch', warn });
  const step: EditStep = async (source) => patch && run(planJsonPatch(source, patch, flags.eachDocument), task);
  try {
    if ((await runSteps(file, [step], flags, task)).length > 0)
      throw failure('empty', 'the folder has no documents', file);
  } catch (error) {
    const problem = problemOf(error);
    if (problem.code !== 'test') throw error;
    tell(`${describeProblem(problem)}, so nothing was written`);
    process.exitCode = 1;
  }
}
