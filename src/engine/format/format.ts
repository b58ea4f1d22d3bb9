// Lays a file out afresh. JSON is streamed, and checks its own result. Any other format is read whole, and its new text
// is checked as a `Revision`. Keys are sorted before the layout, and convert.ts runs before both.
import type { FormatDescriptor } from '../../formats/format';
import { readDocument } from '../../formats/read';
import { descriptorOf, formatByName, isDocumentFormat } from '../../formats/registry';
import { keyOrder } from '../../operations/edit/arranging';
import { sortedThroughout } from '../../operations/format/sort-keys';
import type { FormatOptions } from '../../protocol/format';
import { chunksOf, memoryBytes, readRange, spooledBytes, type Bytes } from '../../text/bytes';
import { asUtf8, byteOrderMarkOf, codecOf } from '../../text/encoding';
import type { LayoutOptions } from '../../text/layout';
import { failure } from '../../tree/errors';
import { checkSize, LIMITS } from '../../tree/limits';
import type { Task } from '../../tree/task';
import { openRevision, refuseGzip, type Revision, type TextInput } from '../editable';
import { bytesOf } from '../open';
import { areSameBytes } from '../same-bytes';

const VERB = 'format';
const MOST_PASSES = 4;
/** The allocator reuses buffers of this size, while each larger buffer is fresh memory from the system. */
const CHUNK = 64 * 1024;

export interface Formatted {
  format: FormatDescriptor;
  isChanged: boolean;
  /** Yields the new content, in the file's own encoding. */
  chunks: () => Iterable<Buffer>;
  /** Removes the temporary file that holds a large result. */
  close: () => void;
}

interface LaidOut {
  format: FormatDescriptor;
  bytes: Bytes;
}

export function canLayOut(format: FormatDescriptor | undefined): boolean {
  return (format?.layOut ?? format?.layOutStreamed) !== undefined;
}

function layoutOf({ indent, compact, sortKeys, first }: FormatOptions): LayoutOptions {
  const unit = indent === 'tab' ? '\t' : indent ? ' '.repeat(indent) : undefined;
  return { unit, isCompact: compact, order: sortKeys ? keyOrder(first) : undefined };
}

function refuse(title: string, name: string): never {
  throw failure('format', `format lays out JSON, JSON Lines, YAML, TOML and XML, but not ${title}`, name);
}

/** Gives a UTF-8 text the encoding and the byte order mark of the file that the text came from. */
async function encodedLike(original: Bytes, utf8: Bytes, input: TextInput, task: Task): Promise<Bytes> {
  const head = readRange(original, 0, 3);
  const [hasMark, codec] = [byteOrderMarkOf(head) !== undefined, await codecOf(head, input)];
  if (!hasMark && !codec) return utf8;
  const encode = (text: string): Uint8Array =>
    codec?.iconv.encode(text, codec.encoding, { addBOM: false }) ?? Buffer.from(text);
  async function* chunks(): AsyncGenerator<Uint8Array> {
    if (hasMark) yield encode('\ufeff');
    const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
    for (const chunk of chunksOf(utf8)) {
      yield codec ? encode(decoder.decode(chunk, { stream: true })) : chunk;
      await task.breathe();
    }
  }
  return spooledBytes(chunks()).finally(() => utf8.close?.());
}

/** One file on its way to a new layout. Its bytes are read only once, as they may come from a pipe. */
class Formatting {
  constructor(
    private readonly input: TextInput,
    private readonly raw: Bytes,
    private readonly task: Task,
  ) {}

  async laidOut(options: LayoutOptions): Promise<LaidOut> {
    const { input, raw, task } = this;
    const named = input.as ?? formatByName(input.name, input.languageId);
    if (named !== undefined && !isDocumentFormat(named)) refuse('tables', input.name);
    const known = descriptorOf(named);
    if (known && !known.layOutStreamed) return this.inMemory(known, options);
    const utf8 = await asUtf8({ ...raw, close: undefined }, task, input);
    try {
      const reading = { languageId: input.languageId, warn: () => undefined };
      const hierarchy = await readDocument(named, input.name, { ...utf8, close: undefined }, task, reading);
      const format = descriptorOf(hierarchy.format) as FormatDescriptor;
      if (!format.layOutStreamed) return await this.inMemory(format, options);
      const result = await format.layOutStreamed(hierarchy, options, task);
      if (result) return { format, bytes: await encodedLike(raw, result, input, task) };
      return await this.withCommentsSorted(options);
    } finally {
      utf8.close?.();
    }
  }

  /** Sorts JSON that has comments. It is laid out first, as a move needs each entry on a line with its comments. */
  private async withCommentsSorted(options: LayoutOptions): Promise<LaidOut> {
    const { name, as, languageId, encoding } = this.input;
    const over = (content: Buffer): Formatting =>
      new Formatting({ name, as, languageId, encoding, content }, memoryBytes(content), this.task);
    checkSize(name, this.raw.size, LIMITS.mergeJsonBytes, 'sorting JSON that has comments');
    const { bytes } = await this.laidOut({ unit: options.unit });
    const onLines = over(readRange(bytes));
    bytes.close?.();
    return over((await onLines.sorted(options)).bytes).laidOut({ ...options, order: undefined });
  }

  private async inMemory(format: FormatDescriptor, options: LayoutOptions): Promise<LaidOut> {
    if (!format.layOut) refuse(format.title, this.input.name);
    let revision = await this.sorted(options);
    // In YAML, a new indentation can hand a comment line to another entry, which indents the line in its own way.
    for (let pass = 0; pass < MOST_PASSES && revision.source; pass++) {
      const task = pass === 0 ? this.task : this.task.warningTo(() => undefined);
      const next = await revision.rewritten(await format.layOut(revision.source, options, task), task);
      const isSettled = next === revision || format.hasElements;
      revision = next;
      if (isSettled) break;
    }
    return { format, bytes: memoryBytes(revision.bytes) };
  }

  private async sorted({ order }: LayoutOptions): Promise<Revision> {
    const { input, task } = this;
    const options = { verb: VERB, isLiteral: true, mayBeEmpty: true, warn: task.warn };
    const { name, as, languageId, encoding } = input;
    const whole =
      'path' in input && !this.raw.inMemory ? input : { name, as, languageId, encoding, content: readRange(this.raw) };
    const revision = await openRevision(whole, task, options);
    return order ? sortedThroughout(revision, order, task) : revision;
  }
}

/** Returns a file's new content, which has been read back and checked. */
export async function formatted(input: TextInput, options: FormatOptions, task: Task): Promise<Formatted> {
  const raw = await bytesOf(input);
  try {
    refuseGzip(input.name, readRange(raw, 0, 2), VERB);
    const { format, bytes } = await new Formatting(input, raw, task).laidOut(layoutOf(options));
    const isChanged = !(await areSameBytes(raw, bytes, task));
    return { format, isChanged, chunks: () => chunksOf(bytes, 0, CHUNK), close: () => bytes.close?.() };
  } finally {
    raw.close?.();
  }
}
