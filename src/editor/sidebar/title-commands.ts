import * as vscode from 'vscode';
import { command } from '../common/commands';
import type { Workbench } from '../workbench';

const ON_THE_ROOT = [
  'find',
  'stats',
  'shape',
  'check',
  'openTable',
  'flatten',
  'merge',
  'goToPath',
  'addChild',
  'paste',
  'sortKeys',
  'sortAllKeys',
];

/** The tree's title buttons act on what the tree shows, whichever row or editor is active. */
export function registerTitleCommands({ sidebar }: Workbench): vscode.Disposable[] {
  return ON_THE_ROOT.map((name) =>
    command(`tree.${name}`, () => vscode.commands.executeCommand(`treewise.${name}`, sidebar.root)),
  );
}
