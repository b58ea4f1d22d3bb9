import type { Hierarchy } from '../../tree/hierarchy';
import { TreeNode } from '../../tree/node';
import type { Task } from '../../tree/task';
import type { Extent, Key, Mark } from '../../tree/types';
import { linkRows, type Links } from './links';
import { cellText, idIn, type Rows } from './rows';

type Table = Links & { rows: Rows };

/** The root, and what a row shares with it. */
class TableNode extends TreeNode {
  constructor(
    protected readonly table: Table,
    protected readonly row: number,
    parent?: TableNode,
    index = 0,
  ) {
    super(parent, index, parent ? 'row' : 'array');
  }

  get inDocument(): boolean {
    return false;
  }

  key(): Key | undefined {
    return undefined;
  }

  childCount(): number {
    return this.table.firstChild[this.row + 1] - this.table.firstChild[this.row];
  }

  childAt(index: number): TreeNode | undefined {
    if (index < 0 || index >= this.childCount()) return undefined;
    return new RowNode(this.table, this.table.children[this.table.firstChild[this.row] + index], this, index);
  }

  override member(key: Key): TreeNode | undefined {
    return this.record()?.child(key);
  }
}

class RowNode extends TableNode {
  override key(): string {
    return idIn(this.member(this.table.rows.columns.id));
  }

  override text(): string | undefined {
    return cellText(this.label());
  }

  override isUntyped(): boolean {
    const label = this.label();
    return label !== undefined && (label.isUntyped() || label.type === 'number');
  }

  override record(): TreeNode {
    return this.table.rows.record(this.row);
  }

  override mark(): Mark | undefined {
    return this.table.marks.get(this.row);
  }

  override extent(): Extent | undefined {
    return this.table.rows.extent?.(this.row);
  }

  override line(): number | undefined {
    return this.table.rows.lines?.[this.row];
  }

  private label(): TreeNode | undefined {
    const { label } = this.table.rows.columns;
    return label === undefined ? undefined : this.member(label);
  }
}

/** `document` is the source that holds the records, if one does. The table takes over its closing. */
export async function tableOf(name: string, rows: Rows, task: Task, document?: Hierarchy): Promise<Hierarchy> {
  const table = { ...(await linkRows(rows, name, task)), rows };
  return {
    name,
    format: 'table',
    locator: document?.locator,
    problems: [],
    root: () => new TableNode(table, rows.count),
    close: () => document?.close?.(),
  };
}
