import type { Arrangement } from '../../../protocol/find';
import { failure } from '../../../tree/errors';
import type { Format } from '../../../tree/hierarchy';
import { after, type Maybe } from '../../../tree/maybe';
import type { TreeNode, View } from '../../../tree/node';
import { numberValue } from '../../../tree/numbers';
import type { Task } from '../../../tree/task';
import type { Search } from '../search';
import { isNumeric, orderOf } from '../values';
import { CellReader, compileColumns, type Cell } from './columns';

const FEWEST_BETWEEN_CUTS = 256;

export interface Ranked {
  node: TreeNode;
  /** The match's position in the order in which the matches were found. */
  ordinal: number;
  keys: Cell[];
}

/** The order of values of different kinds. It is the same in both directions, so that a top ten is never ten nulls. */
export const KINDS = { number: 0, text: 1, boolean: 2, unordered: 3, null: 4, absent: 5 };

export function kindOf(value: Cell): number {
  if (!value) return KINDS.absent;
  if (value.type === 'instant') return KINDS.number;
  if (isNumeric(value))
    return Number.isNaN((value.number ??= numberValue(value.text))) ? KINDS.unordered : KINDS.number;
  // CSV writes null as an empty cell.
  if (value.type === 'untyped' && value.text === '') return KINDS.null;
  if (value.type === 'string' || value.type === 'untyped') return KINDS.text;
  return value.type === 'boolean' ? KINDS.boolean : value.type === 'null' ? KINDS.null : KINDS.unordered;
}

function compareCells(a: Cell, b: Cell, direction: number): number {
  const [kind, other] = [kindOf(a), kindOf(b)];
  if (kind !== other || !a || !b || kind > KINDS.boolean) return kind - other;
  return direction * (kind === KINDS.boolean ? Number(a.text === 'true') - Number(b.text === 'true') : orderOf(a, b));
}

/** Sorts matches by exact values. Equal matches keep the order in which they were found. */
export class Sorting {
  private constructor(
    private readonly keys: CellReader,
    private readonly direction: number,
    private readonly task: Task,
  ) {}

  /** Returns the requested sorting, or undefined if there is none. A sort key may be the heading of a column. */
  static of({ columns, sort, sortDown }: Arrangement, source: Format, task: Task): Sorting | undefined {
    const text = sortDown ?? sort;
    if (text === undefined) return undefined;
    const shown = columns === undefined ? [] : compileColumns(columns, 'the columns', source, task);
    const named = (heading: string): typeof shown => shown.filter((column) => column.heading === heading).slice(0, 1);
    const written = named(text).length > 0 ? named(text) : compileColumns(text, 'the sort order', source, task);
    const keys = written.map((key) => named(key.heading)[0] ?? key);
    if (keys.some(({ read }) => !read)) {
      throw failure('query', `column ${text.indexOf('*') + 1} of the sort order: * is many columns; name one`);
    }
    return new Sorting(new CellReader(keys), sortDown === undefined ? 1 : -1, task);
  }

  /**
   * Runs the whole search and returns the first `limit` matches in order. It holds only about twice that many at once.
   */
  async first(limit: number, search: Search): Promise<Ranked[]> {
    const kept: Ranked[] = [];
    let [ordinal, lastKept]: [number, Ranked | undefined] = [0, undefined];
    const cut = (): void => {
      kept.sort((a, b) => this.compare(a.keys, b.keys));
      kept.length = Math.min(kept.length, limit);
      lastKept = kept.at(-1);
    };
    const consider = (at: View, keys: Cell[]): void => {
      if (lastKept && this.compare(keys, lastKept.keys) >= 0) return;
      if (kept.push({ node: at.node(), ordinal: ordinal++, keys }) >= 2 * limit + FEWEST_BETWEEN_CUTS) cut();
    };
    await search.run((at) => after(this.keys.cellsOf(at), (keys) => consider(at, keys)));
    this.keys.warnOfEmpty('it does not order them', this.task, true);
    cut();
    return kept;
  }

  private compare(a: Cell[], b: Cell[]): number {
    let order = 0;
    for (let nth = 0; order === 0 && nth < a.length; nth++) order = compareCells(a[nth], b[nth], this.direction);
    return order;
  }
}

/**
 * Returns a row for each sorted match. The matches are read in file order, as jumping about a large file would scan a
 * page for each. Only the top match is read out of turn, first, so that its row gets the text that opens the list.
 */
export async function readInFileOrder<Row>(
  sorted: Ranked[],
  read: (node: TreeNode) => Maybe<Row>,
  task: Task,
): Promise<Row[]> {
  const rows = new Array<Row>(sorted.length);
  const turnOf = (place: number): number => (place === 0 ? -1 : sorted[place].ordinal);
  for (const place of [...sorted.keys()].sort((a, b) => turnOf(a) - turnOf(b))) {
    rows[place] = await read(sorted[place].node);
    await task.breathe();
  }
  return rows;
}
