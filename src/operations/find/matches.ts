import { after, type Maybe } from '../../tree/maybe';
import type { View } from '../../tree/node';
import type { Task } from '../../tree/task';
import { readInFileOrder, type Ranked, type Sorting } from './columns/sorting';
import type { Search } from './search';

const MOST_READ_OUT_OF_ORDER = 1000;

/** The matches of a query, sorted and limited as requested. They can be iterated more than once. */
export class Matches {
  count = 0;
  /** Whether the search reached the end. It is false if the limit stopped it. */
  isWhole = false;
  private sorted?: Ranked[];

  constructor(
    private readonly search: () => Search,
    private readonly limit: number,
    private readonly sorting: Sorting | undefined,
    private readonly task: Task,
  ) {}

  get isSorted(): boolean {
    return this.sorting !== undefined;
  }

  /** Whether there are so many sorted matches that reading them in sorted order would be slow. */
  async areScattered(): Promise<boolean> {
    return ((await this.sort())?.length ?? 0) > MOST_READ_OUT_OF_ORDER;
  }

  async each(visit: (at: View) => Maybe<void>): Promise<void> {
    const sorted = await this.sort();
    if (sorted && (await this.areScattered())) return void (await readInFileOrder(sorted, visit, this.task));
    if (sorted) for (const { node } of sorted) await visit(node);
    else await this.stream(visit);
  }

  /** Makes a row of each match, and writes the rows in sorted order. `each` gives that order up if `areScattered`. */
  async eachRow<Row>(read: (at: View) => Maybe<Row>, write: (row: Row) => Maybe<void>): Promise<void> {
    const sorted = await this.sort();
    if (!sorted) return this.stream((at) => after(read(at), write));
    for (const row of await readInFileOrder(sorted, read, this.task)) await write(row);
  }

  private async stream(visit: (at: View) => Maybe<void>): Promise<void> {
    const counted = (): 'stop' | void => (++this.count < this.limit ? undefined : 'stop');
    this.count = 0;
    this.isWhole = this.limit > 0 && (await this.search().run((at) => after(visit(at), counted)));
  }

  private async sort(): Promise<Ranked[] | undefined> {
    if (this.sorting && this.limit > 0 && !this.sorted) {
      this.sorted = await this.sorting.first(this.limit, this.search());
      [this.count, this.isWhole] = [this.sorted.length, true];
    }
    return this.sorted;
  }
}
