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
  'sharePoint.clientId': string;
  'sharePoint.tenant': string;
  'sharePoint.graphUrl': string;
  'sharePoint.accountProvider': string;
}

export function setting<Name extends keyof Settings>(name: Name, scope?: vscode.ConfigurationScope): Settings[Name] {
  // Every setting has a default in package.json.
  return vscode.workspace.getConfiguration('treewise', scope).get(name) as Settings[Name];
}

/** Writes where the setting now comes from, so that the change takes effect. */
export async function changeSetting<Name extends keyof Settings>(name: Name, value: Settings[Name]): Promise<void> {
  const configuration = vscode.workspace.getConfiguration('treewise');
  await configuration.update(name, value, configuration.inspect(name)?.workspaceValue === undefined);
}

/** The window takes commands in order, so a later one sees the new value. */
export function setContext(name: string, value: unknown): void {
  void vscode.commands.executeCommand('setContext', `treewise.${name}`, value);
}
