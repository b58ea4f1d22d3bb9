import { InvalidArgumentError, Option, type Command } from 'commander';
import { CONVERSION_TARGETS } from '../protocol/format';
import type { FormatFlags } from './format-run';
import {
  asOption,
  choice,
  noIgnoreOption,
  outputOption,
  withEncodingOption,
  withExamples,
  withFileChoiceOptions,
} from './options';

function indentIn(text: string): number | 'tab' {
  if (!/^(?:[1-9]|tab)$/.test(text)) throw new InvalidArgumentError('It must be a number from 1 to 9, or tab.');
  return text === 'tab' ? text : Number(text);
}

function keysIn(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(',').map((key) => key.trim())];
}

export function addFormatCommand(program: Command): void {
  const check = new Option('--check', 'write nothing, name the files that would change, and exit with 1 if any would');
  const command = program
    .command('format')
    .description('lay files out afresh, sort their keys, or convert one')
    .argument('<files...>', 'JSON, JSON Lines, YAML, TOML or XML files, folders, or - for standard input')
    .option('--indent <width>', "a number of spaces, or tab (default: the file's own, else 2)", indentIn)
    .addOption(new Option('--compact', 'write JSON on one line, without spaces').conflicts('indent'))
    .option('--sort-keys', 'sort the keys at every level')
    .option('--first <keys>', 'with --sort-keys, the keys that go first, such as name,version', keysIn)
    .addOption(choice('--to <format>', 'convert to this format', CONVERSION_TARGETS).conflicts(['inPlace', 'check']))
    .option('-i, --in-place', 'write each result over its file')
    .addOption(outputOption())
    .addOption(check.conflicts(['inPlace', 'output']))
    .optionsGroup('Input:')
    .addOption(asOption())
    .addOption(noIgnoreOption());
  withExamples(withFileChoiceOptions(withEncodingOption(command)), [
    'format dump.json -o readable.json',
    'format values.yaml --sort-keys --first name,version -i',
    'format config --check',
    'format settings.jsonc --to yaml',
  ]).action(async (files: string[], flags: FormatFlags) => (await import('./format-run')).runFormat(files, flags));
}
