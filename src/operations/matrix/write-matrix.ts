import { jsonString } from '../../formats/json/print/scalars';
import type { MatrixFormat } from '../../protocol/matrix';
import { describeProblem } from '../../tree/errors';
import type { Maybe } from '../../tree/maybe';
import { run, type Routine } from '../../tree/routine';
import { MASK } from '../../tree/secrets';
import type { Task } from '../../tree/task';
import { isCollectionType } from '../../tree/types';
import { escapeMarkdown, oneLine, shortened } from '../../tree/wording';
import { code } from '../diff/output/markdown';
import { JsonValues } from '../diff/output/values';
import { AlignedTable } from '../find/columns/aligned-table';
import { isNumeric, ownValue, scalar, type Value } from '../find/values';
import { Spreadsheet } from '../flatten/spreadsheet';
import type { Output } from '../output/output';
import type { Matrix, MatrixColumn, MatrixRow, Standing } from './matrix';

/** A longer cell would push the other columns off a terminal. */
const LONGEST_IN_TABLE = 60;
const NOTES: Partial<Record<Standing, string>> = { missing: '(missing)', absent: '(absent)' };
const COUNTS = ['paths', 'missing', 'extra', 'differing'] as const;
const BRACKETS: Record<string, string> = { object: '{}', array: '[]', element: '<>' };

/** The part of a matrix to write. The column -1 is that of the paths. */
export interface Excerpt {
  rows: MatrixRow[];
  columns: number[];
  showsSecrets?: boolean;
}

/** Returns a cell as it may be shown: a secret is masked, and a container is only its brackets. */
export function shownValue(matrix: Matrix, row: MatrixRow, column: number, showsSecrets = false): Value | undefined {
  if (column < 0) return scalar('string', row.slot.path);
  const cell = matrix.cell(row, column);
  if (!cell) return undefined;
  if (isCollectionType(cell.type)) return scalar(cell.type, [...BRACKETS[cell.type]].join(cell.isEmpty() ? '' : '…'));
  if (row.isSecret && !showsSecrets && cell.type !== 'null' && cell.text !== '') return scalar('string', MASK);
  return ownValue(cell.node, true) ?? scalar(cell.type, cell.text ?? '');
}

/** Returns a cell's text. The string `"1"` gets its quotes beside the number `1`, or the two would look the same. */
export function quotedIfAmbiguous({ type, text }: Value, { slot }: MatrixRow): string {
  const hasLookalike = type === 'string' && slot.values.some((it) => it && it.type !== 'string' && it.text === text);
  return hasLookalike ? `"${text}"` : text;
}

function titleOf({ heading, problem }: MatrixColumn): string {
  return problem ? `${heading} (unreadable)` : heading;
}

/** Writes lines of cells. A string is a note in place of a value, which CSV and TSV leave out. */
interface Lines {
  add(cells: (Value | string)[]): Maybe<void>;
  end?(): Maybe<void>;
}

function linesFor(format: Exclude<MatrixFormat, 'jsonl'>, headings: string[], out: Output): Lines {
  const spelled = (cell: Value): string => (cell.type === 'null' ? 'null' : cell.text || '""');
  if (format === 'table') {
    const table = new AlignedTable(out);
    const spell = (cell: Value | string, nth: number): string =>
      typeof cell === 'string' ? cell : shortened(spelled(cell), nth === 0 ? Infinity : LONGEST_IN_TABLE);
    void table.add(headings);
    return { add: (cells) => table.add(cells.map(spell)), end: () => table.flush() };
  }
  if (format === 'markdown') {
    const write = (cells: string[]): Maybe<void> => {
      out.write(`| ${cells.join(' | ')} |\n`);
      return out.drain();
    };
    void write(headings.map((heading) => escapeMarkdown(oneLine(heading))));
    void write(headings.map(() => '---'));
    return { add: (cells) => write(cells.map((cell) => (typeof cell === 'string' ? cell : code(spelled(cell))))) };
  }
  const sheet = new Spreadsheet(out, format);
  const spell = (cell: Value | string): string =>
    typeof cell === 'string' || cell.type === 'null' ? '' : isNumeric(cell) ? cell.text : sheet.textCell(cell.text);
  if (headings.length > 0) void sheet.add(headings.map(sheet.textCell));
  return { add: (cells) => sheet.add(cells.map(spell)) };
}

function* jsonLines(matrix: Matrix, { rows, columns, showsSecrets }: Excerpt, out: Output, task: Task): Routine {
  const values = new JsonValues(task);
  for (const row of rows) {
    out.write(`{"path":${jsonString(row.slot.path)},"values":{`);
    for (const [nth, column] of columns.filter((it) => row.slot.values[it]).entries()) {
      const [cell, shown] = [matrix.cell(row, column), shownValue(matrix, row, column, showsSecrets)];
      out.write(`${nth > 0 ? ',' : ''}${jsonString(matrix.columns[column].name)}:`);
      if (cell?.node.hasChildren() && row.slot.holdsSecret && !showsSecrets) out.write(jsonString(MASK));
      else if (shown?.type === 'string') out.write(jsonString(shown.text));
      else if (cell) yield* values.plain(cell, out);
    }
    out.write('}}\n');
    yield;
  }
}

/** With `isBare`, CSV and TSV have no line of headings. */
export async function writeMatrix(
  matrix: Matrix,
  excerpt: Excerpt & { format: MatrixFormat; isBare?: boolean },
  out: Output,
  task: Task,
): Promise<void> {
  const { format, rows, columns, showsSecrets, isBare } = excerpt;
  if (format === 'jsonl') return run(jsonLines(matrix, excerpt, out, task), task, () => out.drain());
  if (rows.length === 0 && format !== 'csv' && format !== 'tsv') return;
  const headings = columns.map((column) => (column < 0 ? 'path' : titleOf(matrix.columns[column])));
  const lines = linesFor(format, isBare ? [] : headings, out);
  const cellIn = (row: MatrixRow, column: number): Value | string => {
    const value = shownValue(matrix, row, column, showsSecrets);
    if (!value) return NOTES[row.standings[column]] ?? '';
    return format === 'csv' || format === 'tsv' ? value : { ...value, text: quotedIfAmbiguous(value, row) };
  };
  for (const row of rows) await (lines.add(columns.map((column) => cellIn(row, column))) ?? task.breathe());
  await lines.end?.();
}

/** Writes how each file compares with the first. A broken file has its error in place of the numbers. */
export async function writeSummary({ columns }: Matrix, format: MatrixFormat, out: Output): Promise<void> {
  if (format === 'jsonl') {
    for (const { name: file, counts, problem } of columns)
      out.write(`${JSON.stringify(problem ? { file, error: describeProblem(problem) } : { file, ...counts })}\n`);
    return;
  }
  const lines = linesFor(format, ['file', ...COUNTS], out);
  for (const { name, counts, problem } of columns) {
    const numbers = COUNTS.map((count) => (problem ? '' : scalar('number', String(counts[count]))));
    await lines.add([scalar('string', problem ? `${name} (unreadable)` : name), ...numbers]);
  }
  await lines.end?.();
}
