import * as vscode from 'vscode';
import type { HintMode } from '../../protocol/stats';

interface Settings {
  codeLens: HintMode | 'off';
  maxDepth: number | null;
  itemNameKeys: string[];
  followCursor: boolean;
  showIgnored: boolean;
  followLinks: boolean;
  skipBadLines: boolean;
  offerLargeFiles: boolean;
  'sharePoint.clientId': string;
  'sharePoint.tenant': string;
  'sharePoint.graphUrl': string;
  'sharePoint.accountProvider': string;
}

export function setting<Name extends keyof Settings>(name: Name, scope?: vscode.ConfigurationScope): Settings[Name] {
  // Every setting has a default in package.json.
  return vscode.workspace.getConfiguration('treewise', scope).get(name) as Settings[Name];
}

/** Changes a setting in the workspace if it is set there, and otherwise for the user, so the change takes effect. */
export async function changeSetting<Name extends keyof Settings>(name: Name, value: Settings[Name]): Promise<void> {
  const configuration = vscode.workspace.getConfiguration('treewise');
  await configuration.update(name, value, configuration.inspect(name)?.workspaceValue === undefined);
}

/** Sets a context key. There is no need to wait, because VS Code runs commands in order. */
export function setContext(name: string, value: unknown): void {
  void vscode.commands.executeCommand('setContext', `treewise.${name}`, value);
}
