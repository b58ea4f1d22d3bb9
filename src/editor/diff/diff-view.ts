import * as vscode from 'vscode';
import type { RowId } from '../../protocol/diff';
import type { SideName } from '../../protocol/diff-options';
import { counted, oneLine, shortenedInTheMiddle } from '../../tree/wording';
import { ClickGuard } from '../common/click-guard';
import { inert } from '../common/inert';
import type { ResultDocuments } from '../common/result-documents';
import { setContext } from '../common/settings';
import { NoticeItem, sentence } from '../rows/notice-item';
import { DiffItem, describeCounts } from './diff-item';
import { totalOf, type Comparison } from './comparison';
import { titleOf } from './operands';
import { SideBySide } from './side-by-side';

const PAGE = 500;

type Row = DiffItem | NoticeItem;

/** The differences of one comparison, under their ancestors. The view is hidden while there is none. */
export class DiffView implements vscode.TreeDataProvider<Row>, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<Row | undefined>();
  readonly onDidChangeTreeData = this.changed.event;
  private readonly view = vscode.window.createTreeView('treewise.comparison', {
    treeDataProvider: this,
    showCollapseAll: true,
  });
  private readonly sideBySide: SideBySide;
  /** By the index of a row: how many of its children have been asked for. */
  private readonly listed = new Map<number, number>();
  private readonly clicks = new ClickGuard(() => this.refresh());
  comparison?: Comparison;

  constructor(results: ResultDocuments) {
    this.sideBySide = new SideBySide(results);
  }

  /** Shows a comparison, or none, and ends the comparison that was shown until now. */
  async setComparison(comparison: Comparison | undefined): Promise<void> {
    this.comparison?.dispose();
    this.comparison = comparison;
    this.listed.clear();
    setContext('comparing', comparison && (comparison.request.options.ignoreOrder ? 'unordered' : 'ordered'));
    this.refresh();
    if (!comparison) return;
    comparison.onChange = () => this.clicks.isBusy || this.refresh();
    await vscode.commands.executeCommand('treewise.comparison.focus');
  }

  copy(comparison: Comparison, row: RowId, to: SideName): Promise<void> {
    return this.clicks.run(async () => {
      await comparison.copy(row, to);
      await this.sideBySide.focus(comparison, to);
    });
  }

  async getChildren(parent?: Row): Promise<Row[]> {
    const { comparison } = this;
    if (!comparison?.top || parent instanceof NoticeItem) return [];
    const { id } = parent?.row ?? comparison.top;
    const most = this.listed.get(id.index) ?? PAGE;
    // The call fails if a newer comparison has replaced this one, and then the view is refreshed anyway.
    const page = await comparison.engine.call('comparedRows', { parent: id, most }).catch(() => undefined);
    const rows: Row[] = (page?.rows ?? []).map(
      (row) => new DiffItem(comparison, row, () => this.sideBySide.show(comparison, row.id)),
    );
    const listMore = (): void => {
      this.listed.set(id.index, most + PAGE);
      this.changed.fire(parent);
    };
    if (page?.unlisted)
      rows.push(new NoticeItem('ellipsis', 'Load More', counted(page.unlisted, 'more row'), listMore));
    return parent ? rows : [...this.noticesOf(comparison), ...rows];
  }

  getTreeItem(row: Row): vscode.TreeItem {
    return row.treeItem();
  }

  /** The path of a deep row is slow to build, so it is fetched only when the tooltip is about to show. */
  async resolveTreeItem(item: vscode.TreeItem, element: Row): Promise<vscode.TreeItem> {
    if (!(element instanceof DiffItem)) return item;
    const { comparison, row, description } = element;
    const path = await comparison.engine.call('comparedPath', { row: row.id }).catch(() => row.label);
    item.tooltip = `${row.change ? `${sentence(row.change)}: ` : ''}${oneLine(shortenedInTheMiddle(path, 500))}\n${row.change ? description : describeCounts(row)}`;
    return item;
  }

  dispose(): void {
    for (const part of [this.comparison, this.sideBySide, this.view, this.changed]) part?.dispose();
  }

  private noticesOf(comparison: Comparison): NoticeItem[] {
    const { problem, top } = comparison;
    if (problem) return [new NoticeItem('error', 'Out of date', oneLine(problem), () => comparison.update())];
    return top && totalOf(top) === 0 ? [new NoticeItem('check', 'No differences')] : [];
  }

  private refresh(): void {
    this.sideBySide.clear();
    this.changed.fire(undefined);
    const { request, top } = this.comparison ?? {};
    if (!request || !top) return;
    const sides = inert(oneLine(`${titleOf(request, 'left')} ↔ ${titleOf(request, 'right')}`));
    this.view.description = counted(totalOf(top), 'change');
    this.view.message = request.options.ignoreOrder ? `${sides}, in any order` : sides;
  }
}
