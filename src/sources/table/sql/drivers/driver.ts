// What one kind of server needs: its dialect of SQL, and a few lines around its usual driver. Each of the other files
// here is built into a bundle of its own, which is loaded on first use. A class of ours would be another class in there,
// so they throw the driver's own errors, and server.ts words them.
import type { CellType } from '../database';

export interface Dialect {
  /** Starts a read-only transaction, if the server has those. */
  begin: string[];
  end: string;
  /** Lists `s` (schema), `t` (table), and as `y` or `n` whether it is a view and whether it is in the default schema. */
  tables: string;
  /** Lists `s`, `t`, the name, the type, as `y` or `n` whether it is in the primary key, and `place`. */
  columns: string;
  /** Lists `s`, `t`, the column that refers to its own table, the column that it refers to, and `place`. */
  selfKeys: string;
  quoted(name: string): string;
  /** An expression that spells a column's value exactly, and what kind of value that is. */
  cell(column: string, type: string): { sql: string; type: CellType };
  /** The nth bound value, from 1: text as `cell` spells it, to be compared with a column of this type. */
  parameter(nth: number, type?: string): string;
  /** An expression that equals another only if their texts do, whatever the collation. */
  exactly(expression: string): string;
  /** `SELECT rest`, cut off after so many rows. */
  selectFirst(count: number, rest: string): string;
}

export interface Endpoint {
  host: string;
  port: number;
  user: string;
  password: string;
  database: string;
  tls: false | { ca?: string; checksChain: boolean; checksName: boolean; isStrict: boolean };
  timeoutMs: number;
}

export interface Connection {
  /** Passes each row to the callback as it arrives. */
  query(sql: string, values: string[], onRow: (texts: (string | null)[]) => void): Promise<void>;
  /** Asks the server to stop the query that is running. */
  cancel(): Promise<void>;
  /**
   * If `isIdle`, the connection is closed politely. Otherwise it is cut, which servers log as an aborted connection.
   */
  close(isIdle: boolean): void;
}

export interface Driver {
  dialect: Dialect;
  defaultPort: number;
  /** `onLost` is called if the connection breaks later. */
  connect(endpoint: Endpoint, onLost: (error: Error) => void): Promise<Connection>;
  /** Recognises the errors that a person can mend with another password or another TLS mode. */
  refusalIn(error: Error & { code?: string }): 'login' | 'no-tls' | undefined;
}
