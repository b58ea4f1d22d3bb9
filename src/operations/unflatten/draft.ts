import { TreeNode } from '../../tree/node';
import type { Key, NodeType } from '../../tree/types';

/** What the lines read so far say of one node. */
export class Draft {
  /** Unknown while only a bare path has named it. */
  type?: NodeType;
  text?: string;
  children?: Map<Key, Draft>;
  /** True if one line gave the node's whole value, so that no other line may add to the node. */
  isWhole = false;
  /** False if bare paths alone lead here, as when a filter took the leaves away. */
  holdsValue = false;

  /** `origin` tells which line settled its type. */
  constructor(public origin: number) {}

  /** The children that some line gives a value, by their keys in the list. Array items come in the order of their indexes. */
  kept(): [Key, Draft][] {
    const entries = [...(this.children ?? [])].filter(([, child]) => child.holdsValue);
    return this.type === 'array' ? entries.sort(([a], [b]) => Number(a) - Number(b)) : entries;
  }
}

/** A finished draft as a document. Array items stand in the order of their indexes, with the gaps closed. */
export class DraftNode extends TreeNode {
  private entries?: [Key, Draft][];

  constructor(
    private readonly draft: Draft,
    parent?: DraftNode,
    index = 0,
    private readonly name?: Key,
  ) {
    super(parent, index, draft.type ?? 'null');
  }

  key(): Key | undefined {
    return typeof this.name === 'number' ? this.index : this.name;
  }

  override text(): string | undefined {
    return this.draft.text;
  }

  childCount(): number {
    return this.draft.children ? this.kept().length : 0;
  }

  childAt(index: number): TreeNode | undefined {
    const entry = this.draft.children && this.kept()[index];
    return entry && new DraftNode(entry[1], this, index, entry[0]);
  }

  private kept(): [Key, Draft][] {
    return (this.entries ??= this.draft.kept());
  }
}
