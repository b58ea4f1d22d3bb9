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
  if (args.at === undefined && args.uri === undefined)
    return { ...(await requestOfRows(workbench, undefined)), answers };
  const paths: unknown[] = Array.isArray(args.at) ? args.at : [args.at];
  if (paths.length === 0) throw failure('usage', 'the argument "at" must name a node');
  return { nodes: await Promise.all(paths.map((at) => workbench.subjectOf({ ...args, at }, true))), answers };
}

function isBelowLink(row: NodeElement): boolean {
  let above: Branch | undefined = row instanceof NodeItem ? row.parent : undefined;
  while (above && !(above instanceof NodeItem && above.row.link)) above = above.parent;
  return above !== undefined;
}

export function requestOfElements(rows: NodeElement[]): Request {
  return { nodes: rows.map(({ node }) => node), answers: { mayAsk: true }, leavesSelection: rows.some(isBelowLink) };
}

function refusalOf(rows: NodeElement[]): string | undefined {
  if (rows.length === 0) return 'Select a node in the tree first.';
  return rows.some(({ fileUri }) => fileUri) ? 'Files and folders are changed in the Explorer.' : undefined;
}

/** A key on the wrong row is a small slip, so only the status bar mentions it. */
export function requestOfKey(rows: NodeElement[]): Request {
  const refusal = refusalOf(rows);
  if (!refusal) return requestOfElements(rows);
  vscode.window.setStatusBarMessage(refusal, 3000);
  throw failure('cancelled', 'cancelled');
}

/** The view's title passes the root, the tree's keys pass `'tree'`, and a row's menu passes the row. */
export async function requestOfRows({ sidebar: { picks } }: Workbench, argument: unknown): Promise<Request> {
  if (argument instanceof NodeRef) return { nodes: [argument], answers: { mayAsk: true } };
  if (argument === 'tree') return requestOfKey(await picks.forKey());
  const row = argument instanceof NodeElement ? argument : await picks.reachedByKeyboard();
  const rows = row ? picks.around(row) : picks.selected;
  const refusal = refusalOf(rows);
  if (refusal) throw failure('usage', refusal);
  return requestOfElements(rows);
}

export function argumentsOf(argument: unknown): Arguments | undefined {
  return isArgumentObject(argument) ? argument : undefined;
}
