import * as vscode from 'vscode';
import type { ChildRange, Row } from '../../engine/service/shapes';
import type { NodeType } from '../../tree/types';
import { NodeRef } from '../sources/source';

const ICONS: Record<NodeType, string> = {
  object: 'symbol-namespace',
  array: 'symbol-array',
  string: 'symbol-string',
  number: 'symbol-number',
  boolean: 'symbol-boolean',
  null: 'circle-slash',
  folder: 'folder',
  file: 'file',
  link: 'file-symlink-file',
  row: 'symbol-field',
  cycle: 'sync',
};

const WARNING_COLOUR = new vscode.ThemeColor('list.warningForeground');

export function iconNameOf(row: Row): string {
  return row.link && row.type !== 'cycle' ? 'references' : ICONS[row.type];
}

/** The words after a row's label. A note's explanation is left to the tooltip. */
export function descriptionOf({ detail, notes }: Row): string {
  return [notes.map((note) => note.split(':')[0]).join(', '), detail].filter(Boolean).join(' · ');
}

/** Anything in a Treewise view that stands for a node, and so takes the node commands. */
export abstract class NodeElement {
  abstract readonly row: Row;
  abstract readonly node: NodeRef;
  /** For an entry of a folder. */
  fileUri?: vscode.Uri;

  protected toTreeItem(label: string, state: vscode.TreeItemCollapsibleState): vscode.TreeItem {
    const { row, fileUri } = this;
    const item = new vscode.TreeItem(label, state);
    item.description = descriptionOf(row);
    item.tooltip = [label, row.detail, [row.type, ...row.notes].join(' · ')].filter(Boolean).join('\n');
    item.accessibilityInformation = { label: [label, row.type, row.detail, ...row.notes].filter(Boolean).join(', ') };
    item.iconPath = new vscode.ThemeIcon(iconNameOf(row), row.isFlagged ? WARNING_COLOUR : undefined);
    if (row.type === 'file' || row.type === 'folder') item.resourceUri = fileUri;
    const traits = ['node', row.isExpandable && 'container', row.fitsRows && 'rows', fileUri && 'entry'];
    item.contextValue = traits.filter(Boolean).join(' ');
    if (row.type !== 'folder') item.command = { title: 'Go to Node', command: 'treewise.goToNode', arguments: [this] };
    return item;
  }
}

/** Its id is made of keys, not positions, so that VS Code keeps expansion and selection across edits. */
export class NodeItem extends NodeElement {
  readonly id: string;
  children?: Promise<Item[]>;

  constructor(
    readonly parent: Branch | undefined,
    idPrefix: string,
    private readonly container: NodeRef,
    readonly row: Row,
  ) {
    super();
    this.id = `${idPrefix}/${JSON.stringify(row.step[1])}${row.repeats || ''}`;
  }

  get node(): NodeRef {
    return new NodeRef(this.container.source, [...this.container.address, this.row.step]);
  }

  treeItem(): vscode.TreeItem {
    const { Collapsed, None } = vscode.TreeItemCollapsibleState;
    return Object.assign(this.toTreeItem(this.row.label, this.row.isExpandable ? Collapsed : None), { id: this.id });
  }
}

/** The only row of a view whose root has no children. */
export class LoneItem extends NodeElement {
  readonly parent = undefined;

  constructor(
    readonly node: NodeRef,
    readonly row: Row,
  ) {
    super();
  }

  treeItem(): vscode.TreeItem {
    return this.toTreeItem(this.row.label, vscode.TreeItemCollapsibleState.None);
  }
}

export class RangeItem {
  readonly id: string;
  children?: Promise<Item[]>;

  constructor(
    readonly parent: Branch | undefined,
    readonly idPrefix: string,
    readonly container: NodeRef,
    readonly range: ChildRange & { label: string; detail: string },
  ) {
    // The end of the last range moves with edits, so only the start goes into the id.
    this.id = `${parent instanceof RangeItem ? parent.id : idPrefix}/${range.first}…`;
  }

  treeItem(): vscode.TreeItem {
    const { first, last, label, detail } = this.range;
    const item = new vscode.TreeItem(label, vscode.TreeItemCollapsibleState.Collapsed);
    item.id = this.id;
    item.description = detail;
    item.iconPath = new vscode.ThemeIcon('list-flat');
    item.accessibilityInformation = { label: `Children ${first} to ${last}` };
    return item;
  }
}

/** A row that is no node: a problem, a warning, or an action. */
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

export type Branch = NodeItem | RangeItem;
export type Item = Branch | LoneItem | NoticeItem;

export function isBranch(item: Item): item is Branch {
  return item instanceof NodeItem || item instanceof RangeItem;
}
