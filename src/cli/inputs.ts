// Turns a command's arguments into inputs. The argument `-` stands for standard input.
import type { TextInput } from '../engine/editable';
import { isFolder, type Input } from '../engine/open';
import { formatByName } from '../formats/registry';
import { isUrl } from '../protocol/database-url';
import type { ReadOptions } from '../protocol/sources';
import { failure } from '../tree/errors';

/** The flags of a command that takes both files and folders. */
export type InputFlags = Pick<ReadOptions, 'as' | 'encoding' | 'include' | 'exclude' | 'noIgnore'>;

export function isFolderName(argument: string): boolean {
  return argument !== '-' && isFolder(argument);
}

export function refuseSecondStdin(names: (string | undefined)[]): void {
  if (names.filter((name) => name === '-').length > 1) throw failure('usage', 'standard input can be read only once');
}

export function inputOf(argument: string): Exclude<Input, { files: unknown }> {
  if (isUrl(argument))
    throw failure('usage', 'this command takes no URL; save it with show --format json first', argument);
  return argument === '-' ? { name: 'stdin', stream: process.stdin } : { name: argument, path: argument };
}

export function textInputOf(name: string, { as, encoding }: InputFlags): TextInput {
  return { ...inputOf(name), as, encoding };
}

/**
 * The inputs may differ in format, so `--as` applies to those whose names show no format. If every name shows one,
 * `--as` applies to all.
 */
export function textInputsOf(
  names: string[],
  { as, skipBad, encoding }: Pick<TextInput, 'as' | 'skipBad' | 'encoding'>,
): TextInput[] {
  refuseSecondStdin(names);
  const areAllNamed = names.every((name) => formatByName(name));
  return names.map((name) => ({
    ...inputOf(name),
    skipBad,
    encoding,
    as: areAllNamed || !formatByName(name) ? as : undefined,
  }));
}
