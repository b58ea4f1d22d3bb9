import { Written, type Source } from '../../change/fragment';
import { loopLengthOf } from '../../tree/capabilities';
import type { TreeNode } from '../../tree/node';
import type { Key } from '../../tree/types';
import type { Codec } from '../strings/codec';

/** The nodes that the diff ignores, as a tree of those nodes and their ancestors. */
export class Mask {
  isWhole = false;
  private readonly below = new Map<Key, Mask>();

  /** Documents go by index, as a key may repeat. Folders go by name, as a listing may gain an entry. */
  private static keyOf(node: TreeNode): Key {
    return node.pathStyle === 'slashes' ? (node.key() ?? '') : node.index;
  }

  of(child: TreeNode): Mask | undefined {
    return this.isWhole ? this : this.below.get(Mask.keyOf(child));
  }

  /** The mask of a child, made if need be. */
  reach(child: TreeNode): Mask {
    const mask = this.of(child) ?? new Mask();
    if (!this.isWhole) this.below.set(Mask.keyOf(child), mask);
    return mask;
  }
}

/** A node of one side, with its digest and what is ignored below it. */
export class Compared extends Written {
  /** See align/digest.ts. */
  digest: number | undefined = undefined;
  /** The children whose digests are too costly to compute twice, by index. */
  kept: Map<number, Compared> | undefined = undefined;

  constructor(
    node: TreeNode,
    source: Source | undefined,
    readonly mask?: Mask,
  ) {
    super(node, source);
  }

  get isIgnored(): boolean {
    return this.mask?.isWhole === true;
  }

  /** Two loops are the same only if they lead equally far up. */
  override get text(): string | undefined {
    return this.node.type === 'cycle' ? String(loopLengthOf(this.node)) : this.node.text();
  }

  /** Wraps a child of this node. */
  below(node: TreeNode): Compared {
    return this.kept?.get(node.index) ?? new Compared(node, this.source, this.mask?.of(node));
  }

  override member(name: string): Compared | undefined {
    const child = this.type === 'object' || this.type === 'element' ? this.node.child(name) : undefined;
    return child && this.below(child);
  }

  override members(): Map<string, Compared> {
    const members = new Map<string, Compared>();
    for (let child = this.node.childAt(0); child; child = child.nextSibling()) {
      members.set(String(child.key()), this.below(child));
    }
    return members;
  }

  override entries(): Generator<[string | undefined, Compared], void> {
    return super.entries() as Generator<[string | undefined, Compared], void>;
  }

  override *items(): Generator<Compared, void> {
    for (let child = this.node.childAt(0); child; child = child.nextSibling()) yield this.below(child);
  }
}

export interface Column {
  name: string;
  /** Set if only one of the tables has the column. */
  change?: 'added' | 'removed';
}

export interface RowPair {
  left?: Compared;
  right?: Compared;
}

/** See tables.ts. */
export interface PairedTables {
  /** The columns and rows are in the right table's order. Each removed column or row follows its old neighbour. */
  columns: Column[];
  rows: RowPair[];
  /** The columns that identify a row. There are none if rows were paired by their content. */
  key: string[];
}

/** One of the two things that are compared. */
export interface Side {
  /** The whole value: a file's root, or the subtree that was asked for. */
  top: Compared;
  /** Whether the items of `top` are the documents of a file. Otherwise `top` is the only document. */
  hasDocuments: boolean;
  /** Set if the documents in strings are to be compared too. */
  codec?: Codec;
  /** Set on the left side, if the two sides are compared as tables. */
  tables?: PairedTables;
}

export function documentsOf({ top, hasDocuments }: Side): Compared[] {
  return hasDocuments ? [...top.items()] : [top];
}
