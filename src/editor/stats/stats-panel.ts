import * as vscode from 'vscode';
import { addressBelow, type Address } from '../../protocol/addresses';
import type { Report, Statistics } from '../../protocol/stats';
import type { CellPlace, FromPage, ToPage } from '../../protocol/stats-page';
import { isCancellation, messageOf, showError } from '../common/commands';
import { loadPage } from '../common/page';
import { setContext, setting } from '../common/settings';
import { Stored } from '../common/stored';
import { columnBeside } from '../common/uris';
import { IGNORING_WARNINGS, Latest, work } from '../common/work';
import type { ResultsView } from '../find/results-view';
import { NodeRef } from '../inputs/node-ref';
import { fromStored, toStored, type StoredNode } from '../inputs/stored-node';
import type { Workbench } from '../workbench';
import { reportMarkdown } from './stats-markdown';

const VIEW_TYPE = 'treewise.report';
const PAGE = { title: 'Depth report', style: 'media/report.css', script: 'dist/report.js' };
const MOST_WARNINGS_SHOWN = 5;

interface Shown {
  top: NodeRef;
  report: Report;
  warnings: string[];
}

/** The path of a folder's or a table's root is `.`, which would tell a reader nothing. */
function withRootNamed(statistics: Statistics, name: string): Statistics {
  const named = (path: string): string => (path === '.' ? name : path);
  const { deepest, widest } = statistics;
  return { ...statistics, deepest: named(deepest), widest: { ...widest, path: named(widest.path) } };
}

/** There is one panel, which shows the subtree last measured. */
export class StatsPanel implements vscode.Disposable {
  private panel?: vscode.WebviewPanel;
  /** The node that Refresh measures. A panel restored after a reload has a subject before it has a report. */
  private subject?: NodeRef;
  private shown?: Shown;
  /** The message that the source has changed, or that measuring failed, since the report was made. */
  private since?: ToPage;
  private hold?: vscode.Disposable;
  private requests = 0;
  private readonly zooming = new Latest();
  private readonly stored: Stored<StoredNode | undefined>;
  private readonly subscriptions: vscode.Disposable;

  constructor(
    private readonly workbench: Workbench,
    private readonly results: ResultsView,
  ) {
    this.stored = new Stored(workbench.context.workspaceState, 'report', undefined);
    this.subscriptions = vscode.Disposable.from(
      vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
        deserializeWebviewPanel: (panel) => Promise.resolve(this.restore(panel)),
      }),
      workbench.sources.onDidRename(
        () => this.subject,
        (moved) => this.measureAgain(moved),
      ),
    );
  }

  async open(top: NodeRef): Promise<Statistics> {
    const { statistics, isShown } = await this.measure(top);
    if (isShown) this.panel?.reveal();
    return statistics;
  }

  /** The panel is left open, for the editor to bring back after a reload. */
  dispose(): void {
    for (const part of [this.subscriptions, this.zooming, this.hold]) part?.dispose();
  }

  private async measure(given: NodeRef): Promise<{ statistics: Statistics; isShown: boolean }> {
    const { source } = given;
    const warnings: string[] = [];
    const args = { nameKeys: setting('itemNameKeys') };
    const onWarning = (message: string): number => warnings.push(message);
    const serial = ++this.requests;
    let hasChanged = false;
    // Loading a newer text announces a change, and this report will be of that text.
    await source.state();
    const watching = source.hold(() => (hasChanged = true));
    const measuring = work(`Measuring ${source.name}`, (hooks) => given.call('report', args, hooks), { onWarning });
    const report = await measuring.finally(() => void watching.dispose());
    // A later request, or closing the panel, wins over this one. Its caller still gets the figures.
    if (serial !== this.requests) return { statistics: report.statistics, isShown: false };
    const top = given.at(report.top.address);
    this.hold?.dispose();
    this.hold = source.hold(() => this.tell({ kind: 'changed' }));
    [this.subject, this.shown, this.since] = [
      top,
      { top, report, warnings },
      hasChanged ? { kind: 'changed' } : undefined,
    ];
    void this.stored.set(toStored(top));
    const options = { retainContextWhenHidden: true };
    this.panel ??= this.adopt(vscode.window.createWebviewPanel(VIEW_TYPE, 'Depth', columnBeside(source.uri), options));
    this.panel.title = `Depth of ${top.title}`;
    setContext('hasMeasured', true);
    this.sendReport();
    return { statistics: report.statistics, isShown: true };
  }

  /** A failure shows in the page, which offers to try again. */
  private async measureAgain(subject: NodeRef): Promise<void> {
    this.subject = subject;
    await this.measure(subject).catch((error: unknown) => {
      this.tell({ kind: 'failed', message: isCancellation(error) ? 'Measuring was cancelled.' : messageOf(error) });
    });
  }

  private restore(panel: vscode.WebviewPanel): void {
    const stored = this.stored.get();
    if (!stored || this.panel) return void panel.dispose();
    this.panel = this.adopt(panel);
    void this.measureAgain(fromStored(stored, this.workbench.sources));
  }

  private adopt(panel: vscode.WebviewPanel): vscode.WebviewPanel {
    loadPage(panel.webview, this.workbench.context.extensionUri, PAGE);
    panel.webview.onDidReceiveMessage((message: FromPage) => this.receive(message).catch(showError));
    panel.onDidDispose(() => {
      this.requests++;
      this.zooming.dispose();
      this.hold?.dispose();
      this.panel = this.subject = this.shown = this.since = this.hold = undefined;
    });
    return panel;
  }

  private post(message: ToPage): void {
    void this.panel?.webview.postMessage(message);
  }

  private tell(since: ToPage): void {
    this.post((this.since = since));
  }

  private sendReport(): void {
    if (this.shown) {
      const { top, report, warnings } = this.shown;
      const { name } = top.source;
      const statistics = withRootNamed(report.statistics, name);
      this.post({
        kind: 'report',
        name,
        path: report.top.path,
        statistics,
        cell: report.cell,
        warnings: warnings.slice(0, MOST_WARNINGS_SHOWN),
      });
    }
    if (this.since) this.post(this.since);
  }

  private async receive(message: FromPage): Promise<unknown> {
    if (message.kind === 'ready') return this.sendReport();
    if (message.kind === 'refresh') return this.subject && this.measureAgain(this.subject);
    if (!this.shown) return;
    const { top, report } = this.shown;
    const addressOf = ({ version, steps }: CellPlace): Address =>
      addressBelow({ ...report.top.address, version }, steps);
    switch (message.kind) {
      case 'deepest':
      case 'widest':
        return this.goTo(new NodeRef(top.source, report[message.kind]));
      case 'jump':
        return this.goTo(
          top.at(addressBelow(addressOf(message.place), message.place.run ? [message.place.run.firstStep] : [])),
        );
      case 'zoom':
        return this.zoom(new NodeRef(top.source, addressOf(message.place)), message);
      case 'levels': {
        const [first, last] = [top.depth + message.first, top.depth + message.last];
        return this.listMatches(top, last > first ? `depth >= ${first} && depth <= ${last}` : `depth == ${first}`);
      }
      case 'type':
        return this.listMatches(top, `type == "${message.type}"`);
      case 'copy':
        await vscode.env.clipboard.writeText(
          message.as === 'json'
            ? JSON.stringify(report.statistics, undefined, 2)
            : reportMarkdown(`Depth of ${top.title}`, withRootNamed(report.statistics, top.source.name)),
        );
        return vscode.window.setStatusBarMessage('Copied the figures', 3000);
    }
  }

  private async goTo(node: NodeRef): Promise<void> {
    const { One, Two } = vscode.ViewColumn;
    // A folder has no text, so the sidebar is where it is shown.
    if (node.source.content?.isFolder) return this.workbench.revealInSidebar(node);
    return this.workbench.goTo(node, { column: this.panel?.viewColumn === One ? Two : One });
  }

  private async listMatches(top: NodeRef, query: string): Promise<void> {
    await this.results.search(top, { query });
    await this.results.show(false);
    if (this.results.firstMatch) await this.goTo(this.results.firstMatch);
  }

  private async zoom(node: NodeRef, { request, place }: Extract<FromPage, { kind: 'zoom' }>): Promise<void> {
    const args = { run: place.run, nameKeys: setting('itemNameKeys') };
    const options = { signal: this.zooming.next(), ...IGNORING_WARNINGS };
    const cell = await work(`Measuring ${node.source.name}`, (hooks) => node.call('zoom', args, hooks), options).catch(
      showError,
    );
    this.post({ kind: 'zoomed', request, cell: cell ?? undefined });
  }
}
