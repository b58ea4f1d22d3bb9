// Where the header of a CSV file stands, and what separates its cells. The first rows are read under each delimiter.
// In each reading the header is the first row that is no comment and no title, and the reading whose header fits the
// most rows wins.
import type { Options } from 'csv-parse';
import { parse } from 'csv-parse/sync';
import { fits, type ColumnOptions } from './columns';

/** If two delimiters fit equally well, the earlier wins, as it is less likely to occur inside a cell. */
const DELIMITERS = ['\t', ';', ',', '|'];
/** Stands for the delimiter of a file that has one column. */
const NO_DELIMITER = '\x1f';
const ROWS_SEARCHED = 100;
/** A number, an amount, a date or a time. */
const FIGURE = /^[^\p{L}\d]*\d(?:[^\p{L}]|(?<=\d)[TZe])*$/u;

export interface LayoutOptions {
  delimiter?: string;
  /** The line of the header, from 1. */
  header?: number;
  isTsv?: boolean;
}

export interface Layout {
  delimiter: string;
  /** The line of the header, from 1. What stands above it is a title. */
  line: number;
  header: string[];
  /** A choice that was made on weak evidence, and the way to overrule it. */
  doubt?: string;
}

interface Row {
  line: number;
  cells: string[];
  /** The number of cells, up to the last that is not empty. */
  span: number;
  filled: number;
  /** Whether a space follows each delimiter, as it follows a comma in a sentence. */
  isProse: boolean;
  isAboveBlank: boolean;
}

/** Blank lines come through as records, so that lines can be counted. */
export function dialect(delimiter: string): Options {
  return {
    delimiter,
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_column_count: true,
    relax_quotes: true,
    trim: true,
  };
}

/** How many lines a record takes. */
export function lineCount(cells: string[]): number {
  let lines = 1;
  for (const cell of cells) if (cell.includes('\n') || cell.includes('\r')) lines += cell.split(/\r\n?|\n/).length - 1;
  return lines;
}

/** The first rows that are not blank. */
function firstRows(text: string, delimiter: string): Row[] {
  const lines = text.split(/\r\n?|\n/);
  const rows: Row[] = [];
  let line = 1;
  const on_record = (written: string[]): undefined => {
    const cells = written.map((cell) => cell.trim());
    const span = cells.findLastIndex(Boolean) + 1;
    const parts = lines[line - 1].split(delimiter).slice(1, span);
    const isProse = parts.length > 0 && parts.every((part) => part.startsWith(' '));
    if (span > 0) rows.push({ line, cells, span, filled: cells.filter(Boolean).length, isProse, isAboveBlank: false });
    else if (rows.length > 0) rows[rows.length - 1].isAboveBlank = true;
    line += lineCount(written);
  };
  try {
    parse(text, { ...dialect(delimiter), to: ROWS_SEARCHED, on_record });
  } catch {
    // The head may end inside a cell, or this is the wrong delimiter. The rows before the fault still count.
  }
  return rows;
}

function mostCommon(numbers: number[]): number {
  const countOf = (number: number): number => numbers.filter((other) => other === number).length;
  return numbers.reduce((best, number) => (countOf(number) >= countOf(best) ? number : best), 0);
}

const hasFigures = (row: Row | undefined): boolean => row?.cells.some((cell) => FIGURE.test(cell)) ?? false;

/** `#` and `#id` can be the names of columns, so only a mark with a space after it, or a double one, starts a comment. */
export const startsComment = (cell: string): boolean => /^(?:#[\s#]|\/\/\s)/.test(cell);

/** The first rows of a file under one delimiter. */
class Reading {
  readonly rows: Row[];
  /** How many cells most rows have. */
  private readonly width: number;

  constructor(
    text: string,
    readonly delimiter: string,
    private readonly startsWithHeader = false,
  ) {
    this.rows = firstRows(text, delimiter);
    this.width = mostCommon(this.rows.filter(({ cells }) => !startsComment(cells[0])).map(({ cells }) => cells.length));
  }

  /** The position of the header among the rows. */
  get headerAt(): number {
    if (this.startsWithHeader) return 0;
    const { rows } = this;
    const proven = rows.findIndex((_, nth) => this.isProvenHeader(nth) || !this.mayBeTitle(nth));
    if (proven >= 0 && this.isProvenHeader(proven)) return proven;
    return Math.max(
      0,
      rows.findIndex((_, nth) => !this.isComment(nth) && !this.isSureTitle(nth)),
    );
  }

  /** Whether only comments stand above a row. */
  isFirst(nth: number): boolean {
    return this.rows.slice(0, nth).every((_, above) => this.isComment(above));
  }

  /** Whether a row is surely a header: it has only words, and one of those words stands over a column of figures. */
  isProvenHeader(nth: number): boolean {
    const { cells, span } = this.rows[nth];
    if (hasFigures(this.rows[nth]) || this.isComment(nth) || (span < this.width && cells.length < this.width - 1))
      return false;
    const below = this.rows.slice(nth + 1).filter((row) => row.span > 1 || this.width === 1);
    return cells.some((cell, column) => {
      const filled = below.map((row) => row.cells[column]).filter(Boolean);
      return cell !== '' && filled.length > 0 && filled.every((other) => FIGURE.test(other));
    });
  }

  /** Some programs write the header itself as a comment, with the figures right below it. */
  private isComment(nth: number): boolean {
    const { cells } = this.rows[nth];
    const next = this.rows.at(nth + 1);
    if (cells.length !== this.width) return cells[0].startsWith('#') || startsComment(cells[0]);
    return startsComment(cells[0]) && !(next && hasFigures(next) && !startsComment(next.cells[0]));
  }

  private standsOut(nth: number, trait: 'isProse' | 'isAboveBlank'): boolean {
    return this.rows[nth][trait] && 2 * this.rows.filter((row) => row[trait]).length <= this.rows.length;
  }

  private mayBeTitle(nth: number): boolean {
    const { span, filled } = this.rows[nth];
    const isOdd =
      span !== this.width || filled < (this.rows.at(nth + 1)?.filled ?? 0) || this.standsOut(nth, 'isProse');
    return isOdd || this.isComment(nth) || this.standsOut(nth, 'isAboveBlank');
  }

  private isSureTitle(nth: number): boolean {
    const { cells, span } = this.rows[nth];
    const [isProse, isAboveBlank] = [this.standsOut(nth, 'isProse'), this.standsOut(nth, 'isAboveBlank')];
    if (span === 1 && this.width > 1 && (cells.length === 1 || this.width > 2 || !hasFigures(this.rows.at(nth + 1))))
      return true;
    return span === this.width ? isProse && isAboveBlank : isProse || isAboveBlank || 2 * span < this.width;
  }
}

/**
 * Takes as the header the first row that names an id and a parent, unless that row is clearly data under another
 * header.
 */
function hierarchyLayoutOf(readings: Reading[], named: ColumnOptions): Layout | undefined {
  for (const { rows, delimiter, headerAt } of readings) {
    const isCandidate = ({ cells, filled }: Row, nth: number): boolean =>
      (nth <= headerAt || filled > rows[headerAt].filled || cells.length !== rows[headerAt].cells.length) &&
      fits(
        cells.filter((cell) => /[^,;|\s]/.test(cell)),
        named,
      );
    const candidates = rows.filter(isCandidate);
    const row =
      candidates.find(({ cells }) => !startsComment(cells[0])) ?? candidates.find((it) => it === rows[headerAt]);
    if (row) return { delimiter, line: row.line, header: row.cells };
  }
  return undefined;
}

const OVERRULE = 'name the header with --header, or what separates the cells with --delimiter';

function plainLayoutOf(text: string, readings: Reading[]): Layout | undefined {
  let doubt: string | undefined;
  const candidates = readings.flatMap((reading) => {
    const { rows, delimiter, headerAt } = reading;
    const row = rows.at(headerAt);
    if (!row || (row.cells.length === 1 && readings.length > 1)) return [];
    const fitting = rows.filter(({ cells }) => cells.length === row.cells.length).length;
    // Where no row above has the delimiter, the first row may be the header of one column, and no title.
    const above = rows.slice(0, headerAt);
    if (
      readings.length > 1 &&
      !reading.isFirst(headerAt) &&
      above.every((it) => it.cells.length === 1 && !it.isAboveBlank)
    ) {
      if (row.isProse || row.cells.every((cell) => FIGURE.test(cell))) return [];
      if (!reading.isProvenHeader(headerAt) && delimiter !== ',' && delimiter !== '\t') {
        if (fitting === rows.length - headerAt)
          doubt = `this is taken for the header of one column; if it is a title, ${OVERRULE}`;
        return [];
      }
    }
    return { reading, row, fitting };
  });
  candidates.sort((a, b) => b.fitting - a.fitting || +a.row.isProse - +b.row.isProse || b.row.span - a.row.span);
  const reading = candidates.at(0)?.reading ?? new Reading(text, NO_DELIMITER);
  const { rows, delimiter, headerAt } = reading;
  if (rows.length === 0 || readings.some((it) => it.rows.length === 0 && !text.includes('"'))) return undefined;
  if (candidates.length > 0) doubt = undefined;
  if (!reading.isFirst(headerAt))
    doubt = `this is taken for the header, so the rows above it are passed over; if it is not, ${OVERRULE}`;
  return { delimiter, line: rows[headerAt].line, header: rows[headerAt].cells, doubt };
}

/** Finds the header and the delimiter. Returns undefined if the text has no row. */
export function layoutOf(head: string, options: ColumnOptions & LayoutOptions): Layout | undefined {
  const declared = /^"?sep=(.)"?[,;\t]*(?=[\r\n])/i.exec(head);
  // What stands above a header that was named is blanked, so that the lines keep their numbers.
  const above = new RegExp(
    `^(?:.*(?:\\r\\n?|\\n|$)){${Math.min(Math.max((options.header ?? 1) - 1, 0), ROWS_SEARCHED)}}`,
  );
  const text = head.slice(declared?.[0].length).replace(above, (lines) => lines.replace(/[^\r\n]/g, ''));
  const given = options.delimiter ?? declared?.[1] ?? (options.isTsv ? '\t' : undefined);
  const readings = (given ? [given] : DELIMITERS).map(
    (delimiter) => new Reading(text, delimiter, options.header !== undefined),
  );
  const layout = (options.flat ? undefined : hierarchyLayoutOf(readings, options)) ?? plainLayoutOf(text, readings);
  const mayBeMisnamed =
    options.isTsv && !options.delimiter && layout?.header.length === 1 && /[,;]\S/.test(layout.header[0]);
  return mayBeMisnamed
    ? { ...layout, doubt: 'this TSV has no tab, so it is one column; --delimiter names another' }
    : layout;
}

/** Gives every column a name of its own: `Tag`, `Tag (2)`, and `column 7` where the header has none. */
export function columnNames(header: string[]): (column: number) => string {
  const names: string[] = [];
  const taken = new Set(header);
  const uses = new Map<string, number>();
  return (column) => {
    while (names.length <= column) {
      const written = header[names.length];
      const wanted = written || `column ${names.length + 1}`;
      let [name, count] = [wanted, uses.get(wanted) ?? 1];
      if (!written || uses.has(written)) while (taken.has(name)) name = `${wanted} (${++count})`;
      if (written) uses.set(written, count);
      taken.add(name);
      names.push(name);
    }
    return names[column];
  };
}

/**
 * Two stray quotes make one cell of all that stands between them. This tells such a record by its lines, which taken
 * without the quotes would be rows of the header's width. A comma followed by a space is taken for prose.
 */
export function holdsRows(cells: string[], { delimiter, header }: Layout): boolean {
  if (!cells.some((cell) => cell.includes(delimiter))) return false;
  const unquoted = cells.map((cell) => cell.replaceAll(', ', ' ')).join(delimiter);
  const widths = unquoted.split(/[\r\n]+/).map((line) => line.split(delimiter).length);
  const later = widths.length > 1 ? widths.slice(1) : widths;
  return widths[0] <= header.length && 2 * later.filter((width) => width === header.length).length >= later.length;
}
