// Two compared tables are shown as one grid in a tab, and not in the Compare view.
import * as vscode from 'vscode';
import { failure } from '../../tree/errors';
import { oneLine } from '../../tree/wording';
import { inert } from '../common/inert';
import { baseName, isInView } from '../common/uris';
import { stem } from '../flatten/result-names';
import type { GridContent } from '../grid/grid-content';
import { GridTabs } from '../grid/grid-tabs';
import type { Workbench } from '../workbench';
import { Comparison } from './comparison';
import { titleOf, type DiffRequest } from './operands';

interface SavedComparison {
  /** Absent if a side is no file, such as the clipboard. */
  files?: [left: string, right: string];
  options: DiffRequest['options'];
}

class ComparedTables implements GridContent {
  constructor(
    private readonly workbench: Workbench,
    readonly comparison: Comparison,
  ) {}

  get title(): string {
    return oneLine(`${titleOf(this.comparison.request, 'left')} ↔ ${this.name}`);
  }

  get name(): string {
    return titleOf(this.comparison.request, 'right');
  }

  get saved(): SavedComparison {
    const { left, right, options } = this.comparison.request;
    const areFiles = [left, right].every(({ snapshot, at }) => !snapshot && !at);
    return { files: areFiles ? [left.uri.toString(), right.uri.toString()] : undefined, options };
  }

  follow: GridContent['follow'] = (_grid, onChange) => {
    this.comparison.onChange = onChange;
    return this.comparison;
  };

  arrange: GridContent['arrange'] = async (view, hooks) => {
    await this.comparison.requireCurrent();
    return this.comparison.engine.call('arrangeTables', view, hooks);
  };

  state: GridContent['state'] = async () => (await this.rows({ grid: 0, first: 0 })).state;

  rows: GridContent['rows'] = ({ first }) => this.comparison.engine.call('tableRows', { first });

  reveal: GridContent['reveal'] = async ({ row, column, opens }, beside) => {
    const found = await this.comparison.engine.call('tableLine', { row, column: column.name });
    if (!found) return;
    const { uri, snapshot } = this.comparison.request[found.side];
    if (!opens && !isInView(uri)) return;
    if (snapshot) this.workbench.results.update(uri, (await snapshot.read()).text);
    await this.workbench.jumper.toText(uri, new vscode.Range(found.line - 1, 0, found.line - 1, Infinity), beside);
  };

  job: GridContent['job'] = (job) => ({ ofTables: job });

  exported: GridContent['exported'] = () => {
    const { engine, request } = this.comparison;
    const [from, alsoFrom] = [request.right.uri, request.left.uri];
    return Promise.resolve({ service: engine, from, alsoFrom, stem: `${stem(baseName(from))}.diff` });
  };
}

export class TableTabs implements vscode.Disposable {
  private readonly tabs: GridTabs<ComparedTables, SavedComparison>;

  constructor(private readonly workbench: Workbench) {
    this.tabs = new GridTabs(workbench, 'treewise.tableComparison', ({ files, options }) => {
      if (!files) return undefined;
      const [left, right] = files.map((file) => ({ uri: vscode.Uri.parse(file) }));
      return new ComparedTables(workbench, new Comparison({ left, right, options }, workbench));
    });
  }

  /** Shows a comparison that has started, and disposes of it when its tab closes. It replaces a tab of the same title. */
  async show(comparison: Comparison): Promise<void> {
    const { counts, tables } = comparison.top ?? {};
    const hasOtherRows = Object.values(counts ?? {}).reduce((sum, it) => sum + it, 0) > (tables?.otherColumns ?? 0);
    const content = new ComparedTables(this.workbench, comparison);
    const earlier = this.tabs.find(
      ({ title, saved }) => title === content.title && String(saved.files) === String(content.saved.files),
    );
    const tab = this.tabs.add(content, { hidden: [], only: hasOtherRows ? 'differences' : '' });
    earlier?.panel.dispose();
    await tab.arrange({}).catch(() => undefined);
  }

  /** Asks for the columns that identify a row in the active tab. Returns its request with that key. */
  async askForKey(): Promise<DiffRequest | undefined> {
    const { request, top } = this.tabs.active?.comparison ?? {};
    if (!request || !top?.tables) throw failure('usage', 'No comparison of tables is open.');
    const { shared, key } = top.tables;
    const items = shared.map((name) => ({ label: inert(oneLine(name)), picked: key.includes(name), name }));
    const options = { title: 'Pair Rows By', placeHolder: 'The columns that together identify a row' };
    const picked = await vscode.window.showQuickPick(items, { ...options, canPickMany: true });
    return (
      picked && {
        ...request,
        options: { ...request.options, key: picked.map(({ name }) => name).join('+') || undefined },
      }
    );
  }

  dispose(): void {
    this.tabs.dispose();
  }
}
