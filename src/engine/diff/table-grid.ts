import type { Column, PairedTables, RowPair } from '../../operations/diff/compared';
import { changeOf, oldTextOf, PairedRows, withBothTexts, withNewText } from '../../operations/diff/table-tree';
import type { PairedRow, RowChange } from '../../operations/diff/table-tree';
import { Grid } from '../../operations/grid/grid';
import { childRows } from '../../operations/grid/rows';
import { writeGrid } from '../../operations/grid/write-grid';
import type { Output } from '../../operations/output/output';
import type { TableLine } from '../../protocol/diff';
import { LONGEST_CELL, MOST_COLUMNS, ROWS_A_BLOCK } from '../../protocol/grid';
import type { GridCell, GridJob, GridRow, GridState, GridView } from '../../protocol/grid';
import { lineOf } from '../../tree/capabilities';
import { FLAT_RECORDS } from '../../tree/hierarchy';
import { looksLikeNumber } from '../../tree/numbers';
import { Task } from '../../tree/task';
import { oneLine, shortened } from '../../tree/wording';

const SUBSETS: { name: string; label: string; toolTip: string; changes: RowChange[] }[] = [
  {
    name: 'differences',
    label: 'Differences',
    toolTip: 'Rows that were changed, added or removed',
    changes: ['changed', 'added', 'removed'],
  },
  {
    name: 'changed',
    label: 'Changed',
    toolTip: 'Rows that have other values in the second table',
    changes: ['changed'],
  },
  { name: 'added', label: 'Added', toolTip: 'Rows that only the second table has', changes: ['added'] },
  { name: 'removed', label: 'Removed', toolTip: 'Rows that only the first table has', changes: ['removed'] },
];

function gridOf(top: PairedRows): Grid {
  return new Grid(childRows(top), { source: FLAT_RECORDS }, new Task());
}

function cellOf(row: RowPair, column: Column): GridCell {
  const text = oneLine(shortened(withBothTexts(column).textIn(row), LONGEST_CELL));
  const type = looksLikeNumber(withNewText(column).textIn(row)) ? 'number' : text ? 'string' : 'null';
  const whole = !row.left ? 'added' : !row.right ? 'removed' : undefined;
  return oldTextOf(row, column) === undefined
    ? [text, type, text ? (whole ?? column.change) : undefined]
    : [text, type, 'changed', text];
}

/** Two compared tables as one grid. Filtering, sorting and copying go by the new values, and an export has both. */
export class TableGrid {
  /** The key's columns come last, and are shown only as the rows' headings. */
  private readonly columns: Column[];
  private changes?: (RowChange | undefined)[];
  private shown?: { grid: Grid; only: string | undefined };

  constructor(private readonly tables: PairedTables) {
    const isKey = ({ name }: Column): number => Number(tables.key.includes(name));
    this.columns = tables.columns.toSorted((a, b) => isKey(a) - isKey(b));
  }

  async arrange({ filter, sort, only }: GridView, task: Task): Promise<GridState> {
    const { rows, key } = this.tables;
    const changes = (this.changes ??= await this.findChanges(task));
    const wanted = SUBSETS.find(({ name }) => name === only)?.changes;
    const chosen = (): RowPair[] => rows.filter((_, at) => !wanted || wanted.some((it) => it === changes[at]));
    const isCurrent = this.shown !== undefined && this.shown.only === only;
    const grid = isCurrent ? this.grid : gridOf(new PairedRows(chosen(), this.columns.map(withNewText), key));
    await grid.arrange({ filter, sort }, task);
    this.shown = { grid, only };
    return this.state;
  }

  get state(): GridState {
    const { rows, key } = this.tables;
    const { view, count, heading } = this.grid.state;
    const values = this.columns.slice(0, this.columns.length - key.length);
    const countOf = (wanted: RowChange[]): number =>
      this.changes?.filter((it) => it && wanted.includes(it)).length ?? 0;
    return {
      view: { ...view, only: this.shown?.only },
      count,
      total: rows.length,
      isCounted: true,
      isSettled: true,
      heading,
      headingName: key.join('+') || undefined,
      columns: values.slice(0, MOST_COLUMNS).map(({ name, change }) => ({ name, keys: [name], mark: change })),
      hasMoreColumns: values.length > MOST_COLUMNS,
      subsets: SUBSETS.map(({ changes, ...subset }) => ({ ...subset, count: countOf(changes) })),
    };
  }

  async rows(first: number, task: Task): Promise<GridRow[]> {
    const { columns, key } = this.tables;
    return (await this.rowsBetween(first, first + ROWS_A_BLOCK - 1, task)).map((row) => ({
      heading:
        key.length > 0
          ? oneLine(shortened(String(row.key()), LONGEST_CELL)) || '""'
          : String((row.pair.right ?? row.pair.left)?.node.index),
      mark: changeOf(row.pair, columns),
      cells: this.columns.slice(0, MOST_COLUMNS).map((column) => cellOf(row.pair, column)),
    }));
  }

  /** Returns the line of a shown row in the second table, or in the first table if only that has the cell. */
  async lineAt(index: number, name: string, task: Task): Promise<TableLine | undefined> {
    const { left, right } = (await this.rowsBetween(index, index, task)).at(0)?.pair ?? {};
    const isRemoved = this.columns.find((column) => column.name === name)?.change === 'removed';
    const row = isRemoved ? (left ?? right) : (right ?? left);
    return row && { side: row === right ? 'right' : 'left', line: lineOf(row.node) ?? 1 };
  }

  async write(job: GridJob, out: Output, task: Task): Promise<void> {
    const { columns } = this.tables;
    if ('range' in job) {
      await task.unlessCancelled(this.grid.surveyed);
      const known = this.grid.leaves.columns;
      const names = job.range.columns.map((name) => known.find(({ keys }) => keys[0] === name)?.name ?? name);
      return writeGrid(this.grid, { ...job, range: { ...job.range, columns: names } }, out, task);
    }
    const rows = (await this.rowsBetween(0, Infinity, task)).map(({ pair }) => pair);
    let name = 'change';
    while (columns.some((column) => column.name === name)) name = `_${name}`;
    const change = { name, textIn: (row: RowPair): string => changeOf(row, columns) ?? '' };
    const shown = columns.filter((column) => !job.hidden.includes(column.name)).map(withBothTexts);
    return writeGrid(gridOf(new PairedRows(rows, [change, ...shown])), { ...job, hidden: [] }, out, task);
  }

  private get grid(): Grid {
    return this.shown?.grid ?? gridOf(new PairedRows([], []));
  }

  private rowsBetween(first: number, last: number, task: Task): Promise<PairedRow[]> {
    return this.grid.read(first, last, (row) => Promise.resolve(row as PairedRow), task);
  }

  private async findChanges(task: Task): Promise<(RowChange | undefined)[]> {
    const changes: (RowChange | undefined)[] = [];
    for (const row of this.tables.rows) {
      if (changes.push(changeOf(row, this.columns)) % ROWS_A_BLOCK === 0) await task.breathe();
    }
    return changes;
  }
}
