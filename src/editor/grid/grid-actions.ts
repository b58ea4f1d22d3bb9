import * as vscode from 'vscode';
import { COLUMN_FORMATS } from '../../protocol/choices';
import type { GridColumn, GridRange } from '../../protocol/grid';
import type { PageView } from '../../protocol/grid-page';
import { failure } from '../../tree/errors';
import { MB } from '../../tree/limits';
import { oneLine } from '../../tree/wording';
import { inert } from '../common/inert';
import { work } from '../common/work';
import { copyText } from '../edit/clipboard';
import { deliver } from '../flatten/deliver';
import { ROW_FORMAT_NAMES } from '../flatten/format-picker';
import type { Workbench } from '../workbench';
import type { GridContent } from './grid-content';

const LONGEST_COPY = 20 * MB;

export interface ShownGrid {
  readonly grid: number;
  readonly content: GridContent;
  readonly view: PageView;
}

/** The columns to hide, or undefined if the list was dismissed. */
export async function askForHidden(columns: GridColumn[], hidden: string[]): Promise<string[] | undefined> {
  const items = columns.map(({ name }) => ({ label: inert(oneLine(name)), picked: !hidden.includes(name), name }));
  const shown = await vscode.window.showQuickPick(items, { title: 'Columns to Show', canPickMany: true });
  return shown && items.filter((item) => !shown.includes(item)).map(({ name }) => name);
}

export async function exportGrid(workbench: Workbench, { grid, content, view }: ShownGrid): Promise<void> {
  const formats = [...COLUMN_FORMATS.slice(1), COLUMN_FORMATS[0]];
  const items = formats.map((format) => ({ label: ROW_FORMAT_NAMES[format].title, format }));
  const options = { title: 'Export Table As', placeHolder: 'All rows and columns that are shown, in their order' };
  const format = (await vscode.window.showQuickPick(items, options))?.format;
  if (!format) return;
  const { service, from, alsoFrom, stem, origin } = await content.exported();
  const name = `${stem}.${ROW_FORMAT_NAMES[format].extension}`;
  const job = content.job({ grid, format, hidden: view.hidden });
  await deliver(workbench, { job, service, from, alsoFrom, name, origin, mayAsk: true });
}

export async function copyRange({ grid, content }: ShownGrid, range: GridRange): Promise<void> {
  const { service } = await content.exported();
  const args = { job: content.job({ grid, range }), most: LONGEST_COPY };
  const { text, isCut } = await work('Copying', (hooks) => service.call('toText', args, hooks));
  if (isCut) throw failure('limit', 'These cells are over 20 MB, too large for the clipboard. Export saves them.');
  await copyText(text);
}
