import type { Home, Housed } from '../../tree/capabilities';
import { GraftedNode } from '../../tree/grafted-node';
import { FLAT_RECORDS, type Hierarchy } from '../../tree/hierarchy';
import { TreeNode } from '../../tree/node';
import type { Records } from './rows';

class RecordNode extends GraftedNode {
  constructor(
    private readonly records: Records,
    parent: TreeNode,
    row: number,
  ) {
    super(records.record(row), parent, row);
  }

  override key(): number {
    return this.index;
  }

  override nextSibling(): TreeNode | undefined {
    return this.parent?.childAt(this.index + 1);
  }

  override line(): number | undefined {
    return this.records.lines?.[this.index];
  }
}

class RecordList extends TreeNode implements Housed {
  constructor(
    private readonly source: Hierarchy,
    private readonly records: Records,
  ) {
    super(undefined, 0, 'array');
  }

  key(): undefined {
    return undefined;
  }

  childCount(): number {
    return this.records.count;
  }

  childAt(index: number): TreeNode | undefined {
    return index >= 0 && index < this.records.count ? new RecordNode(this.records, this, index) : undefined;
  }

  home(): Home {
    return { source: this.source, node: this };
  }
}

/** The rows of a table as a plain array of objects. */
export function flatTableOf(name: string, records: Records): Hierarchy {
  const root = (): TreeNode => new RecordList(source, records);
  const source: Hierarchy = {
    name,
    format: FLAT_RECORDS,
    table: records.table,
    header: records.header,
    problems: [],
    root,
  };
  return source;
}
