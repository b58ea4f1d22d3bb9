import { Option, type Command } from 'commander';
import { type DocumentFormat, readableTitles } from '../formats/registry';
import { isFolder } from '../engine/open';
import type { MergeReport } from '../protocol/merge';
import { ARRAY_MODES, NULL_MODES, PREFERENCES, PRESET_NAMES, type MergeOptions } from '../protocol/merge-options';
import { failure } from '../tree/errors';
import { counted } from '../tree/wording';
import { checkOutputName, Destination } from './deliver';
import { isFolderName, textInputsOf } from './inputs';
import { asOption, choice, noIgnoreOption, withEncodingOption, withExamples } from './options';
import { printing, tell, terminalTask, warn } from './terminal';

interface MergeFlags extends MergeOptions {
  output?: string;
  changes?: boolean;
  explain?: boolean;
  as?: DocumentFormat;
  skipBad?: boolean;
  encoding?: string;
  noIgnore?: boolean;
}

/** Prints the warnings, conflicts and any list of changes. Returns whether the merged text should be written too. */
async function announce(report: MergeReport, flags: MergeFlags): Promise<boolean> {
  const { warnings, conflicts } = report;
  for (const { message } of warnings) warn(message);
  for (const { path, base, overlay } of conflicts)
    tell(`conflict at ${path}: ${base} in the base, ${overlay} in the overlay`);
  if (conflicts.length > 0) {
    tell(`${counted(conflicts.length, 'conflict')}, so nothing was written`);
    process.exitCode = 1;
    return false;
  }
  if (!flags.changes) return true;
  await printing(async (out) => {
    for (const { path, change, matchedBy } of report.changes) {
      out.write(`${JSON.stringify({ path, change, matchedBy })}\n`);
      await out.drain();
    }
  });
  return false;
}

async function mergeFiles(names: string[], flags: MergeFlags): Promise<void> {
  const { prepareMerge } = await import('../engine/merge/files');
  const task = terminalTask();
  const destination = new Destination(names, flags.output);
  const [base, ...overlays] = textInputsOf(names, flags);
  const merge = await prepareMerge(base, overlays, flags, task);
  if (!(await announce(merge, flags))) return;
  if (flags.explain) {
    const { writeExplanation } = await import('../operations/merge/explain');
    return printing((out) => writeExplanation(merge.explain(), out, task));
  }
  await destination.deliver(await merge.render(new Set(), task));
}

async function mergeAllIn([base, ...overlays]: string[], flags: MergeFlags): Promise<void> {
  if (flags.explain) throw failure('usage', '--explain takes files; for folders, --changes prints the plan', base);
  if (!flags.changes && (flags.output ?? '-') === '-' && overlays.every(isFolder)) {
    throw failure('usage', 'folders merge into a new or empty folder: name it with -o, or see the plan with --changes');
  }
  checkOutputName(flags.output ?? '-');
  const { mergeFolders } = await import('../engine/merge/folders');
  const output = flags.changes ? undefined : flags.output;
  await announce(await mergeFolders(base, overlays, output, flags, terminalTask()), flags);
}

export function addMergeCommand(program: Command): void {
  const command = program
    .command('merge')
    .description('merge by key, and keep every byte that need not change')
    .argument('<base>', `a ${readableTitles('or')} file, a folder, or - for standard input`)
    .argument('<overlay...>', 'what to merge into it, in order')
    .option('-o, --output <path>', 'write the result to this file, or to this new or empty folder')
    .option('--changes', 'print the plan, and write nothing')
    .addOption(
      new Option('--explain', 'print which file set each value and what it overrides, and write nothing').conflicts([
        'changes',
        'output',
      ]),
    )
    .optionsGroup('Rules:')
    .addOption(choice('--preset <name>', 'a set of rules, which the options below override', PRESET_NAMES))
    .addOption(choice('--arrays <mode>', 'how arrays merge; key unless given', ARRAY_MODES))
    .addOption(choice('--prefer <side>', 'who wins a conflict; overlay unless given', PREFERENCES))
    .addOption(choice('--null <meaning>', "what an overlay's null does; set unless given", NULL_MODES))
    .option('--key <names>', 'what matches array items: id,name tries each, port+protocol joins two')
    .optionsGroup('Inputs:')
    .option('--base-at <path>', 'merge into this subtree of the base')
    .option('--overlay-at <path>', 'merge only this subtree of each overlay')
    .addOption(asOption('the format of the inputs whose names show none, or else of all'))
    .option('--skip-bad', 'make a bad line of JSON Lines a warning')
    .addOption(noIgnoreOption('in folders, include .git and what .gitignore files name'));
  withExamples(withEncodingOption(command), [
    'merge values.yaml production.yaml --preset helm',
    'merge deploy.yaml patch.yaml --changes',
    'merge values.yaml staging.yaml local.yaml --explain',
    "merge ja.yml en.yml --base-at '$.ja' --overlay-at '$.en' --preset fill -o ja.yml",
    'merge defaults site -o merged',
  ]).action((base: string, overlays: string[], flags: MergeFlags) =>
    (isFolderName(base) ? mergeAllIn : mergeFiles)([base, ...overlays], flags),
  );
}
