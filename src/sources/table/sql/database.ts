// One table source serves SQLite and the database servers. Each is a `Database`, below: sqlite.ts, or
// server-database.ts, which writes its SQL in the `Dialect` of one of drivers/ and sends it through server.ts.
// choose-table.ts finds the table and its columns, and read-table.ts reads it whole. A table that is too large for the
// sidebar to wait for is shown by paged-table.ts instead.
import type { Columns } from '../columns';

export type CellType = 'string' | 'number' | 'boolean';

export interface Table {
  schema: string;
  name: string;
  isView: boolean;
  /** Whether the table can be named without its schema. */
  isInDefaultSchema: boolean;
}

export interface Column {
  name: string;
  /** The column's type, as the server names it. */
  type: string;
  isKey: boolean;
}

export interface Layout extends Table {
  columns: Column[];
  /** The foreign keys by which the table refers to itself. */
  selfKeys: Columns[];
}

/** Values come as text, so that none is rounded. Both arrays may be used again for the next row. */
export type RowHandler = (texts: (string | null)[], types: CellType[]) => void;

export interface Database {
  tables(): Promise<Table[]>;
  layouts(tables: Table[]): Promise<Layout[]>;
  /** Gives every row from one query. `order` is for a database whose rows have none of their own. */
  scan(table: Table, columns: Column[], order: Column[], onRow: RowHandler): Promise<void>;
}

/** Quotes a name as the SQL standard does. */
export function doubleQuoted(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}
