// This folder holds small helpers around the editor's API. Each file has one subject, and no file knows a feature.
// Every command is registered through `command`, below, reads its arguments through arguments.ts, and runs slow work
// through work.ts. Text from the user's data passes through inert.ts before it reaches a label or a message.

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

/** Tells a program's call from a menu's. Menus pass class instances, and only a program passes a plain object. */
export function isArgumentObject(value: unknown): value is Record<string, unknown> {
  return (
    typeof value === 'object' &&
    value !== null &&
    Object.getPrototypeOf(value) === Object.prototype &&
    !('groupId' in value)
  );
}

/**
 * A row's menu passes the row and the selection. If the row has gone or is being redrawn, VS Code passes `undefined` as
 * the row. The command must not mistake that for a call from the palette, or it would act on another node.
 */
function hasLostItsRow(args: unknown[]): boolean {
  const [row, selection] = args;
  return args.length === 2 && row === undefined && (selection === undefined || Array.isArray(selection));
}

/** Registers a command. A failure is shown as a message, but is thrown to a program that passed an argument object. */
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
