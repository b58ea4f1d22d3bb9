import { InvalidArgumentError, Option, type Command } from 'commander';
import { descriptorOf, DOCUMENT_FORMATS, formatByName } from '../formats/registry';
import type { TextInput } from '../engine/editable';
import { isForeignSettings } from '../engine/foreign-settings';
import { openSource, type Input } from '../engine/open';
import { asksForTable } from '../engine/open-table';
import { operate } from '../engine/operate';
import { entered } from '../operations/strings/entering';
import type { Unfolding } from '../operations/strings/view';
import { isUrl } from '../protocol/database-url';
import type { ReadOptions } from '../protocol/sources';
import { describeProblem, failure, TreewiseError, type Problem } from '../tree/errors';
import type { Hierarchy } from '../tree/hierarchy';
import { locate } from '../tree/locate';
import type { TreeNode } from '../tree/node';
import type { Task } from '../tree/task';
import { fail, terminalTask, warn } from './terminal';

export interface SourceFlags extends ReadOptions, Unfolding {
  at?: string;
  flat?: boolean;
  followRefs?: boolean;
  idsOnly?: boolean;
  /** False after `--no-ignore`. */
  ignore: boolean;
}

export function choice(flags: string, description: string, choices: readonly string[], preset?: string): Option {
  return new Option(flags, description).choices(choices).default(preset);
}

export function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

function delimiterIn(text: string): string {
  if (/^(?:tab|\\t)$/i.test(text)) return '\t';
  if (text.length !== 1 || /["\r\n]/.test(text)) throw new InvalidArgumentError('It must be one character, or tab.');
  return text;
}

export function withExamples(command: Command, examples: string[]): Command {
  return command.addHelpText('after', `\nExamples:\n${examples.map((example) => `  treewise ${example}`).join('\n')}`);
}

export function withEncodingOption(command: Command): Command {
  return command.option('--encoding <name>', 'the encoding of text that is not UTF-8, such as windows-1252');
}

export function embeddedOption(): Option {
  return new Option('--embedded', 'go into every string that holds a document, such as JSON or YAML');
}

export function withFileChoiceOptions(command: Command): Command {
  const collect = (glob: string, earlier: string[] = []): string[] => [...earlier, glob];
  return command
    .option('--include <glob>', "only the files of a folder that fit, such as '*.yaml'; can be repeated", collect)
    .option('--exclude <glob>', 'not the files and folders that fit; can be repeated', collect);
}

/**
 * Adds the options for reading a source. Call this after adding the command's own options, so that those lead the help.
 */
export function withSourceOptions(command: Command): Command {
  command
    .option('--at <path>', 'work on this subtree only')
    .optionsGroup('Documents:')
    .addOption(choice('--as <format>', 'read it as this format, whatever its name', DOCUMENT_FORMATS))
    .option('--skip-bad', 'make a bad line of JSON Lines, a broken file in a folder or a dangling $ref a warning')
    .option('--follow-refs', 'go through each $ref, to the same file or a relative one')
    .addOption(embeddedOption())
    .option('--base64', "decode the values under a Kubernetes Secret's data");
  withEncodingOption(command)
    .optionsGroup('Folders:')
    .option('--inside', 'go on into the content of documents, such as JSON and YAML files')
    .option('--no-ignore', 'include .git and what git ignores')
    .option('--follow-links', 'follow symbolic links');
  return withFileChoiceOptions(command)
    .optionsGroup('Tables:')
    .addOption(
      new Option('--flat', 'read a table as a plain array of records, though it has a parent column').conflicts([
        'rows',
        'id',
        'parent',
        'label',
      ]),
    )
    .option('--delimiter <character>', 'what separates the cells of CSV, such as ";" or tab', delimiterIn)
    .option('--header <line>', 'the line of CSV that names the columns', wholeNumber)
    .option('--rows', "read an array of records as a table; --at '$.items' names the array")
    .option('--table <name>', 'the table or view of a database, if several fit')
    .option('--id <column>', "the column with each row's id")
    .option('--parent <column>', "the column with its parent's id")
    .option('--label <column>', 'the column to show for a row');
}

export function inputOf(argument: string): Exclude<Input, { files: unknown }> {
  if (isUrl(argument))
    throw failure('usage', 'this command takes no URL; save it with show --format json first', argument);
  return argument === '-' ? { name: 'stdin', stream: process.stdin } : { name: argument, path: argument };
}

/**
 * The inputs may differ in format, so `--as` applies to those whose names show no format. If every name shows one,
 * `--as` applies to all.
 */
export function textInputsOf(
  names: string[],
  { as, skipBad, encoding }: Pick<TextInput, 'as' | 'skipBad' | 'encoding'>,
): TextInput[] {
  if (names.filter((name) => name === '-').length > 1) throw failure('usage', 'standard input can be read only once');
  const areAllNamed = names.every((name) => formatByName(name));
  return names.map((name) => {
    return {
      ...(inputOf(name) as TextInput),
      skipBad,
      encoding,
      as: areAllNamed || !formatByName(name) ? as : undefined,
    };
  });
}

/**
 * Returns a callback that prints a broken file or a dangling `$ref`, and makes the command fail while reading goes on.
 */
function faultTeller(): (fault: Problem) => void {
  const told = new Set<string>();
  return (fault) => {
    const message = describeProblem(fault);
    if (told.size === told.add(message).size) return;
    if (isForeignSettings(fault)) warn(message);
    else fail(new TreewiseError(fault));
  };
}

/** Refuses an option that would have no effect, since the user must have meant something else. */
async function checkFits(flags: SourceFlags, source: Hierarchy, task: Task): Promise<void> {
  const refuse = (cause: string): never => {
    throw failure('usage', cause, source.name);
  };
  if (flags.embedded && descriptorOf(source.format)?.hasElements)
    refuse('--embedded does not go into the text of XML; name the string in a path, such as $.config.json.port');
  if (source.format !== 'folder') return;
  if (flags.as) refuse('--as is for one file; in a folder, each file has its own format');
  if (flags.followRefs && !flags.inside) refuse('--follow-refs needs --inside in a folder');
  if ((flags.embedded ?? flags.base64) && !flags.inside)
    refuse(`--${flags.embedded ? 'embedded' : 'base64'} needs --inside in a folder`);
  if (!flags.include) return;
  const root = source.root();
  await root.load(task);
  if (!root.hasChildren()) refuse(`no file here fits --include ${flags.include.join(' or ')}`);
}

/** Opens the source that a command line names, and runs an operation on the subtree at `--at`. */
export async function onSource<Result>(
  argument: string,
  flags: SourceFlags,
  operation: (top: TreeNode, source: Hierarchy, task: Task) => Promise<Result>,
  stoppedEarly?: (result: Result) => boolean,
): Promise<Result> {
  const task = terminalTask();
  // In a table a document path can mean only the array that holds the rows.
  const [rowsAt, at] =
    !flags.flat && asksForTable(flags) && /^\$(?:$|[.[])/.test(flags.at ?? '') ? [flags.at] : [undefined, flags.at];
  const warn = (message: string): void => task.warn(message);
  const onFault = (flags.inside ?? flags.followRefs) && !flags.skipBad ? faultTeller() : undefined;
  const options = { ...flags, rowsAt, noIgnore: !flags.ignore, warn, onFault };
  const source = await (isUrl(argument)
    ? (await import('./servers')).openUrl(argument, task, options)
    : openSource(inputOf(argument), task, options));
  const findTop = async (root: TreeNode): Promise<TreeNode> => (at ? locate(root, at, task, entered) : root);
  try {
    await checkFits(flags, source, task);
    return await operate(source, task, findTop, (top) => operation(top, source, task), stoppedEarly);
  } finally {
    source.close?.();
  }
}
