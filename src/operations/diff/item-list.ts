import type { TreeNode } from '../../tree/node';
import type { Compared } from './compared';

/** The part of an array's interface that pairing needs. */
export interface List extends Iterable<Compared> {
  readonly length: number;
  at(index: number): Compared | undefined;
}

export type Lists = [left: List, right: List];

const SIGNPOST_EVERY = 32;

/** A range of an array's items. Items are made on demand, which is cheaper than holding millions of them. */
export class ItemList implements List {
  private readonly signposts: (TreeNode | undefined)[] = [];
  private last: TreeNode | undefined;

  constructor(
    private readonly array: Compared,
    private readonly start: number,
    readonly length: number,
  ) {}

  at(index: number): Compared | undefined {
    if (index >= this.length) return undefined;
    const wanted = this.start + index;
    let node = this.last;
    if (!node || node.index > wanted || node.index < wanted - SIGNPOST_EVERY) {
      const nth = Math.floor(index / SIGNPOST_EVERY);
      node = this.signposts[nth] ??= this.array.node.childAt(this.start + nth * SIGNPOST_EVERY);
    }
    while (node && node.index < wanted) node = node.nextSibling();
    this.last = node;
    return node && this.array.below(node);
  }

  *[Symbol.iterator](): Generator<Compared, void> {
    for (let index = 0; index < this.length; index++) yield this.at(index) as Compared;
  }
}
