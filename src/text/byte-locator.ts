import { isAscii } from 'node:buffer';
import type { Place } from '../tree/errors';
import type { Locator } from '../tree/hierarchy';
import { lastAtMost } from '../tree/sorted';
import { readRange, type Bytes } from './bytes';

const BLOCK = 64 * 1024;
const SHORT_WAY = 256;
const [LF, CR] = [0x0a, 0x0d];

interface Point extends Place {
  offset: number;
}

/**
 * Converts between byte offsets and lines and columns in UTF-8 text of any size. Lines are counted only on request,
 * which keeps that work out of the scanner. The line and column at the start of each block are remembered.
 */
export class ByteLocator implements Locator {
  private readonly blockStarts: Point[] = [{ offset: 0, line: 1, column: 1 }];
  private last = this.blockStarts[0];
  private held?: { block: number; bytes: Buffer };

  constructor(private readonly bytes: Bytes) {}

  placeOf(offset: number): Place {
    const block = Math.floor(offset / BLOCK);
    while (this.blockStarts.length <= block) this.passBlock();
    this.last = this.pointAt(block, offset);
    return { line: this.last.line, column: this.last.column };
  }

  offsetOf(place: Place): number {
    const { blockStarts } = this;
    const order = (point: Place): number => point.line - place.line || point.column - place.column;
    while (blockStarts.length * BLOCK <= this.bytes.size && order(blockStarts[blockStarts.length - 1]) < 0) {
      this.passBlock();
    }
    const block = lastAtMost(blockStarts.length, (index) => order(blockStarts[index]), 0);
    return this.advance(blockStarts[block], block, Math.min((block + 1) * BLOCK, this.bytes.size), place).offset;
  }

  /** Reads a block and one more byte, which shows whether a CR at the block's end starts a CRLF. */
  private read(block: number): Buffer {
    if (this.held?.block !== block) this.held = { block, bytes: readRange(this.bytes, block * BLOCK, BLOCK + 1) };
    return this.held.bytes;
  }

  private passBlock(): void {
    const block = this.blockStarts.length - 1;
    this.blockStarts.push(this.pointAt(block, (block + 1) * BLOCK));
  }

  /** Goes on from the last answer where it can. It passes whole lines with `indexOf`, and ASCII by its length. */
  private pointAt(block: number, end: number): Point {
    const [bytes, base, start] = [this.read(block), block * BLOCK, this.blockStarts[block]];
    const from = this.last.offset >= start.offset && this.last.offset <= end ? this.last : start;
    if (end - from.offset < SHORT_WAY || bytes.subarray(from.offset - base, end - base).includes(CR)) {
      return this.advance(from, block, end);
    }
    let { offset, line, column } = from;
    for (let at = bytes.indexOf(LF, offset - base); at >= 0 && base + at < end; at = bytes.indexOf(LF, at + 1)) {
      offset = base + at + 1;
      line++;
      column = 1;
    }
    if (isAscii(bytes.subarray(offset - base, end - base))) return { offset: end, line, column: column + end - offset };
    return this.advance({ offset, line, column }, block, end);
  }

  private advance(from: Point, block: number, end: number, until?: Place): Point {
    const bytes = this.read(block);
    const base = block * BLOCK;
    let { line, column } = from;
    let at = from.offset - base;
    for (; at < end - base; at++) {
      const byte = bytes[at];
      const continuesCharacter = (byte & 0xc0) === 0x80;
      if (until && !continuesCharacter && (line - until.line || column - until.column) >= 0) break;
      if (byte === LF || (byte === CR && bytes[at + 1] !== LF)) [line, column] = [line + 1, 1];
      else if (!continuesCharacter) column += byte >= 0xf0 ? 2 : 1;
    }
    return { offset: base + at, line, column };
  }
}
