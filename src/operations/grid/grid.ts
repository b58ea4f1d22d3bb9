// A grid shows records as rows, with a column for each leaf path. rows.ts says which nodes are the rows, and
// leaf-paths.ts reads their cells and discovers the columns. This file keeps the positions of the rows that pass the
// filter (filter.ts), in sorted order (sort-keys.ts), so any range of rows can be read without the rest. write-grid.ts
// exports and copies the rows.
import { HEADINGS, type GridColumn, type GridState, type GridView } from '../../protocol/grid';
import { problemOf, type Problem } from '../../tree/errors';
import type { TreeNode } from '../../tree/node';
import { Task } from '../../tree/task';
import type { Cell } from '../find/columns/columns';
import { compileQuery, type QueryOptions } from '../find/query';
import { valueOfNode } from '../find/values';
import { placesPassing } from './filter';
import { leafIn, LeafPaths } from './leaf-paths';
import { headingOf, type Rows } from './rows';
import { SortKeys } from './sort-keys';

const ROWS_BETWEEN_BREATHS = 64;

/** Returns a task like `task`, whose progress fills only the part of the progress bar between `from` and `to`. */
function during(task: Task, from: number, to: number): Task {
  const onProgress = (fraction?: number): void => task.hooks.onProgress?.(fraction && from + fraction * (to - from));
  return new Task({ ...task.hooks, onProgress });
}

export class Grid {
  readonly leaves = new LeafPaths();
  /** Resolves once all rows and columns are known. */
  readonly surveyed: Promise<void>;
  view: GridView = {};
  private isSettled = false;
  private problem?: Problem;
  private filtered?: { filter: string; places: Uint32Array };
  /** The positions of the shown rows, in display order. Undefined while there is no filter or sort. */
  private places?: Uint32Array;
  /** The latest filtering or sorting. The background scan for columns waits for this, because the user is waiting. */
  private arranging?: Promise<unknown>;

  /** `background` is the task that keeps reading after the first rows are shown. */
  constructor(
    readonly rows: Rows,
    readonly options: QueryOptions,
    background: Task,
  ) {
    this.surveyed = this.survey(background).finally(() => (this.isSettled = true));
    this.surveyed.catch((error: unknown) => (this.problem = problemOf(error)));
  }

  get state(): GridState {
    const { rows, leaves, view, isSettled, problem } = this;
    const { count: total, isFinal: isCounted } = rows.soFar();
    const columns = { heading: rows.heading, columns: [...leaves.columns], hasMoreColumns: leaves.isCut };
    return { view, count: this.places?.length ?? total, total, isCounted, isSettled, problem, ...columns };
  }

  /** Filters and sorts the rows. A failed or cancelled call changes nothing. */
  async arrange(view: GridView, task: Task): Promise<void> {
    const arranging = this.placesFor(view, task);
    this.arranging = arranging.catch(() => undefined);
    const places = await arranging;
    task.throwIfCancelled();
    [this.places, this.view] = [places, view];
  }

  /** Returns the shown rows from `first` to `last`. They are read in file order, because seeking would be slow. */
  async read<Row>(
    first: number,
    last: number,
    read: (row: TreeNode, place: number) => Promise<Row>,
    task: Task,
  ): Promise<Row[]> {
    const length = Math.max(0, Math.min(last + 1, this.state.count) - first);
    const places = Array.from({ length }, (_, nth) => this.places?.[first + nth] ?? first + nth);
    const results = new Array<Row>(length);
    for (const nth of [...places.keys()].sort((a, b) => places[a] - places[b])) {
      const row = this.rows.at(places[nth]);
      if (row) results[nth] = await read(row, places[nth]);
      await task.breathe();
    }
    return results;
  }

  cellOf(row: TreeNode, { name, keys }: GridColumn): Cell {
    return name === HEADINGS.name ? headingOf(row, this.rows) : valueOfNode(leafIn(row, keys));
  }

  private async survey(task: Task): Promise<void> {
    await this.rows.readAll(task);
    let count = 0;
    for (const row of this.rows.all()) {
      await this.leaves.read(row, task);
      if (this.leaves.isCut) return;
      if (++count % ROWS_BETWEEN_BREATHS === 0) await this.arranging?.then(() => task.breathe());
    }
  }

  private async placesFor({ filter, sort }: GridView, task: Task): Promise<Uint32Array | undefined> {
    if (!filter && !sort) return undefined;
    const query = filter ? compileQuery(filter, this.options) : undefined;
    const start = this.rows.soFar().isFinal ? 0 : 0.3;
    await this.rows.readAll(during(task, 0, start));
    const mustFilter = filter && query && this.filtered?.filter !== filter;
    const middle = !mustFilter ? start : sort ? 0.7 : 1;
    if (mustFilter) {
      this.filtered = { filter, places: await placesPassing(filter, query, this.rows, during(task, start, middle)) };
    }
    const passing = filter ? this.filtered?.places : undefined;
    return sort ? this.inOrder(passing, sort, during(task, middle, 1)) : passing;
  }

  private async inOrder(
    passing: Uint32Array | undefined,
    sort: GridView['sort'] & object,
    task: Task,
  ): Promise<Uint32Array> {
    const total = this.rows.soFar().count;
    const keys = new SortKeys(passing?.length ?? total);
    let [place, taken] = [0, 0];
    for (const row of this.rows.all()) {
      if (!passing || passing[taken] === place) {
        keys.add(this.cellOf(row, sort));
        taken++;
      }
      if (++place % ROWS_BETWEEN_BREATHS === 0) await task.breathe((0.7 * place) / total);
    }
    const order = await keys.sorted(sort.isDown, during(task, 0.7, 1));
    return passing ? order.map((nth) => passing[nth]) : order;
  }
}
