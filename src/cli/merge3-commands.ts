import fs from 'node:fs';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { askGit } from '../engine/merge3/git';
import { removeDriver, setUpDriver } from '../engine/merge3/git-setup';
import { merge3, readVersion, type Merge3Options, type Version } from '../engine/merge3/merge3';
import { isFolder } from '../engine/open';
import { formatByName, isDocumentFormat, type DocumentFormat, readableTitles } from '../formats/registry';
import { USUAL_MARKERS, type MarkerStyle } from '../operations/merge3/markers';
import { failure } from '../tree/errors';
import { counted, oneLine, shortenedInTheMiddle } from '../tree/wording';
import { Destination } from './deliver';
import { inputOf, refuseSecondStdin } from './inputs';
import { asOption, choice, wholeNumber, withEncodingOption, withExamples } from './options';
import { print, tell, terminalTask, warn } from './terminal';

interface Merge3Flags extends Merge3Options {
  output?: string;
  name?: string;
  as?: DocumentFormat;
  encoding?: string;
  prefer?: 'ours' | 'theirs';
  markerSize?: number;
  label?: string[];
  /** The exit status for a conflict, when git runs the command. */
  driver?: number;
}

function markerSize(text: string): number {
  const size = wholeNumber(text);
  if (size < 1 || size > 1000) throw new InvalidArgumentError('It must be from 1 to 1,000.');
  return size;
}

async function versionOf(
  file: string,
  role: string,
  files: string[],
  { name, as, encoding }: Merge3Flags,
): Promise<Version> {
  if (isFolder(file)) throw failure('usage', 'this is a folder, and merge3 takes three versions of one file', file);
  const content = await readVersion(inputOf(file));
  // An empty base is often /dev/null, whose name shows no format.
  const shown = [name ?? file, ...files].map((it) => formatByName(it)).find(isDocumentFormat);
  return { name: name ? `${role}:${name}` : inputOf(file).name, content, as: as ?? shown, encoding };
}

function markersOf({ markerSize = USUAL_MARKERS.size, label = [], driver }: Merge3Flags): MarkerStyle {
  const [ours = 'ours', base = 'base', theirs = 'theirs'] = label.map(oneLine);
  // Git does not pass this setting to a driver.
  const showsBase = driver !== undefined && /diff3$/.test(askGit('config', 'merge.conflictStyle') ?? '');
  return { size: markerSize, labels: { base, ours, theirs }, showsBase };
}

async function runMerge3(files: string[], flags: Merge3Flags): Promise<void> {
  refuseSecondStdin(files);
  const destination = new Destination(files, flags.output);
  const [base, ours, theirs] = await Promise.all(
    ['base', 'ours', 'theirs'].map((role, at) => versionOf(files[at], role, files, flags)),
  );
  const task = terminalTask();
  const merge = await merge3({ base, ours, theirs }, { ...flags, markers: markersOf(flags) }, task);
  const bytes = await merge.render(() => flags.prefer, task);
  const file = flags.name ? `${flags.name}: ` : '';
  if (merge.whyByLines) warn(`${file}merged by lines, not by key: ${merge.whyByLines}`);
  await destination.write([bytes]);
  if (flags.driver && merge.conflictsByLines && merge.conflicts.length === 0)
    tell(
      `${file}Treewise merged ${counted(merge.resolved, 'change')} by key, where git would have stopped at a conflict`,
    );
  if (flags.prefer || merge.conflicts.length === 0) return;
  for (const { path, reason, canKeepBoth } of merge.conflicts) {
    const advice = canKeepBoth && !flags.driver ? '; --keep-both merges the two' : '';
    tell(`${file}conflict${path ? ` at ${shortenedInTheMiddle(path, 200)}` : ''}: ${reason}${advice}`);
  }
  process.exitCode = flags.driver ?? 1;
}

export function addMerge3Commands(program: Command): void {
  const command = program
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
    .option('--keep-both', 'merge two different containers that both sides added under one name')
    .option('--key <names>', 'what matches array items: id,name tries each, port+protocol joins two')
    .option('--marker-size <length>', 'the length of conflict markers; 7 unless given', markerSize)
    .option(
      '-L, --label <name>',
      'what the markers call ours, then the base, then theirs',
      (name, names: string[] = []) => [...names, name],
    )
    .option('--name <file>', "the file's own name, for its format, when the three are temporary files")
    .addOption(asOption('read them as this format, whatever their names'))
    // The line that version 0.2 stored in git's configuration gives no status, and expects 10.
    .addOption(new Option('--driver [status]').preset('10').argParser(wholeNumber).hideHelp());
  withExamples(withEncodingOption(command), [
    'merge3 base.json ours.json theirs.json',
    'merge3 old.yaml values.yaml new.yaml --prefer ours -o values.yaml',
  ]).action((base: string, ours: string, theirs: string, flags: Merge3Flags) => runMerge3([base, ours, theirs], flags));

  const setup = program
    .command('git-setup')
    .description(`make merge3 git's merge driver for ${readableTitles('and')}, without touching a tracked file`)
    .option('--global', 'for all your repositories, not only this one')
    .option('--remove', 'undo it');
  withExamples(setup, ['git-setup', 'git-setup --global --remove']).action(
    async (flags: { global?: boolean; remove?: boolean }) => {
      const launcher = [process.execPath, fs.realpathSync(process.argv[1])];
      for (const line of await (flags.remove ? removeDriver : setUpDriver)({ global: flags.global, launcher }))
        await print(`${line}\n`);
    },
  );
}
