import { hash } from 'node:crypto';
import * as vscode from 'vscode';
import { addressBelow, type Version } from '../../protocol/addresses';
import type { ChildRange, Row } from '../../protocol/rows';
import type { Key } from '../../tree/types';
import { NodeElement } from '../rows/node-element';
import type { NoticeItem } from '../rows/notice-item';
import { isEmbedded } from '../inputs/embedded';
import type { NodeRef } from '../inputs/node-ref';

/** The two names of a row. Each is built on that of the row above, since one node may show in several places. */
export interface RowNames {
  /** Stays with the node through edits. VS Code keeps a row's expansion and selection by it. */
  id: string;
  /** Stays the same from one window to the next, as long as it is sure to mean the same node. */
  route: string;
}

/** An array's index means a node only in one version of the text, so that version is part of the route. */
export function routeBelow(route: string, key: Key, version: Version): string {
  return hash('sha1', JSON.stringify([route, key, typeof key === 'number' && version]), 'base64url').slice(0, 12);
}

export class NodeItem extends NodeElement implements RowNames {
  readonly id: string;
  readonly route: string;
  children?: Promise<Item[]>;

  constructor(
    readonly parent: Branch | undefined,
    above: RowNames,
    /** In the version that the row was listed in. */
    readonly container: NodeRef,
    readonly row: Row,
  ) {
    super();
    const [, key] = row.step;
    // JSON in a string is a new source after each edit of its file, so only its keys last.
    const id = isEmbedded(container.source.uri) ? undefined : row.id;
    this.id = `${above.id}/${id ?? JSON.stringify([key, row.repeats])}`;
    this.route = routeBelow(above.route + (row.repeats || ''), key, container.address.version);
  }

  get node(): NodeRef {
    return this.container.at(addressBelow(this.container.address, [this.row.step]));
  }

  treeItem(): vscode.TreeItem {
    const { Collapsed, None } = vscode.TreeItemCollapsibleState;
    const item = this.toTreeItem(this.row.label, this.row.isExpandable || this.row.holdsJson ? Collapsed : None);
    item.id = this.id;
    // Without a command, a click opens and closes a folder, as in the Explorer.
    if (this.row.type === 'folder') item.command = undefined;
    return item;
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

export class RangeItem implements RowNames {
  readonly id: string;
  readonly route: string;
  children?: Promise<Item[]>;

  constructor(
    readonly parent: Branch | undefined,
    /** The names of the container's row. Its children keep theirs whichever range they fall into. */
    readonly above: RowNames,
    readonly container: NodeRef,
    readonly range: ChildRange & { label: string; detail: string },
  ) {
    // The end of the last range moves with edits, so only the start goes into the names.
    const outer = parent instanceof RangeItem ? parent : above;
    this.id = `${outer.id}/${range.first}…`;
    this.route = `${outer.route}/${range.first}`;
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

export type Branch = NodeItem | RangeItem;
export type Item = Branch | LoneItem | NoticeItem;

export function isBranch(item: Item): item is Branch {
  return item instanceof NodeItem || item instanceof RangeItem;
}
