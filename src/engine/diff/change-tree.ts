import { nuanceInFormat } from '../../change/spelling';
import { isAlike } from '../../align/equality';
import type { Compared } from '../../operations/diff/compared';
import { nameOf, shownOf, type Difference, type Pair } from '../../operations/diff/difference';
import { previewOf } from '../../operations/output/preview';
import { heldFormatOf } from '../../operations/strings/codec';
import type { ChangeCounts, DiffTreeRow, RowId } from '../../protocol/diff';
import { isMarkup, numberedName } from '../../tree/elements';
import type { Routine } from '../../tree/routine';
import { oneLine, shortened, shortenedInTheMiddle } from '../../tree/wording';

const LONGEST_LABEL = 80;

/** A difference, or a pair with differences below it. */
export interface Branch {
  index: number;
  pair: Pair;
  difference?: Difference;
  parent?: Branch;
  children: Branch[];
  counts: ChangeCounts;
}

function keyOf({ node }: Compared): string {
  if (isMarkup(node)) return numberedName(node);
  const key = node.key();
  return typeof key === 'number' ? `[${key}]` : key === '' ? '""' : (key ?? '$');
}

/** The differences of a comparison under their ancestors. */
export class ChangeTree {
  /** A parent comes before its children, and the first branch is the root. */
  readonly branches: Branch[] = [];
  private readonly ancestors = new Map<Pair, Branch>();

  constructor(readonly version: number) {
    this.grow({ left: undefined, right: undefined, parent: undefined }, undefined);
  }

  add(difference: Difference): void {
    const unknown: Pair[] = [];
    let above = difference.parent;
    for (; above.parent && !this.ancestors.has(above); above = above.parent) unknown.push(above);
    let parent = this.ancestors.get(above) ?? this.branches[0];
    for (const pair of unknown.reverse()) this.ancestors.set(pair, (parent = this.grow(pair, parent)));
    Object.assign(this.grow(difference, parent), { difference }).counts[difference.change] = 1;
  }

  /** Sums up the counts of each branch. Call this after all differences have been added. */
  *count(): Routine {
    for (const { parent, counts, index } of this.branches.toReversed()) {
      if (parent) for (const kind of Object.keys(counts) as (keyof ChangeCounts)[]) parent.counts[kind] += counts[kind];
      if (index % 64 === 0) yield;
    }
  }

  /** The view itself stands for the two values that are compared, so they need no row. */
  topRow(): DiffTreeRow {
    const [top] = this.branches;
    const [only] = top.children;
    const isOneValue =
      top.children.length === 1 && !only.difference && !only.pair.parent?.left && !only.pair.parent?.right;
    return { id: this.idOf(isOneValue ? only : top), label: '', type: 'array', counts: top.counts };
  }

  rowOf(first: Branch): DiffTreeRow {
    let [branch, label] = [first, keyOf(shownOf(first.pair))];
    const isNotable = ({ pair }: Branch): boolean => nameOf(pair) !== undefined || !!heldFormatOf(shownOf(pair).node);
    while (branch.children.length === 1 && !branch.children[0].difference && !isNotable(branch)) {
      [branch] = branch.children;
      const { node } = shownOf(branch.pair);
      label += (isMarkup(node) ? '/' : node.parent?.isIndexed ? '' : '.') + keyOf(shownOf(branch.pair));
    }
    const { pair, difference, counts } = branch;
    const name = nameOf(pair);
    const isRespelled = pair.left && pair.right && isAlike(pair.left, pair.right);
    const shown = (value: Compared): string =>
      isRespelled && nuanceInFormat(value) ? (value.spelling('value') ?? value.text ?? '') : previewOf(value);
    const describe = difference?.change === 'moved' ? keyOf : shown;
    return {
      id: this.idOf(branch),
      label: oneLine(shortenedInTheMiddle(label, LONGEST_LABEL)),
      type: shownOf(pair).type,
      name: name && oneLine(shortened(name, LONGEST_LABEL)),
      holds: heldFormatOf(shownOf(pair).node),
      change: difference?.change,
      left: difference?.left && describe(difference.left),
      right: difference?.right && describe(difference.right),
      counts,
    };
  }

  private idOf({ index }: Branch): RowId {
    return { version: this.version, index };
  }

  private grow(pair: Pair, parent: Branch | undefined): Branch {
    const counts = { added: 0, removed: 0, changed: 0, moved: 0 };
    const branch: Branch = { index: this.branches.length, pair, parent, children: [], counts };
    this.branches.push(branch);
    parent?.children.push(branch);
    return branch;
  }
}

export function differencesIn(top: Branch): Difference[] {
  const found = [top];
  for (const { children } of found) for (const child of children) found.push(child);
  return found.flatMap(({ difference }) => difference ?? []);
}
