/** Up to this length, copying in a loop is quicker than a call into the runtime. */
const SHORT = 48;
const SHORT_IN_WORDS = 160;
export const SLACK = 3;
const SMALLEST = 1024;
const LONG = 64 * 1024;

/** A growing buffer of UTF-8 text. Writing parts into it one by one is quicker than joining them first. */
export class Utf8Buffer {
  bytes = Buffer.alloc(0);
  /** A view of `bytes`. */
  view: DataView = new DataView(this.bytes.buffer);
  /** The number of bytes written. Lower it to drop the end of the text. */
  length = 0;

  write(text: string): void {
    const count = text.length;
    if (count > SHORT) return this.encode(text);
    const bytes = this.withRoomFor(count);
    const { length } = this;
    for (let at = 0; at < count; at++) {
      const code = text.charCodeAt(at);
      if (code > 0x7f) return this.encode(text);
      bytes[length + at] = code;
    }
    this.length = length + count;
  }

  writeByte(byte: number): void {
    this.withRoomFor(1)[this.length++] = byte;
  }

  /** Writes an integer that is not negative. */
  writeDigits(number: number): void {
    if (number > 0x7fffffff) return this.write(String(number));
    let count = 1;
    for (let power = 10; power <= number; power *= 10) count++;
    const bytes = this.withRoomFor(count);
    const start = this.length;
    for (let at = (this.length += count), rest = number | 0; at > start; rest = (rest / 10) | 0) {
      bytes[--at] = 0x30 + (rest % 10);
    }
  }

  /** Copies four bytes at a time, so the source must have `SLACK` spare bytes after `end`, as this buffer does. */
  copy(source: DataView, start: number, end: number): void {
    const count = end - start;
    const bytes = this.withRoomFor(count);
    const { length, view } = this;
    if (count > SHORT_IN_WORDS) {
      bytes.set(new Uint8Array(source.buffer, source.byteOffset + start, count), length);
    } else {
      for (let at = 0; at < count; at += 4) view.setInt32(length + at, source.getInt32(start + at, true), true);
    }
    this.length = length + count;
  }

  /** Returns the text so far, and empties the buffer. */
  take(): Buffer {
    const taken = Buffer.from(this.bytes.subarray(0, this.length));
    this.length = 0;
    return taken;
  }

  private encode(text: string): void {
    const bytes = this.withRoomFor(text.length > LONG ? Buffer.byteLength(text) : 3 * text.length);
    this.length += bytes.write(text, this.length);
  }

  private withRoomFor(count: number): Buffer {
    return this.length + count + SLACK <= this.bytes.length ? this.bytes : this.grow(count);
  }

  private grow(count: number): Buffer {
    const larger = Buffer.allocUnsafe(Math.max(SMALLEST, 2 * this.length + count + SLACK));
    this.bytes.copy(larger, 0, 0, this.length);
    this.view = new DataView(larger.buffer, larger.byteOffset, larger.length);
    return (this.bytes = larger);
  }
}
