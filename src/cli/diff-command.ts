import { InvalidArgumentError, type Command } from 'commander';
import type { FolderDiffRequest } from '../engine/diff/folders';
import { type DocumentFormat, readableTitles } from '../formats/registry';
import { CHANGE_KINDS, DIFF_FORMATS, type ChangeKind } from '../protocol/diff-options';
import { PRESET_NAMES } from '../protocol/merge-options';
import { isFolderName, textInputsOf } from './inputs';
import {
  asOption,
  choice,
  embeddedOption,
  noIgnoreOption,
  withEncodingOption,
  withExamples,
  withFileChoiceOptions,
} from './options';
import { printing, terminalTask } from './terminal';

interface DiffFlags extends FolderDiffRequest {
  as?: DocumentFormat;
}

function kindsOf(text: string): ChangeKind[] {
  return text.split(',').map((word) => {
    const kind = CHANGE_KINDS.find((known) => known === word.trim());
    if (!kind) throw new InvalidArgumentError(`It must be a list of ${CHANGE_KINDS.join(', ')}.`);
    return kind;
  });
}

async function diff(names: string[], flags: DiffFlags): Promise<void> {
  const isTerminal = process.stdout.isTTY === true;
  const colour = isTerminal && flags.format === 'lines' && process.stdout.hasColors();
  const request = { ...flags, names: flags.names ?? isTerminal, lineDiffs: isTerminal, colour };
  const task = terminalTask();
  // Output means a difference, and a reader that has seen enough may close the pipe before the end.
  process.exitCode = 1;
  const differs = await printing(async (out) => {
    return names.some(isFolderName)
      ? (await import('../engine/diff/folders')).diffFolders(names, request, out, task)
      : (await import('../engine/diff/files')).diffFiles(textInputsOf(names, flags), request, out, task);
  }, colour);
  process.exitCode = differs ? 1 : 0;
}

export function addDiffCommand(program: Command): void {
  const command = program
    .command('diff')
    .description('compare by key: layout, comments and key order are no change')
    .argument('<left>', `a ${readableTitles('or')} file, a CSV or TSV table, a folder, or - for standard input`)
    .argument('<right>', 'what to compare it with')
    .addOption(choice('--format <format>', 'what to print', DIFF_FORMATS, 'lines'))
    .option('--names', 'name documents and keyed items beside their index, as on a terminal')
    .option('--show-secrets', 'in lines and markdown, do not mask the values of Secrets and of secret settings')
    .addOption(choice('--preset <name>', 'with --format overlay: the preset that will merge it', PRESET_NAMES))
    .optionsGroup('Rules:')
    .option('--key <names>', 'what matches array items or rows: id,name tries each, port+protocol joins two')
    .option('--ignore-order', 'make order no change in any array')
    .option(
      '--ignore <query>',
      'leave out the key of this name, or what this JSONPath or predicate matches; may be repeated',
      (query, earlier?: string[]) => [...(earlier ?? []), query],
    )
    .option('--only <kinds>', `keep only these of ${CHANGE_KINDS.join(',')}`, kindsOf)
    .addOption(embeddedOption())
    .optionsGroup('Inputs:')
    .option('--left-at <path>', 'compare only this subtree of the left')
    .option('--right-at <path>', 'compare only this subtree of the right')
    .addOption(asOption('the format of the inputs whose names show none, or else of both'))
    .option('--skip-bad', 'make a bad line of JSON Lines a warning')
    .addOption(noIgnoreOption('in folders, include .git and what .gitignore files name'));
  withExamples(withFileChoiceOptions(withEncodingOption(command)), [
    'diff old.yaml new.yaml',
    "diff live.json wanted.yaml --ignore '$..status' --format markdown",
    "diff en.yml ja.yml --left-at '$.en' --right-at '$.ja' --only added,removed",
    'diff values.yaml my-values.yaml --format overlay --preset helm',
    'diff old.csv new.csv --key sku',
    'diff staging production',
  ])
    .addHelpText('after', '\nExit status: 0 if they are equal, 1 if they differ, 2 for an error.')
    .action((left: string, right: string, flags: DiffFlags) => diff([left, right], flags));
}
