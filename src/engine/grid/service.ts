import { setTimeout as delay } from 'node:timers/promises';
import { Sorting } from '../../operations/find/columns/sorting';
import { Matches } from '../../operations/find/matches';
import { Search } from '../../operations/find/search';
import { isNumeric, ownValue } from '../../operations/find/values';
import { Grid } from '../../operations/grid/grid';
import { leafIn } from '../../operations/grid/leaf-paths';
import { childRows, headingOf, matchRows, type Rows } from '../../operations/grid/rows';
import { writeGrid } from '../../operations/grid/write-grid';
import { describeCount } from '../../operations/output/describe';
import type { Output } from '../../operations/output/output';
import { ROOT, type Target } from '../../protocol/addresses';
import type { Asked } from '../../protocol/find';
import { ROWS_A_BLOCK, type GridCalls, type GridCell, type GridJob, type GridRow } from '../../protocol/grid';
import { LONGEST_CELL, LONGEST_HEADING, type GridState, type OfGrid } from '../../protocol/grid';
import { failure, problemOf } from '../../tree/errors';
import type { Hierarchy } from '../../tree/hierarchy';
import type { TreeNode, View } from '../../tree/node';
import { Task } from '../../tree/task';
import { oneLine, shortened, shortenedInTheMiddle } from '../../tree/wording';
import { located } from '../inputs/addresses';
import { refuseSecret, type SourceLookup } from '../inputs/held-source';
import type { Reading } from '../inputs/identity/identity';
import { compile } from '../find/service';
import { tablesAt } from '../sidebar/tables-at';
import { placeIn, targetAt } from './cell-target';

/** How long to wait before showing a grid. A small source is read in this time, and so appears complete at once. */
const FIRST_LOOK_MS = 50;
const WITHOUT_TEXT: Record<string, string> = { object: '{}', array: '[]', cycle: 'loop' };

interface OpenGrid {
  source: number;
  reading: Reading;
  grid: Grid;
  background: AbortController;
}

function previewOf(leaf: View): GridCell {
  const value = ownValue(leaf, leaf.type === 'string');
  if (!value) return [WITHOUT_TEXT[leaf.type] ?? '', leaf.type];
  // CSV writes null as an empty cell.
  if (value.type === 'untyped' && value.text === '') return ['', 'null'];
  return [oneLine(shortened(value.text, LONGEST_CELL)), isNumeric(value) ? 'number' : leaf.type];
}

function rowsOf(top: TreeNode, given: Target & { asked?: Asked }, { format }: Hierarchy, task: Task): Rows {
  // The rows of an id/parent table are all its records, at any depth.
  const asked = given.asked ?? (format === 'table' ? { query: 'type() == "row"' } : undefined);
  if (!asked) return childRows(top);
  const query = compile({ ...given, ...asked }, format);
  return matchRows(
    top,
    new Matches(() => new Search(top, query, task), Infinity, Sorting.of(asked, format, task), task),
  );
}

/** Answers the grids' calls. A grid shows the last valid text, or else the readable part of a text with errors. */
export class GridService implements GridCalls {
  private readonly open = new Map<number, OpenGrid>();

  constructor(private readonly held: SourceLookup) {}

  tablesAt: GridCalls['tablesAt'] = async ({ source, address }, task) => {
    const held = this.held(source);
    await held.settle(task);
    const top = await held.nodeAt(address, task);
    const describe = (table: TreeNode): string => describeCount(table, table.childrenSoFar().count);
    const tables = top.type === 'folder' ? [] : tablesAt(top);
    return Promise.all(tables.map(async (it) => ({ ...(await located(it, held.shown)), detail: describe(it) })));
  };

  arrangeGrid: GridCalls['arrangeGrid'] = async (args, task) => {
    const held = this.held(args.source);
    await held.settle(task);
    const reading = held.shown;
    const before = this.open.get(args.grid);
    // A folder keeps the same `Reading` object when its content changes, so its grid is always rebuilt.
    const isCurrent = before?.reading === reading && reading.hierarchy.format !== 'folder';
    const opened = isCurrent ? before : await this.begin(args, reading, task);
    try {
      await Promise.race([opened.grid.surveyed.catch(() => undefined), delay(FIRST_LOOK_MS)]);
      await opened.grid.arrange({ filter: args.filter, sort: args.sort }, task);
    } catch (error) {
      if (!isCurrent) opened.background.abort();
      throw error;
    }
    if (this.open.get(args.grid) !== opened) this.close(args.grid);
    this.open.set(args.grid, opened);
    return this.stateOf(opened);
  };

  gridState: GridCalls['gridState'] = (args) => Promise.resolve(this.stateOf(this.opened(args)));

  gridRows: GridCalls['gridRows'] = async (args, task) => {
    const opened = this.opened(args);
    const { grid } = opened;
    const describe = async (node: TreeNode, place: number): Promise<GridRow> => {
      const heading = oneLine(shortenedInTheMiddle(headingOf(node, grid.rows).text, LONGEST_HEADING)) || '""';
      const cells: GridRow['cells'] = {};
      await grid.leaves
        .read(node, task, (column, leaf) => (cells[column] = previewOf(leaf)))
        .catch((error: unknown) => {
          // If a syntax error cuts a row short, the cells read so far are shown. The grid's state reports the error.
          if (problemOf(error).code !== 'syntax') throw error;
        });
      return { id: String(place), heading, cells };
    };
    const rows = await grid.read(args.first, args.first + ROWS_A_BLOCK - 1, describe, task);
    return { rows, state: this.stateOf(opened) };
  };

  gridNode: GridCalls['gridNode'] = async (args, task) => {
    const { grid, reading } = this.opened(args);
    const [row] = await grid.read(args.row, args.row, (node) => Promise.resolve(node), task);
    if (!row) throw failure('path', 'that row is no longer there');
    // The columns of a table row are not nodes of the tree, so the row itself is used.
    const node = row.type === 'row' ? row : (leafIn(row, args.column.keys) ?? row);
    return (await located(node, reading)).address;
  };

  gridCell: GridCalls['gridCell'] = async (args, task) => {
    const { grid, reading } = this.opened(args);
    const [row, { keys }] = [grid.rows.at(Number(args.id)), args.column];
    if (!row) throw failure('path', 'that row is no longer there');
    let model = leafIn(row, keys);
    for (const other of grid.rows.all()) {
      if (model && model.type !== 'null') break;
      model = leafIn(other, keys) ?? model;
      await task.breathe();
    }
    return targetAt(placeIn(row, keys, model), model, reading.version);
  };

  closeGrid: GridCalls['closeGrid'] = ({ grid }) => Promise.resolve(this.close(grid));

  /** Copies a range as the grid shows it, or exports the grid. Like any operation, an export needs a valid text. */
  write(job: GridJob, out: Output, task: Task): Promise<void> {
    const { source, grid, reading } = this.opened(job);
    if ('range' in job) return writeGrid(grid, job, out, task);
    return this.held(source).run(ROOT, task, (_, current) => {
      if (current !== reading) throw failure('changed', 'the source has changed, so export it again');
      return writeGrid(grid, job, out, task);
    });
  }

  /** Stops loading a source's grids, except the grids that belong to the reading `unlessOf`. */
  forget(source: number, unlessOf?: Reading): void {
    for (const [grid, opened] of this.open) {
      if (opened.source !== source || opened.reading === unlessOf) continue;
      // The old rows stay available until the editor calls `arrangeGrid` again.
      if (unlessOf) opened.background.abort();
      else this.close(grid);
    }
  }

  private async begin(args: Target & { asked?: Asked }, reading: Reading, task: Task): Promise<OpenGrid> {
    const { hierarchy } = reading;
    refuseSecret(args.address);
    const top = await this.held(args.source).nodeAt(args.address, task);
    hierarchy.admit?.(top);
    if (top.needsLoading) await top.load(task, 1);
    const background = new AbortController();
    const own = new Task({ signal: background.signal });
    const options = { source: hierarchy.format, inside: args.asked?.inside, spreadsRepeats: true };
    return {
      source: args.source,
      reading,
      background,
      grid: new Grid(rowsOf(top, args, hierarchy, own), options, own),
    };
  }

  private stateOf({ source, grid }: OpenGrid): GridState {
    const { state } = grid;
    const own = state.problem?.code === 'cancelled' ? undefined : state.problem;
    const { problems, isStale } = this.held(source).state;
    return { ...state, problem: problems.at(0) ?? own, isStale };
  }

  private opened({ grid }: OfGrid): OpenGrid {
    const opened = this.open.get(grid);
    if (opened) return opened;
    throw failure('changed', 'the table must be read again');
  }

  private close(grid: number): void {
    this.open.get(grid)?.background.abort();
    this.open.delete(grid);
  }
}
