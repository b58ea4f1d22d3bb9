import * as vscode from 'vscode';
import { PRESETS, type MergeOptions } from '../../protocol/merge-options';
import { failure } from '../../tree/errors';
import { counted, grouped, oneLine } from '../../tree/wording';
import { ClickGuard } from '../common/click-guard';
import { showError } from '../common/commands';
import { inert } from '../common/inert';
import { setContext } from '../common/settings';
import { NoticeItem } from '../rows/notice-item';
import { labelsOfPaths } from '../rows/path-labels';
import { nameOf } from '../inputs/side';
import { ChangeItem, OverlayItem } from './change-items';
import type { InputWatch } from './input-watch';
import { titleOf } from './merge-inputs';
import type { Preview } from './preview';

const PAGE = 1000;

type Row = ChangeItem | OverlayItem | NoticeItem;

/** A merge that is open: its preview, and the watch on its inputs. */
export interface OpenMerge {
  preview: Preview;
  inputs: InputWatch;
}

function action(icon: string, title: string, name: string, detail = ''): NoticeItem {
  return new NoticeItem(icon, title, detail, () => vscode.commands.executeCommand(`treewise.${name}`));
}

/** The preset by its title, and any option that a caller gave beside it. */
function rulesName({ preset = 'key', ...others }: MergeOptions): string {
  const given = Object.entries(others).flatMap(([name, value]) => (value ? `${name}: ${value}` : []));
  return [PRESETS.find(({ name }) => name === preset)?.title, ...given].join(', ');
}

/** The Merge view: what can be done with the open merge, then its warnings and its changes. */
export class ChangesView implements vscode.TreeDataProvider<Row>, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChangeTreeData = this.changed.event;
  private readonly view = vscode.window.createTreeView('treewise.changes', {
    treeDataProvider: this,
    manageCheckboxStateManually: true,
  });
  readonly clicks = new ClickGuard(() => this.redraw());
  private listed = PAGE;
  private open?: OpenMerge;

  constructor() {
    this.view.onDidChangeCheckboxState(({ items }) => this.tick(items));
  }

  get preview(): Preview | undefined {
    return this.open?.preview;
  }

  /** Throws if the view calls the merge out of date. */
  requireCurrent(): void {
    const [changed] = this.open?.inputs.changed ?? [];
    if (!changed) return;
    throw failure('changed', 'it has changed since this preview, so nothing was written; merge again', nameOf(changed));
  }

  /** Shows a merge, or none, and ends the merge that was shown until now. */
  async setMerge(open: OpenMerge | undefined): Promise<void> {
    const previous = this.open;
    previous?.inputs.dispose();
    this.open = open;
    if (open) open.inputs.onChange = () => this.clicks.isBusy || this.redraw();
    this.listed = PAGE;
    this.redraw();
    await previous?.preview.close();
    if (open) await vscode.commands.executeCommand('treewise.changes.focus', { preserveFocus: true });
  }

  getChildren(parent?: Row): Row[] {
    if (!this.open) return [];
    const { preview } = this.open;
    if (parent) return parent instanceof OverlayItem ? this.changeRows(preview, parent.indexes) : [];
    const { changes, warnings } = preview.plan;
    const { overlays } = preview.request;
    const all = [...changes.keys()];
    const byOverlay = (overlay: number): OverlayItem =>
      new OverlayItem(
        preview,
        overlay,
        all.filter((index) => changes[index].overlay === overlay),
      );
    return [
      ...this.actions(this.open),
      ...warnings.slice(0, this.listed).map(({ message }) => new NoticeItem('warning', oneLine(message))),
      ...(overlays.length > 1 ? [...overlays.keys()].map(byOverlay) : this.changeRows(preview, all)),
    ];
  }

  getTreeItem(row: Row): vscode.TreeItem {
    return row.treeItem();
  }

  dispose(): void {
    void this.preview?.close();
    for (const part of [this.open?.inputs, this.view, this.changed]) part?.dispose();
  }

  private actions({ preview, inputs }: OpenMerge): NoticeItem[] {
    const [changed] = inputs.changed;
    if (changed) return [action('warning', 'Merge Again', 'refreshMerge', oneLine(`${nameOf(changed)} has changed`))];
    const canApply = preview.resultUri && preview.plan.changes.length > 0;
    return [
      ...(canApply ? [action('check', 'Apply to Base', 'applyMerge')] : []),
      action('save-as', 'Save As…', 'saveMergeAs'),
    ];
  }

  private changeRows(preview: Preview, indexes: number[]): Row[] {
    const { changes } = preview.plan;
    if (indexes.length === 0) return [new NoticeItem('info', 'The overlay changes nothing')];
    const lineOf = (index: number): number => changes[index].line ?? Number.MAX_SAFE_INTEGER;
    const listed = (preview.resultUri ? indexes.toSorted((a, b) => lineOf(a) - lineOf(b)) : indexes).slice(
      0,
      this.listed,
    );
    const labels = labelsOfPaths(listed.map((index) => changes[index].path));
    const rows: Row[] = listed.map((index, nth) => new ChangeItem(preview, index, labels[nth]));
    const listMore = (): void => {
      this.listed += PAGE;
      this.changed.fire();
    };
    const unlisted = indexes.length - listed.length;
    return unlisted > 0
      ? [...rows, new NoticeItem('ellipsis', 'Load More', counted(unlisted, 'more change'), listMore)]
      : rows;
  }

  private tick(items: vscode.TreeCheckboxChangeEvent<Row>['items']): void {
    const { preview } = this;
    if (!preview) return;
    for (const [item, state] of items) {
      const isTicked = state === vscode.TreeItemCheckboxState.Checked;
      for (const index of item instanceof NoticeItem ? [] : item.indexes)
        preview.leftOut[isTicked ? 'delete' : 'add'](index);
    }
    // With one overlay, the clicked box is already right, and a redraw could swallow a quick click on the next box.
    if (preview.request.overlays.length > 1) this.redraw();
    else this.describe();
    preview.update().catch(showError);
  }

  private redraw(): void {
    const { open } = this;
    setContext(
      'merging',
      open && (open.inputs.changed.size > 0 ? 'stale' : open.preview.resultUri ? 'document' : 'other'),
    );
    this.describe();
    this.changed.fire();
  }

  private describe(): void {
    if (!this.open) return;
    const { request, plan, leftOut } = this.open.preview;
    const total = counted(plan.changes.length, 'change');
    const count = leftOut.size > 0 ? `${grouped(plan.changes.length - leftOut.size)} of ${total}` : total;
    this.view.description = this.open.inputs.changed.size > 0 ? 'out of date' : count;
    this.view.message = inert(oneLine(`${titleOf(request)} · ${rulesName(request.options)}`));
  }
}
