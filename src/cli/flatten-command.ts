import type { Command } from 'commander';
import { ORDERS, ROW_FORMATS } from '../protocol/choices';
import type { FlattenOptions } from '../protocol/texts';
import { choice, withExamples } from './options';
import { onSource, withSourceOptions, type SourceFlags } from './source-options';
import { printing } from './terminal';

export function addFlattenCommand(program: Command): void {
  const command = program
    .command('flatten')
    .description('list the leaves, one a line')
    .argument('<source>', "a file, a folder, a server's URL, or - for standard input")
    .addOption(choice('--format <format>', 'what to print', ROW_FORMATS, 'lines'))
    .option('--all', 'list every node, not only leaves')
    .addOption(choice('--order <order>', 'parents first, children first, or level by level', ORDERS, 'pre'))
    .option('--records', 'with csv or tsv: a row for each item of an array, a column for each leaf path');
  withExamples(withSourceOptions(command), [
    'flatten values.yaml | grep image',
    "flatten dump.json --at '$.users' --format csv --records",
    'flatten src --all --order level --format paths',
  ]).action(async (argument: string, flags: SourceFlags & FlattenOptions) => {
    const { flatten } = await import('../operations/flatten/flatten');
    await printing((out) =>
      onSource(argument, flags, (top, { format }, task) => flatten(top, format, flags, out, task)),
    );
  });
}
