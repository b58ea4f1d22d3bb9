import { HEADINGS, MOST_COLUMNS, type GridColumn, type GridJob, type GridRange } from '../../protocol/grid';
import type { ColumnFormat } from '../../protocol/choices';
import type { TreeNode } from '../../tree/node';
import type { Task } from '../../tree/task';
import { grouped } from '../../tree/wording';
import { mapInTurn, type Cell } from '../find/columns/columns';
import { plainText, sheetOf, type Sheet } from '../find/columns/sheets';
import { valueOfNode } from '../find/values';
import { RowValues } from '../flatten/row-values';
import type { Output } from '../output/output';
import type { Grid } from './grid';

/** Sorted rows are read a batch at a time, and each batch may take a pass over the file. */
const CELLS_A_BATCH = 2_000_000;
const ROWS_A_BATCH_IN_FILE_ORDER = 1000;

function valuesFor({ options: { source } }: Grid, task: Task): RowValues {
  return new RowValues(source === 'table' ? 'json' : source, task, true);
}

async function writeRange(grid: Grid, range: GridRange, sheet: Sheet, task: Task): Promise<void> {
  const placeOf = new Map(grid.leaves.columns.map(({ name }, place) => [name, place]));
  const spell = async (row: TreeNode): Promise<string[]> => {
    const cells: Cell[] = [];
    await grid.leaves.read(row, task, (column, leaf) => (cells[column] = valueOfNode(leaf.node())));
    const cellIn = (name: string): Cell =>
      name === HEADINGS.name ? grid.cellOf(row, HEADINGS) : cells[placeOf.get(name) ?? -1];
    return mapInTurn(range.columns.map(cellIn), sheet.spell);
  };
  const batch = grid.view.sort ? Math.ceil(CELLS_A_BATCH / range.columns.length) : ROWS_A_BATCH_IN_FILE_ORDER;
  for (let first = range.first; first <= range.last; first += batch) {
    const last = Math.min(range.last, first + batch - 1);
    for (const cells of await grid.read(first, last, spell, task)) await sheet.add(cells);
    await task.breathe((last - range.first) / (range.last + 1 - range.first));
  }
  await sheet.end?.();
}

async function exportGrid(grid: Grid, format: ColumnFormat, hidden: string[], out: Output, task: Task): Promise<void> {
  await task.unlessCancelled(grid.surveyed);
  const { count, heading, columns, hasMoreColumns } = grid.state;
  if (hasMoreColumns) task.warn(`only the first ${grouped(MOST_COLUMNS)} columns are written; Flatten to List has all`);
  // A key or a path is part of the data, and an index is not.
  const shown: GridColumn[] = [...(heading === 'index' ? [] : [HEADINGS]), ...columns];
  const names = shown.map(({ name }) => name).filter((name) => !hidden.includes(name));
  if (names.length === 0) return;
  const headings = names.map((name) => name || heading);
  const sheet = sheetOf(format, headings, valuesFor(grid, task), out);
  await writeRange(grid, { first: 0, last: count - 1, columns: names }, sheet, task);
}

/** Copies one cell as plain text, or several as TSV for a spreadsheet. Headings are added if all rows are copied. */
async function copyRange(grid: Grid, range: GridRange, out: Output, task: Task): Promise<void> {
  const { first, last, columns } = range;
  const { count, heading } = grid.state;
  const values = valuesFor(grid, task);
  if (first === last && columns.length === 1) {
    const spell = (cell: Cell): ReturnType<Sheet['spell']> =>
      cell?.type === 'null' ? 'null' : plainText(cell, values);
    return writeRange(grid, range, { spell, add: ([text]) => out.write(text) }, task);
  }
  const headings = first === 0 && last === count - 1 && count > 1 ? columns.map((name) => name || heading) : [];
  return writeRange(grid, range, sheetOf('tsv', headings, values, out), task);
}

export function writeGrid(grid: Grid, job: GridJob, out: Output, task: Task): Promise<void> {
  return 'range' in job ? copyRange(grid, job.range, out, task) : exportGrid(grid, job.format, job.hidden, out, task);
}
