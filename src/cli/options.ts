// The options that several commands have.
import { InvalidArgumentError, Option, type Command } from 'commander';
import { DOCUMENT_FORMATS } from '../formats/registry';

export function choice(flags: string, description: string, choices: readonly string[], preset?: string): Option {
  return new Option(flags, description).choices(choices).default(preset);
}

export function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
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

export function outputOption(): Option {
  return new Option('-o, --output <file>', 'write the result to this file').conflicts('inPlace');
}

export function asOption(description = 'read it as this format, whatever its name'): Option {
  return choice('--as <format>', description, DOCUMENT_FORMATS);
}

/** Sets the flag `noIgnore`. Commander would otherwise take this option for the opposite of `--ignore`. */
export function noIgnoreOption(description = 'in a folder, include what git ignores'): Option {
  return Object.assign(new Option('--no-ignore', description), { negate: false });
}
