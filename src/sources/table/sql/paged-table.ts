import type { InTable, Marked, Paged } from '../../../tree/capabilities';
import { failure } from '../../../tree/errors';
import type { Hierarchy } from '../../../tree/hierarchy';
import type { Maybe } from '../../../tree/maybe';
import { TreeNode } from '../../../tree/node';
import type { Task } from '../../../tree/task';
import type { Mark } from '../../../tree/types';
import { shortened } from '../../../tree/wording';
import type { Columns } from '../columns';
import { PackedRecords } from '../packed-records';
import { cellText, idIn } from '../rows';
import type { ChosenTable } from './choose-table';
import { readPage, type PageRequest, type Siblings } from './page-query';
import { addRecord } from './read-table';
import type { Server } from './server';

const PAGE_ROWS = 500;
const MOST_ROWS_A_QUERY = 50_000;
const NO_PARENT = /^(?:|0|-1|null|\\N)$/i;

interface PagedRow {
  record: TreeNode;
  /** Undefined for a leaf. */
  children?: RowList;
}

/** The children of one row, or the top level, as far as they have been fetched. */
interface RowList {
  rows: PagedRow[];
  /** What to ask for next. Undefined at the end. */
  next?: Omit<PageRequest, 'count'>;
}

class PagedTable implements Hierarchy {
  readonly format = 'table';
  readonly problems = [];
  readonly isPaged = true;
  readonly name: string;
  readonly table: string;
  private readonly top: RowList = { rows: [], next: { siblings: 'roots' } };

  constructor(
    private readonly server: Server,
    readonly chosen: ChosenTable & { columns: Columns },
  ) {
    [this.name, this.table] = [server.name, chosen.name];
  }

  root(): TreeNode {
    return new PagedNode(this, this.top);
  }

  close(): void {
    this.server.close();
  }

  async extend(list: RowList, count: number, task: Task): Promise<void> {
    while (list.next && list.rows.length < count) {
      const { next } = list;
      const wanted = Math.min(MOST_ROWS_A_QUERY, Math.max(PAGE_ROWS, count - list.rows.length));
      // One more row shows whether another page follows.
      const rows = await this.fetch({ ...next, count: wanted + 1 }, task);
      // Another task may have fetched this page meanwhile.
      if (list.next !== next) continue;
      for (const row of rows.slice(0, wanted)) list.rows.push(row);
      if (rows.length > wanted) list.next = { ...next, after: this.storedId(rows[wanted - 1].record) };
      else list.next = next.siblings === 'roots' ? { siblings: 'strays' } : undefined;
    }
  }

  private async fetch(request: PageRequest, task: Task): Promise<PagedRow[]> {
    const packed = new PackedRecords();
    const areParents: boolean[] = [];
    await this.server.read(task, (database) =>
      readPage(database, this.chosen, request, (texts, types, hasChildren) => {
        addRecord(packed, this.chosen.layout.columns, texts, types);
        areParents.push(hasChildren);
      }),
    );
    packed.finish();
    let before: string | undefined;
    return areParents.map((isParent, index) => {
      const record = packed.record(index);
      const id = this.storedId(record);
      if (id === '') throw failure('table', `a row has no id in ${JSON.stringify(this.chosen.columns.id)}`, this.name);
      if (id === before) throw failure('table', `the id ${JSON.stringify(shortened(id, 200))} is repeated`, this.name);
      before = id;
      const siblings: Siblings = { parent: id };
      return { record, children: isParent ? { rows: [], next: { siblings } } : undefined };
    });
  }

  private storedId(record: TreeNode): string {
    return cellText(record.child(this.chosen.columns.id)) ?? '';
  }
}

class PagedNode extends TreeNode implements InTable, Marked, Paged {
  constructor(
    private readonly source: PagedTable,
    private readonly list: RowList | undefined,
    private readonly cells?: TreeNode,
    parent?: PagedNode,
    index = 0,
  ) {
    super(parent, index, parent ? 'row' : 'array');
  }

  override get pathStyle(): 'slashes' {
    return 'slashes';
  }

  override get isIndexed(): boolean {
    return false;
  }

  override get needsLoading(): boolean {
    return this.list !== undefined;
  }

  key(): string | undefined {
    return this.cells && idIn(this.cell('id'));
  }

  override text(): string | undefined {
    return cellText(this.cell('label'));
  }

  override load(task: Task, count = Infinity): Maybe<void> {
    const { list } = this;
    return list?.next && list.rows.length < count ? this.source.extend(list, count, task) : undefined;
  }

  childCount(): number {
    return this.list?.rows.length ?? 0;
  }

  override childrenSoFar(): { count: number; isFinal: boolean } {
    return { count: this.childCount(), isFinal: !this.list?.next };
  }

  childAt(index: number): TreeNode | undefined {
    const row = this.list?.rows[index];
    return row && new PagedNode(this.source, row.children, row.record, this, index);
  }

  nextPage(): ReturnType<Paged['nextPage']> {
    const next = this.list?.next;
    return !next ? 'none' : next.siblings === 'strays' && next.after === undefined ? 'orphans' : 'rows';
  }

  record(): TreeNode | undefined {
    return this.cells;
  }

  mark(): Mark | undefined {
    const parent = idIn(this.cell('parent'));
    return this.depth === 1 && parent !== this.key() && !NO_PARENT.test(parent) ? 'orphan' : undefined;
  }

  private cell(role: keyof Columns): TreeNode | undefined {
    const column = this.source.chosen.columns[role];
    return column === undefined ? undefined : this.cells?.child(column);
  }
}

/**
 * A table whose rows are fetched only when their parent is expanded. Rows in a loop have no root, so they never show.
 */
export function pagedTableOf(server: Server, chosen: ChosenTable & { columns: Columns }): Hierarchy {
  return new PagedTable(server, chosen);
}
