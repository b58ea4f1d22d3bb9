import { recordOf } from '../../tree/capabilities';
import { isMarkup } from '../../tree/elements';
import type { Format } from '../../tree/hierarchy';
import { originalOf } from '../../tree/json-form';
import { after, type Maybe } from '../../tree/maybe';
import type { TreeNode, View } from '../../tree/node';
import { PathBuilder, pathOf, quotedName } from '../../tree/path';
import type { Task } from '../../tree/task';
import type { Key } from '../../tree/types';
import { walk } from '../../tree/walk';
import { counted, shortenedInTheMiddle } from '../../tree/wording';
import type { Output } from '../output/output';
import { columnKeysOf, LONE_VALUE } from './element-columns';
import { RowValues } from './row-values';
import { Spreadsheet } from './spreadsheet';

const MOST_COLUMNS_UNREMARKED = 1000;

/** Calls `visit` for each item in turn. It is called twice: to learn the columns, then to write the rows. */
export type EachItem = (visit: (item: TreeNode) => Promise<void>) => Promise<unknown>;

/** Returns one step of a column's name. Names with `.` or `[` are bracketed, so that two paths never share a column. */
export function columnSegment(key: Key, isFirst: boolean): string {
  if (typeof key === 'number') return `[${key}]`;
  if (/^$|[.[]/.test(key)) return `[${quotedName(key)}]`;
  return isFirst ? key : `.${key}`;
}

function columnNames(itemDepth: number): PathBuilder {
  return new PathBuilder((node) => {
    const isFirst = node.depth === itemDepth + 1;
    if (node.depth <= itemDepth) return '';
    if (!isMarkup(node)) return columnSegment(node.key() ?? '', isFirst);
    return columnKeysOf(node, isFirst)
      .map((key) => columnSegment(key, isFirst))
      .join('');
  });
}

/** The columns for a list of records: one for each leaf path that occurs in any item. */
export class LeafColumns {
  private readonly places = new Map<string, number>();
  private readonly namesByDepth = new Map<number, PathBuilder>();
  private hasRepeats = false;

  constructor(private readonly task: Task) {}

  /** Reads all the items to find the columns, and returns their names. */
  async learn(eachItem: EachItem): Promise<string[]> {
    const { places } = this;
    await eachItem((item) => this.eachLeaf(item, (name) => void (places.has(name) || places.set(name, places.size))));
    const names = [...places.keys()];
    if (names.length > MOST_COLUMNS_UNREMARKED) {
      const last = JSON.stringify(shortenedInTheMiddle(names[names.length - 1], 100));
      const cause = `every row has ${counted(names.length, 'column')}, one for each leaf path in any item, up to ${last}`;
      this.task.warn(`${cause}; without --records there is a row for each leaf instead`);
    }
    return names;
  }

  /** Returns an item's cell for each column. A cell is undefined where the item has no such leaf. */
  async cellsOf<Cell>(item: TreeNode, read: (at: View) => Maybe<Cell>): Promise<(Cell | undefined)[]> {
    const cells = new Array<Cell | undefined>(this.places.size).fill(undefined);
    await this.eachLeaf(item, (name, at) => {
      const place = this.places.get(name) ?? 0;
      if (cells[place] !== undefined) this.warnOfRepeat(at);
      return after(read(at), (cell) => void (cells[place] = cell));
    });
    return cells;
  }

  private warnOfRepeat(at: View): void {
    if (this.hasRepeats) return;
    this.hasRepeats = true;
    this.task.warn(`${pathOf(at)}: a key is repeated, so its cell has only the last value; any others like it too`);
  }

  private async eachLeaf(item: TreeNode, visit: (name: string, at: View) => Maybe<void>): Promise<void> {
    const record = recordOf(item) ?? originalOf(item) ?? item;
    const names = this.namesByDepth.get(record.depth) ?? columnNames(record.depth);
    this.namesByDepth.set(record.depth, names);
    await walk(record.cursor(this.task), (at) => {
      if (at.hasChildren()) return undefined;
      if (at.depth > record.depth) return visit(names.of(at), at);
      return at.type === 'object' ? undefined : visit(LONE_VALUE, at);
    });
    await this.task.breathe();
  }
}

/** Writes a spreadsheet with a row for each item, and a column for each leaf path that occurs in any item. */
export async function writeRecords(
  eachItem: EachItem,
  source: Format,
  format: 'csv' | 'tsv',
  out: Output,
  task: Task,
): Promise<void> {
  const values = new RowValues(source === 'table' ? 'json' : source, task, false);
  const columns = new LeafColumns(task);
  const names = await columns.learn(eachItem);
  if (names.length === 0) return;
  const sheet = new Spreadsheet(out, format);
  await sheet.add(names.map(sheet.textCell));
  await eachItem(async (item) => {
    const cells = await columns.cellsOf(item, (at) => after(values.plain(at), (value) => sheet.valueCell(at, value)));
    await sheet.add(cells.map((cell) => cell ?? ''));
  });
}
