import { isAscii } from 'node:buffer';
import type { Place } from '../tree/errors';
import type { Locator } from '../tree/hierarchy';
import { lastAtMost } from '../tree/sorted';
import { readRange, type Bytes } from './bytes';

const BLOCK = 64 * 1024;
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
    const start = this.blockStarts[block];
    const from = this.last.offset >= start.offset && this.last.offset <= offset ? this.last : start;
    this.last = this.advance(from, block, offset);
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
    const bytes = this.read(block);
    let { offset, line, column } = this.blockStarts[block];
    const end = offset + BLOCK;
    if (!bytes.includes(CR)) {
      for (let at = bytes.indexOf(LF); at >= 0 && at < BLOCK; at = bytes.indexOf(LF, at + 1)) {
        [offset, line, column] = [block * BLOCK + at + 1, line + 1, 1];
      }
      if (isAscii(bytes)) [offset, column] = [end, column + end - offset];
    }
    this.blockStarts.push(this.advance({ offset, line, column }, block, end));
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
