import { failure, type Problem } from '../../tree/errors';
import { LIMITS, MB } from '../../tree/limits';
import type { Hierarchy } from '../../tree/hierarchy';
import type { Maybe } from '../../tree/maybe';
import { lastAtMost } from '../../tree/sorted';
import type { Task } from '../../tree/task';
import { SLACK } from '../../tree/utf8-buffer';
import { ByteLocator } from '../../text/byte-locator';
import { readRange, type Bytes } from '../../text/bytes';
import { checkedUtf8, firstMisfit } from '../../text/encoding';
import { Page } from './page';
import { PageCache, type Shelf } from './page-cache';
import type { Enclosing, Layout, Scanned, ScanState } from './scan-state';
import { PageScanner } from './scanner';
import { FIELDS, KIND, NEXT, OBJECT } from './slots';
import { STRING_TOO_LONG, Tokens, type Fault } from './tokens';

const CACHE_BYTES = 8 * MB;
/** A file that is scanned whole on opening keeps its pages, which spares the first walk a second scan. */
const SMALL_FILE_CACHE_BYTES = 64 * MB;
const LONGEST_CHARACTER = 4;
const LARGEST_WINDOW = LIMITS.jsonStringBytes + MB;

export interface IndexOptions {
  pageSize: number;
  withSimd: boolean;
  onBadLine: (problem: Problem) => void;
  isJson5: boolean;
}

/** A node's place in the index. */
export interface Position {
  page: number;
  slot: number;
}

interface Signpost extends Position {
  /** The index of the child at this position. */
  index: number;
}

/**
 * A container that ends in a later page than it starts in. Of a large file, only spans and page starts stay in memory.
 */
export class Span implements Enclosing {
  /** How many children have been scanned. The count grows until `end` is set. */
  children = 0;
  /** The offset at which the container ends, and the position of the node after it. */
  end?: Position & { offset: number };
  /** The first child in each later page that has one. */
  private signposts?: Signpost[];

  constructor(
    readonly parent: Span | undefined,
    readonly isObject: boolean,
    private readonly page: number,
    private readonly slot: number,
  ) {}

  addChild(page: number, slot: number): void {
    if (page !== this.page && page !== this.signposts?.[this.signposts.length - 1].page) {
      (this.signposts ??= []).push({ page, slot, index: this.children });
    }
    this.children++;
  }

  /** Returns the first child in the page that holds the child at `index`. */
  signpostTo(index: number): Signpost {
    const signposts = this.signposts ?? [];
    const nearest = lastAtMost(signposts.length, (nth) => signposts[nth].index, index);
    return nearest < 0 ? { page: this.page, slot: this.slot + FIELDS, index: 0 } : signposts[nearest];
  }
}

interface PageStart extends ScanState {
  enclosing: Span | undefined;
  offset: number;
  /** How many bytes must be read to scan this page. */
  window: number;
  /** Some lines of the page are not UTF-8, so each line must be checked. */
  checksLines?: boolean;
}

interface PageRecord extends Shelf {
  start: PageStart;
  spans: Span[];
}

/** Scans a file page by page, as far as anyone has asked, and scans a page again if it has left the cache. */
export class PageIndex {
  /** The source that owns this index, so that a node can name its file. */
  source?: Hierarchy;

  readonly locator: ByteLocator;
  /** The fault that ended the scan. */
  problem?: Problem;
  private readonly records: PageRecord[] = [];
  private readonly cache: PageCache;
  private readonly usualWindow: number;
  private upcoming?: PageStart;

  constructor(
    private readonly name: string,
    readonly bytes: Bytes,
    readonly layout: Layout,
    private readonly options: IndexOptions,
  ) {
    this.locator = new ByteLocator(bytes);
    // A text that is already in memory keeps all its pages, because merges and edits jump about in it.
    const room = bytes.size <= LIMITS.firstValueBytes ? SMALL_FILE_CACHE_BYTES : CACHE_BYTES;
    this.cache = new PageCache(bytes.inMemory ? Infinity : room);
    // The window is a little longer than a page, so that it seldom cuts the last entry, which is slow to recover from.
    this.usualWindow = options.pageSize + (options.pageSize >> 4);
    this.upcoming = { offset: 0, window: this.usualWindow, enclosing: undefined, depth: 0, afterValue: false };
  }

  get isComplete(): boolean {
    return !this.upcoming;
  }

  get scannedBytes(): number {
    return this.upcoming?.offset ?? this.bytes.size;
  }

  /** Takes the only page of a text that has been scanned whole. */
  adopt(page: Page): void {
    this.records.push({ start: this.upcoming as PageStart, spans: [], cached: page });
    this.upcoming = undefined;
  }

  /** Scans as far as this page, if that is still to do. Returns false if the file ends first. */
  reach(page: number): boolean {
    while (page >= this.records.length) if (!this.extend()) return false;
    return true;
  }

  page(number: number): Page {
    const record = this.records[number];
    return record.cached ?? this.cache.keep(record, this.scan(record.start).page);
  }

  /** `next` is the NEXT field of a container that outlives the page. */
  span(page: number, next: number): Span {
    return this.records[page].spans[~next];
  }

  /** Scans until the condition holds or the file ends, without holding up other work. */
  extendUntil(done: () => boolean, task: Task): Maybe<void> {
    if (this.isComplete || done()) return undefined;
    return (async () => {
      while (!done() && this.extend()) await task.breathe(this.scannedBytes / this.bytes.size);
    })();
  }

  /** Scans one more page. Returns false at the end of the file. */
  extend(): boolean {
    const start = this.upcoming;
    if (!start) return false;
    let { page, scanned, cutAt } = this.scan(start);
    while (scanned.consumed === 0 && !scanned.ended) {
      if (start.window >= LARGEST_WINDOW) {
        const cause = this.layout === 'lines' ? STRING_TOO_LONG.replace('string', 'line') : STRING_TOO_LONG;
        throw failure('limit', cause, this.name, this.locator.placeOf(start.offset + cutAt));
      }
      start.window = Math.min(start.window * 8, LARGEST_WINDOW);
      ({ page, scanned, cutAt } = this.scan(start));
    }
    if (this.layout !== 'lines') this.checkEncoding(page, scanned.faults.at(0));
    else if (!page.isUtf8()) ({ page, scanned } = this.scan(Object.assign(start, { checksLines: true })));
    const problems = scanned.faults.map((fault) => this.problemOf(fault, start.offset));
    const record: PageRecord = { start, spans: [] };
    this.records.push(record);
    const enclosing = this.linkSpans(record, this.cache.keep(record, page), scanned.closings);
    const { consumed, depth, afterValue } = scanned;
    // Long strings come in runs, so the page after a long one starts with room for another.
    const window = consumed > this.usualWindow ? Math.min(2 * consumed, 4 * MB) : this.usualWindow;
    this.upcoming = scanned.ended
      ? undefined
      : { offset: start.offset + consumed, window, enclosing, depth, afterValue };
    if (this.layout === 'lines') problems.forEach(this.options.onBadLine);
    else this.problem = problems[0];
    return true;
  }

  /** Text in another encoding can look like a syntax error, so the bytes up to such an error are checked too. */
  private checkEncoding(page: Page, fault: Fault | undefined): void {
    if (!fault && page.isUtf8()) return;
    const part = fault ? readRange(this.bytes, page.offset, fault.reach + LONGEST_CHARACTER) : page.bytes;
    if (firstMisfit(part) <= (fault?.reach ?? Infinity)) checkedUtf8(this.name, this.bytes, part, page.offset);
  }

  private problemOf({ code, cause, at }: Fault, pageOffset: number): Problem {
    return { code, cause, file: this.name, place: this.locator.placeOf(pageOffset + at) };
  }

  /** `cutAt` is where the token starts that did not fit into the window, if one did not. */
  private scan(start: PageStart): { page: Page; scanned: Scanned; cutAt: number } {
    const length = Math.min(start.window, this.bytes.size - start.offset);
    const window = this.cache.window(length + 1);
    this.bytes.read(start.offset, length, window);
    window[length] = 0;
    const isLast = start.offset + length === this.bytes.size;
    const tokens = new Tokens(window, length, isLast, this.layout === 'lines', this.options.isJson5);
    const scanner = new PageScanner(tokens, this.layout, isLast, start);
    const nodes = this.cache.copyOf(scanner.scan(this.options.pageSize, this.options.withSimd, start.checksLines));
    const scanned = scanner.outcome();
    const shared = this.sharedBytes(start, scanned);
    if (shared) this.cache.takeBack(window);
    const page = new Page(start.offset, shared ?? window.subarray(0, scanned.consumed), nodes);
    return { page, scanned, cutAt: tokens.fault?.at ?? 0 };
  }

  /** A page of a text that is in memory needs no copy of its bytes. */
  private sharedBytes({ offset }: PageStart, { consumed }: Scanned): Buffer | undefined {
    const { whole, inMemory } = this.bytes;
    return whole && inMemory && offset + consumed + SLACK <= whole.length
      ? whole.subarray(offset, offset + consumed)
      : undefined;
  }

  /** Records which children and ends of open spans lie in a new page. Returns the innermost span that stays open. */
  private linkSpans(record: PageRecord, { nodes, offset }: Page, closings: number[]): Span | undefined {
    const page = this.records.length - 1;
    let open = record.start.enclosing;
    for (let slot = 0, closing = 0; ;) {
      for (; open && closing < closings.length && closings[closing + 1] === slot; closing += 2) {
        open.end = { page, slot, offset: offset + closings[closing] };
        open = open.parent;
      }
      if (slot === nodes.length) return open;
      open?.addChild(page, slot);
      if (nodes[slot + NEXT] >= 0) {
        slot = nodes[slot + NEXT];
      } else {
        open = new Span(open, nodes[slot + KIND] === OBJECT, page, slot);
        record.spans.push(open);
        slot += FIELDS;
      }
    }
  }
}
