import { CsvError, Parser, type Options } from 'csv-parse';
import { pipeline } from 'node:stream/promises';
import { failure } from '../../tree/errors';
import { LIMITS } from '../../tree/limits';
import { looksLikeNumber } from '../../tree/numbers';
import type { Task } from '../../tree/task';
import { shortened } from '../../tree/wording';
import { ByteLocator } from '../../text/byte-locator';
import { readRange, type Bytes } from '../../text/bytes';
import { checkedUtf8 } from '../../text/encoding';
import { columnsUnlessFlat, findColumns, type ColumnOptions } from './columns';
import {
  columnNames,
  dialect,
  holdsRows,
  layoutOf,
  lineCount,
  startsComment,
  type Layout,
  type LayoutOptions,
} from './csv-layout';
import { splitPlainRecords } from './csv-plain';
import { PackedRecords } from './packed-records';
import { checkRowCount, idIn, type Records, type Rows } from './rows';

const HEAD = 256 * 1024;
const CHUNK = 64 * 1024;
const [LF, CR, SPACE, QUOTE] = [0x0a, 0x0d, 0x20, 0x22];

interface CsvOptions extends ColumnOptions, LayoutOptions {
  /** If false, a file without a parent column is read as a plain array of records. */
  needsParent: boolean;
  warn: (message: string) => void;
}

interface RowCount {
  rows: number;
  isQuoted: boolean;
  isFilled: boolean;
}

/** Reads about `length` bytes, and never stops inside a character. */
function chunkAt(name: string, bytes: Bytes, offset: number, length: number): Buffer {
  const window = readRange(bytes, offset, length + 3);
  let end = Math.min(length, window.length);
  while (end < window.length && (window[end] & 0xc0) === 0x80) end++;
  return checkedUtf8(name, bytes, window.subarray(0, end), offset);
}

class CsvReader {
  readonly packed = new PackedRecords(true);
  readonly lines: number[] = [];
  /** The line on which the next record starts. */
  line: number;
  /** The line of the first record in which stray quotes seem to have joined cells or rows. */
  joinedAt?: number;

  constructor(
    private readonly name: string,
    private readonly bytes: Bytes,
    private readonly layout: Layout,
    private readonly nameAt: (column: number) => string,
  ) {
    this.line = layout.line;
  }

  async read(options: Options, task: Task): Promise<this> {
    if (this.mayHaveTooManyRows()) await this.refuseTooManyRows(task);
    const parser = new Parser(options);
    parser.on('data', (cells: string[]) => this.add(cells));
    await pipeline(options.quote ? this.afterPlainRecords(this.chunks(task)) : this.chunks(task), parser);
    checkRowCount(this.lines.length, this.name);
    this.packed.finish();
    return this;
  }

  /** Estimates the number of rows from the length of the first lines. A wrong "no" only delays the error. */
  private mayHaveTooManyRows(): boolean {
    const head = readRange(this.bytes, 0, HEAD).toString('latin1');
    return 2 * lineCount([head]) * (this.bytes.size / head.length) > LIMITS.tableRows;
  }

  /** Adds the plain records at the start of the file, and yields the rest of the bytes for the full parser. */
  private async *afterPlainRecords(chunks: AsyncGenerator<Buffer, void>): AsyncGenerator<Buffer, void> {
    const delimiter = this.layout.delimiter.charCodeAt(0);
    let rest = '';
    for (let next = await chunks.next(); !next.done; next = await chunks.next()) {
      const text = rest + next.value.toString();
      const lines = text.includes('"') ? undefined : 1;
      rest = text.slice(splitPlainRecords(text, delimiter, (cells) => this.add(cells, lines)));
      if (rest.length > CHUNK) break;
    }
    yield Buffer.from(rest);
    yield* chunks;
  }

  /** Counts the lines that hold something and end outside quotes, which is far quicker than parsing them. */
  private async refuseTooManyRows(task: Task): Promise<void> {
    const count = { rows: -1, isQuoted: false, isFilled: false };
    const delimiter = this.layout.delimiter.charCodeAt(0);
    for await (const chunk of this.chunks(task)) checkRowCount(countRows(chunk, delimiter, count), this.name);
  }

  /** Yields the file from its header on, in chunks of valid UTF-8. */
  private async *chunks(task: Task): AsyncGenerator<Buffer, void> {
    const { bytes } = this;
    for (let offset = new ByteLocator(bytes).offsetOf({ line: this.line, column: 1 }); offset < bytes.size;) {
      const chunk = chunkAt(this.name, bytes, offset, CHUNK);
      yield chunk;
      checkRowCount(this.lines.length, this.name);
      await task.breathe((offset += chunk.length) / bytes.size);
    }
  }

  private add(cells: string[], lines = lineCount(cells)): void {
    const { line, packed } = this;
    const { header } = this.layout;
    this.line += lines;
    if (line === this.layout.line || cells.every((cell) => cell.trim() === '')) return;
    if (cells.length < header.length && startsComment(cells[0])) return;
    this.lines.push(line);
    if ((lines > 1 || cells.length < header.length) && holdsRows(cells, this.layout)) this.joinedAt ??= line;
    packed.add(0, '', 'object');
    for (let index = 0; index < header.length || index < cells.length; index++) {
      if (header[index] || cells[index]) packed.add(1, this.nameAt(index), 'string', cells[index]);
    }
  }
}

function countRows(chunk: Buffer, delimiter: number, count: RowCount): number {
  for (let at = 0; at < chunk.length; at++) {
    const byte = chunk[at];
    if (byte === QUOTE) count.isQuoted = !count.isQuoted;
    else if (byte > SPACE && byte !== delimiter) count.isFilled = true;
    else if ((byte === LF || byte === CR) && count.isFilled && !count.isQuoted) {
      count.rows++;
      count.isFilled = false;
    }
  }
  return count.rows;
}

/** Whether numbered rows are followed by a last one without a number, which has no parent or calls itself a total. */
function endsInFooter(rows: Rows): boolean {
  const cell = (row: number, column: string): string => idIn(rows.record(row).child(column));
  const isNumbered = (row: number): boolean => looksLikeNumber(cell(row, rows.columns.id));
  const last = rows.count - 1;
  if (last < 2 || !isNumbered(0) || !isNumbered(last - 1) || isNumbered(last)) return false;
  return !cell(last, rows.columns.parent) || /total|sum/i.test(cell(last, rows.columns.id));
}

const cellsIn = (rows: Records, row: number): string[] =>
  Array.from(rows.record(row).children(), (cell) => cell.text() ?? '');

function endsInTotal(rows: Records): boolean {
  return rows.count > 2 && /^(?:grand )?(?:totals?|sum):?$/i.test(cellsIn(rows, rows.count - 1).find(Boolean) ?? '');
}

/** Whether the first row has no first cell and no number, and has a word where the second row has a number. */
function startsWithUnits(rows: Records): boolean {
  if (rows.count < 2) return false;
  const [first, second] = [cellsIn(rows, 0), cellsIn(rows, 1)];
  return (
    first[0] === '' &&
    !first.some(looksLikeNumber) &&
    first.some((cell, nth) => cell !== '' && looksLikeNumber(second[nth] ?? ''))
  );
}

/** Reads CSV or TSV, given as UTF-8 without a byte order mark. The delimiter is found from the header. */
export async function csvRows(name: string, bytes: Bytes, options: CsvOptions, task: Task): Promise<Records> {
  const head = chunkAt(name, bytes, 0, HEAD).toString();
  if (head.startsWith('```'))
    throw failure('format', 'this looks like Markdown; remove the fences (```) around the data', name);
  const layout = layoutOf(head, options);
  if (!layout) throw failure('empty', 'the file is empty, or has no header that can be read', name);
  const warnAt = (line: number | undefined, cause: string): void => options.warn(`${name}:${line}: ${cause}`);
  const nameAt = columnNames(layout.header);
  const names = layout.header.flatMap((written, column) => (written ? nameAt(column) : []));
  const isPlain = !options.needsParent && findColumns(names, options).parent === undefined;
  const columns = isPlain ? undefined : columnsUnlessFlat(names, options, name);
  if (layout.doubt) warnAt(layout.line, layout.doubt);
  const renamed = layout.header.findIndex((written, column) => written && written !== nameAt(column));
  if (renamed >= 0) {
    const [written, given] = [layout.header[renamed], nameAt(renamed)].map((text) =>
      JSON.stringify(shortened(text, 80)),
    );
    warnAt(layout.line, `the header repeats ${written}, so its later columns are numbered, as in ${given}`);
  }
  const read = (quote: '"' | false): Promise<CsvReader> => {
    const reader = new CsvReader(name, bytes, layout, nameAt);
    return reader.read({ ...dialect(layout.delimiter), quote }, task).catch((error: unknown) => {
      if (!(error instanceof CsvError)) throw error;
      // Databases write TSV without quoting, so there a quote may be plain text.
      if (quote && layout.delimiter === '\t') return read(false);
      const fault = error.code === 'CSV_QUOTE_NOT_CLOSED' ? 'is never closed' : 'has text after its closing quote';
      throw failure('syntax', `a quoted cell in this row ${fault}`, name, { line: reader.line, column: 1 });
    });
  };
  const { packed, lines, joinedAt } = await read('"');
  if (joinedAt) warnAt(joinedAt, 'a quoted cell seems to hold other cells or whole rows; look for a stray quote');
  // A column without a heading has a name too, if it has cells.
  const header = [...new Set([...names, ...packed.names])].filter((it) => it !== '');
  const rows: Records = { count: lines.length, columns, lines, header, record: (row) => packed.record(row) };
  if (!columns && startsWithUnits(rows))
    warnAt(lines[0], 'this row looks like units or notes for the header, but is read as a row');
  if (columns ? endsInFooter({ ...rows, columns }) : endsInTotal(rows))
    warnAt(lines.at(-1), 'the last row looks like a total or a note, but is read as a row');
  return rows;
}
