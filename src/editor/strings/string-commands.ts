import type * as vscode from 'vscode';
import { failure } from '../../tree/errors';
import { command, isArgumentObject } from '../common/commands';
import { NodeRef } from '../inputs/node-ref';
import { NodeElement } from '../rows/node-element';
import { NodeItem } from '../sidebar/items';
import type { Workbench } from '../workbench';
import { StringTabs } from './string-tabs';

export function registerStringCommands(workbench: Workbench): vscode.Disposable[] {
  const { sidebar, cursor } = workbench;
  const tabs = new StringTabs(workbench);

  async function openString(argument: unknown): Promise<vscode.Uri> {
    if (isArgumentObject(argument) || argument instanceof NodeRef)
      return tabs.open(await workbench.subjectOf(argument), false);
    const row = argument instanceof NodeElement ? argument : await sidebar.picks.reachedByKeyboard();
    const atCursor = row ? undefined : (await cursor.nodeAtCursor())?.node;
    const node = row?.node ?? atCursor ?? sidebar.selected?.node;
    if (!node) throw failure('usage', 'Select a string in the tree, or put the cursor on a string, first.');
    return tabs.open(node, node === atCursor);
  }

  const revealing = (name: string, isShown: boolean): vscode.Disposable =>
    command(name, (argument: unknown) => {
      const rows = sidebar.picks.around(argument).filter((row) => row instanceof NodeItem);
      sidebar.showSecrets(rows, isShown);
    });

  return [tabs, command('openString', openString), revealing('revealSecret', true), revealing('hideSecret', false)];
}
