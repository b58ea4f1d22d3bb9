import type { Task } from '../../tree/task';
import { isCollectionType, type Mark } from '../../tree/types';
import { shortened } from '../../tree/wording';
import { IdIndex } from './id-index';
import { idIn, rowFault, ROWS_BETWEEN_BREATHS, type Rows } from './rows';

/** The values of a parent column that mean "no parent", unless a row has that id. */
const STANDS_FOR_NONE = /^(?:0|-1|null)$/i;

/** The tree over the row numbers. The number after the last row stands for the root. */
export interface Links {
  /** The children of `n` are `children[firstChild[n]]` up to `children[firstChild[n + 1]]`, in file order. */
  firstChild: Int32Array;
  children: Int32Array;
  marks: Map<number, Mark>;
}

async function eachRow(count: number, task: Task, visit: (row: number) => void): Promise<void> {
  for (let row = 0; row < count; row++) {
    visit(row);
    if (row % ROWS_BETWEEN_BREATHS === 0) await task.breathe();
  }
}

function idAt(rows: Rows, row: number, column: string, file: string): string {
  const cell = rows.record(row).child(column);
  if (!cell || !isCollectionType(cell.type)) return idIn(cell);
  throw rowFault(rows, row, `${JSON.stringify(column)} holds an ${cell.type}, which cannot be an id`, file);
}

async function indexIds(rows: Rows, file: string, task: Task): Promise<IdIndex> {
  const rowOfId = new IdIndex(rows.count);
  await eachRow(rows.count, task, (row) => {
    const id = idAt(rows, row, rows.columns.id, file);
    if (id === '') throw rowFault(rows, row, `this row has no id in ${JSON.stringify(rows.columns.id)}`, file);
    const first = rowOfId.get(id);
    if (first === undefined) return rowOfId.set(id, row);
    const where = rows.lines ? `on line ${rows.lines[first]}` : `in row ${first + 1}`;
    throw rowFault(rows, row, `the id ${JSON.stringify(shortened(id, 200))} is repeated; it is first ${where}`, file);
  });
  return rowOfId;
}

async function findParents(rows: Rows, marks: Links['marks'], file: string, task: Task): Promise<Int32Array> {
  const rowOfId = await indexIds(rows, file, task);
  const parents = new Int32Array(rows.count).fill(rows.count);
  await eachRow(rows.count, task, (row) => {
    const id = idAt(rows, row, rows.columns.parent, file);
    if (id === '' || id === 'NULL' || id === '\\N') return;
    const parent = rowOfId.get(id);
    if (parent === undefined && !STANDS_FOR_NONE.test(id)) marks.set(row, 'orphan');
    if (parent !== undefined && parent !== row) parents[row] = parent;
  });
  return parents;
}

/**
 * Finds loops. From each row it follows the parents to a row that was seen before. If that row was seen on this same
 * climb, the row is in a loop.
 */
function cutLoops(parents: Int32Array, marks: Links['marks'], task: Task): Promise<void> {
  const root = parents.length;
  const climbedFrom = new Int32Array(root).fill(-1);
  return eachRow(root, task, (start) => {
    let met = start;
    for (; met !== root && climbedFrom[met] < 0; met = parents[met]) climbedFrom[met] = start;
    if (met === root || climbedFrom[met] !== start) return;
    let first = met;
    for (let row = parents[met]; row !== met; row = parents[row]) first = Math.min(first, row);
    parents[first] = root;
    marks.set(first, 'loop');
  });
}

/** Gives every row exactly one place, whatever its parent, in linear time. */
export async function linkRows(rows: Rows, file: string, task: Task): Promise<Links> {
  const marks: Links['marks'] = new Map();
  const parents = await findParents(rows, marks, file, task);
  await cutLoops(parents, marks, task);

  // A counting sort by parent. Each run is filled from its end, which leaves `firstChild` at its start.
  const firstChild = new Int32Array(rows.count + 2);
  const children = new Int32Array(rows.count);
  for (const parent of parents) firstChild[parent]++;
  for (let parent = 1; parent < firstChild.length; parent++) firstChild[parent] += firstChild[parent - 1];
  for (let row = rows.count - 1; row >= 0; row--) children[--firstChild[parents[row]]] = row;
  return { firstChild, children, marks };
}
