import type { Home, Housed, Placed, QuickToCompare, QuickToCopy, QuickToJudge } from '../../tree/capabilities';
import type { Maybe } from '../../tree/maybe';
import { TreeNode, type Cursor } from '../../tree/node';
import type { Sieve } from '../../tree/shortcuts';
import type { Task } from '../../tree/task';
import type { CursorOptions, Extent, Key, NodeType } from '../../tree/types';
import type { Utf8Buffer } from '../../tree/utf8-buffer';
import { JsonCursor } from './json-cursor';
import { TYPE_OF_KIND } from './page';
import type { PageIndex, Span } from './page-index';
import { sift } from './simd/sifter';
import { ARRAY, DEPTH, END, FIELDS, KEY_START, KIND, NEXT, OBJECT, START } from './slots';
import { arePlainlySame, smallDigestOf } from './small-values';

/** Holds a page's number, not the page, so that keeping nodes does not keep the file in memory. */
export class JsonNode extends TreeNode implements Placed, Housed, QuickToCompare, QuickToCopy, QuickToJudge {
  constructor(
    readonly pages: PageIndex,
    parent: TreeNode | undefined,
    index: number,
    readonly page: number,
    readonly slot: number,
    readonly kind: number,
  ) {
    super(parent, index, TYPE_OF_KIND[kind]);
  }

  /** Returns the first node at or after a position, if that node is a child of `parent`. */
  static at(
    pages: PageIndex,
    parent: TreeNode | undefined,
    index: number,
    page: number,
    slot: number,
  ): JsonNode | undefined {
    for (; pages.reach(page); page++, slot = 0) {
      const { nodes } = pages.page(page);
      if (slot === nodes.length) continue;
      if (nodes[slot + DEPTH] !== (parent ? parent.depth + 1 : 0)) return undefined;
      return new JsonNode(pages, parent, index, page, slot, nodes[slot + KIND]);
    }
    return undefined;
  }

  key(): Key | undefined {
    if (!this.parent) return undefined;
    return this.parent.type === 'array' ? this.index : this.pages.page(this.page).name(this.slot);
  }

  override text(): string | undefined {
    return this.pages.page(this.page).text(this.slot);
  }

  override hasChildren(): boolean {
    return this.kind <= ARRAY;
  }

  override get isAtHand(): boolean {
    return !this.span();
  }

  override load(task: Task, count = Infinity): Maybe<void> {
    const span = this.span();
    return span && this.pages.extendUntil(() => span.end !== undefined || span.children >= count, task);
  }

  override childrenSoFar(): { count: number; isFinal: boolean } {
    const span = this.span();
    if (!span) return super.childrenSoFar();
    return { count: span.children, isFinal: span.end !== undefined || this.pages.isComplete };
  }

  childCount(): number {
    if (!this.hasChildren()) return 0;
    const span = this.closedSpan();
    if (span) return span.children;
    const { nodes } = this.pages.page(this.page);
    let count = 0;
    for (let slot = this.slot + FIELDS; slot < nodes[this.slot + NEXT]; slot = nodes[slot + NEXT]) count++;
    return count;
  }

  childAt(index: number): JsonNode | undefined {
    if (!this.hasChildren() || index < 0) return undefined;
    const span = this.span();
    while (span && span.children <= index) if (span.end || !this.pages.extend()) return undefined;
    const from = span?.signpostTo(index) ?? { page: this.page, slot: this.slot + FIELDS, index: 0 };
    const { nodes } = this.pages.page(from.page);
    const end = span ? nodes.length : nodes[this.slot + NEXT];
    let { slot } = from;
    for (let passed = from.index; passed < index && slot < end; passed++) slot = nodes[slot + NEXT];
    return slot < end ? new JsonNode(this.pages, this, index, from.page, slot, nodes[slot + KIND]) : undefined;
  }

  override nextSibling(): JsonNode | undefined {
    if (!this.parent) return undefined;
    const next = this.pages.page(this.page).nodes[this.slot + NEXT];
    if (next >= 0) return JsonNode.at(this.pages, this.parent, this.index + 1, this.page, next);
    const end = this.closedSpan()?.end;
    return end && JsonNode.at(this.pages, this.parent, this.index + 1, end.page, end.slot);
  }

  override child(key: Key): TreeNode | undefined {
    if (this.kind !== OBJECT || typeof key === 'number') return super.child(key);
    const page = this.pages.page(this.page);
    const { nodes } = page;
    if (nodes[this.slot + NEXT] < 0) return super.child(key);
    const found = page.member(this.slot, key);
    let index = 0;
    for (let slot = this.slot + FIELDS; slot < found; slot = nodes[slot + NEXT]) index++;
    return found < 0 ? undefined : new JsonNode(this.pages, this, index, this.page, found, nodes[found + KIND]);
  }

  /** If a container is broken, or not yet scanned to its end, its extent ends where the scan has got to. */
  extent(): Extent {
    const { nodes, offset } = this.pages.page(this.page);
    const span = this.span();
    const end = span ? (span.end?.offset ?? this.pages.scannedBytes) : offset + nodes[this.slot + END];
    return { entryStart: offset + nodes[this.slot + KEY_START], start: offset + nodes[this.slot + START], end };
  }

  home(): Home | undefined {
    return this.pages.source && { source: this.pages.source, node: this };
  }

  line(): number {
    return this.pages.locator.placeOf(this.extent().entryStart).line;
  }

  isPlainlySame(other: TreeNode): boolean {
    if (!(other instanceof JsonNode)) return false;
    return arePlainlySame(this.pages.page(this.page), this.slot, other.pages.page(other.page), other.slot);
  }

  quickDigest(ignoresOrder: boolean): number | undefined {
    return smallDigestOf(this.pages.page(this.page), this.slot, ignoresOrder);
  }

  copyTextAt(names: string[], out: Utf8Buffer): NodeType | undefined {
    const page = this.pages.page(this.page);
    const { nodes } = page;
    let { slot } = this;
    for (let nth = 0; nth < names.length && slot >= 0; nth++) {
      slot = nodes[slot + KIND] === OBJECT ? page.member(slot, names[nth]) : -1;
    }
    return slot >= 0 && page.copyText(slot, out) ? TYPE_OF_KIND[nodes[slot + KIND]] : undefined;
  }

  isOneLineOfText(): boolean {
    return this.pages.page(this.page).isOneLineOfText(this.slot);
  }

  isSiftedOut(sieve: Sieve): boolean {
    const page = this.pages.page(this.page);
    const end = page.nodes[this.slot + NEXT];
    return end >= 0 && sift(page, sieve, this.slot + FIELDS, end)?.length === 0;
  }

  override cursor(task: Task, options?: CursorOptions<TreeNode>): Cursor {
    return options?.from ? super.cursor(task, options) : new JsonCursor(this, task);
  }

  /** Makes another node of the same file. The cursor calls this, as it cannot import this class. */
  relative(parent: TreeNode, index: number, page: number, slot: number): JsonNode {
    return new JsonNode(this.pages, parent, index, page, slot, this.pages.page(page).nodes[slot + KIND]);
  }

  span(): Span | undefined {
    if (!this.hasChildren()) return undefined;
    const next = this.pages.page(this.page).nodes[this.slot + NEXT];
    return next < 0 ? this.pages.span(this.page, next) : undefined;
  }

  private closedSpan(): Span | undefined {
    const span = this.span();
    while (span && !span.end && this.pages.extend());
    return span;
  }
}
