// The rows that the sidebar, Results and the list of a merge's changes have in common. A row is a `NodeElement`, below,
// which stands for a node and takes the node commands, or a `NoticeItem`, which says something or offers an action.

import * as vscode from 'vscode';
import type { Row } from '../../protocol/rows';
import type { NodeType } from '../../tree/types';
import { oneLine, shortenedInTheMiddle } from '../../tree/wording';
import { messageOf } from '../common/commands';
import { LIBRARY_SCHEME } from '../servers/libraries';
import type { NodeRef } from '../inputs/node-ref';
import { dimmed } from './dimming';
import { sentence, WARNING_COLOUR } from './notice-item';

const ICONS: Record<NodeType, string> = {
  object: 'symbol-namespace',
  array: 'symbol-array',
  string: 'symbol-string',
  number: 'symbol-number',
  boolean: 'symbol-boolean',
  null: 'circle-slash',
  element: 'code',
  // Some icon themes draw nothing for 'folder', which would leave a folder's name to the left of its siblings' names.
  folder: 'file-directory',
  file: 'file',
  link: 'file-symlink-file',
  row: 'symbol-field',
  cycle: 'sync',
};

const LONGEST_TOOLTIP_PATH = 300;

export function iconNameOf(row: Pick<Row, 'type' | 'link' | 'fileLink' | 'holds'>): string {
  if (row.holds) return 'bracket-dot';
  return (row.link ?? row.fileLink) && row.type !== 'cycle' ? 'references' : ICONS[row.type];
}

/** The words after a row's label. A note's explanation is left to the tooltip. */
export function descriptionOf({ detail, notes }: Row): string {
  return [notes.map((note) => note.split(':')[0]).join(', '), detail].filter(Boolean).join(' · ');
}

/** Anything in a Treewise view that stands for a node, and so takes the node commands. */
export abstract class NodeElement {
  abstract readonly row: Row;
  abstract readonly node: NodeRef;
  /** Whether its menu offers edits. */
  isEditable = false;

  /** For an entry of a folder, as against a node inside one of its files. */
  get fileUri(): vscode.Uri | undefined {
    return ['folder', 'file', 'link'].includes(this.row.type) ? this.node.entryUri : undefined;
  }

  protected toTreeItem(label: string, state: vscode.TreeItemCollapsibleState): vscode.TreeItem {
    const { row, fileUri } = this;
    const item = new vscode.TreeItem(label, state);
    item.description = descriptionOf(row);
    item.accessibilityInformation = { label: [label, row.type, row.detail, ...row.notes].filter(Boolean).join(', ') };
    item.iconPath = new vscode.ThemeIcon(iconNameOf(row), row.isFlagged ? WARNING_COLOUR : undefined);
    if (row.type === 'file' || row.type === 'folder')
      item.resourceUri = fileUri && (row.isIgnored ? dimmed(fileUri) : fileUri);
    const traits = [
      'node',
      row.isExpandable && 'container',
      (row.type === 'string' || row.holds) && 'string',
      row.canReveal && 'hiddenSecret',
      row.step[2] === 'decoded' && 'shownSecret',
      (row.holds ?? row.isInString) && 'inString',
      row.isInSecret && 'inSecret',
      row.fitsRows && 'rows',
      row.type === 'array' && row.isExpandable && 'list',
      fileUri && 'entry',
      fileUri && (row.type !== 'file' || !row.isExpandable) && 'noDocument',
      fileUri?.scheme === LIBRARY_SCHEME && 'web',
    ];
    if (this.isEditable) traits.push('editable', ...this.traitsForEdits());
    item.contextValue = traits.filter(Boolean).join(' ');
    item.command = { title: 'Go to Node', command: 'treewise.goToNode', arguments: [this] };
    return item;
  }

  private traitsForEdits(): string[] {
    const { type, isExpandable, link, element } = this.row;
    const { key } = this.node;
    const place = key === undefined ? 'root' : typeof key === 'string' ? 'member' : 'item';
    // An XML element with only attributes and text has both a value to edit and children to sort.
    if (element)
      return [`${place}-element`, ...(element === 'text' ? ['leaf'] : []), ...(isExpandable ? ['branch'] : [])];
    return [`${place}-${type}`, isExpandable && !link ? 'branch' : 'leaf'];
  }
}

/** Fills in a node's tooltip when it is about to show, because a path costs the node's depth. */
export async function withTooltip(
  item: vscode.TreeItem,
  element: unknown,
  more: string[] = [],
): Promise<vscode.TreeItem> {
  if (!(element instanceof NodeElement)) return item;
  const { label, detail, type, notes, isIgnored } = element.row;
  const where = await element.node.current().then(
    ({ path }) => oneLine(shortenedInTheMiddle(path, LONGEST_TOOLTIP_PATH)),
    (error) => sentence(messageOf(error)),
  );
  const traits = [type, ...notes, isIgnored && 'ignored'].filter(Boolean).join(' · ');
  item.tooltip = [...new Set([label, detail, where, traits, ...more])].filter(Boolean).join('\n');
  return item;
}
