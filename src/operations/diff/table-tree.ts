// Shows paired rows as one tree of records, so that a grid can filter, sort, copy and export them like any records.
import type { MaybeUntyped } from '../../tree/capabilities';
import { TreeNode } from '../../tree/node';
import type { Key } from '../../tree/types';
import type { Column, Compared, RowPair } from './compared';
import { areOtherCells } from './table-differences';
import { keyTextOf } from './tables';

export type RowChange = 'added' | 'removed' | 'changed';

export interface ShownColumn {
  name: string;
  textIn(row: RowPair): string;
}

function textOf(row: Compared | undefined, name: string): string | undefined {
  const cell = row?.member(name);
  return cell && (cell.type === 'null' ? '' : (cell.text ?? '…'));
}

/** Returns a cell's old text, if both rows have the cell and it has changed. */
export function oldTextOf({ left, right }: RowPair, { name, change }: Column): string | undefined {
  const hasChanged = left && right && !change && areOtherCells(left.member(name), right.member(name));
  return hasChanged ? (textOf(left, name) ?? '') : undefined;
}

export function changeOf(row: RowPair, columns: Column[]): RowChange | undefined {
  if (!row.left || !row.right) return row.left ? 'removed' : 'added';
  return columns.some((column) => oldTextOf(row, column) !== undefined) ? 'changed' : undefined;
}

/** Shows the new text of each cell, or the old text of a cell that was removed. */
export function withNewText({ name, change }: Column): ShownColumn {
  return { name, textIn: ({ left, right }) => textOf(change === 'removed' ? left : (right ?? left), name) ?? '' };
}

/** Shows a changed cell as `old → new`. */
export function withBothTexts(column: Column): ShownColumn {
  const textIn = (row: RowPair): string => {
    const [old, text] = [oldTextOf(row, column), withNewText(column).textIn(row)];
    return old === undefined ? text : `${old || '""'} → ${text || '""'}`;
  };
  return { name: column.name, textIn };
}

class PairedCell extends TreeNode implements MaybeUntyped {
  declare readonly parent: PairedRow;

  key(): Key {
    return this.parent.parent.columns[this.index].name;
  }

  override text(): string {
    return this.parent.parent.columns[this.index].textIn(this.parent.pair);
  }

  childCount(): number {
    return 0;
  }

  childAt(): undefined {
    return undefined;
  }

  isUntyped(): boolean {
    return true;
  }
}

export class PairedRow extends TreeNode {
  declare readonly parent: PairedRows;

  get pair(): RowPair {
    return this.parent.rows[this.index];
  }

  key(): Key {
    const [{ keyNames }, { left, right }] = [this.parent, this.pair];
    return keyNames.length > 0 ? keyTextOf((right ?? left) as Compared, keyNames) : this.index;
  }

  childCount(): number {
    return this.parent.columns.length;
  }

  childAt(index: number): TreeNode | undefined {
    return index >= 0 && index < this.childCount() ? new PairedCell(this, index, 'string') : undefined;
  }
}

/** With `keyNames`, each row is a member that is named by those columns. Otherwise the rows are an array. */
export class PairedRows extends TreeNode {
  constructor(
    readonly rows: RowPair[],
    readonly columns: ShownColumn[],
    readonly keyNames: string[] = [],
  ) {
    super(undefined, 0, keyNames.length > 0 ? 'object' : 'array');
  }

  key(): undefined {
    return undefined;
  }

  childCount(): number {
    return this.rows.length;
  }

  childAt(index: number): TreeNode | undefined {
    return index >= 0 && index < this.rows.length ? new PairedRow(this, index, 'object') : undefined;
  }
}
