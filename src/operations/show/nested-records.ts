import { recordOf } from '../../tree/capabilities';
import { GraftedNode } from '../../tree/grafted-node';
import { TreeNode } from '../../tree/node';
import type { Key } from '../../tree/types';

// Presents a table as a document: an array of records, each with a `children` array.

const LIST_NAME = 'children';

class RecordList extends TreeNode {
  constructor(
    private readonly owner: TreeNode,
    parent?: RecordObject,
    index = 0,
  ) {
    super(parent, index, 'array');
  }

  key(): Key | undefined {
    return this.parent && LIST_NAME;
  }

  childCount(): number {
    return this.owner.childCount();
  }

  childAt(index: number): TreeNode | undefined {
    const row = this.owner.childAt(index);
    return row && new RecordObject(row, this, index);
  }
}

class Column extends GraftedNode {
  /** A column named `children` gets a leading underscore, because readers of the nested form rely on that name. */
  override key(): Key | undefined {
    let name = this.inner.key();
    if (name === LIST_NAME) while (this.inner.parent?.child(name)) name = `_${name}`;
    return name;
  }

  override yamlSpelling(part: 'key' | 'value'): string | undefined {
    return part === 'key' && this.inner.key() === LIST_NAME ? undefined : super.yamlSpelling(part);
  }

  /** The `children` array comes after the last column. */
  override nextSibling(): TreeNode | undefined {
    const next = this.inner.nextSibling();
    return next && this.parent ? new Column(next, this.parent) : this.parent?.childAt(this.index + 1);
  }
}

class RecordObject extends TreeNode {
  private readonly columns: TreeNode | undefined;

  constructor(
    private readonly row: TreeNode,
    parent?: RecordList,
    index = 0,
  ) {
    super(parent, index, 'object');
    this.columns = recordOf(row);
  }

  key(): Key | undefined {
    return this.parent && this.index;
  }

  childCount(): number {
    return (this.columns?.childCount() ?? 0) + 1;
  }

  childAt(index: number): TreeNode | undefined {
    const column = this.columns?.childAt(index);
    if (column) return new Column(column, this);
    return index === this.childCount() - 1 ? new RecordList(this.row, this, index) : undefined;
  }
}

export function nestedRecords(top: TreeNode): TreeNode {
  return top.type === 'row' ? new RecordObject(top) : new RecordList(top);
}
