// Which nodes an edit is for, and what a caller's arguments say.

import * as vscode from 'vscode';
import { VALUE_READINGS, type TypedText } from '../../protocol/edit';
import { failure } from '../../tree/errors';
import { choiceArgument, flagArgument, textArgument, type Arguments } from '../common/arguments';
import { isArgumentObject } from '../common/commands';
import { NodeElement } from '../rows/node-element';
import { NodeItem, type Branch } from '../sidebar/items';
import { NodeRef } from '../inputs/node-ref';
import type { Workbench } from '../workbench';
import type { Answers } from './planning';
import type { Request } from './tree-editor';

export function requiredText(args: Arguments, name: string): string {
  const text = textArgument(args, name);
  if (text === undefined) throw failure('usage', `the argument "${name}" is needed`);
  return text;
}

export function valueArgument(args: Arguments): TypedText {
  return { text: requiredText(args, 'value'), as: choiceArgument(args, 'valueAs', VALUE_READINGS) };
}

export function answersOf(args: Arguments | undefined): Answers {
  if (!args) return { mayAsk: true };
  const follows = flagArgument(args, 'followAliases');
  return { mayAsk: false, aliases: follows === undefined ? 'asTyped' : follows ? 'follow' : 'detach' };
}

/** Arguments that name no node, as those of a person's own key binding, are for the selected rows. */
export async function requestOfArguments(workbench: Workbench, args: Arguments): Promise<Request> {
  const answers = answersOf(args);
  if (args.at === undefined && args.uri === undefined) return { ...requestOfRows(workbench, undefined), answers };
  const paths: unknown[] = Array.isArray(args.at) ? args.at : [args.at];
  if (paths.length === 0) throw failure('usage', 'the argument "at" must name a node');
  return { nodes: await Promise.all(paths.map((at) => workbench.subjectOf({ ...args, at }))), answers };
}

function isBelowLink(row: NodeElement): boolean {
  let above: Branch | undefined = row instanceof NodeItem ? row.parent : undefined;
  while (above && !(above instanceof NodeItem && above.row.link)) above = above.parent;
  return above !== undefined;
}

export function requestOfElements(rows: NodeElement[]): Request {
  return { nodes: rows.map(({ node }) => node), answers: { mayAsk: true }, leavesSelection: rows.some(isBelowLink) };
}

/** From a row's menu, a key, the view's title or the palette. */
export function requestOfRows({ sidebar }: Workbench, argument: unknown): Request {
  if (argument instanceof NodeRef) return { nodes: [argument], answers: { mayAsk: true } };
  const isKey = Array.isArray(argument);
  const rows = isKey || argument instanceof NodeElement ? sidebar.picks.meantBy(argument) : sidebar.picks.selected;
  if (rows.length > 0 && rows.every(({ fileUri }) => !fileUri)) return requestOfElements(rows);
  const cause = rows.length > 0 ? 'Files and folders are changed in the Explorer.' : 'Select a node in the tree first.';
  if (!isKey) throw failure('usage', cause);
  vscode.window.setStatusBarMessage(cause, 3000);
  throw failure('cancelled', 'cancelled');
}

export function argumentsOf(argument: unknown): Arguments | undefined {
  return isArgumentObject(argument) ? argument : undefined;
}
