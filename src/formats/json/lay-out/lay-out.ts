// Lays out JSON of any size afresh, a page at a time. respacer.ts copies each token and writes new space around it, so
// no spelling can change, and sorted.ts swaps members. The result goes to a temporary file if it is large. The scanner
// then reads the result back, and checksum.ts compares its nodes and comments with those of the old text.
import { extentOf } from '../../../change/source-text';
import { selfCheckFailure } from '../../../change/verify';
import { readRange, spooledBytes, type Bytes } from '../../../text/bytes';
import type { LayoutOptions } from '../../../text/layout';
import { TextLines } from '../../../text/text-lines';
import { throwIfBroken, type Hierarchy } from '../../../tree/hierarchy';
import type { Task } from '../../../tree/task';
import type { JsonNode } from '../json-node';
import type { JsonSource } from '../json-source';
import type { Page } from '../page';
import { Checksum } from './checksum';
import { Respacer, type Spacing } from './respacer';
import { sortedChunks } from './sorted';

const SAMPLE = 64 * 1024;

function sampleAt({ pages }: JsonSource, offset: number): string {
  return readRange(pages.bytes, Math.max(0, offset), SAMPLE).toString('latin1');
}

/** Values in a row count as JSON Lines unless the first value takes several lines. */
function hasRecordLines(source: JsonSource, { unit }: LayoutOptions): boolean {
  if (source.pages.layout !== 'sequence') return source.isSeries;
  const first = source.root().childAt(0) as JsonNode;
  const { start, end } = extentOf(first);
  return unit === undefined && !(first.hasChildren() && /[\r\n]/.test(sampleAt(source, start).slice(0, end - start)));
}

function spacingOf(source: JsonSource, options: LayoutOptions): Spacing {
  const { eol } = new TextLines(sampleAt(source, 0) + sampleAt(source, source.pages.bytes.size - 2));
  if (options.isCompact || hasRecordLines(source, options)) return { eol, unit: undefined };
  const sample = sampleAt(source, extentOf(source.root()).start).replace(/\/\*[^]*?\*\//g, '/');
  return { eol, unit: options.unit ?? /[\r\n]( +|\t+)\S/.exec(sample)?.[1] ?? '  ' };
}

/** Yields each page. Progress runs from `start` to `start` plus one half. */
async function* pagesOf(source: JsonSource, start: number, task: Task): AsyncGenerator<Page, void> {
  const { pages } = source;
  for (let number = 0; pages.reach(number); number++) {
    throwIfBroken(source);
    const page = pages.page(number);
    yield page;
    await task.breathe(start + page.offset / pages.bytes.size / 2);
  }
}

async function* respaced(source: JsonSource, spacing: Spacing, sum: Checksum, task: Task): AsyncGenerator<Buffer> {
  const respacer = new Respacer(spacing);
  for await (const page of pagesOf(source, 0, task)) {
    sum.add(page);
    respacer.add(page);
    yield respacer.out.take();
  }
  respacer.finish();
  yield respacer.out.take();
}

/** Collects a new text and reads it back. Throws unless it has the nodes and the comments that `wanted` sums up. */
async function checked(
  chunks: AsyncIterable<Buffer>,
  old: JsonSource,
  wanted: Checksum,
  task: Task,
): Promise<JsonSource> {
  const result = old.withText(await spooledBytes(chunks));
  const found = new Checksum();
  try {
    for await (const page of pagesOf(result, 0.5, task)) found.add(page);
    if (found.values !== wanted.values) throw selfCheckFailure(old.name, 'a value differs');
    if (found.comments !== wanted.comments) throw selfCheckFailure(old.name, 'a comment differs');
    return result;
  } catch (error) {
    result.close();
    throw result.problems.length > 0 ? selfCheckFailure(old.name, result.problems[0].cause) : error;
  }
}

export async function layOutJson(hierarchy: Hierarchy, options: LayoutOptions, task: Task): Promise<Bytes | undefined> {
  const source = hierarchy as JsonSource;
  const sum = new Checksum();
  const result = await checked(respaced(source, spacingOf(source, options), sum, task), source, sum, task);
  if (!options.order) return result.pages.bytes;
  try {
    if (sum.hasComments) return undefined;
    const sorted = sortedChunks(result.root(), result.pages.bytes, options.order, task);
    return (await checked(sorted, source, sum, task)).pages.bytes;
  } finally {
    result.close();
  }
}
