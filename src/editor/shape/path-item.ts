import * as vscode from 'vscode';
import type { ShapeRow } from '../../protocol/shape';
import { PATH_SYNTAXES } from '../../tree/path-syntaxes';
import { oneLine, shortenedInTheMiddle } from '../../tree/wording';
import { iconNameOf } from '../rows/node-element';
import type { NodeRef } from '../inputs/node-ref';

const LONGEST_TOOLTIP_PATH = 300;

/** A row of the Shape view. */
export class PathItem {
  readonly children: PathItem[] = [];
  readonly path: string;
  readonly depth: number;
  isOpenAtFirst = false;

  constructor(
    readonly row: ShapeRow,
    readonly parent: PathItem | undefined,
  ) {
    this.path = (parent?.path ?? '') + row.segment;
    this.depth = parent ? parent.depth + 1 : 0;
    parent?.children.push(this);
  }

  /** The query that finds its nodes, and what names their value in a match. */
  async queryIn(top: NodeRef): Promise<{ query: string; member: string }> {
    const selectors: string[] = [];
    for (let { parent, row } = this as PathItem; parent; { parent, row } = parent) selectors.push(row.selector);
    selectors.reverse();
    if ((await top.source.state()).format === 'table') {
      // A table has no JSONPath, and its rows stand for their columns.
      const member = `@${selectors.slice(1).join('')}`.replace(/\[[*:]\].*/s, '');
      return member === '@' ? { query: 'type() == "row"', member: 'value()' } : { query: member, member };
    }
    // An edit may have moved the top. In a folder, the path within a file follows a colon.
    const element = top.depth > 0 ? await top.call('elementPaths', {}) : undefined;
    const path = element ? PATH_SYNTAXES.jsonpath(element.keys) : (await top.current()).path;
    const start = path.startsWith('$') ? path : (/:(\$.*)/s.exec(path)?.[1] ?? '$');
    return { query: start + selectors.join(''), member: '@' };
  }

  treeItem(serial: number): vscode.TreeItem {
    const { Collapsed, Expanded, None } = vscode.TreeItemCollapsibleState;
    const { label, type, typeNames, presence, values, hasMembers, missing, segment } = this.row;
    const details = [typeNames, presence, values].filter(Boolean);
    const isAlwaysThere = this.parent && segment !== '[*]' && missing === 0;
    const isLeaf = this.children.length === 0;
    const item = new vscode.TreeItem(label, isLeaf ? None : this.isOpenAtFirst ? Expanded : Collapsed);
    item.id = `${serial} ${this.path}`;
    // The sidebar is narrow, so a member that is always there leaves that to the tooltip.
    item.description = [typeNames, isAlwaysThere ? '' : presence, values].filter(Boolean).join(' · ');
    item.tooltip = [oneLine(shortenedInTheMiddle(this.path, LONGEST_TOOLTIP_PATH)), ...details].join('\n');
    item.accessibilityInformation = { label: [label, ...details].join(', ') };
    item.iconPath = new vscode.ThemeIcon(iconNameOf({ type }));
    item.contextValue = ['path', isLeaf && 'values', hasMembers && 'members'].filter(Boolean).join(' ');
    item.command = { title: 'Find These Nodes', command: 'treewise.findPath', arguments: [this] };
    return item;
  }
}
