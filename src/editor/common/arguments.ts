import * as vscode from 'vscode';
import { failure } from '../../tree/errors';

// Commands are called from key bindings and other extensions, so their arguments are checked like any input.

export type Arguments = Record<string, unknown>;

function wrong(name: string, expected: string): Error {
  return failure('usage', `the argument "${name}" must be ${expected}`);
}

export function textArgument(args: Arguments, name: string): string | undefined {
  const value = args[name];
  if (value === undefined || typeof value === 'string') return value;
  throw wrong(name, 'a string');
}

export function flagArgument(args: Arguments, name: string): boolean | undefined {
  const value = args[name];
  if (value === undefined || typeof value === 'boolean') return value;
  throw wrong(name, 'true or false');
}

export function countArgument(args: Arguments, name: string): number | undefined {
  const value = args[name];
  if (value === undefined || (typeof value === 'number' && Number.isInteger(value) && value > 0)) return value;
  throw wrong(name, 'a whole number above 0');
}

export function choiceArgument<Choice extends string>(
  args: Arguments,
  name: string,
  choices: readonly Choice[],
): Choice | undefined {
  const found = choices.find((choice) => choice === args[name]);
  if (found !== undefined || args[name] === undefined) return found;
  throw wrong(name, `one of ${choices.join(', ')}`);
}

/** Reads a list argument, where a single value counts as a list of one. `read` is one of the functions above. */
export function listArgument<Item>(
  args: Arguments,
  name: string,
  read: (args: Arguments, name: string) => Item | undefined,
): Item[] | undefined {
  return args[name] === undefined
    ? undefined
    : [args[name]].flat().flatMap((item) => read({ [name]: item }, name) ?? []);
}

/** Converts an argument to a Uri. Key bindings pass strings, which are read as Uris or as paths from the workspace. */
export function toUri(value: unknown, name: string): vscode.Uri {
  if (value instanceof vscode.Uri) return value;
  if (typeof value !== 'string') throw wrong(name, 'a Uri or a path');
  if (/^[a-z][\w+.-]+:/i.test(value)) return vscode.Uri.parse(value);
  const folder = vscode.workspace.workspaceFolders?.[0];
  return folder && !/^(?:[/\\]|[a-z]:)/i.test(value) ? vscode.Uri.joinPath(folder.uri, value) : vscode.Uri.file(value);
}

export function uriArgument(args: Arguments, name: string): vscode.Uri | undefined {
  return args[name] === undefined ? undefined : toUri(args[name], name);
}
