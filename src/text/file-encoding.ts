import { isAscii } from 'node:buffer';
import { failure } from '../tree/errors';
import type { Task } from '../tree/task';
import { unicodeEscape } from '../tree/wording';
import { memoryBytes, readRange } from './bytes';
import type { Edit } from './edits';
import { asUtf8, byteOrderMarkOf, codecOf, type Codec, type NamedText } from './encoding';

/** What the offsets of a format's nodes count: bytes of UTF-8, or UTF-16 units. */
export type OffsetUnit = 'byte' | 'character';

const MARK_LENGTHS = { 'utf-8': 3, 'utf-16le': 2, 'utf-16be': 2, none: 0 };

/** A file's original bytes and encoding. A result is cut from these bytes, so that nothing outside an edit changes. */
export class FileEncoding {
  constructor(
    readonly raw: Buffer,
    /** The text as the readers saw it: UTF-8 without a byte order mark. */
    readonly utf8: Buffer,
    private readonly codec?: Codec,
  ) {}

  static async of(raw: Buffer, named: NamedText, task: Task): Promise<FileEncoding> {
    const original = memoryBytes(raw);
    const bytes = await asUtf8(original, task, named);
    try {
      return new FileEncoding(raw, bytes === original ? raw : readRange(bytes), await codecOf(raw, named));
    } finally {
      bytes.close?.();
    }
  }

  canWrite(text: string): boolean {
    const { codec } = this;
    return !codec || codec.iconv.decode(this.encoded(text), codec.encoding, { stripBOM: false }) === text;
  }

  /** Returns a JSON string as it is, or with escapes if the encoding lacks any of its characters. */
  escaped(quoted: string): string {
    return this.canWrite(quoted) ? quoted : quoted.replace(/[^\0-\x7f]/g, unicodeEscape);
  }

  /** Like `escaped`, but for YAML and TOML, which write a character above U+FFFF as one `\U` escape. */
  escapedByCodePoint(quoted: string): string {
    const escape = (character: string): string =>
      character.length === 1
        ? unicodeEscape(character)
        : `\\U${character.codePointAt(0)?.toString(16).padStart(8, '0')}`;
    return this.canWrite(quoted) ? quoted : quoted.replace(/[^\0-\x7f]/gu, escape);
  }

  /** Returns the file's bytes after the edits, which must be sorted. `name` is for error messages. */
  edited(edits: Edit[], unit: OffsetUnit, name: string): Buffer {
    const parts: Uint8Array[] = [];
    const rawOffset = this.rawOffsets(unit);
    let done = 0;
    for (const { start, end, text } of edits) {
      this.checkWritable(text, name);
      parts.push(this.raw.subarray(done, rawOffset(start)), this.encoded(text));
      done = rawOffset(end);
    }
    return Buffer.concat([...parts, this.raw.subarray(done)]);
  }

  /** Returns the same edits with offsets in UTF-16 units, as an editor counts. */
  inCharacters(edits: Edit[], unit: OffsetUnit): Edit[] {
    const convert = this.converter(unit, 'character');
    return edits.map(({ start, end, text }) => ({ start: convert(start), end: convert(end), text }));
  }

  /**
   * Throws if the encoding lacks a character of the text. A string can escape such a character, but a comment cannot.
   */
  private checkWritable(text: string, name: string): void {
    if (this.canWrite(text)) return;
    const lacking = [...text].find((character) => !this.canWrite(character));
    const cause = `the new text has "${lacking}", which ${this.codec?.encoding} lacks; convert the file to UTF-8 first`;
    throw failure('edit', cause, name);
  }

  private encoded(text: string): Uint8Array {
    return this.codec?.iconv.encode(text, this.codec.encoding, { addBOM: false }) ?? Buffer.from(text);
  }

  /** Returns a function that converts offsets to offsets in the original bytes. Call it with ascending offsets. */
  private rawOffsets(unit: OffsetUnit): (offset: number) => number {
    const inUtf8 = this.converter(unit, 'byte');
    let [passed, raw] = [0, MARK_LENGTHS[byteOrderMarkOf(this.raw) ?? 'none']];
    return (offset) => {
      const end = inUtf8(offset);
      raw += this.codec ? this.encoded(this.utf8.toString('utf8', passed, end)).length : end - passed;
      passed = end;
      return raw;
    };
  }

  /** Returns a function that converts offsets from one unit to another. Call it with ascending offsets. */
  private converter(from: OffsetUnit, to: OffsetUnit): (offset: number) => number {
    const { utf8 } = this;
    if (from === to || isAscii(utf8)) return (offset) => offset;
    let [bytes, characters] = [0, 0];
    return (offset) => {
      while ((from === 'byte' ? bytes : characters) < offset) {
        const lead = utf8[bytes];
        const length = lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
        bytes += length;
        characters += length === 4 ? 2 : 1;
      }
      return to === 'byte' ? bytes : characters;
    };
  }
}
