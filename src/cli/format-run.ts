import fs from 'node:fs';
import { writing } from '../engine/atomic-file';
import { clearAbandonedBeside, isTemplateFault } from '../engine/edit/files';
import { writableFilesIn } from '../engine/folder-files';
import { converted } from '../engine/format/convert';
import { canLayOut, formatted, type Formatted } from '../engine/format/format';
import { WatchedFiles } from '../engine/watched-files';
import { descriptorOf, formatByName } from '../formats/registry';
import { isLockFile } from '../protocol/edit';
import type { FormatOptions } from '../protocol/format';
import { failure, problemOf } from '../tree/errors';
import { groupedBy } from '../tree/groups';
import type { Task } from '../tree/task';
import { counted, oneLine } from '../tree/wording';
import { Destination } from './deliver';
import { isFolderName, textInputOf, type InputFlags } from './inputs';
import { fail, print, tell, terminalTask } from './terminal';

export interface FormatFlags extends FormatOptions, InputFlags {
  inPlace?: boolean;
  output?: string;
  check?: boolean;
}

function realPathOf(file: string): string {
  return fs.existsSync(file) ? fs.realpathSync.native(file) : file;
}

function refuseMisfits(names: string[], flags: FormatFlags): void {
  const refuse = (cause: string): never => {
    throw failure('usage', cause);
  };
  const hasFolder = names.some(isFolderName);
  if (flags.first && !flags.sortKeys) refuse('--first needs --sort-keys');
  if (flags.compact && flags.to && flags.to !== 'json') refuse('--compact is for JSON only');
  if (flags.inPlace && names.includes('-')) refuse('standard input cannot be formatted in place; leave out -i');
  if (hasFolder && flags.as) refuse('the files of a folder are read as their names show; leave out --as');
  if (!hasFolder && (flags.include ?? flags.exclude))
    refuse('--include and --exclude choose among the files of a folder');
  if (flags.to && flags.output && names[0] !== '-' && realPathOf(flags.output) === realPathOf(names[0]))
    refuse('a conversion can leave out comments and types, so it never replaces its source; give -o another file');
  if (!hasFolder && names.length === 1) return;
  if (flags.to) refuse('--to converts one file at a time');
  if (!flags.inPlace && !flags.check) refuse('several files are formatted in place: add -i, or list them with --check');
}

async function formattableIn(folder: string, flags: FormatFlags, task: Task): Promise<string[]> {
  const all = await writableFilesIn(folder, flags, task);
  const found = all.filter((file) => canLayOut(descriptorOf(formatByName(file))) && !isLockFile(file));
  if (found.length === 0) throw failure('empty', 'the folder has no file that format can lay out', folder);
  return found;
}

/** Maps each file to whether it was found in a folder. A file with several names is listed once. */
async function filesOf(names: string[], flags: FormatFlags, task: Task): Promise<Map<string, boolean>> {
  const files = new Map<string, boolean>();
  for (const name of names) {
    if (!isFolderName(name)) files.set(name, false);
    else for (const file of await formattableIn(name, flags, task)) files.set(file, files.get(file) ?? true);
  }
  const byRealPath = groupedBy(files, ([file]) => realPathOf(file));
  return new Map(Array.from(byRealPath.values(), ([first]) => first));
}

function compactFailure(name: string): Error {
  return failure('usage', '--compact is for JSON only', name);
}

/** Refuses to write over a file that was only guessed to be YAML, as a Makefile or a list of notes can be. */
function refuseGuess(name: string, { format }: Formatted, flags: FormatFlags): void {
  if (flags.as || formatByName(name) || format.name !== 'yaml') return;
  throw failure('usage', 'its name does not show that this is YAML; if it is, add --as yaml', name);
}

async function formatOne(name: string, flags: FormatFlags, task: Task): Promise<void> {
  const destination = new Destination([name], flags.output);
  const input = textInputOf(name, flags);
  const { to, output } = flags;
  const { chunks, close, format } = await (to
    ? converted(input, { ...flags, to, name: output }, task)
    : formatted(input, flags, task));
  try {
    if (flags.compact && !format.layOutStreamed) throw compactFailure(input.name);
    const promised = output === undefined ? undefined : formatByName(output);
    if (promised && ![format.name, format.variantOf].includes(promised))
      throw failure(
        'usage',
        `this would hold ${format.title}; name another file, or ${to ? 'give --to another format' : 'convert with --to'}`,
        output,
      );
    await destination.write(chunks());
  } finally {
    close();
  }
}

/** Every broken file is named. With `-i`, no file is written unless all of them could be formatted. */
async function formatMany(names: string[], flags: FormatFlags, task: Task): Promise<void> {
  const files = await filesOf(names, flags, task);
  const watched = new WatchedFiles();
  const changed = new Map<string, Formatted>();
  let [faults, templates] = [0, 0];
  if (flags.inPlace) clearAbandonedBeside([...files.keys()]);
  try {
    for (const [name, isInFolder] of files) {
      const input = textInputOf(name, flags);
      try {
        if (flags.inPlace) watched.watch(name);
        const result = await formatted(input, flags, task);
        if (result.isChanged && flags.inPlace) changed.set(name, result);
        else result.close();
        if (changed.has(name)) refuseGuess(name, result, flags);
        if (flags.compact && !isInFolder && !result.format.layOutStreamed) throw compactFailure(name);
        if (!result.isChanged || !flags.check) continue;
        process.exitCode ||= 1;
        await print(`${oneLine(input.name)}\n`);
      } catch (error) {
        if (isInFolder && (await isTemplateFault(error, input, task))) templates++;
        else if (!isInFolder || problemOf(error).code !== 'empty') {
          faults++;
          fail(error);
        }
      }
    }
    const passedOver = templates > 0 ? `; passed over ${counted(templates, 'template')}` : '';
    if (!flags.inPlace) return;
    if (faults > 0) return tell('nothing was written');
    await watched.write([...changed].map(([name, { chunks }]) => [name, writing(chunks(), task)]));
    tell(`changed ${changed.size} of ${counted(files.size - templates, 'file')}${passedOver}`);
  } finally {
    for (const { close } of changed.values()) close();
  }
}

export async function runFormat(names: string[], flags: FormatFlags): Promise<void> {
  refuseMisfits(names, flags);
  const task = terminalTask();
  await ((flags.inPlace ?? flags.check) ? formatMany(names, flags, task) : formatOne(names[0], flags, task));
}
