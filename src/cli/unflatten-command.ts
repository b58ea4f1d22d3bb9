import type { Command } from 'commander';
import { inputOf } from './inputs';
import { choice, withEncodingOption, withExamples } from './options';
import { printing, terminalTask } from './terminal';

export function addUnflattenCommand(program: Command): void {
  const command = program
    .command('unflatten')
    .description('rebuild a document from flattened lines or a flat object')
    .argument('[source]', 'a file, or - for standard input', '-')
    .addOption(choice('--format <format>', 'what to print', ['json', 'yaml'], 'json'));
  withExamples(withEncodingOption(command), [
    'flatten values.yaml | grep image | treewise unflatten --format yaml',
    'unflatten edited-lines.txt',
  ]).action(async (argument: string, { format, encoding }: { format: 'json' | 'yaml'; encoding?: string }) => {
    const { unflatten } = await import('../engine/unflatten');
    await printing((out) => unflatten({ ...inputOf(argument), encoding }, format, out, terminalTask()));
  });
}
