import * as vscode from 'vscode';
import type { Asked, GroupList, GroupRow, SummaryFigures } from '../../protocol/find';
import { counted, grouped, oneLine, shortened } from '../../tree/wording';
import { messageOf } from '../common/commands';
import { setting } from '../common/settings';
import { IGNORING_WARNINGS, work } from '../common/work';
import { NoticeItem, sentence } from '../rows/notice-item';
import type { NodeRef } from '../inputs/node-ref';
import { FoundNodes } from './found-nodes';
import { ResultItem, type ResultSet } from './result-item';
import { rounded } from './summary-rows';

function describeFigures({ numbers, dates }: SummaryFigures): string[] {
  const range = numbers ?? dates;
  const ends = new Set([range?.min, range?.max].map((end) => shortened(end?.value ?? '', 30)));
  const totals = numbers && numbers.count > 1 ? [`sum ${numbers.sum}`, `mean ${rounded(numbers.mean)}`] : [];
  return range ? [...totals, [...ends].join(' … ')] : [];
}

/** A row of Results for the matches that share a value. The matches are searched for when the row is expanded. */
export class GroupItem {
  readonly top: NodeRef;
  readonly asked: Asked;
  private readonly id: string;

  constructor(
    { top, serial }: ResultSet,
    asked: Asked,
    private readonly group: GroupRow,
    place: number,
  ) {
    [this.top, this.asked, this.id] = [top, { ...asked, inGroup: group.key }, `${serial} group ${place}`];
  }

  get label(): string {
    return this.group.value ?? `(no ${oneLine(this.asked.groupBy ?? '')})`;
  }

  async children(): Promise<(ResultItem | NoticeItem)[]> {
    const { top, asked, id } = this;
    const question = { ...asked, nameKeys: setting('itemNameKeys') };
    try {
      const title = `Searching ${top.source.name}`;
      const page = await work(title, (hooks) => top.call('groupMatches', question, hooks), IGNORING_WARNINGS);
      const rows = ResultItem.flat({ top, nodes: new FoundNodes().add(page.matches), serial: id });
      if (page.isLast || rows.length === this.group.count) return rows;
      const openAll = (): unknown => vscode.commands.executeCommand('treewise.openResultsAsTable', this);
      return [...rows, new NoticeItem('table', 'Open All as Table', `${grouped(rows.length)} shown`, openAll)];
    } catch (error) {
      return [new NoticeItem('error', sentence(messageOf(error)))];
    }
  }

  treeItem(): vscode.TreeItem {
    const { count, figures } = this.group;
    const item = new vscode.TreeItem(this.label, vscode.TreeItemCollapsibleState.Collapsed);
    const details = [counted(count, 'match', 'matches'), ...(figures ? describeFigures(figures) : [])];
    item.id = this.id;
    item.description = details.join(' · ');
    item.tooltip = [this.label, ...details].join('\n');
    item.iconPath = new vscode.ThemeIcon('layers');
    item.contextValue = 'group';
    return item;
  }
}

export function groupRows(set: ResultSet, asked: Asked, { rows, count }: GroupList): (GroupItem | NoticeItem)[] {
  const items = rows.map((group, place) => new GroupItem(set, asked, group, place));
  if (count === rows.length) return items;
  const exportAll = (): unknown => vscode.commands.executeCommand('treewise.exportResults');
  return [...items, new NoticeItem('export', 'Export All Groups', `${grouped(rows.length)} shown`, exportAll)];
}
