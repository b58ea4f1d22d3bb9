// Answers the grid of a matrix. Each matrix has its own worker, so this class holds a single matrix. A file is parsed
// again only when its bytes have changed.

import { formatByName } from '../../formats/registry';
import { SortKeys } from '../../operations/grid/sort-keys';
import { rowsMatching } from '../../operations/matrix/matching';
import type { Matrix, MatrixRow } from '../../operations/matrix/matrix';
import { openingFor, ownNodeOf } from '../../operations/matrix/opening';
import type { Slot } from '../../operations/matrix/slot';
import { shownValue, writeMatrix } from '../../operations/matrix/write-matrix';
import type { Output } from '../../operations/output/output';
import { HEADINGS, ROWS_A_BLOCK, type GridJob, type GridState, type GridView } from '../../protocol/grid';
import { MATRIX_SUBSETS, type MatrixCalls, type MatrixFile } from '../../protocol/matrix';
import { extentOf, homeOf, lineOf } from '../../tree/capabilities';
import { failure, problemOf, TreewiseError } from '../../tree/errors';
import type { Task } from '../../tree/task';
import { targetAt } from '../grid/cell-target';
import type { SourceLookup } from '../inputs/held-source';
import { snapshotOf } from '../inputs/identity/snapshot';
import { checkCount, documentsIn, matrixOf, openColumn, type OpenedFile } from './files';
import { rowOf, stateOf } from './presentation';

interface LoadedFile extends OpenedFile {
  /** Differs if the same file would now give another tree. */
  stamp?: string;
  warnings?: string[];
}

interface Shown {
  matrix: Matrix;
  rows: MatrixRow[];
  state: GridState;
}

async function load(
  { name, input, problem }: MatrixFile,
  known: LoadedFile | undefined,
  task: Task,
): Promise<LoadedFile> {
  if (!input) return problem || !known ? { name, problem } : known;
  try {
    const { as, languageId, skipBad, encoding } = input;
    const snapshot = await snapshotOf(input);
    const stamp = JSON.stringify([snapshot.version, as ?? formatByName(name, languageId), skipBad, encoding]);
    if (stamp === known?.stamp) return known;
    const warnings: string[] = [];
    const listening = task.warningTo((warning) => warnings.push(warning));
    return { ...(await openColumn(name, { ...snapshot.input, as, languageId, skipBad }, listening)), stamp, warnings };
  } catch (error) {
    task.throwIfCancelled();
    return { name, problem: problemOf(error, name) };
  }
}

/** Returns the column with this heading, or -1 for the paths. */
function columnNamed({ columns }: Matrix, name: string): number {
  return columns.findIndex(({ heading }) => heading === name);
}

async function sorted(
  matrix: Matrix,
  rows: MatrixRow[],
  { sort, showsSecrets }: GridView,
  task: Task,
): Promise<MatrixRow[]> {
  if (!sort) return rows;
  const [keys, column] = [new SortKeys(rows.length), columnNamed(matrix, sort.name)];
  for (const row of rows) keys.add(shownValue(matrix, row, column, showsSecrets));
  return Array.from(await keys.sorted(sort.isDown, task), (nth) => rows[nth]);
}

export class MatrixService implements MatrixCalls {
  private files: LoadedFile[] = [];
  private latest?: Matrix;
  private shown?: Shown;
  /** The paths of the rows that were edited in this view. Such a row stays, though it may no longer pass the filter. */
  private readonly edited = new Set<string>();

  constructor(private readonly held: SourceLookup) {}

  documentsIn: MatrixCalls['documentsIn'] = ({ source, address }, task) =>
    this.held(source).run(address, task, (folder) => documentsIn(folder, task));

  loadMatrix: MatrixCalls['loadMatrix'] = async (args, task) => {
    checkCount(args.files.length);
    const known = new Map(this.files.map((file) => [file.name, file]));
    const files: LoadedFile[] = [];
    for (const file of args.files) {
      files.push(await load(file, known.get(file.name), task));
      await task.breathe(files.length / args.files.length);
    }
    if (files.some((file, nth) => file !== this.files[nth])) this.latest = await matrixOf(files, undefined, task);
    this.files = files;
  };

  arrangeMatrix: MatrixCalls['arrangeMatrix'] = async ({ hidden = [], ...view }, task) => {
    const matrix = this.loaded();
    const { filter = '', only = '' } = view;
    const { filter: oldFilter = '', only: oldOnly = '' } = this.shown?.state.view ?? {};
    const edited = filter === oldFilter && only === oldOnly ? this.edited : undefined;
    const columns = [...matrix.columns.keys()].filter((nth) => !hidden.includes(matrix.columns[nth].heading));
    const name = MATRIX_SUBSETS.find((it) => it === only);
    const subset = name && new Set(matrix.subset(name, columns));
    const matching = filter ? new Set(await rowsMatching(matrix, filter, task)) : undefined;
    const passes = (row: MatrixRow): boolean => subset?.has(row) !== false && matching?.has(row) !== false;
    const rows = await sorted(
      matrix,
      matrix.rows.filter((row) => passes(row) || edited?.has(row.slot.path)),
      view,
      task,
    );
    task.throwIfCancelled();
    if (!edited) this.edited.clear();
    for (const { warnings = [] } of this.files) for (const warning of warnings) task.warn(warning);
    this.shown = { matrix, rows, state: stateOf(matrix, view, rows.length, columns) };
    return this.shown.state;
  };

  matrixRows: MatrixCalls['matrixRows'] = ({ first }) => {
    const { matrix, rows, state } = this.current();
    const block = rows.slice(first, first + ROWS_A_BLOCK);
    return Promise.resolve({ rows: block.map((row) => rowOf(matrix, row, state.view.showsSecrets)), state });
  };

  matrixPlace: MatrixCalls['matrixPlace'] = (args) => {
    const { matrix, rows } = this.current();
    let slot: Slot | undefined = rows.at(args.row)?.slot;
    const file = args.column.name === HEADINGS.name ? (slot?.column ?? 0) : columnNamed(matrix, args.column.name);
    while (slot && !slot.values[file]) slot = slot.parent;
    const node = slot?.nodeIn(file);
    // A table's row knows only its line.
    const line = node && (lineOf(node) ?? (node.parent && lineOf(node.parent)));
    const place = line ? { line, column: 1 } : matrix.columns[file].problem?.place;
    const [extent, locator] = [node && extentOf(node), node && homeOf(node)?.source.locator];
    if (!extent || !locator) return Promise.resolve({ file, start: place, end: place });
    // For a missing cell, only the start of the nearest container is shown.
    const end = slot === rows[args.row].slot ? extent.end : extent.entryStart;
    return Promise.resolve({ file, start: locator.placeOf(extent.entryStart), end: locator.placeOf(end) });
  };

  matrixCell: MatrixCalls['matrixCell'] = ({ id, column: { name }, version }) => {
    const matrix = this.loaded();
    const [row, column] = [matrix.rows.find(({ slot }) => slot.path === id), columnNamed(matrix, name)];
    if (!row || column < 0) throw failure('changed', 'that cell is no longer there');
    const { problem } = matrix.columns[column];
    if (problem) throw new TreewiseError(problem);
    const nodes = matrix.columns.map((_, nth) => matrix.cell(row, nth)?.node);
    const node = nodes[column];
    if (node?.hasChildren() && node.type !== 'element')
      throw failure(
        'edit',
        'this file has several values here; edit them in their own rows',
        matrix.columns[column].name,
      );
    const model = nodes.find((it) => it && it.type !== 'null');
    const target = targetAt(node ? ownNodeOf(node) : openingFor(matrix, row, column), model, version);
    const isMasked = row.isSecret && !this.shown?.state.view.showsSecrets;
    this.edited.add(id);
    return Promise.resolve(isMasked ? { ...target, text: undefined, isMasked } : target);
  };

  /** Exports the rows and columns that are shown, or copies some cells. Secrets stay masked unless they are shown. */
  async write(job: GridJob, out: Output, task: Task): Promise<void> {
    const { matrix, rows, state } = this.current();
    const { showsSecrets } = state.view;
    const names =
      'range' in job
        ? job.range.columns
        : [HEADINGS, ...state.columns].map(({ name }) => name).filter((name) => !job.hidden.includes(name));
    const columns = names.map((name) => columnNamed(matrix, name));
    if (!('range' in job)) return writeMatrix(matrix, { format: job.format, rows, columns, showsSecrets }, out, task);
    const some = rows.slice(job.range.first, job.range.last + 1);
    if (some.length === 1 && columns.length === 1)
      return out.write(shownValue(matrix, some[0], columns[0], showsSecrets)?.text ?? '');
    const isBare = some.length < rows.length || some.length === 1;
    return writeMatrix(matrix, { format: 'tsv', rows: some, columns, showsSecrets, isBare }, out, task);
  }

  private loaded(): Matrix {
    if (this.latest) return this.latest;
    throw failure('changed', 'the matrix must be read again');
  }

  private current(): Shown {
    if (this.shown) return this.shown;
    throw failure('changed', 'the matrix must be read again');
  }
}
