import type { Command } from 'commander';
import type { Checked, Checker } from '../engine/check/checker';
import { documentFilesIn } from '../engine/folder-files';
import { readableTitles } from '../formats/registry';
import { Tally, type Fault } from '../operations/check/faults';
import type { Output } from '../operations/output/output';
import { isUrl } from '../protocol/database-url';
import { describeProblem, failure } from '../tree/errors';
import type { Maybe } from '../tree/maybe';
import type { Task } from '../tree/task';
import { oneLine } from '../tree/wording';
import { inputOf, isFolderName, refuseSecondStdin, type InputFlags } from './inputs';
import { asOption, noIgnoreOption, withEncodingOption, withExamples, withFileChoiceOptions } from './options';
import { fail, printing, terminalTask } from './terminal';

interface CheckFlags extends InputFlags {
  schema?: string;
  at?: string;
  summary?: boolean;
}

function fileAt(argument: string): Checked {
  return { input: inputOf(argument), path: argument === '-' ? undefined : argument };
}

async function checkFolder(folder: string, flags: CheckFlags, checker: Checker, task: Task): Promise<void> {
  if (flags.as) throw failure('usage', '--as is for one file; in a folder, each file has its own format', folder);
  const files = await documentFilesIn(folder, flags, task, fail);
  if (files.length === 0) throw failure('usage', `there is no ${readableTitles('or')} file to check`, folder);
  for (const file of files) await checker.checkInFolder(fileAt(file)).catch(fail);
}

function writeSummary(tally: Tally, out: Output): void {
  const groups = tally.mostFirst();
  const [countWidth, nameWidth] = [String(groups[0]?.count).length, Math.max(...groups.map(({ name }) => name.length))];
  for (const { count, name, title } of groups) {
    out.write(`${String(count).padStart(countWidth)}  ${name.padEnd(nameWidth)}  ${oneLine(title)}\n`);
  }
}

async function check(names: string[], flags: CheckFlags, out: Output): Promise<void> {
  if (flags.at !== undefined && flags.schema === undefined) throw failure('usage', '--at needs --schema');
  if (isUrl(flags.schema ?? '')) throw failure('usage', 'no schema is ever fetched; save it as a file first');
  refuseSecondStdin([...names, flags.schema]);
  const { Checker, loadSchema } = await import('../engine/check/checker');
  const task = terminalTask();
  const tally = new Tally();
  const schema = flags.schema === undefined ? undefined : await loadSchema(fileAt(flags.schema), task);
  const onFault = ({ rule, cause, place }: Fault, { input }: Checked): Maybe<void> => {
    process.exitCode ||= 1;
    if (flags.summary) return void tally.add(rule);
    out.write(`${oneLine(describeProblem({ cause, place, file: input.name }))} [${rule.name}]\n`);
    return out.drain();
  };
  const checker = new Checker({ ...flags, schema, schemaPath: flags.schema }, onFault, task);
  for (const name of names) {
    await (isFolderName(name) ? checkFolder(name, flags, checker, task) : checker.check(fileAt(name))).catch(fail);
  }
  writeSummary(tally, out);
  checker.warnOfTemplates();
  if (checker.suitsItems) task.warn("to check each item of the array, add --at '$'");
  if (schema && checker.records === 0 && !process.exitCode)
    task.warn('there was no record to check against the schema');
}

export function addCheckCommand(program: Command): void {
  const command = program
    .command('check')
    .description('report what stricter programs refuse, and what does not fit a JSON Schema')
    .argument('<files...>', 'files, folders, or - for standard input')
    .option('--schema <file>', 'check each document, or each line of JSON Lines, against this JSON Schema')
    .option('--at <path>', 'check each item of this array against the schema instead')
    .option('--summary', 'count the faults by rule')
    .addOption(asOption('read files as this format, whatever their names'));
  withFileChoiceOptions(withEncodingOption(command)).addOption(noIgnoreOption());
  withExamples(command, [
    'check .',
    'check events.jsonl --schema event.schema.json --summary',
    "check dump.json --schema order.schema.json --at '$.orders'",
  ]).action((names: string[], flags: CheckFlags) => printing((out) => check(names, flags, out)));
}
