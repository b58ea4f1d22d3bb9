import { failure, type TreewiseError } from '../../tree/errors';
import { LIMITS } from '../../tree/limits';
import type { TreeNode } from '../../tree/node';
import { isScalarType, type Extent } from '../../tree/types';
import { grouped } from '../../tree/wording';
import type { Columns } from './columns';

export const ROWS_BETWEEN_BREATHS = 512;

/** What a reader gives: records in file order, numbered from 0. */
export interface Records {
  readonly count: number;
  /** Undefined if the records were read as a flat list. */
  readonly columns: Columns | undefined;
  /** The name of the table, if the records come from a database. */
  readonly table?: string;
  /** The line on which each row starts, if the source has lines. */
  readonly lines?: number[];
  /** The names of the columns, if the source has a header. */
  readonly header?: string[];
  record(row: number): TreeNode;
  extent?(row: number): Extent | undefined;
}

/** Records that make a hierarchy. */
export interface Rows extends Records {
  readonly columns: Columns;
}

export function checkRowCount(count: number, file: string): void {
  if (count <= LIMITS.tableRows) return;
  throw failure('limit', `the table is past the limit of ${grouped(LIMITS.tableRows)} rows`, file);
}

export function rowFault(rows: Rows, row: number, cause: string, file: string): TreewiseError {
  const line = rows.lines?.[row];
  return line ? failure('table', cause, file, { line, column: 1 }) : failure('table', `row ${row + 1}: ${cause}`, file);
}

/** Returns a cell's text, or undefined if the cell is missing, null, an object or an array. */
export function cellText(cell: TreeNode | undefined): string | undefined {
  return cell && cell.type !== 'null' && isScalarType(cell.type) ? cell.text() : undefined;
}

/**
 * An id as it is matched and shown, or '' for none. Exports write 12 as `12.0` in a column that has gaps. Other
 * spellings stay apart, as `1.1` and `1.10` are different sections, and `007` is not `7`.
 */
export function idIn(cell: TreeNode | undefined): string {
  const text = cellText(cell)?.trim() ?? '';
  return text.endsWith('0') ? text.replace(/^(-?\d+)\.0+$/, '$1') : text;
}
