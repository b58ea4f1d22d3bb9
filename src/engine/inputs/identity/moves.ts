import { extentOf } from '../../../tree/capabilities';
import { addTo } from '../../../tree/groups';
import type { TreeNode } from '../../../tree/node';
import { lastAtMost } from '../../../tree/sorted';
import type { Task } from '../../../tree/task';
import type { Outline } from './outline';

/** Where the children of one node went in an edit. An index that has no answer here belongs to a removed child. */
export class Moves {
  /** The moves within each child that changed inside, by its earlier index. */
  readonly within = new Map<number, Moves>();
  /** The later index of each child between the unchanged start and the unchanged end, by its earlier index. */
  readonly middle = new Map<number, number>();
  unchangedStart = Infinity;
  /** The earlier index at which the unchanged end begins, and how far that end has moved. */
  unchangedEnd = { from: Infinity, by: 0 };

  indexAfter(index: number): number | undefined {
    if (index < this.unchangedStart) return index;
    return index >= this.unchangedEnd.from ? index + this.unchangedEnd.by : this.middle.get(index);
  }
}

/** One node in one version, and its children. */
interface Side {
  outline: Outline;
  children: number[];
}

/** Whether two nodes in the same place are more likely one edited node than a removed node and an added one. */
function isEditOf(before: Outline, earlier: number, after: Outline, later: number): boolean {
  const [was, is] = [before.childrenOf(earlier), after.childrenOf(later)];
  if (was.length === 0 || is.length === 0) return was.length + is.length <= 1;
  if (before.types[earlier] !== after.types[later]) return false;
  const entries = new Set(was.map((child) => before.entry(child)));
  const most = Math.max(was.length, is.length);
  const different = most - is.filter((child) => entries.has(after.entry(child))).length;
  const areNamed = before.names[earlier] !== 0 && after.names[later] !== 0;
  return different <= 1 || (!areNamed && different <= most / 2);
}

/** Pairs the children of one node across an edit, from the surest evidence to the weakest. */
class ChildPairing {
  private readonly taken = new Set<number>();

  constructor(
    private readonly before: Side,
    private readonly after: Side,
    private readonly moves: Moves,
  ) {}

  /** Among equal neighbours only the place of the edit tells which is new, so the start stops at `longestStart`. */
  pair(longestStart: number, isArray: boolean): void {
    this.trimEqualEnds(longestStart);
    this.pairBy((outline, child) => outline.entry(child), true);
    this.pairBy((outline, child) => outline.names[child], !isArray);
    this.pairInPlace(isArray);
  }

  private trimEqualEnds(longestStart: number): void {
    const { before, after, moves } = this;
    const areEqual = (earlier: number, later: number): boolean =>
      before.outline.entry(before.children[earlier]) === after.outline.entry(after.children[later]);
    const by = after.children.length - before.children.length;
    let [start, from] = [0, before.children.length];
    while (start < Math.min(from, from + by, longestStart) && areEqual(start, start)) start++;
    while (start < Math.min(from, from + by) && areEqual(from - 1, from - 1 + by)) from--;
    moves.unchangedStart = start;
    moves.unchangedEnd = { from, by };
  }

  private unpairedBefore(): number[] {
    const { unchangedStart, unchangedEnd, middle } = this.moves;
    return indexesBetween(unchangedStart, unchangedEnd.from).filter((index) => !middle.has(index));
  }

  private unpairedAfter(): number[] {
    const { unchangedStart, unchangedEnd } = this.moves;
    return indexesBetween(unchangedStart, unchangedEnd.from + unchangedEnd.by).filter((at) => !this.taken.has(at));
  }

  /** Children that share a hash pair in order if `mayRepeat`, and otherwise not at all. A hash of 0 pairs nothing. */
  private pairBy(hashOf: (outline: Outline, child: number) => number, mayRepeat: boolean): void {
    const groupsOf = ({ outline, children }: Side, indexes: number[]): Map<number, number[]> => {
      const groups = new Map<number, number[]>();
      for (const index of indexes) {
        const hash = hashOf(outline, children[index]);
        if (hash !== 0) addTo(groups, hash, index);
      }
      return groups;
    };
    const laterGroups = groupsOf(this.after, this.unpairedAfter());
    for (const [hash, earlier] of groupsOf(this.before, this.unpairedBefore())) {
      const later = laterGroups.get(hash) ?? [];
      if (!mayRepeat && earlier.length + later.length > 2) continue;
      later.slice(0, earlier.length).forEach((index, nth) => this.link(earlier[nth], index));
    }
  }

  /** A child that is alone between the same two neighbours may be an edited item, or a member with a new key. */
  private pairInPlace(isArray: boolean): void {
    const { before, after, moves } = this;
    for (const index of this.unpairedBefore()) {
      const laterIndex = (moves.indexAfter(index - 1) ?? NaN) + 1;
      if (moves.indexAfter(index + 1) !== laterIndex + 1 || this.taken.has(laterIndex)) continue;
      const [earlier, later] = [before.children[index], after.children[laterIndex]];
      const isSame = isArray
        ? isEditOf(before.outline, earlier, after.outline, later)
        : before.outline.values[earlier] === after.outline.values[later];
      if (isSame) this.link(index, laterIndex);
    }
  }

  private link(index: number, laterIndex: number): void {
    this.moves.middle.set(index, laterIndex);
    this.taken.add(laterIndex);
  }
}

function indexesBetween(from: number, to: number): number[] {
  return Array.from({ length: to - from }, (_, nth) => from + nth);
}

/** A node of the later version, and the offset of the first edit, which may lie within it. */
export interface EditSite {
  node: TreeNode;
  offset: number;
}

function childrenStartingBefore({ node, offset }: EditSite): number {
  const startOf = (index: number): number => {
    const child = node.childAt(index);
    return (child && extentOf(child)?.entryStart) ?? Infinity;
  };
  return lastAtMost(node.childCount(), startOf, offset - 1) + 1;
}

/** Follows every node from one version to the next. `size` is a measure of the memory that the answer takes. */
export async function movesBetween(
  before: Outline,
  after: Outline,
  firstEdit: EditSite | undefined,
  task: Task,
): Promise<{ moves: Moves; size: number }> {
  const root = new Moves();
  const pending = [{ earlier: 0, later: 0, moves: root, site: firstEdit }];
  let size = 0;
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { earlier, later, moves, site } = next;
    const was = { outline: before, children: before.childrenOf(earlier) };
    const is = {
      outline: after,
      children: before.types[earlier] === after.types[later] ? after.childrenOf(later) : [],
    };
    const beforeEdit = site ? childrenStartingBefore(site) : Infinity;
    new ChildPairing(was, is, moves).pair(
      beforeEdit,
      after.types[later] === 'array' || after.types[later] === 'element',
    );
    for (const [index, laterIndex] of moves.middle) {
      const child = { earlier: was.children[index], later: is.children[laterIndex], moves: new Moves() };
      if (before.values[child.earlier] === after.values[child.later]) continue;
      const node = laterIndex === beforeEdit - 1 ? site?.node.childAt(laterIndex) : undefined;
      moves.within.set(index, child.moves);
      pending.push({ ...child, site: site && node && { ...site, node } });
    }
    size += 1 + moves.middle.size;
    await task.breathe();
  }
  return { moves: root, size };
}
