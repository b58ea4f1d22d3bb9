// Finds the differences between two tables whose rows and columns have been paired (tables.ts).
import { isReadAlike } from '../../change/spelling';
import type { Compared, PairedTables } from './compared';
import type { Difference, Pair } from './difference';
import { keyTextOf } from './tables';

/** Whether two cells differ. A row that ends early has empty cells. */
export function areOtherCells(left: Compared | undefined, right: Compared | undefined): boolean {
  if (left?.isIgnored || right?.isIgnored) return false;
  const only = left ?? right;
  return left && right ? !isReadAlike(left, right) : only !== undefined && only.text !== '' && only.type !== 'null';
}

/** Lists the differences. With `byCell`, a column that only one table has is a difference in each row. */
export function* tableDifferences(
  { columns, rows, key }: PairedTables,
  top: Pair,
  byCell: boolean,
): Generator<Difference | undefined, void> {
  const nameOf = (row: Compared): string => keyTextOf(row, key);
  top.layout = { head: 0, stays: undefined, key: key.length > 0 ? { by: key.join('+'), nameOf } : undefined };
  for (const { name, change } of byCell ? [] : columns) {
    const [left, right] = change === 'added' ? [undefined, top.right] : [top.left, undefined];
    if (change) yield { change, left, right, parent: top.parent as Pair, column: name };
  }
  for (const { left, right } of rows) {
    if (!left || !right) {
      yield { change: left ? 'removed' : 'added', left, right, parent: top };
      continue;
    }
    const [parent, ours, theirs] = [{ left, right, parent: top }, left.members(), right.members()];
    for (const { name, change } of columns) {
      const [our, their] = [ours.get(name), theirs.get(name)];
      if (change ? byCell && (our ?? their) : areOtherCells(our, their))
        yield { change: !our ? 'added' : !their ? 'removed' : 'changed', left: our, right: their, parent };
    }
    yield undefined;
  }
}
