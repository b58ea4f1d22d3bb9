import type { Command } from 'commander';
import { SHOW_FORMATS } from '../protocol/choices';
import type { ShowOptions } from '../protocol/texts';
import { choice, wholeNumber, withExamples } from './options';
import { onSource, withSourceOptions, type SourceFlags } from './source-options';
import { printing } from './terminal';

export function addShowCommand(program: Command): void {
  const command = program
    .command('show')
    .description('print a source, nested')
    .argument('<source>', "a file, a folder, a server's URL, or - for standard input")
    .addOption(choice('--format <format>', 'what to print', SHOW_FORMATS, 'outline'))
    .option('--depth <levels>', 'stop this many levels down', wholeNumber);
  withExamples(withSourceOptions(command), [
    'show dump.json --depth 2',
    "show values.yaml --at '$.image' --format json",
    'show categories.csv --format markdown',
  ]).action(async (argument: string, flags: SourceFlags & ShowOptions) => {
    const { show } = await import('../operations/show/show');
    await printing((out) => onSource(argument, flags, (top, { format }, task) => show(top, format, flags, out, task)));
  });
}
