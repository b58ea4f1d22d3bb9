// A column is an expression in the predicate language, evaluated for each match. This file compiles a list of columns,
// sheets.ts writes their cells in each output format, and sorting.ts sorts the matches by them.
import { failure } from '../../../tree/errors';
import type { Format } from '../../../tree/hierarchy';
import { after, type Maybe } from '../../../tree/maybe';
import type { View } from '../../../tree/node';
import type { Task } from '../../../tree/task';
import { naming, type Expression } from '../language/expression';
import type { Operand } from '../language/logic';
import { parseColumns } from '../language/parser';
import { referenceOf } from '../predicate/fields';
import { Compiler } from '../predicate/predicate';
import { checkLength } from '../query';
import { Run } from '../run';
import type { SoughtMember } from '../sought-members';
import type { Value } from '../values';

export interface Column {
  heading: string;
  /** Reads the column's value from a match. It is undefined for `*`, which stands for one column for each leaf. */
  read: Operand | undefined;
  /** The names that lead to the value, if the column is simply a member of the match, such as `owner.name`. */
  member?: string[];
  /** The members that the column's expression names. */
  sought: SoughtMember[];
}

/** One column's value for one match. It is undefined if the match has no such value. */
export type Cell = Value | undefined;

function plainMemberOf(expression: Expression): string[] | undefined {
  if (expression.kind !== 'path') return undefined;
  const { owner, keys } = referenceOf(expression);
  return owner === 0 && !expression.isCall && keys.every((key) => typeof key === 'string') ? keys : undefined;
}

/** Compiles a comma-separated list of columns. Errors refer to the text as `subject`, such as "the sort order". */
export function compileColumns(text: string, subject: string, source: Format, task: Task): Column[] {
  return naming(subject, () => {
    checkLength(text);
    const run = new Run(source, task);
    const compiler = new Compiler(run);
    return parseColumns(text).map(({ heading, expression }) => {
      const before = compiler.members.length;
      const value = expression && compiler.value(expression);
      const sought = compiler.members.slice(before);
      // If a match has no value, we note the names that it does have, to suggest a spelling later.
      const lookAround = (at: View): Maybe<Cell> => after(sought.at(0)?.lookAt(at, run), () => undefined);
      const read: Operand | undefined =
        value &&
        ((at) => {
          const cell = value(at);
          return cell instanceof Promise ? cell.then((late) => late ?? lookAround(at)) : (cell ?? lookAround(at));
        });
      return { heading, read, sought, member: expression && plainMemberOf(expression) };
    });
  });
}

/** Like `items.map(read)`, but waits for each result in turn. Returns a promise only if `read` does. */
export function mapInTurn<Item, Result>(
  items: Item[],
  read: (item: Item) => Maybe<Result>,
  results = new Array<Result>(items.length),
  from = 0,
): Maybe<Result[]> {
  for (let nth = from; nth < items.length; nth++) {
    const result = read(items[nth]);
    if (result instanceof Promise) return goOn(result, items, read, results, nth);
    results[nth] = result;
  }
  return results;
}

/** Continues `mapInTurn` after a promise. A closure in that loop would allocate an object for each item. */
async function goOn<Item, Result>(
  late: Promise<Result>,
  items: Item[],
  read: (item: Item) => Maybe<Result>,
  results: Result[],
  nth: number,
): Promise<Result[]> {
  results[nth] = await late;
  return mapInTurn(items, read, results, nth + 1);
}

/** Reads the same columns from many matches, and tracks which columns no match had. */
export class CellReader {
  private readonly wasFound: boolean[];
  private hasRead = false;
  private hasFullRow = false;

  constructor(readonly columns: Column[]) {
    this.wasFound = columns.map(({ read }) => !read);
  }

  cellsOf(at: View): Maybe<Cell[]> {
    const cells = mapInTurn(this.columns, ({ read }) => read?.(at));
    return cells instanceof Promise ? cells.then((late) => this.note(late)) : this.note(cells);
  }

  /** Records that a row with every column was written without going through `cellsOf`. */
  noteFull(): void {
    if (!this.hasFullRow) this.wasFound.fill((this.hasFullRow = true));
  }

  /** Warns of each column that no match had. If a similar name exists and the result `dependsOnIt`, throws instead. */
  warnOfEmpty(consequence: string, task: Task, dependsOnIt = false): void {
    const empty = this.hasRead ? this.columns.filter((_, nth) => !this.wasFound[nth]) : [];
    for (const { heading, sought } of empty) {
      const meant = sought.at(0)?.slip?.meant;
      const mend = meant === undefined ? '' : `; did you mean ${meant}?`;
      if (mend && dependsOnIt) throw failure('query', `no match has ${heading}${mend}`);
      task.warn(`no match has ${heading}, so ${consequence}${mend}`);
    }
  }

  private note(cells: Cell[]): Cell[] {
    this.hasRead = true;
    for (let nth = 0; nth < cells.length; nth++) if (cells[nth]) this.wasFound[nth] = true;
    return cells;
  }
}
