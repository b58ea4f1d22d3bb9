import { TreeNode } from '../../tree/node';
import type { Key, NodeType } from '../../tree/types';

/** A node under construction, with what the lines read so far say about that node. */
export class Draft {
  /** Undefined while the node has appeared only as a path without a value. */
  type?: NodeType;
  text?: string;
  children?: Map<Key, Draft>;
  /** True if one line gave the node's whole value, so that no other line may add to the node. */
  isWhole = false;
  /** False if only paths without values lead here, as happens when a filter has removed the leaves. */
  holdsValue = false;

  /** `origin` identifies the line that determined the node's type. */
  constructor(public origin: number) {}

  /** Returns the children that have a value, with their keys in the list. Array items are sorted by index. */
  kept(): [Key, Draft][] {
    const entries = [...(this.children ?? [])].filter(([, child]) => child.holdsValue);
    return this.type === 'array' ? entries.sort(([a], [b]) => Number(a) - Number(b)) : entries;
  }
}

/** Presents a finished draft as a tree node. Array items are sorted by index and renumbered to close any gaps. */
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
