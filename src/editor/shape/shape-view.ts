import * as vscode from 'vscode';
import type { ShapeOptions, ShapeRow } from '../../protocol/shape';
import { failure } from '../../tree/errors';
import { MB } from '../../tree/limits';
import { counted } from '../../tree/wording';
import { isCancellation, messageOf } from '../common/commands';
import { inert } from '../common/inert';
import { setContext } from '../common/settings';
import { Latest, work } from '../common/work';
import { NoticeItem, sentence } from '../rows/notice-item';
import type { NodeRef } from '../inputs/node-ref';
import type { Workbench } from '../workbench';
import { PathItem } from './path-item';

/** The view starts with whole levels expanded, as long as they add up to no more than this many rows. */
const MOST_ROWS_AT_FIRST = 100;
const MOST_LEVELS_AT_FIRST = 12;
const MOST_WARNINGS_SHOWN = 5;
/** When a file larger than this changes, its shape is computed again only if the user asks. */
const LARGEST_FOLLOWED = 8 * MB;

type Row = PathItem | NoticeItem;

interface Shown {
  top: NodeRef;
  options: ShapeOptions;
  /** Part of each row's id. It survives edits, so rows stay expanded, and changes when another subtree is shown. */
  serial: number;
  items: PathItem[];
  warnings: string[];
  /** Why the rows may be out of date. */
  staleness?: string;
  hold: vscode.Disposable;
}

function itemsOf(rows: ShapeRow[]): PathItem[] {
  const items: PathItem[] = [];
  for (const row of rows) items.push(new PathItem(row, items[row.parent]));
  for (let level = items.slice(0, 1), shown = 0; level.length > 0 && level[0].depth < MOST_LEVELS_AT_FIRST;) {
    const next = level.flatMap(({ children }) => children);
    if ((shown += next.length) > MOST_ROWS_AT_FIRST && level.length > 1) break;
    for (const item of level) item.isOpenAtFirst = true;
    level = next;
  }
  return items;
}

/** The Shape view, which shows the paths of the subtree that Show Shape was last run on. */
export class ShapeView implements vscode.TreeDataProvider<Row>, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChangeTreeData = this.changed.event;
  private readonly view = vscode.window.createTreeView('treewise.paths', {
    treeDataProvider: this,
    showCollapseAll: true,
  });
  private readonly latest = new Latest();
  private readonly renames: vscode.Disposable;
  private shown?: Shown;
  private openings = 0;

  constructor({ sources }: Workbench) {
    this.renames = sources.onDidRename(
      () => this.shown?.top,
      (moved) => this.takeAgain(moved),
    );
  }

  get current(): Pick<Shown, 'top' | 'options'> {
    if (this.shown) return this.shown;
    throw failure('usage', 'There is no shape yet. Show Shape first.');
  }

  async open(top: NodeRef, options: ShapeOptions): Promise<PathItem[]> {
    const items = await this.take(top, options, top === this.shown?.top ? this.shown.serial : ++this.openings);
    setContext('hasShape', true);
    await vscode.commands.executeCommand('treewise.paths.focus');
    return items;
  }

  close(): void {
    this.latest.dispose();
    this.replace(undefined);
    setContext('hasShape', false);
  }

  getChildren(parent?: Row): Row[] {
    const { shown } = this;
    if (!shown || parent) return parent instanceof PathItem ? parent.children : [];
    const { top, staleness, warnings, items } = shown;
    return [
      ...(staleness ? [new NoticeItem('refresh', 'Refresh', staleness, () => this.takeAgain(top))] : []),
      ...warnings.slice(0, MOST_WARNINGS_SHOWN).map((warning) => new NoticeItem('warning', sentence(warning))),
      items[0],
    ];
  }

  getTreeItem(row: Row): vscode.TreeItem {
    return row.treeItem(this.shown?.serial ?? 0);
  }

  dispose(): void {
    for (const part of [this.latest, this.renames, this.shown?.hold, this.view, this.changed]) part?.dispose();
  }

  private async take(top: NodeRef, options: ShapeOptions, serial: number): Promise<PathItem[]> {
    const { source } = top;
    const warnings: string[] = [];
    const workOptions = { signal: this.latest.next(), onWarning: (message: string) => warnings.push(message) };
    const title = `Taking the shape of ${source.name}`;
    const items = itemsOf(await work(title, (hooks) => top.call('shape', options, hooks), workOptions));
    const hold = source.hold(() => {
      if (source.content?.isFolder || (source.content?.size ?? 0) > LARGEST_FOLLOWED) this.markStale('it has changed');
      else void this.takeAgain(top);
    });
    this.replace({ top, options, serial, items, warnings, hold });
    return items;
  }

  private async takeAgain(top: NodeRef): Promise<void> {
    const { shown } = this;
    if (!shown) return;
    await this.take(top, shown.options, shown.serial).catch((error: unknown) => {
      if (shown === this.shown && !isCancellation(error)) this.markStale(messageOf(error));
    });
  }

  private markStale(staleness: string): void {
    if (this.shown) this.shown.staleness = staleness;
    this.changed.fire();
  }

  private replace(shown: Shown | undefined): void {
    this.shown?.hold.dispose();
    this.shown = shown;
    this.view.description = shown && `${inert(shown.top.title)} · ${counted(shown.items.length, 'path')}`;
    this.changed.fire();
  }
}
