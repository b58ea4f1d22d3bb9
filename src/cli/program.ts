// The command line: arguments in, text out. Each command has a file that declares its options. source-options.ts has
// the options of all commands that read a source, and terminal.ts does all writing to standard output and standard
// error. This file turns any error into one line and exit status 2.
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { addCheckCommand } from './check-command';
import { addDiffCommand } from './diff-command';
import { addEditCommands } from './edit-commands';
import { addFindCommand } from './find-command';
import { addFlattenCommand } from './flatten-command';
import { addFormatCommand } from './format-command';
import { addMatrixCommand } from './matrix-command';
import { addMergeCommand } from './merge-command';
import { addMerge3Commands } from './merge3-commands';
import { withExamples } from './options';
import { addShapeCommand } from './shape-command';
import { addShowCommand } from './show-command';
import { addStatsCommand } from './stats-command';
import { clearProgress, fail, hidePasswordsOf, withoutPasswords } from './terminal';
import { addUnflattenCommand } from './unflatten-command';

function report(error: unknown): void {
  // Commander has printed its own message, or the help.
  if (!(error instanceof CommanderError)) fail(error);
  else if (error.exitCode !== 0) fail();
}

function createProgram(): Command {
  const program = new Command('treewise')
    .description(
      'Browse, search, edit, compare, merge, format and check JSON, YAML, TOML, XML, settings files, folders and id/parent tables.',
    )
    .version(version)
    .configureOutput({ outputError: (text, write) => write(withoutPasswords(text)) })
    // With their arguments, the names would leave too little room for the descriptions to be wrapped.
    .configureHelp({ subcommandTerm: (command) => command.name() })
    .exitOverride();

  addShowCommand(program);
  addShapeCommand(program);
  addFindCommand(program);
  addFlattenCommand(program);
  addUnflattenCommand(program);
  addDiffCommand(program);
  addMatrixCommand(program);
  addMergeCommand(program);
  addMerge3Commands(program);
  addEditCommands(program);
  addFormatCommand(program);
  addCheckCommand(program);
  addStatsCommand(program);

  return withExamples(program, [
    'show dump.json --depth 2',
    'shape dump.json',
    'find deploy.yaml \'key == "image"\'',
    'flatten values.yaml',
    'diff old.yaml new.yaml',
    'matrix locales --only missing',
    'merge values.yaml production.yaml --preset helm',
    "set values.yaml '$.image.tag' 1.10 -i",
    'format dump.json -o readable.json',
    'check events.jsonl --schema event.schema.json',
    'stats dump.json',
  ]).addHelpText('after', '\nExit status: 0 for success, 1 for no match or a failed gate, 2 for an error.');
}

/** Runs one command, prints its result or its error, and sets `process.exitCode`. */
export async function runProgram(args: string[]): Promise<void> {
  hidePasswordsOf(args);
  await createProgram().parseAsync(args, { from: 'user' }).catch(report).finally(clearProgress);
}
