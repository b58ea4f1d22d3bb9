import fs from 'node:fs';
import type { DocumentOptions } from '../formats/format';
import { readDocument } from '../formats/read';
import { isDocumentFormat, type FileFormat, writableTitles } from '../formats/registry';
import { refuseBinary, SQLITE_START } from '../formats/unreadable';
import type { ColumnOptions } from '../sources/table/columns';
import type { LayoutOptions } from '../sources/table/csv-layout';
import type { Records } from '../sources/table/rows';
import { headOf, type Bytes } from '../text/bytes';
import { failure } from '../tree/errors';
import { verify, type Hierarchy } from '../tree/hierarchy';
import type { Task } from '../tree/task';

const START_LOOKED_AT = 1024;
/** How documents that hold records begin, and a header or a title does not. */
const DOCUMENT_START =
  /^(?:\s*#.*[\r\n])*\s*(?:[[{%]|<[?!\w]|\/[/*]|-[\s-]|["']?[\w.-]+["']?:(?:\s*[\r\n[{]| [^]*\n\s*- ))/;

export interface TableOptions extends ColumnOptions, LayoutOptions {
  /** Reads an array of records in a document as a table. Each of the other options implies it. */
  rows?: boolean;
  /** The document path of that array. */
  rowsAt?: string;
  /** A table of a database. In a document it means `rowsAt`, so one answer serves either question. */
  table?: string;
  /** The work needs only the shape of the tree, so a database need not send its other columns. */
  idsOnly?: boolean;
  /** A server's large table may be fetched as it is looked at. */
  mayPage?: boolean;
}

export function asksForTable({ rows, rowsAt, table, id, parent, label }: TableOptions): boolean {
  return rows === true || (rowsAt ?? table ?? id ?? parent ?? label) !== undefined;
}

/** Whether a text without a telling name is CSV with an id and a parent. What may be a document is not tried. */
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

/** A tree if the records have an id and a parent, else a plain array. */
export async function shownAsTable(name: string, records: Records, task: Task): Promise<Hierarchy> {
  const { columns } = records;
  if (columns) return (await import('../sources/table/table')).tableOf(name, { ...records, columns }, task);
  return (await import('../sources/table/flat')).flatTableOf(name, records);
}

/** Opens any kind of id/parent table. `path` is where the bytes are on disk, if they are. */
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
    // Of a broken file, the rows that are missing would make false orphans.
    await verify(document, task);
    return tableOf(name, await documentRows(document, options.rowsAt ?? options.table, options, task), task, document);
  }
  try {
    if (bytes.size === 0) throw failure('empty', 'the file is empty', name);
    if (options.rowsAt !== undefined)
      throw failure('usage', `only ${writableTitles('and')} have paths like ${options.rowsAt}`, name);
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
