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

  /** Returns the query that finds the nodes at this path, and the expression that gives a match's value. */
  async queryIn(top: NodeRef): Promise<{ query: string; member: string }> {
    const selectors: string[] = [];
    for (let { parent, row } = this as PathItem; parent; { parent, row } = parent) selectors.push(row.selector);
    selectors.reverse();
    if ((await top.source.state()).format === 'table') {
      // JSONPath does not work on a table. A query there matches whole rows, and a column is a member of its row.
      const member = `@${selectors.slice(1).join('')}`.replace(/\[[*:]\].*/s, '');
      return member === '@' ? { query: 'type() == "row"', member: 'value()' } : { query: member, member };
    }
    // The top node's path is asked for again, as an edit may have moved it. In a folder, the JSONPath follows a colon.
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
    // The sidebar is narrow, so only the tooltip says that a member is always present.
    item.description = [typeNames, isAlwaysThere ? '' : presence, values].filter(Boolean).join(' · ');
    item.tooltip = [oneLine(shortenedInTheMiddle(this.path, LONGEST_TOOLTIP_PATH)), ...details].join('\n');
    item.accessibilityInformation = { label: [label, ...details].join(', ') };
    item.iconPath = new vscode.ThemeIcon(iconNameOf({ type }));
    item.contextValue = ['path', isLeaf && 'values', hasMembers && 'members'].filter(Boolean).join(' ');
    item.command = { title: 'Find These Nodes', command: 'treewise.findPath', arguments: [this] };
    return item;
  }
}
