import fs from 'node:fs';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { writeAtomically } from '../engine/atomic-file';
import type { Merge3Options } from '../engine/merge3/merge3';
import type { Version } from '../engine/merge3/versions';
import { bytesOf, isFolder } from '../engine/open';
import { DOCUMENT_FORMATS, formatByName, isDocumentFormat, type DocumentFormat } from '../formats/registry';
import { readRange } from '../text/bytes';
import { failure } from '../tree/errors';
import { shortenedInTheMiddle } from '../tree/wording';
import { choice, inputOf, wholeNumber, withExamples } from './source-options';
import { print, tell, terminalTask, warn } from './terminal';

interface Merge3Flags extends Merge3Options {
  output?: string;
  name?: string;
  as?: DocumentFormat;
  prefer?: 'ours' | 'theirs';
  driver?: boolean;
}

function markerSize(text: string): number {
  const size = wholeNumber(text);
  if (size < 1 || size > 1000) throw new InvalidArgumentError('It must be from 1 to 1,000.');
  return size;
}

async function versionOf(file: string, role: string, files: string[], { name, as }: Merge3Flags): Promise<Version> {
  if (isFolder(file)) throw failure('usage', 'this is a folder, and merge3 takes three versions of one file', file);
  const bytes = await bytesOf(inputOf(file));
  // An empty base is often /dev/null, whose name shows no format.
  const shown = [name ?? file, ...files].map((it) => formatByName(it)).find(isDocumentFormat);
  const content = readRange(bytes);
  bytes.close?.();
  return { name: name ? `${role}:${name}` : inputOf(file).name, content, as: as ?? shown };
}

async function runMerge3(files: string[], flags: Merge3Flags): Promise<void> {
  if (files.filter((file) => file === '-').length > 1) throw failure('usage', 'standard input can be read only once');
  const { merge3 } = await import('../engine/merge3/merge3');
  const [base, ours, theirs] = await Promise.all(
    ['base', 'ours', 'theirs'].map((role, at) => versionOf(files[at], role, files, flags)),
  );
  const task = terminalTask();
  const merge = await merge3({ base, ours, theirs }, flags, task);
  const bytes = await merge.render(() => flags.prefer, task);
  const { output = '-', name } = flags;
  if (merge.whyByLines) warn(`${name ? `${name}: ` : ''}merged by lines, not by key: ${merge.whyByLines}`);
  await (output === '-' ? print(bytes) : writeAtomically(output, (write) => write(bytes)));
  if (flags.prefer || merge.conflicts.length === 0) return;
  for (const { path, reason } of merge.conflicts) {
    tell(`${name ? `${name}: ` : ''}conflict${path ? ` at ${shortenedInTheMiddle(path, 200)}` : ''}: ${reason}`);
  }
  process.exitCode = flags.driver ? (await import('../engine/merge3/git-setup')).DRIVER_CONFLICT_STATUS : 1;
}

export function addMerge3Commands(program: Command): void {
  const merge3 = program
    .command('merge3')
    .description('merge two changed versions of a file by key, as git needs')
    .argument('<base>', 'what both started from; empty if both added the file')
    .argument('<ours>', 'the version whose text is kept')
    .argument('<theirs>', 'the version whose changes are put into it')
    .option('-o, --output <file>', 'write the result to this file, which may be ours')
    .addOption(
      choice('--prefer <side>', 'settle every conflict for this side, and write no markers', ['ours', 'theirs']),
    )
    .addOption(choice('--arrays <mode>', 'union keeps different additions at one place of a list', ['key', 'union']))
    .option('--key <names>', 'what matches array items: id,name tries each, port+protocol joins two')
    .option('--marker-size <length>', 'the length of conflict markers; 7 unless given', markerSize)
    .option('--name <file>', "the file's own name, for its format, when the three are temporary files")
    .addOption(choice('--as <format>', 'read them as this format, whatever their names', DOCUMENT_FORMATS))
    .addOption(new Option('--driver').hideHelp());
  withExamples(merge3, [
    'merge3 base.json ours.json theirs.json',
    'merge3 old.yaml values.yaml new.yaml --prefer ours -o values.yaml',
  ]).action((base: string, ours: string, theirs: string, flags: Merge3Flags) => runMerge3([base, ours, theirs], flags));

  const setup = program
    .command('git-setup')
    .description("make merge3 git's merge driver for JSON, YAML and TOML, without touching a tracked file")
    .option('--global', 'for all your repositories, not only this one')
    .option('--remove', 'undo it');
  withExamples(setup, ['git-setup', 'git-setup --global --remove']).action(
    async (flags: { global?: boolean; remove?: boolean }) => {
      const { removeDriver, setUpDriver } = await import('../engine/merge3/git-setup');
      const launcher = [process.execPath, fs.realpathSync(process.argv[1])];
      for (const line of await (flags.remove ? removeDriver : setUpDriver)({ global: flags.global, launcher }))
        await print(`${line}\n`);
    },
  );
}
