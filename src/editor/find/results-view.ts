import * as vscode from 'vscode';
import type { Asked, GroupList, MatchPage, MatchSummary } from '../../protocol/find';
import type { TaskHooks } from '../../tree/task';
import { counted, grouped, oneLine, shortened } from '../../tree/wording';
import { isCancellation, messageOf } from '../common/commands';
import { inert } from '../common/inert';
import { setContext, setting } from '../common/settings';
import { Latest, work } from '../common/work';
import { withTooltip } from '../rows/node-element';
import { NoticeItem } from '../rows/notice-item';
import type { NodeRef } from '../inputs/node-ref';
import type { Source } from '../inputs/source';
import { isEditable, isWritable } from '../inputs/writable';
import type { Workbench } from '../workbench';
import { describeArrangement, isSorted } from './arrangement';
import { suitsTheEditor } from './examples';
import { FoundNodes } from './found-nodes';
import { groupRows } from './group-item';
import { widerSearch } from './references';
import { respellingsOf, type Respelling } from './respelling';
import { ResultItem, type ResultSet } from './result-item';
import { summaryRows } from './summary-rows';

const MOST_WARNINGS_SHOWN = 5;

type Row = NoticeItem | { treeItem(): vscode.TreeItem; children(): Row[] | Promise<Row[]> };

/** What Results can show instead of a search's matches, such as the faults of a check. */
export interface OtherList extends vscode.Disposable {
  readonly description: string;
  readonly message: string;
  rows(): Row[];
  again(): unknown;
}

interface Shown extends ResultSet {
  asked: Asked;
  hasMore: boolean;
  summary?: MatchSummary;
  groups?: GroupList;
  warnings: Set<string>;
  error?: string;
  respellings?: Respelling[];
  isLoading?: boolean;
  isOutdated: boolean;
  /** Loading more failed or was cancelled, which ends the search. */
  isCutOff?: boolean;
  signal: AbortSignal;
  hold: vscode.Disposable;
}

function canEditMatches(source: Source): Promise<boolean> {
  return source.options.inside && source.content?.isFolder ? isWritable(source.uri) : isEditable(source);
}

/** The Results view: the matches of the last search, a page at a time, and their summary. */
export class ResultsView implements vscode.TreeDataProvider<Row>, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChangeTreeData = this.changed.event;
  readonly view = vscode.window.createTreeView('treewise.results', {
    treeDataProvider: this,
    showCollapseAll: true,
  });
  private readonly latest = new Latest();
  private shown?: Shown;
  private other?: OtherList;
  private searches = 0;
  private isFlat = false;

  private readonly renames: vscode.Disposable;

  constructor(private readonly workbench: Workbench) {
    this.renames = workbench.sources.onDidRename(
      () => this.shown?.top,
      (top) => this.moveTo(top),
    );
  }

  get current(): { top: NodeRef; asked: Asked; isOutdated: boolean } | undefined {
    return this.shown;
  }

  get firstMatch(): NodeRef | undefined {
    return this.shown && ResultItem.flat(this.shown).at(0)?.node;
  }

  /** For a search that has to wait for something else first. The signal aborts if a newer search is started meanwhile. */
  reserve(): AbortSignal {
    return this.latest.next();
  }

  /** Resolves with the first page. The summary of all matches follows. */
  async search(top: NodeRef, asked: Asked, withJsonl = false): Promise<MatchPage> {
    const signal = this.latest.next();
    const warnings = new Set<string>();
    const args = { ...asked, withJsonl, nameKeys: setting('itemNameKeys') };
    const options = { signal, onWarning: (message: string) => warnings.add(message) };
    const shown: Shown = {
      serial: ++this.searches,
      top,
      asked,
      nodes: new FoundNodes(),
      hasMore: false,
      warnings,
      isOutdated: false,
      signal,
      hold: top.source.hold(() => this.update(shown, { isOutdated: true })),
    };
    const { groupBy } = asked;
    const searching = async (hooks: TaskHooks): Promise<MatchPage> => {
      if (groupBy !== undefined) shown.groups = await top.call('groups', { ...asked, groupBy }, hooks);
      return top.call('firstMatches', args, hooks);
    };
    const page = await work(`Searching ${top.source.name}`, searching, options).catch((error: unknown) => {
      shown.hold.dispose();
      throw error;
    });
    this.replace(
      Object.assign(shown, { nodes: shown.nodes.add(page.matches), hasMore: !page.isLast && !shown.groups }),
    );
    void canEditMatches(top.source).then(
      (can) =>
        shown === this.shown && setContext('canEditResults', can && !asked.referencesTo && page.matches.length > 0),
    );
    if (page.matches.length > 1 && !shown.groups) void this.summarize(shown);
    return page;
  }

  /** Replaces the matches with another list, until the next search. */
  list(make: (redraw: () => void) => OtherList): void {
    this.replace(
      undefined,
      make(() => this.changed.fire()),
    );
  }

  get otherList(): OtherList | undefined {
    return this.other;
  }

  /** Opens the view if it is hidden. */
  async show(takeFocus: boolean): Promise<void> {
    setContext(this.other ? 'hasFaults' : 'hasResults', true);
    setContext(this.other ? 'hasResults' : 'hasFaults', false);
    if (takeFocus || !this.view.visible)
      await vscode.commands.executeCommand('treewise.results.focus', { preserveFocus: !takeFocus });
    // A view that has only just appeared has no row to focus yet. `reveal` waits until the row is drawn.
    const first = takeFocus ? this.topRows().find((row) => !(row instanceof NoticeItem)) : undefined;
    const reveal = (row: Row): Thenable<void> => this.view.reveal(row, { focus: true, select: false });
    // The summary's arrival redraws the view, which makes a reveal fail.
    if (first) await reveal(first).then(undefined, () => reveal(first).then(undefined, () => undefined));
  }

  setFlat(isFlat: boolean): void {
    this.isFlat = isFlat;
    setContext('resultsAreFlat', isFlat);
    this.changed.fire();
  }

  clear(): void {
    this.latest.dispose();
    this.replace(undefined);
    setContext('hasResults', false);
    setContext('hasFaults', false);
  }

  getChildren(parent?: Row): Row[] | Promise<Row[]> {
    if (!parent) return this.topRows();
    return parent instanceof NoticeItem ? [] : parent.children();
  }

  private topRows(): Row[] {
    const { shown } = this;
    if (!shown) return this.other?.rows() ?? [];
    const { top, asked, nodes, summary } = shown;
    const again = (): unknown => this.search(top, asked);
    const warnings = [...shown.warnings].filter(suitsTheEditor);
    const unshown = warnings.length - MOST_WARNINGS_SHOWN;
    const notices = [
      ...(shown.isOutdated || shown.isCutOff
        ? [new NoticeItem('refresh', 'Search Again', 'these matches may be out of date', again)]
        : []),
      ...(shown.error ? [new NoticeItem('error', oneLine(shown.error))] : []),
      ...(shown.respellings ?? []).map(
        ({ label, meaning, query }) =>
          new NoticeItem('arrow-right', label, meaning, () => this.search(top, { ...asked, query })),
      ),
      ...warnings.slice(0, MOST_WARNINGS_SHOWN).map((warning) => new NoticeItem('warning', oneLine(warning))),
      ...(unshown > 0 ? [new NoticeItem('warning', counted(unshown, 'more warning'))] : []),
      ...(summary ? summaryRows(summary, (address) => this.workbench.goTo(top.at(address))) : []),
    ];
    const more = new NoticeItem('ellipsis', 'Load More', `${grouped(nodes.matches.length)} shown`, () =>
      this.loadMore(shown),
    );
    // A folder is not loaded again when it changes, so its search survives that.
    const canGoOn = shown.hasMore && !shown.isCutOff && (!shown.isOutdated || top.source.content?.isFolder);
    const isList = this.isFlat || isSorted(asked);
    const matches = shown.groups
      ? groupRows(shown, asked, shown.groups)
      : ResultItem[isList ? 'flat' : 'grouped'](shown);
    if (matches.length === 0) notices.push(...this.noMatches(shown));
    const wider = widerSearch(this.workbench.sources, top, asked);
    if (wider)
      notices.push(
        new NoticeItem('search', 'Search Other Files Too', wider.top.title, () => this.search(wider.top, wider.asked)),
      );
    return [...notices, ...matches, ...(canGoOn ? [more] : [])];
  }

  /** Only top rows are ever revealed. */
  getParent(): undefined {
    return undefined;
  }

  resolveTreeItem(item: vscode.TreeItem, row: Row): Promise<vscode.TreeItem> {
    return withTooltip(item, row);
  }

  getTreeItem(row: Row): vscode.TreeItem {
    return row.treeItem();
  }

  dispose(): void {
    for (const part of [this.latest, this.renames, this.shown?.hold, this.other, this.view, this.changed])
      part?.dispose();
  }

  private noMatches({ top, asked }: Shown): NoticeItem[] {
    if (!top.source.content?.isFolder || asked.inside) return [new NoticeItem('info', 'No matches')];
    const inside = (): unknown => this.search(this.workbench.sources.withInside(top), { ...asked, inside: true });
    return [
      new NoticeItem('info', 'No matches', 'Search Inside is off'),
      new NoticeItem('search', 'Search Inside Files', '', inside),
    ];
  }

  /** Follows a renamed file. The listed matches stay valid, but no more can be loaded without searching again. */
  private moveTo(top: NodeRef): void {
    const { shown } = this;
    if (!shown) return;
    shown.hold.dispose();
    const hold = top.source.hold(() => this.update(shown, { isOutdated: true }));
    this.update(shown, { top, hold, isCutOff: shown.hasMore });
    void top.source.state();
  }

  private replace(shown: Shown | undefined, other?: OtherList): void {
    this.shown?.hold.dispose();
    this.other?.dispose();
    [this.shown, this.other] = [shown, other];
    if (other) [this.view.description, this.view.message] = [other.description, inert(oneLine(other.message))];
    if (shown) this.update(shown, {});
    else this.changed.fire();
  }

  private update(shown: Shown, changes: Partial<Shown>): void {
    const { top, asked, nodes, summary, groups, hasMore } = Object.assign(shown, changes);
    if (shown !== this.shown) return;
    const isUnknown = hasMore && !summary;
    this.view.description =
      (isUnknown ? 'over ' : '') +
      counted(groups?.matches ?? summary?.count ?? nodes.matches.length, 'match', 'matches') +
      (groups ? ` in ${counted(groups.count, 'group')}` : '');
    this.view.message = inert(oneLine(`${shortened(asked.query, 200)} in ${top.title}${describeArrangement(asked)}`));
    setContext('resultsAreSorted', isSorted(asked) || groups !== undefined);
    this.changed.fire();
  }

  private async follow(shown: Shown, title: string, step: Parameters<typeof work<Partial<Shown>>>[1]): Promise<void> {
    const options = { signal: shown.signal, onWarning: (message: string) => shown.warnings.add(message) };
    const failed = (error: unknown): Partial<Shown> =>
      isCancellation(error) ? {} : { error: messageOf(error), respellings: respellingsOf(error, shown.asked.query) };
    this.update(shown, await work(title, step, options).catch(failed));
  }

  private summarize(shown: Shown): Promise<void> {
    return this.follow(shown, 'Counting all matches', async (hooks) => ({
      summary: await shown.top.call('summary', shown.asked, hooks),
    }));
  }

  private async loadMore(shown: Shown): Promise<void> {
    if (shown.isLoading) return;
    shown.isLoading = true;
    let isResumable = false;
    await this.follow(shown, `Searching ${shown.top.source.name}`, async (hooks) => {
      const { matches, isLast } = await shown.top.call('moreMatches', {}, hooks);
      isResumable = true;
      return { nodes: shown.nodes.add(matches), hasMore: !isLast };
    });
    this.update(shown, { isLoading: false, isCutOff: !isResumable });
  }
}
