// This folder holds small helpers around the editor's API, one subject a file, none of which knows a feature. Every
// command is registered through `command`, below, reads its arguments through arguments.ts, and runs slow work through
// work.ts. Text from a person's data passes through inert.ts before it reaches a label or a message.

import * as vscode from 'vscode';
import { describeProblem, failure, problemOf } from '../../tree/errors';
import { inert } from './inert';

export function isCancellation(error: unknown): boolean {
  return problemOf(error).code === 'cancelled';
}

export function messageOf(error: unknown): string {
  return describeProblem(problemOf(error)).replace(/ with --encoding$/, ' with Read File As…');
}

export function showError(error: unknown): void {
  if (!isCancellation(error)) void vscode.window.showErrorMessage(inert(messageOf(error)));
}

/** Menus pass a Uri or one of our items, which are all class instances. Only a caller passes a plain object. */
export function isArgumentObject(value: unknown): value is Record<string, unknown> {
  return (
    typeof value === 'object' &&
    value !== null &&
    Object.getPrototypeOf(value) === Object.prototype &&
    !('groupId' in value)
  );
}

/**
 * A row's menu passes the row and the selection. If the row has gone or is being redrawn, VS Code passes `undefined`
 * for it, and a command that took that for the palette would act on another node.
 */
function hasLostItsRow(args: unknown[]): boolean {
  const [row, selection] = args;
  return args.length === 2 && row === undefined && (selection === undefined || Array.isArray(selection));
}

/** Registers a command. Its failure shows as a message, unless a caller passed an argument object: then it rejects. */
export function command(name: string, run: (...args: never[]) => unknown): vscode.Disposable {
  return vscode.commands.registerCommand(`treewise.${name}`, async (...args: never[]) => {
    try {
      if (hasLostItsRow(args)) throw failure('usage', 'The view changed meanwhile, so nothing was done. Try again.');
      return await run(...args);
    } catch (error) {
      if (!isArgumentObject(args[0])) return showError(error);
      throw isCancellation(error) ? new vscode.CancellationError() : new Error(inert(messageOf(error)));
    }
  });
}
