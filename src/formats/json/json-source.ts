// JSON stays on disk, whatever its size. The scanner cuts the file into pages of about 64 KB, and turns each into a
// typed array of nodes (scanner.ts, tokens.ts, page.ts). The index remembers only where each page starts and which
// containers outlive a page (page-index.ts), so a page that has left the cache is scanned again. A node is a
// page's number and a slot in it (json-node.ts), and a walk steps from slot to slot (json-cursor.ts). simd/ only makes
// the scan quicker. This file decides whether the text is one value or a series of values, and collects its faults.
import { describeProblem, failure, problemOf, TreewiseError, type Problem } from '../../tree/errors';
import { isStrictJson } from '../../tree/escapes';
import type { Hierarchy, Locator } from '../../tree/hierarchy';
import { LIMITS, MB } from '../../tree/limits';
import type { Maybe } from '../../tree/maybe';
import type { TreeNode } from '../../tree/node';
import type { Task } from '../../tree/task';
import { grouped } from '../../tree/wording';
import { memoryBytes, readRange, type Bytes } from '../../text/bytes';
import type { DocumentOptions, ReadString } from '../format';
import { batchOf, LONGEST_SHORT_TEXT, PADDING, scanStrictly } from './in-strings';
import { JsonNode } from './json-node';
import type { Page } from './page';
import { PageIndex } from './page-index';
import type { Layout } from './scan-state';
import { MORE_VALUES } from './scanner';
import { FIELDS } from './slots';

const PAGE_SIZE = 64 * 1024;
/** A smaller file is scanned in less time than it takes to load the WebAssembly module. */
const SMALLEST_FOR_SIMD = 16 * 1024;
const LARGEST_SEARCHED_FOR_COMMENTS = 16 * MB;
const MOST_BAD_LINES_NAMED = 100;

export interface JsonOptions extends Partial<DocumentOptions> {
  /** The file is JSON Lines, so its root is an array even if it holds a single value. */
  lines?: boolean;
  pageSize?: number;
  withSimd?: boolean;
}

export class JsonSource implements Hierarchy {
  readonly pages: PageIndex;
  isGuess = false;
  private readonly badLines: Problem[] = [];
  private badLineCount = 0;
  /** The JSON in the strings of the page that was asked about last. */
  private batch?: { of: number; slots?: Int32Array; array?: JsonNode };

  constructor(
    readonly name: string,
    bytes: Bytes,
    layout: Layout,
    private readonly options: JsonOptions,
  ) {
    const isJson5 = options.languageId === 'json5' || /\.json5(?:\.gz)?$/i.test(name);
    this.pages = new PageIndex(name, bytes, layout, {
      pageSize: options.pageSize ?? PAGE_SIZE,
      withSimd: options.withSimd ?? bytes.size >= SMALLEST_FOR_SIMD,
      onBadLine: (problem) => (options.onBadLine ? options.onBadLine(problem) : this.noteBadLine(problem)),
      isJson5,
    });
    this.pages.source = this;
  }

  get isSeries(): boolean {
    return this.pages.layout !== 'single';
  }

  get format(): 'json' | 'jsonl' {
    return this.isSeries ? 'jsonl' : 'json';
  }

  get locator(): Locator {
    return this.pages.locator;
  }

  get problems(): Problem[] {
    return this.pages.problem ? [this.pages.problem] : this.badLines;
  }

  firstNode(): JsonNode | undefined {
    return JsonNode.at(this.pages, undefined, 0, 0, 0);
  }

  root(): TreeNode {
    const root = this.firstNode();
    if (root) return root;
    throw this.pages.problem ? new TreewiseError(this.pages.problem) : failure('empty', 'the file is empty', this.name);
  }

  readToEnd(task: Task): Maybe<void> {
    return this.pages.extendUntil(() => false, task);
  }

  commentedText(): Buffer | undefined {
    const text = this.pages.bytes.size <= LARGEST_SEARCHED_FOR_COMMENTS ? readRange(this.pages.bytes) : undefined;
    return text?.includes('//') || text?.includes('/*') ? text : undefined;
  }

  jsonInString(string: TreeNode): { source: Hierarchy; root: TreeNode } | undefined {
    if (!(string instanceof JsonNode) || this.pages.bytes.size < SMALLEST_FOR_SIMD) return undefined;
    if (this.batch?.of !== string.page) {
      const { page, slots } = batchOf(this.pages.page(string.page)) ?? {};
      this.batch = { of: string.page, slots, array: page && sourceOfPage(this.name, page).firstNode() };
    }
    const { slots, array } = this.batch;
    const slot = slots?.[string.slot / FIELDS];
    return array && slot
      ? { source: array.pages.source as Hierarchy, root: array.relative(array, 0, 0, slot) }
      : undefined;
  }

  close(): void {
    this.pages.bytes.close?.();
  }

  /** Opens another text that has the same name and layout, and is read with the same options. */
  withText(bytes: Bytes): JsonSource {
    return new JsonSource(this.name, bytes, this.pages.layout, this.options);
  }

  private noteBadLine(problem: Problem): void {
    if (++this.badLineCount > MOST_BAD_LINES_NAMED + 1) return;
    const last = `this line is bad too, and after ${grouped(MOST_BAD_LINES_NAMED)} no more are named`;
    const named = this.badLineCount > MOST_BAD_LINES_NAMED ? { ...problem, cause: last } : problem;
    if (this.options.skipBad) this.options.warn?.(`${describeProblem(named)} (line skipped)`);
    else this.badLines.push(named);
  }
}

/** Decides from the first value how to read the file. `probe` has read the file's start as a single value. */
function layoutOf(probe: JsonSource, { lines, skipBad }: JsonOptions): Layout {
  const first = probe.firstNode();
  const { problem } = probe.pages;
  if (!lines && problem?.cause !== MORE_VALUES) return 'single';
  if (!first) return problem ? 'lines' : 'single';
  const isOpen = first.span() && !first.span()?.end;
  if (isOpen && problem) return 'lines';
  // A line must fit in memory, and this first value has not ended yet, so it may be too long to read as a line.
  if (isOpen && probe.pages.bytes.size > LIMITS.jsonStringBytes) return 'sequence';
  const { start, end } = first.extent();
  const isOneLine = probe.locator.placeOf(start).line === probe.locator.placeOf(end).line;
  return isOneLine && (lines || skipBad) ? 'lines' : 'sequence';
}

/** Returns a source whose whole text is this page. */
function sourceOfPage(name: string, page: Page): JsonSource {
  const source = new JsonSource(name, memoryBytes(page.bytes), 'single', {});
  source.pages.adopt(page);
  return source;
}

/** Unless a key names the format, only strict JSON counts, since much source code would pass for JSON5. */
export function jsonReader(layout: Layout): ReadString {
  return (name, text, isSniffed) => {
    if (isSniffed && text.length < LONGEST_SHORT_TEXT) {
      const page = scanStrictly(Buffer.from(text + '\0'.repeat(PADDING)), false);
      return page && sourceOfPage(name, page);
    }
    if (isSniffed && !isStrictJson(text)) return undefined;
    const source = new JsonSource(name, memoryBytes(Buffer.from(text)), layout, {});
    source.pages.reach(Infinity);
    return source;
  };
}

/** Opens JSON, JSONC, JSON5 or JSON Lines, given as UTF-8 without a byte order mark. */
export async function openJson(name: string, bytes: Bytes, task: Task, options: JsonOptions = {}): Promise<Hierarchy> {
  const probe = new JsonSource(name, bytes, 'single', options);
  const { probeBytes = LIMITS.firstValueBytes } = options;
  let layout: Layout = 'lines';
  try {
    await probe.pages.extendUntil(() => probe.pages.scannedBytes > probeBytes, task);
    layout = layoutOf(probe, options);
  } catch (error) {
    // In JSON Lines, a first line that is not UTF-8 is one bad line like any other.
    if (!options.lines || problemOf(error).code !== 'encoding') throw error;
  }
  const source = layout === 'single' ? probe : new JsonSource(name, bytes, layout, options);
  source.isGuess = !probe.pages.isComplete && probeBytes < LIMITS.firstValueBytes;
  source.root();
  return source;
}
