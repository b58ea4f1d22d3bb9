// Rows with an id and a parent, as a tree. A reader for each kind of file (csv-rows.ts, document-rows.ts, and sql/
// for databases) gives `Rows`: the records in file order, most often packed into arrays (packed-records.ts), with the id,
// parent and label columns that columns.ts has found. links.ts then gives every row one place, even an orphan or a row
// in a loop, and this file shows the result as nodes.
import { isUntyped } from '../../tree/capabilities';
import type { Home, Housed, InTable, Marked, MaybeUntyped, Placed } from '../../tree/capabilities';
import type { Hierarchy } from '../../tree/hierarchy';
import { TreeNode } from '../../tree/node';
import type { Task } from '../../tree/task';
import type { Extent, Key, Mark } from '../../tree/types';
import { linkRows, type Links } from './links';
import { cellText, idIn, type Rows } from './rows';

type Table = Links & { rows: Rows; source: Hierarchy };

/** The root of a table, and the base class of its rows. */
class TableNode extends TreeNode implements InTable, Housed {
  constructor(
    protected readonly table: Table,
    protected readonly row: number,
    parent?: TableNode,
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

  home(): Home {
    return { source: this.table.source, node: this };
  }

  record(): TreeNode | undefined {
    return undefined;
  }
}

class RowNode extends TableNode implements Placed, Marked, MaybeUntyped {
  override key(): string {
    return idIn(this.record().child(this.table.rows.columns.id));
  }

  override text(): string | undefined {
    return cellText(this.label());
  }

  isUntyped(): boolean {
    const label = this.label();
    return label !== undefined && (isUntyped(label) || label.type === 'number');
  }

  override record(): TreeNode {
    return this.table.rows.record(this.row);
  }

  mark(): Mark | undefined {
    return this.table.marks.get(this.row);
  }

  extent(): Extent | undefined {
    return this.table.rows.extent?.(this.row);
  }

  line(): number | undefined {
    return this.table.rows.lines?.[this.row];
  }

  private label(): TreeNode | undefined {
    const { label } = this.table.rows.columns;
    return label === undefined ? undefined : this.record().child(label);
  }
}

/** `document` is the source that holds the records, if there is one. Closing the table closes that source too. */
export async function tableOf(name: string, rows: Rows, task: Task, document?: Hierarchy): Promise<Hierarchy> {
  const source: Hierarchy = {
    name,
    format: 'table',
    table: rows.table,
    locator: document?.locator,
    problems: [],
    root: () => new TableNode(table, rows.count),
    close: () => document?.close?.(),
  };
  const table: Table = { ...(await linkRows(rows, name, task)), rows, source };
  return source;
}
