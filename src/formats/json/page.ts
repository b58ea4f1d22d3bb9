import { isUtf8 } from 'node:buffer';
import { unescaped } from '../../tree/escapes';
import { fitsIdentifier, jsonPathSegment } from '../../tree/path';
import type { Key, NodeType } from '../../tree/types';
import { SLACK, type Utf8Buffer } from '../../tree/utf8-buffer';
import { END, FIELDS, KEY_END, KEY_START, KIND, NEXT, NUMBER, START, STRING } from './slots';

export const TYPE_OF_KIND: NodeType[] = ['object', 'array', 'object', 'array', 'string', 'number', 'boolean', 'null'];

const [STARTS_IDENTIFIER, IN_IDENTIFIER] = [0, 1].map((position) =>
  Uint8Array.from({ length: 256 }, (_, byte) => Number(fitsIdentifier(byte, position))),
);

/** A slice of the file cut between tokens, and the nodes that start in it. Offsets are relative to the slice. */
export class Page {
  /** How many cursors are in this page. The cache reuses the page's buffers only when there are none. */
  holders = 0;
  private isValid: boolean | undefined = undefined;
  /** The last search for a backslash started at `searchedFrom`, and found one at `backslash`. */
  private searchedFrom = 0;
  private backslash = -1;
  readonly view: DataView;

  constructor(
    readonly offset: number,
    readonly bytes: Buffer,
    readonly nodes: Int32Array,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length + SLACK);
  }

  get weight(): number {
    return this.bytes.buffer.byteLength + this.nodes.buffer.byteLength;
  }

  isUtf8(): boolean {
    return (this.isValid ??= isUtf8(this.bytes));
  }

  key(slot: number, index: number): Key {
    return this.nodes[slot + KEY_END] === this.nodes[slot + KEY_START] ? index : this.name(slot);
  }

  name(slot: number): string {
    const start = this.nodes[slot + KEY_START];
    const end = this.nodes[slot + KEY_END];
    const quoted = this.bytes[start] === 0x22 || this.bytes[start] === 0x27;
    return quoted ? this.decode(start + 1, end - 1) : this.decode(start, end);
  }

  /** Compares a key with a name, without decoding the key if it is plain ASCII. */
  isNamed(slot: number, name: string): boolean {
    const { bytes } = this;
    const start = this.nodes[slot + KEY_START] + 1;
    const length = this.nodes[slot + KEY_END] - 1 - start;
    if (bytes[start - 1] !== 0x22) return this.name(slot) === name;
    for (let at = 0; at < length; at++) {
      const byte = bytes[start + at];
      if (byte >= 0x80 || byte === 0x5c) return this.name(slot) === name;
      if (byte !== name.charCodeAt(at)) return false;
    }
    return length === name.length;
  }

  /** Returns the slot of the last member of that name, or -1. Always -1 for an object that ends in a later page. */
  member(object: number, name: string): number {
    const { nodes, bytes } = this;
    const first = name.charCodeAt(0);
    let found = -1;
    for (let slot = object + FIELDS, end = nodes[object + NEXT]; slot < end; slot = nodes[slot + NEXT]) {
      const start = nodes[slot + KEY_START];
      const byte = bytes[start + 1];
      const isOther = byte !== first && IN_IDENTIFIER[byte] === 1 && bytes[start] === 0x22;
      if (!isOther && this.isNamed(slot, name)) found = slot;
    }
    return found;
  }

  /** Whether a key is ASCII in double quotes, with no escape. */
  hasPlainKey(slot: number): boolean {
    const { bytes } = this;
    const start = this.nodes[slot + KEY_START];
    for (let at = this.nodes[slot + KEY_END] - 1; at > start; at--)
      if (bytes[at] >= 0x80 || bytes[at] === 0x5c) return false;
    return bytes[start] === 0x22;
  }

  text(slot: number): string | undefined {
    const kind = this.nodes[slot + KIND];
    if (kind < STRING) return undefined;
    const start = this.nodes[slot + START];
    const end = this.nodes[slot + END];
    return kind === STRING ? this.decode(start + 1, end - 1) : this.bytes.toString('latin1', start, end);
  }

  /** Writes a node's part of a path. `index` is its position among its siblings. */
  writeSegment(slot: number, index: number, out: Utf8Buffer): void {
    const { bytes } = this;
    const start = this.nodes[slot + KEY_START] + 1;
    const end = this.nodes[slot + KEY_END] - 1;
    if (end < start - 1) {
      out.writeByte(0x5b);
      out.writeDigits(index);
      return out.writeByte(0x5d);
    }
    let fits = STARTS_IDENTIFIER[bytes[start]];
    for (let at = start + 1; at < end; at++) fits &= IN_IDENTIFIER[bytes[at]];
    if (fits === 0 || bytes[end] !== 0x22) return out.write(jsonPathSegment(this.name(slot)));
    out.writeByte(0x2e);
    out.copy(this.view, start, end);
  }

  /** Copies a scalar's bytes if JSON output would spell it the same way, and returns whether it did. */
  copyJsonScalar(slot: number, out: Utf8Buffer): boolean {
    const kind = this.nodes[slot + KIND];
    const start = this.nodes[slot + START];
    const end = this.nodes[slot + END];
    const isPlain =
      kind === STRING
        ? this.isPlainString(start, end)
        : kind > NUMBER || (kind === NUMBER && this.isPlainNumber(start, end));
    if (isPlain) out.copy(this.view, start, end);
    return isPlain;
  }

  /** Copies a scalar's text if it needs no decoding, and returns whether it did. */
  copyText(slot: number, out: Utf8Buffer): boolean {
    const kind = this.nodes[slot + KIND];
    const start = this.nodes[slot + START];
    const end = this.nodes[slot + END];
    if (kind === STRING ? !this.isPlainString(start, end) : kind < STRING) return false;
    const quote = Number(kind === STRING);
    out.copy(this.view, start + quote, end - quote);
    return true;
  }

  /** See `isPlainString` of a cursor. Only the escape of a quote is known to hide no line end and no dot. */
  isOneLineOfText(slot: number): boolean {
    const { bytes, nodes } = this;
    const first = bytes[nodes[slot + START] + 1];
    if (first <= 0x20 || first >= 0x80 || first === 0x5b || first === 0x7b) return false;
    for (let at = nodes[slot + KEY_START], end = nodes[slot + KEY_END]; at < end; at++)
      if (bytes[at] === 0x2e) return false;
    for (let at = this.backslashFrom(nodes[slot + KEY_START]), end = nodes[slot + END]; at < end; at++)
      if (bytes[at] === 0x5c && bytes[++at] !== 0x22) return false;
    return true;
  }

  /** Returns the offset of the next backslash, or the page's length. One search serves all the strings before it. */
  private backslashFrom(offset: number): number {
    if (offset < this.searchedFrom || offset > this.backslash) {
      const found = this.bytes.indexOf(0x5c, (this.searchedFrom = offset));
      this.backslash = found < 0 ? this.bytes.length : found;
    }
    return this.backslash;
  }

  private isPlainString(start: number, end: number): boolean {
    const { bytes } = this;
    for (let at = start; at < end; at++) if (bytes[at] < 0x20 || bytes[at] === 0x5c) return false;
    return bytes[start] === 0x22 && this.isUtf8();
  }

  /** Digits, with a point only between them. The scanner has refused leading zeros and a second point. */
  private isPlainNumber(start: number, end: number): boolean {
    const { bytes } = this;
    const first = bytes[start] === 0x2d ? start + 1 : start;
    for (let at = first; at < end; at++) {
      const isPoint = bytes[at] === 0x2e && at > first && at < end - 1;
      if (!isPoint && (bytes[at] < 0x30 || bytes[at] > 0x39)) return false;
    }
    return true;
  }

  private decode(start: number, end: number): string {
    const { bytes } = this;
    let at = start;
    while (at < end && bytes[at] < 0x80 && bytes[at] !== 0x5c) at++;
    if (at === end) return bytes.toString('latin1', start, end);
    const text = bytes.toString('utf8', start, end);
    return text.includes('\\') ? unescaped(text) : text;
  }
}
