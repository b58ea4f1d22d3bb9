// The types and calls of the grid, which shows records as rows and columns.

import type { Problem } from '../tree/errors';
import type { Key, NodeType } from '../tree/types';
import type { Address, Located, Target } from './addresses';
import type { Call } from './calls';
import type { ColumnFormat } from './choices';
import type { Vacancy } from './edit';
import type { Asked } from './find';

export const ROWS_A_BLOCK = 100;
export const MOST_COLUMNS = 1000;
export const LONGEST_CELL = 500;
export const LONGEST_HEADING = 120;

/** How a cell, a row or a column compares. The page shows each mark as a sign and a colour. */
export type GridMark = 'added' | 'removed' | 'changed' | 'differs' | 'missing' | 'absent' | 'unreadable';

/** A column stands for the path from a row to one of its leaves. */
export interface GridColumn {
  name: string;
  keys: Key[];
  mark?: GridMark;
  /** A second line for the header. `share`, from 0 to 1, is drawn as a bar. */
  note?: { text: string; toolTip: string; share?: number };
}

/** The column for each row's index, key or path. Its name cannot clash, as an empty key is written in brackets. */
export const HEADINGS: GridColumn = { name: '', keys: [] };

/** Which rows are shown, and in what order. */
export interface GridView {
  filter?: string;
  sort?: GridColumn & { isDown: boolean };
  /** The name of one of `GridState.subsets`. */
  only?: string;
  showsSecrets?: boolean;
}

/** Some of the rows, which a button above the grid shows alone. */
export interface GridSubset {
  name: string;
  label: string;
  toolTip: string;
  count: number;
}

export interface GridState {
  view: GridView;
  /** `count` rows pass the filter, out of the `total` that have been read so far. */
  count: number;
  total: number;
  isCounted: boolean;
  /** True once every row has been scanned for columns, after which this state does not change. */
  isSettled: boolean;
  /** What the heading of each row shows. */
  heading: 'index' | 'key' | 'path';
  /** The title of the headings' column, if it has a better one than `heading`. */
  headingName?: string;
  /** The columns found so far. Columns are only ever appended. */
  columns: GridColumn[];
  hasMoreColumns: boolean;
  problem?: Problem;
  /** True if the text has errors, so the rows come from the last valid text. */
  isStale?: boolean;
  subsets?: GridSubset[];
  /** True if some cells are masked unless the view has `showsSecrets`. */
  hasSecrets?: boolean;
}

/** A cell's shortened text and its type. A CSV cell that looks like a number has the type `number`. */
export type GridCell = [text: string, type: NodeType, mark?: GridMark, toolTip?: string];

export interface GridRow {
  heading: string;
  mark?: GridMark;
  /** Names a row that can be edited. An edit of a cell leaves every id as it is, even if the edit moves the row. */
  id?: string;
  /** The cells, keyed by their column's index in `GridState.columns`. */
  cells: Record<number, GridCell>;
}

/** What an edit of a cell changes: the cell's node, or with `vacancy`, the container that lacks the cell's value. */
export interface CellTarget {
  address: Address;
  vacancy?: Vacancy;
  /** The value as the user would type it. Undefined if the value is masked, too long, or a container with children. */
  text?: string;
  /** True if any typed text is a string, whatever it looks like. */
  isString?: boolean;
  isMasked?: boolean;
}

/** Rows `first` to `last`, both included, of the columns with these names. */
export interface GridRange {
  first: number;
  last: number;
  columns: string[];
}

/** Identifies a grid by the number that the editor gave to the grid. */
export interface OfGrid {
  grid: number;
}

/** A request to export all of a grid's rows as filtered and sorted, or to copy a range to the clipboard. */
export type GridJob = OfGrid & ({ format: ColumnFormat; hidden: string[] } | { range: GridRange });

export interface GridCalls {
  /** Returns the arrays of records at or near a node, the longest first. */
  tablesAt: Call<Target, (Located & { detail: string })[]>;
  /** Fills the grid with the node's children, or with the matches of `asked`. A failure leaves the grid unchanged. */
  arrangeGrid: Call<OfGrid & Target & GridView & { asked?: Asked }, GridState>;
  gridState: Call<OfGrid, GridState>;
  gridRows: Call<OfGrid & { first: number }, { rows: GridRow[]; state: GridState }>;
  /** Returns the address of a cell's node, or of the row if the cell is empty. */
  gridNode: Call<OfGrid & { row: number; column: GridColumn }, Address>;
  /** Returns what an edit of a cell would change. */
  gridCell: Call<OfGrid & { id: string; column: GridColumn }, CellTarget>;
  closeGrid: Call<OfGrid, void>;
}
