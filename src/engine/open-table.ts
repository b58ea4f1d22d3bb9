import fs from 'node:fs';
import type { DocumentOptions } from '../formats/format';
import { readDocument } from '../formats/read';
import { isDocumentFormat, type FileFormat, dataTitles } from '../formats/registry';
import { refuseBinary, SQLITE_START } from '../formats/unreadable';
import type { ColumnOptions } from '../sources/table/columns';
import type { LayoutOptions } from '../sources/table/csv-layout';
import type { Records } from '../sources/table/rows';
import { headOf, type Bytes } from '../text/bytes';
import { failure } from '../tree/errors';
import { verify, type Hierarchy } from '../tree/hierarchy';
import type { Task } from '../tree/task';

const START_LOOKED_AT = 1024;
/** Matches the start of a document that holds records, but not a CSV file's header or title line. */
const DOCUMENT_START =
  /^(?:\s*#.*[\r\n])*\s*(?:[[{%]|<[?!\w]|\/[/*]|-[\s-]|["']?[\w.-]+["']?:(?:\s*[\r\n[{]| [^]*\n\s*- ))/;

export interface TableOptions extends ColumnOptions, LayoutOptions {
  /**
   * Whether to read an array of records in a document as a table. `rowsAt`, `table`, `id`, `parent` and `label` imply
   * it.
   */
  rows?: boolean;
  /** The path of that array in the document. */
  rowsAt?: string;
  /** The name of a database's table. For a document it means the same as `rowsAt`, so one setting serves both. */
  table?: string;
  /** Whether only the tree's structure is needed, so that a database need not send its other columns. */
  idsOnly?: boolean;
  /** Whether a server's large table may be fetched in pages, as the user looks at it. */
  mayPage?: boolean;
}

export function asksForTable({ rows, rowsAt, table, id, parent, label }: TableOptions): boolean {
  return rows === true || (rowsAt ?? table ?? id ?? parent ?? label) !== undefined;
}

/** Whether a file of unknown format is CSV with id and parent columns. Text that could be a document is ruled out. */
async function hasTableHeader(head: string): Promise<boolean> {
  if (DOCUMENT_START.test(head) || /^\s*[#!&?|>]|^\s*[^\r\n]*:(?:\s|$)/.test(head) || !/[,;\t|]/.test(head))
    return false;
  const [{ layoutOf }, { fits }] = await Promise.all([
    import('../sources/table/csv-layout'),
    import('../sources/table/columns'),
  ]);
  return fits(layoutOf(head, {})?.header ?? [], {});
}

export async function isTable(format: FileFormat | undefined, bytes: Bytes, options: TableOptions): Promise<boolean> {
  if (asksForTable(options)) return true;
  if (format) return !isDocumentFormat(format);
  const head = headOf(bytes).slice(0, START_LOOKED_AT);
  if (options.flat || (options.delimiter ?? options.header) !== undefined) return !DOCUMENT_START.test(head);
  return head.startsWith(SQLITE_START) || hasTableHeader(head);
}

/** Presents the records as a tree if they have id and parent columns, and otherwise as a plain array. */
export async function shownAsTable(name: string, records: Records, task: Task): Promise<Hierarchy> {
  const { columns } = records;
  if (columns) return (await import('../sources/table/table')).tableOf(name, { ...records, columns }, task);
  return (await import('../sources/table/flat')).flatTableOf(name, records);
}

/** Opens a table from a CSV file, a SQLite file or a document. `path` is given if the bytes are in a file on disk. */
export async function openTable(
  format: FileFormat | undefined,
  { name, path }: { name: string; path?: string },
  bytes: Bytes,
  task: Task,
  options: TableOptions & DocumentOptions,
): Promise<Hierarchy> {
  const { tableOf } = await import('../sources/table/table');
  const head = headOf(bytes).slice(0, START_LOOKED_AT);
  if (isDocumentFormat(format) || (!format && DOCUMENT_START.test(head))) {
    const { documentRows } = await import('../sources/table/document-rows');
    const document = await readDocument(format, name, bytes, task, { ...options, probeBytes: undefined });
    // A broken file is refused, because its missing rows would make other rows look like orphans.
    await verify(document, task);
    return tableOf(name, await documentRows(document, options.rowsAt ?? options.table, options, task), task, document);
  }
  try {
    if (bytes.size === 0) throw failure('empty', 'the file is empty', name);
    if (options.rowsAt !== undefined)
      throw failure('usage', `only ${dataTitles('and')} have paths like ${options.rowsAt}`, name);
    if (head.startsWith(SQLITE_START)) {
      const { sqliteRows } = await import('../sources/table/sql/sqlite');
      const from = { bytes, path: path !== undefined && fs.statSync(path).isFile() ? path : undefined };
      return await shownAsTable(name, await sqliteRows(name, from, options, task), task);
    }
    refuseBinary(name, headOf(bytes));
    if (format === 'sqlite') throw failure('table', 'the file is not a SQLite database, or is encrypted', name);
    if (options.table !== undefined) throw failure('usage', '--table needs a SQLite database or a server', name);
    const { csvRows } = await import('../sources/table/csv-rows');
    const asked = { ...options, isTsv: format === 'tsv', needsParent: asksForTable(options) };
    return await shownAsTable(name, await csvRows(name, bytes, asked, task), task);
  } finally {
    bytes.close?.();
  }
}
