import { isDeepStrictEqual } from 'node:util';
import * as vscode from 'vscode';
import type { GridState, GridView } from '../../protocol/grid';
import type { FromGridPage, PageView, ToGridPage } from '../../protocol/grid-page';
import { describeProblem, problemOf } from '../../tree/errors';
import { isCancellation, messageOf, showError } from '../common/commands';
import { loadPage } from '../common/page';
import { Debounced, Latest, work } from '../common/work';
import { suitsTheEditor } from '../find/examples';
import { sentence } from '../rows/notice-item';
import type { JumpOptions } from '../inputs/jump';
import type { Workbench } from '../workbench';
import { CellEdits } from './cell-edits';
import { askForHidden, copyRange, exportGrid, type ShownGrid } from './grid-actions';
import type { GridContent } from './grid-content';

const PAGE = { title: 'Table', style: 'dist/grid.css', script: 'dist/grid.js' };
const POLL_MS = 300;
const MOST_WARNINGS_SHOWN = 3;

type Notices = Omit<Extract<ToGridPage, { kind: 'notices' }>, 'kind'>;

/** One tab with a grid. */
export class GridPanel<Content extends GridContent = GridContent> implements ShownGrid {
  private static lastId = 0;
  readonly grid = ++GridPanel.lastId;
  private state?: GridState;
  private serial = 0;
  private notices: Notices = { warnings: [] };
  /** The filter and order that are still being applied. They are kept in case the source changes meanwhile. */
  private wanted?: GridView;
  private arranging?: Promise<GridState>;
  private isOutdated = false;
  private isClosed = false;
  private readonly edits?: CellEdits;
  private readonly latest = new Latest();
  private readonly polling = new Debounced(POLL_MS, () => void this.poll());

  constructor(
    private readonly workbench: Workbench,
    readonly panel: vscode.WebviewPanel,
    readonly content: Content,
    public view: PageView = { hidden: [] },
  ) {
    const tab = { panel, post: (message: ToGridPage) => this.post(message), refresh: () => this.refresh() };
    this.edits = content.cells && new CellEdits(workbench, content.cells, tab);
    panel.title = content.title;
    loadPage(panel.webview, workbench.context.extensionUri, PAGE);
    panel.webview.onDidReceiveMessage((message: FromGridPage) => this.receive(message).catch(showError));
    panel.onDidChangeViewState(() => panel.visible && this.isOutdated && this.refresh());
    const following = content.follow(this.grid, () => void this.refresh());
    panel.onDidDispose(() => {
      this.isClosed = true;
      for (const part of [following, this.edits, this.latest, this.polling]) part?.dispose();
    });
  }

  /** Applies a new filter or order to the current text. After a failure, the page shows the error and its old rows. */
  arrange(change: GridView): Promise<GridState> {
    // If a file changes meanwhile, the caller gets the state of the arrangement that took over.
    const turn: Promise<GridState> = this.rearrange(change).catch((error: unknown) => {
      if (this.arranging && this.arranging !== turn && isCancellation(error)) return this.arranging;
      throw error;
    });
    return (this.arranging = turn);
  }

  private async rearrange(change: GridView): Promise<GridState> {
    const { content, grid } = this;
    const { filter, sort, only, showsSecrets } = { ...(this.wanted ?? this.view), ...change };
    const wanted = (this.wanted = { filter, sort, only, showsSecrets });
    const verb = 'sort' in change && sort ? 'Sorting' : change.filter ? 'Filtering' : 'Reading';
    const warnings: string[] = [];
    const options = { signal: this.latest.next(), onWarning: (message: string) => warnings.push(message) };
    this.isOutdated = false;
    this.tell({ ...this.notices, busy: `${verb}…` });
    try {
      const state = await work(
        `${verb} ${content.name}`,
        (hooks) => content.arrange({ ...wanted, grid, hidden: this.view.hidden }, hooks),
        options,
      );
      if (wanted !== this.wanted) return state;
      this.serial++;
      this.tell({ warnings: warnings.filter(suitsTheEditor).slice(0, MOST_WARNINGS_SHOWN).map(sentence) });
      this.show(state);
      return state;
    } catch (error) {
      if (wanted === this.wanted) this.fail(error, Object.keys(change).length === 0);
      // The work may have ended just before the cancellation reached it.
      if (this.state && isCancellation(error)) this.polling.trigger();
      throw error;
    } finally {
      if (wanted === this.wanted) this.wanted = undefined;
    }
  }

  /** A tab in the background waits until it is looked at, as sorting again may take long. */
  async refresh(): Promise<void> {
    if (this.isClosed) return;
    this.panel.title = this.content.title;
    if (this.panel.visible) await this.change({});
    else this.isOutdated = true;
  }

  private change(change: GridView): Promise<unknown> {
    return this.arrange(change).catch(() => undefined);
  }

  private fail(error: unknown, areRowsOutdated: boolean): void {
    const { warnings } = this.notices;
    const message = sentence(messageOf(error));
    if (problemOf(error).code === 'query' && !areRowsOutdated) this.tell({ warnings, filterProblem: message });
    else if (!isCancellation(error)) this.tell({ warnings, problem: messageOf(error) });
    else this.tell({ warnings, problem: areRowsOutdated || !this.state ? 'Reading was cancelled.' : undefined });
  }

  private post(message: ToGridPage): void {
    if (!this.isClosed) void this.panel.webview.postMessage(message);
  }

  private tell(notices: Notices): void {
    this.notices = notices;
    const { problem: ofSource, isStale } = this.state ?? {};
    const note = isStale ? '. Showing the last text that parsed.' : '';
    const problem = notices.problem ?? (ofSource && describeProblem(ofSource) + note);
    this.post({ kind: 'notices', ...notices, problem });
  }

  private show(state: GridState): void {
    if (!isDeepStrictEqual(state.view, this.state?.view)) this.serial++;
    this.view = { ...state.view, hidden: this.view.hidden };
    const { serial, view } = this;
    // Secrets are masked again after a reload.
    const saved = { ...this.content.saved, view: { ...view, showsSecrets: undefined } };
    this.state = state;
    this.post({
      kind: 'state',
      serial,
      state,
      view,
      saved,
      editing: this.content.cells?.editing,
      hasFirst: 'chooseFirst' in this.content,
    });
    this.tell(this.notices);
    if (!state.isSettled && !this.isClosed) this.polling.trigger();
  }

  /** Awaits an answer about the rows, and gives undefined if they were filtered or sorted again meanwhile. */
  private async whileCurrent<Result>(asking: Promise<Result>): Promise<Result | undefined> {
    const { serial } = this;
    try {
      const result = await asking;
      return serial === this.serial ? result : undefined;
    } catch (error) {
      if (serial === this.serial && !this.wanted) this.fail(error, true);
      return undefined;
    }
  }

  private async poll(): Promise<void> {
    const state = await this.whileCurrent(this.content.state({ grid: this.grid }));
    if (state) this.show(state);
  }

  private async sendRows(serial: number, first: number): Promise<void> {
    if (serial !== this.serial) return;
    const answer = await this.whileCurrent(this.content.rows({ grid: this.grid, first }));
    if (!answer) return;
    // The rows may have brought new columns, or be in an order that the page has yet to hear of.
    if (!this.state?.isSettled || !isDeepStrictEqual(answer.state.view, this.state.view)) this.show(answer.state);
    this.post({ kind: 'rows', serial, first, rows: answer.rows });
  }

  private hide(hidden: string[] | undefined): void {
    if (!hidden || !this.state) return;
    this.view = { ...this.view, hidden };
    this.show(this.state);
    if (this.content.heedsHidden) void this.refresh();
  }

  private async receive(message: FromGridPage): Promise<unknown> {
    switch (message.kind) {
      case 'ready':
        this.edits?.tellUnsaved(true);
        return this.state ? this.show(this.state) : this.tell(this.notices);
      case 'refresh':
        return this.refresh();
      case 'rows':
        return this.sendRows(message.serial, message.first);
      case 'arrange':
        return this.change(message.change);
      case 'unsort':
        return this.change({ sort: undefined });
      case 'hide':
        return this.hide([...this.view.hidden, message.name]);
      case 'chooseColumns':
        return this.hide(await askForHidden(this.state?.columns ?? [], this.view.hidden));
      case 'export':
        return exportGrid(this.workbench, this);
      case 'copy':
        return copyRange(this, message.range);
      case 'reveal':
        return this.content.reveal({ ...message, grid: this.grid }, this.beside());
      case 'chooseFirst':
        await this.content.chooseFirst?.();
        return this.refresh();
      case 'open':
        return this.edits?.open(message, this.grid);
      case 'commit':
        return this.edits?.commit(message.ticket, message.text);
      case 'undo':
      case 'redo':
        return this.edits?.retrace(message.kind);
      case 'save':
        return this.edits?.save();
    }
  }

  /** A cell's text opens next to the grid, which stays in view. */
  private beside(): JumpOptions {
    const { One, Two } = vscode.ViewColumn;
    return { column: this.panel.viewColumn === One ? Two : One, spares: this.panel.viewColumn };
  }
}
