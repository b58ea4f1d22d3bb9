import * as vscode from 'vscode';
import { COLUMN_FORMATS } from '../../protocol/choices';
import type { GridColumn, GridRange } from '../../protocol/grid';
import type { FromGridPage, PageView } from '../../protocol/grid-page';
import { failure } from '../../tree/errors';
import { MB } from '../../tree/limits';
import { oneLine } from '../../tree/wording';
import { inert } from '../common/inert';
import { isSameUri } from '../common/uris';
import { work } from '../common/work';
import { copyText } from '../edit/clipboard';
import { deliver } from '../flatten/deliver';
import { ROW_FORMAT_NAMES } from '../flatten/format-picker';
import { stemOf } from '../flatten/result-names';
import type { NodeRef } from '../inputs/node-ref';
import type { Workbench } from '../workbench';

const LONGEST_COPY = 20 * MB;

export interface ShownGrid {
  readonly grid: number;
  readonly top: NodeRef;
  readonly view: PageView;
  readonly panel: vscode.WebviewPanel;
}

/** The columns to hide, or undefined if the list was dismissed. */
export async function askForHidden(columns: GridColumn[], hidden: string[]): Promise<string[] | undefined> {
  const items = columns.map(({ name }) => ({ label: inert(oneLine(name)), picked: !hidden.includes(name), name }));
  const shown = await vscode.window.showQuickPick(items, { title: 'Columns to Show', canPickMany: true });
  return shown && items.filter((item) => !shown.includes(item)).map(({ name }) => name);
}

export async function exportGrid(workbench: Workbench, { grid, top, view }: ShownGrid): Promise<void> {
  const formats = [...COLUMN_FORMATS.slice(1), COLUMN_FORMATS[0]];
  const items = formats.map((format) => ({ label: ROW_FORMAT_NAMES[format].title, format }));
  const options = { title: 'Export Table As', placeHolder: 'All rows and columns that are shown, in their order' };
  const format = (await vscode.window.showQuickPick(items, options))?.format;
  if (!format) return;
  await deliver(workbench, {
    job: { grid, format, hidden: view.hidden },
    service: top.source,
    from: top.source.uri,
    name: `${stemOf(top)}.table.${ROW_FORMAT_NAMES[format].extension}`,
    origin: await top.source.state(),
    mayAsk: true,
  });
}

export async function copyRange({ grid, top }: ShownGrid, range: GridRange): Promise<void> {
  const args = { job: { grid, range }, most: LONGEST_COPY };
  const { text, isCut } = await work('Copying', (hooks) => top.source.call('toText', args, hooks));
  if (isCut) throw failure('limit', 'These cells are over 20 MB, too large for the clipboard. Export saves them.');
  await copyText(text);
}

export async function revealCell(
  workbench: Workbench,
  { grid, top, panel }: ShownGrid,
  { row, column, opens }: Extract<FromGridPage, { kind: 'reveal' }>,
): Promise<void> {
  const { source } = top;
  const isInView = vscode.window.visibleTextEditors.some(({ document }) => isSameUri(document.uri, source.uri));
  if (!opens && !isInView) return;
  const node = top.at(await source.call('gridNode', { grid, row, column }));
  const { One, Two } = vscode.ViewColumn;
  await workbench.goTo(node, { column: panel.viewColumn === One ? Two : One, spares: panel.viewColumn });
}
