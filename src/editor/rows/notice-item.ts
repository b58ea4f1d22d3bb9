import * as vscode from 'vscode';
import { oneLine } from '../../tree/wording';

export const WARNING_COLOUR = new vscode.ThemeColor('list.warningForeground');

export function sentence(text: string): string {
  return oneLine(text.charAt(0).toUpperCase() + text.slice(1));
}

/** A row that does not stand for a node: a problem, a warning, or an action. */
export class NoticeItem {
  readonly parent = undefined;

  constructor(
    private readonly icon: string,
    private readonly text: string,
    private readonly detail = '',
    private readonly action?: () => unknown,
  ) {}

  run(): unknown {
    return this.action?.();
  }

  treeItem(): vscode.TreeItem {
    const item = new vscode.TreeItem(this.text);
    const colours: Record<string, vscode.ThemeColor> = {
      error: new vscode.ThemeColor('list.errorForeground'),
      warning: WARNING_COLOUR,
    };
    item.iconPath = new vscode.ThemeIcon(this.icon, colours[this.icon]);
    item.description = this.detail;
    item.tooltip = `${this.text}\n${this.detail}`.trim();
    item.accessibilityInformation = {
      label: [this.icon in colours && this.icon, this.text, this.detail].filter(Boolean).join(', '),
    };
    if (this.action) item.command = { title: this.text, command: 'treewise.runRow', arguments: [this] };
    return item;
  }
}
