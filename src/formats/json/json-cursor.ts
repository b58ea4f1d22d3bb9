import { TreewiseError } from '../../tree/errors';
import type { Maybe } from '../../tree/maybe';
import type { Cursor, TreeNode } from '../../tree/node';
import { pathOf } from '../../tree/path';
import type { Census, KnownPath, Sieve } from '../../tree/shortcuts';
import type { Task } from '../../tree/task';
import type { Key, NodeType } from '../../tree/types';
import { Utf8Buffer } from '../../tree/utf8-buffer';
import { countKnown } from './known-paths';
import { TYPE_OF_KIND, type Page } from './page';
import type { PageIndex, Position, Span } from './page-index';
import { sift } from './simd/sifter';
import { ARRAY, DEPTH, END, FIELDS, KIND, NEXT, START } from './slots';
import { countSmallSubtrees } from './small-census';

/** The node at which a walk starts. It also makes the objects for the nodes below, when a visitor asks for them. */
interface Top extends TreeNode, Readonly<Position> {
  readonly pages: PageIndex;
  span(): Span | undefined;
  relative(parent: TreeNode, index: number, page: number, slot: number): TreeNode;
}

/** Pre-order is the order of the slots, so a step is a few reads of a typed array and makes no object. */
export class JsonCursor implements Cursor {
  type: NodeType;
  depth: number;
  private readonly pages: PageIndex;
  private page: Page;
  private pageNumber: number;
  private slot: number;
  private state: 'new' | 'moving' | 'ended' = 'new';

  // The current node and its ancestors, by level below the top.
  private readonly pageNumbers = [0];
  private readonly slots = [0];
  private readonly indexes = [0];
  private readonly made: TreeNode[];
  /** Node objects are made only on demand. `made` is up to date down to this level, and stale below it. */
  private madeLevel = 0;
  /** The path that was copied last, its length at each level, and the level down to which it is still right. */
  private path: Utf8Buffer | undefined = undefined;
  private readonly pathLengths = [0];
  private pathLevel = 0;
  /** For this page only: the slots that may pass the sieve, in reverse order, and a node too deep to count in bulk. */
  private candidates: { slots: number[] | undefined } | undefined = undefined;
  private tooDeep = 0;

  constructor(
    private readonly top: Top,
    private readonly task: Task,
  ) {
    this.pages = top.pages;
    this.page = top.pages.page(top.page);
    this.page.holders++;
    this.pageNumber = top.page;
    this.slot = top.slot;
    this.type = top.type;
    this.depth = top.depth;
    this.made = [top];
  }

  advance(skipChildren: boolean): Maybe<boolean> {
    if (this.state !== 'moving') return this.start();
    const { nodes } = this.page;
    const next = skipChildren ? nodes[this.slot + NEXT] : this.slot + FIELDS;
    if (next < 0) return this.skipSpan(next);
    return next < nodes.length ? this.arrive(next) : this.turnPage();
  }

  advanceThrough(sieve: Sieve): Maybe<boolean> {
    if (this.state !== 'moving') return this.start();
    const target = this.sifted(sieve, this.slot + FIELDS);
    if (target !== undefined) return this.moveTo(target);
    return this.top.span() ? this.siftLaterPages(sieve) : this.end();
  }

  countSmallSiblings(census: Census<NodeType>): number {
    const level = this.depth - this.top.depth;
    if (level === 0 || this.slot <= this.tooDeep) return 0;
    const { siblings, last, tooDeep } = countSmallSubtrees(this.page.nodes, this.slot, census);
    this.tooDeep = tooDeep;
    if (siblings > 1) {
      this.indexes[level] += siblings - 2;
      this.arrive(last);
    }
    return siblings;
  }

  countAtKnownPaths<Path extends KnownPath>(path: Path): Path {
    const [slot, last] = countKnown(this.page, this.slot, path, this.top.depth);
    this.moveTo(slot);
    return last as Path;
  }

  key(): Key | undefined {
    const level = this.depth - this.top.depth;
    return level === 0 ? this.top.key() : this.page.key(this.slot, this.indexes[level]);
  }

  text(): string | undefined {
    return this.page.text(this.slot);
  }

  copyPath(out: Utf8Buffer): void {
    const path = (this.path ??= this.pathOfTop());
    const level = this.depth - this.top.depth;
    path.length = this.pathLengths[this.pathLevel];
    while (this.pathLevel < level) {
      const at = ++this.pathLevel;
      const page = this.pageNumbers[at] === this.pageNumber ? this.page : this.pages.page(this.pageNumbers[at]);
      page.writeSegment(this.slots[at], this.indexes[at], path);
      this.pathLengths[at] = path.length;
    }
    out.copy(path.view, 0, path.length);
  }

  copyJsonScalar(out: Utf8Buffer): boolean {
    return this.page.copyJsonScalar(this.slot, out);
  }

  isPlainString(): boolean {
    return this.page.isOneLineOfText(this.slot);
  }

  offsetReached(): number {
    return this.page.offset + this.page.nodes[this.slot + (this.hasChildren() ? START : END)];
  }

  hasChildren(): boolean {
    return this.page.nodes[this.slot + KIND] <= ARRAY;
  }

  node(): TreeNode {
    return this.nodeAt(this.depth - this.top.depth);
  }

  parentNode(): TreeNode | undefined {
    return this.depth === this.top.depth ? this.top.parent : this.nodeAt(this.depth - this.top.depth - 1);
  }

  private pathOfTop(): Utf8Buffer {
    const path = new Utf8Buffer();
    path.write(pathOf(this.top));
    this.pathLengths[0] = path.length;
    return path;
  }

  private nodeAt(level: number): TreeNode {
    while (this.madeLevel < level) {
      const at = ++this.madeLevel;
      this.made[at] = this.top.relative(this.made[at - 1], this.indexes[at], this.pageNumbers[at], this.slots[at]);
    }
    return this.made[level];
  }

  private start(): boolean {
    if (this.state === 'ended') return false;
    this.state = 'moving';
    return true;
  }

  private arrive(slot: number): boolean {
    const { nodes } = this.page;
    const depth = nodes[slot + DEPTH];
    const level = depth - this.top.depth;
    if (level <= 0) return this.end();
    this.indexes[level] = depth > this.depth ? 0 : this.indexes[level] + 1;
    this.pageNumbers[level] = this.pageNumber;
    this.slots[level] = this.slot = slot;
    if (this.madeLevel >= level) this.madeLevel = level - 1;
    if (this.pathLevel >= level) this.pathLevel = level - 1;
    this.depth = depth;
    this.type = TYPE_OF_KIND[nodes[slot + KIND]];
    return true;
  }

  /** Moves forward to a slot of this page, and steps over whole subtrees where it can. */
  private moveTo(target: number): boolean {
    const { nodes } = this.page;
    while (this.slot < target) {
      const next = nodes[this.slot + NEXT];
      if (!this.arrive(next >= 0 && next <= target ? next : this.slot + FIELDS)) return false;
    }
    return true;
  }

  /** Returns the first slot, at `from` or later, that may pass the sieve. */
  private sifted(sieve: Sieve, from: number): number | undefined {
    const { slots } = (this.candidates ??= {
      slots: sift(
        this.page,
        sieve,
        from,
        this.top.span() ? undefined : this.page.nodes[this.top.slot + NEXT],
      )?.reverse(),
    });
    if (!slots) return from < this.page.nodes.length ? from : undefined;
    while (slots.length > 0 && slots[slots.length - 1] < from) slots.pop();
    return slots.at(-1);
  }

  private async siftLaterPages(sieve: Sieve): Promise<boolean> {
    while (this.moveTo(this.page.nodes.length - FIELDS) && (await this.turnPage())) {
      const target = this.sifted(sieve, 0);
      if (target !== undefined) return this.moveTo(target);
    }
    return false;
  }

  private enterPage(number: number): void {
    const page = this.pages.page(number);
    page.holders++;
    this.page.holders--;
    [this.page, this.pageNumber, this.candidates, this.tooDeep] = [page, number, undefined, 0];
  }

  private async skipSpan(next: number): Promise<boolean> {
    const span = this.pages.span(this.pageNumber, next);
    await this.pages.extendUntil(() => span.end !== undefined, this.task);
    if (!span.end) return this.end();
    this.enterPage(span.end.page);
    return span.end.slot < this.page.nodes.length ? this.arrive(span.end.slot) : this.turnPage();
  }

  private async turnPage(): Promise<boolean> {
    const span = this.top.span();
    do {
      if (!span || span.end?.page === this.pageNumber) return this.end();
      await this.task.breathe(this.page.offset / this.pages.bytes.size);
      if (!this.pages.reach(this.pageNumber + 1)) return this.end();
      this.enterPage(this.pageNumber + 1);
    } while (this.page.nodes.length === 0);
    return this.arrive(0);
  }

  /** Ends the walk. Throws if a fault in the file cut the subtree short, so that a part never passes for the whole. */
  private end(): boolean {
    this.state = 'ended';
    const span = this.top.span();
    if (span && !span.end && this.pages.problem) throw new TreewiseError(this.pages.problem);
    return false;
  }
}
