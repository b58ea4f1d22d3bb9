import { InvalidArgumentError, Option, type Command } from 'commander';
import { descriptorOf } from '../formats/registry';
import { isForeignSettings } from '../engine/foreign-settings';
import { openSource } from '../engine/open';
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
import { inputOf } from './inputs';
import {
  asOption,
  embeddedOption,
  noIgnoreOption,
  wholeNumber,
  withEncodingOption,
  withFileChoiceOptions,
} from './options';
import { fail, terminalTask, warn } from './terminal';

export interface SourceFlags extends ReadOptions, Unfolding {
  at?: string;
  flat?: boolean;
  followRefs?: boolean;
  idsOnly?: boolean;
}

function delimiterIn(text: string): string {
  if (/^(?:tab|\\t)$/i.test(text)) return '\t';
  if (text.length !== 1 || /["\r\n]/.test(text)) throw new InvalidArgumentError('It must be one character, or tab.');
  return text;
}

/**
 * Adds the options for reading a source. Call this after adding the command's own options, so that those lead the help.
 */
export function withSourceOptions(command: Command): Command {
  command
    .option('--at <path>', 'work on this subtree only')
    .optionsGroup('Documents:')
    .addOption(asOption())
    .option('--skip-bad', 'make a bad line of JSON Lines, a broken file in a folder or a dangling $ref a warning')
    .option('--follow-refs', 'go through each $ref, to the same file or a relative one')
    .addOption(embeddedOption())
    .option('--base64', "decode the values under a Kubernetes Secret's data");
  withEncodingOption(command)
    .optionsGroup('Folders:')
    .option('--inside', 'go on into the content of documents, such as JSON and YAML files')
    .addOption(noIgnoreOption('include .git and what git ignores'))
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
  const onFault = (flags.inside ?? flags.followRefs) && !flags.skipBad ? faultTeller() : undefined;
  const options = { ...flags, rowsAt, warn: task.warn, onFault };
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
