import * as vscode from 'vscode';
import type { DiffTreeRow } from '../../protocol/diff';
import { CHANGE_KINDS } from '../../protocol/diff-options';
import { grouped } from '../../tree/wording';
import { changeIcon } from '../rows/change-icons';
import { iconNameOf } from '../rows/node-element';
import { totalOf, type Comparison } from './comparison';
import { isWritable } from './operands';

/** Up to this many changes, all their ancestors start out expanded. */
const MOST_SHOWN_AT_ONCE = 100;

/** The same signs as in the `lines` format. */
const SIGNS = { added: '+', removed: '−', changed: '~', moved: '>' };

/** `2 added, 1 changed` */
export function describeCounts({ counts }: DiffTreeRow): string {
  const present = CHANGE_KINDS.filter((kind) => counts[kind] > 0);
  return present.map((kind) => `${grouped(counts[kind])} ${kind}`).join(', ');
}

/** A change, or an ancestor of changes, in the Compare view. */
export class DiffItem {
  constructor(
    readonly comparison: Comparison,
    readonly row: DiffTreeRow,
    readonly run: () => Promise<void>,
  ) {}

  get description(): string {
    const { change, left, right, counts, holds } = this.row;
    const sums = CHANGE_KINDS.flatMap((kind) => (counts[kind] > 0 ? SIGNS[kind] + grouped(counts[kind]) : []));
    if (!change) return (holds ? `${holds} in a string · ` : '') + sums.join(' ');
    return change === 'moved' ? `moved from ${left}` : [left, right].filter((value) => value !== undefined).join(' → ');
  }

  treeItem(): vscode.TreeItem {
    const { label, name, change } = this.row;
    const { top, request } = this.comparison;
    const { None, Expanded, Collapsed } = vscode.TreeItemCollapsibleState;
    const text = name ? `${label} ${name}` : label;
    const item = new vscode.TreeItem(
      text,
      change ? None : top && totalOf(top) <= MOST_SHOWN_AT_ONCE ? Expanded : Collapsed,
    );
    item.description = this.description;
    item.iconPath = change ? changeIcon(change) : new vscode.ThemeIcon(iconNameOf(this.row));
    item.accessibilityInformation = {
      label: [change, text, change ? this.description : describeCounts(this.row)].filter(Boolean).join(', '),
    };
    const traits = ['difference', isWritable(request.left) && 'toLeft', isWritable(request.right) && 'toRight'];
    item.contextValue = traits.filter(Boolean).join(' ');
    item.command = { title: 'Show Both Sides', command: 'treewise.runRow', arguments: [this] };
    return item;
  }
}
