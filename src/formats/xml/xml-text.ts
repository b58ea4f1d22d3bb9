import { TEXT_KEY } from '../../tree/elements';
import { failure } from '../../tree/errors';
import type { Locator } from '../../tree/hierarchy';
import { LIMITS } from '../../tree/limits';
import type { Extent, NodeType } from '../../tree/types';
import { byteSize, withLineFeeds } from '../../tree/wording';
import { afterSpace } from './markup';
import { ATTRIBUTE, ELEMENT, LEAF, TEXT, type NodeIndex } from './node-index';
import type { Scanner } from './scanner';
import type { WrittenOut } from './written-out';

const [LESS, GREATER, EQUALS, SPACE, TAB, LINE_FEED] = Buffer.from('<>= \t\n');

/** A scanned text. It returns a node's type, key, value and extent, given the node's ordinal in the index. */
export class XmlText {
  readonly index: NodeIndex;
  private readonly bytes: Buffer;

  constructor(
    private readonly name: string,
    private readonly scanned: Pick<Scanner, 'index' | 'names' | 'entities'>,
    private readonly written: WrittenOut,
    readonly locator: Locator,
  ) {
    this.index = scanned.index;
    this.bytes = written.text;
  }

  typeOf(node: number): NodeType {
    return this.index.kind(node) >= ELEMENT ? 'element' : 'string';
  }

  keyOf(node: number): string {
    const [kind, { names }] = [this.index.kind(node), this.scanned];
    return kind === TEXT
      ? TEXT_KEY
      : (kind === ATTRIBUTE ? names.ofAttributes : names.ofElements)[this.index.name(node)];
  }

  valueOf(node: number): string | undefined {
    const { index } = this;
    const kind = index.kind(node);
    if (kind === ATTRIBUTE) return this.decode(this.quoteOf(node) + 1, index.end(node) - 1, 'attribute');
    if (kind === TEXT) return this.decode(index.start(node), index.end(node), 'text');
    if (kind !== LEAF) return undefined;
    let [start, end] = [index.start(node), index.end(node)];
    while (this.bytes[start++] !== GREATER);
    if (start === end) return '';
    while (this.bytes[--end] !== LESS);
    return this.decode(start, end, 'text');
  }

  /** Returns where a node is written. An element's extent includes its start and end tags. */
  extentOf(node: number): Extent {
    const { index, written } = this;
    const start = index.kind(node) === ATTRIBUTE ? this.quoteOf(node) : index.start(node);
    return {
      entryStart: written.inFile(index.start(node), 'start'),
      start: written.inFile(start, 'start'),
      end: written.inFile(index.end(node), 'end'),
    };
  }

  /** Returns a range of the file. If it has several lines, the first keeps its indentation, so that they line up. */
  between(start: number, end: number): string {
    const { file } = this.written;
    let lineStart = start;
    while (file[lineStart - 1] === SPACE || file[lineStart - 1] === TAB) lineStart--;
    const isIndented = file[lineStart - 1] === LINE_FEED && file.subarray(start, end).includes(LINE_FEED);
    return file.toString('utf8', isIndented ? lineStart : start, end);
  }

  private quoteOf(attribute: number): number {
    let at = this.index.start(attribute);
    while (this.bytes[at++] !== EQUALS);
    return afterSpace(this.bytes, at);
  }

  private decode(start: number, end: number, kind: 'text' | 'attribute'): string {
    if (end - start > LIMITS.jsonStringBytes) {
      const place = this.locator.placeOf(this.written.inFile(start, 'start'));
      throw failure('limit', `this text is past the limit of ${byteSize(LIMITS.jsonStringBytes)}`, this.name, place);
    }
    const text = this.bytes.toString('utf8', start, end);
    return this.scanned.entities.decode(withLineFeeds(text), kind);
  }
}
