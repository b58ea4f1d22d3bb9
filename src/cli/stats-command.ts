import type { Command } from 'commander';
import { textReport } from '../operations/stats/presentation';
import { measure } from '../operations/stats/stats';
import { grouped } from '../tree/wording';
import { choice, wholeNumber, withExamples } from './options';
import { onSource, withSourceOptions, type SourceFlags } from './source-options';
import { print, tell } from './terminal';

interface StatsFlags extends SourceFlags {
  format: 'text' | 'json';
  maxDepth?: number;
}

export function addStatsCommand(program: Command): void {
  const command = program
    .command('stats')
    .description('report depth statistics')
    .argument('<source>', "a file, a folder, a server's URL, or - for standard input")
    .addOption(choice('--format <format>', 'what to print', ['text', 'json'], 'text'))
    .option('--max-depth <levels>', 'exit 1 if the source is deeper than this', wholeNumber);
  withExamples(withSourceOptions(command), [
    'stats dump.json',
    'stats node_modules --format json',
    'stats values.yaml --max-depth 6',
  ]).action(async (argument: string, flags: StatsFlags) => {
    const { statistics } = await onSource(argument, { ...flags, idsOnly: true }, (top, { format }, task) =>
      measure(top, format, task),
    );
    const { maxDepth, deepest } = statistics;
    const limit = flags.maxDepth ?? Infinity;
    // The status is set before printing, so that a closed pipe cannot make `--max-depth` pass.
    if (maxDepth > limit) process.exitCode ??= 1;
    await print(flags.format === 'json' ? `${JSON.stringify(statistics)}\n` : textReport(statistics));
    if (maxDepth > limit)
      tell(`${argument}: depth ${grouped(maxDepth)} is above the limit of ${grouped(limit)}, at ${deepest}`);
  });
}
