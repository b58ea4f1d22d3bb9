import { hash } from 'node:crypto';
import * as vscode from 'vscode';
import { addressBelow, isInSecret, type Version } from '../../protocol/addresses';
import type { ChildRange, Row } from '../../protocol/rows';
import type { Key } from '../../tree/types';
import { NodeElement } from '../rows/node-element';
import type { NoticeItem } from '../rows/notice-item';
import type { NodeRef } from '../inputs/node-ref';

/** The names of a row. Each is built on that of the row above, since one node may show in several places. */
export interface RowNames {
  /** Stays with the node through edits, while its file is loaded. VS Code keeps a row's expansion and selection by it. */
  id: string;
  /** These outlast the window. Below an array, `exact` lasts only until the text changes, and `likely` outlasts that. */
  routes: { exact: string; likely: string };
}

/** An index means a node only in one version of the text. `likeness` is what an array item is known by in the others. */
export function routesBelow(
  { exact, likely }: RowNames['routes'],
  key: Key,
  version: Version,
  likeness: Key = key,
  repeats = 0,
): RowNames['routes'] {
  const below = (route: string, ...step: unknown[]): string =>
    hash('sha1', JSON.stringify([route + (repeats || ''), ...step]), 'base64url').slice(0, 12);
  return { exact: below(exact, key, typeof key === 'number' && version), likely: below(likely, likeness, false) };
}

/** What array items are known by when their indexes change: the name or first value, and how many before have the same. */
export function likenessesOf(rows: Row[], first = 0): Key[] {
  const counts = new Map<string, number>();
  return rows.map(({ step: [, key], label, detail }) => {
    if (typeof key === 'string') return key;
    const name = label.replace(`[${key}]`, '') || detail.split(' · ').slice(1).join();
    counts.set(name, (counts.get(name) ?? first) + 1);
    return `${name} ${counts.get(name)}`;
  });
}

export class NodeItem extends NodeElement implements RowNames {
  readonly id: string;
  readonly routes: RowNames['routes'];
  children?: Promise<Item[]>;

  constructor(
    readonly parent: Branch | undefined,
    above: RowNames,
    /** In the version that the row was listed in. */
    readonly container: NodeRef,
    readonly row: Row,
    likeness: Key,
  ) {
    super();
    const [, key, form] = row.step;
    // VS Code applies a row's expansion only to a new id, so a revealed secret is another row than the hidden secret.
    this.id = `${above.id}/${row.id ?? JSON.stringify([key, row.repeats])}${form === 'decoded' ? form : ''}`;
    // Routes are stored, so they must not be made from the keys and names in a secret.
    const [name, like] = isInSecret(container.address) ? [row.step[0], row.step[0]] : [key, likeness];
    this.routes = routesBelow(above.routes, name, container.address.version, like, row.repeats);
  }

  get node(): NodeRef {
    return this.container.at(addressBelow(this.container.address, [this.row.step]));
  }

  treeItem(): vscode.TreeItem {
    const { Collapsed, Expanded, None } = vscode.TreeItemCollapsibleState;
    const item = this.toTreeItem(this.row.label, this.row.isExpandable ? Collapsed : None);
    // The click on Reveal asked to see the secret's document.
    if (this.row.step[2] === 'decoded' && this.row.isExpandable) item.collapsibleState = Expanded;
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
  readonly routes: RowNames['routes'];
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
    this.routes = { exact: `${outer.routes.exact}/${range.first}`, likely: `${outer.routes.likely}/${range.first}` };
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
