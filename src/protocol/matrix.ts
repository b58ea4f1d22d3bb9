// The options and calls of the matrix, which compares any number of documents.

import type { Place, Problem } from '../tree/errors';
import type { Target, Version } from './addresses';
import type { Call } from './calls';
import type { CellTarget, GridColumn, GridRow, GridState, GridView } from './grid';
import type { MergeSide } from './merge';

export const MATRIX_FORMATS = ['table', 'csv', 'tsv', 'markdown', 'jsonl'] as const;
export type MatrixFormat = (typeof MATRIX_FORMATS)[number];

/** Rows whose values differ or lack, rows that the first file has and another lacks, and the reverse. */
export const MATRIX_SUBSETS = ['differing', 'missing', 'extra'] as const;
export type MatrixSubset = (typeof MATRIX_SUBSETS)[number];

/** A file of a matrix. With neither `input` nor `problem`, the file is as it was last sent. */
export interface MatrixFile {
  /** The file's path, from which its column's heading is made. */
  name: string;
  input?: MergeSide & { skipBad?: boolean };
  problem?: Problem;
}

/** Each matrix has its own worker. A column's `name` is its heading, and its only key is the index of its file. */
export interface MatrixCalls {
  /** Returns the paths of the documents in a folder source, at any depth. */
  documentsIn: Call<Target, string[]>;
  /** Reads the files that have changed. The grid's rows stay as they are until `arrangeMatrix`. */
  loadMatrix: Call<{ files: MatrixFile[] }, void>;
  /** The columns named in `hidden` have no say in which rows differ or lack. */
  arrangeMatrix: Call<GridView & { hidden?: string[] }, GridState>;
  matrixRows: Call<{ first: number }, { rows: GridRow[]; state: GridState }>;
  /** Returns where a cell is written, where a missing cell would go, or where its file is broken. */
  matrixPlace: Call<{ row: number; column: GridColumn }, { file: number; start?: Place; end?: Place }>;
  /** Returns what an edit of the cell would change. `version` is that of the file as it was last loaded. */
  matrixCell: Call<{ id: string; column: GridColumn; version: Version }, CellTarget>;
}
