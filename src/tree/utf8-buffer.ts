/** Up to this length, copying in a loop is quicker than a call into the runtime. */
const SHORT = 48;
const SMALLEST = 1024;
const LONG = 64 * 1024;

/** Text that grows at its end, as UTF-8. Writing parts one by one is quicker than joining them first. */
export class Utf8Buffer {
  bytes = Buffer.alloc(0);
  /** Set it lower to drop the end. */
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

  copy(source: Uint8Array, start: number, end: number): void {
    const count = end - start;
    const bytes = this.withRoomFor(count);
    const { length } = this;
    if (count > SHORT) bytes.set(source.subarray(start, end), length);
    else for (let at = 0; at < count; at++) bytes[length + at] = source[start + at];
    this.length = length + count;
  }

  /** Gives the text so far, and starts afresh. */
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
    return this.length + count <= this.bytes.length ? this.bytes : this.grow(count);
  }

  private grow(count: number): Buffer {
    const larger = Buffer.allocUnsafe(Math.max(SMALLEST, 2 * this.length + count));
    this.bytes.copy(larger, 0, 0, this.length);
    return (this.bytes = larger);
  }
}
