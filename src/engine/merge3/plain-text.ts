import { splitLines } from '../../align/lines';
import { byteOrderMarkOf, type ByteOrderMark } from '../../text/encoding';
import { failure } from '../../tree/errors';

const MARKS: Record<ByteOrderMark, number[]> = {
  'utf-8': [0xef, 0xbb, 0xbf],
  'utf-16le': [0xff, 0xfe],
  'utf-16be': [0xfe, 0xff],
};

/**
 * A file as lines for the line merge, which must not care what they mean. A character stands for a byte, so that any
 * bytes come back as they were. Only UTF-16 is turned into UTF-8 first, as its line ends are not single bytes.
 */
export function plainLines(raw: Buffer, name: string): string[] {
  const mark = byteOrderMarkOf(raw);
  let body = raw.subarray(mark ? MARKS[mark].length : 0);
  if (mark === 'utf-16be') body = Buffer.from(body.subarray(0, body.length & ~1)).swap16();
  if (mark && mark !== 'utf-8') body = Buffer.from(body.toString('utf16le'));
  if (body.subarray(0, 8000).includes(0)) throw failure('format', 'this is not text, so it cannot be merged', name);
  return splitLines(body.toString('latin1'));
}

/** Turns text made of `plainLines` back into bytes, in the encoding of the file `like`. */
export function plainBytes(text: string, like: Buffer): Buffer {
  const mark = byteOrderMarkOf(like);
  let body = Buffer.from(text, 'latin1');
  if (mark && mark !== 'utf-8') body = Buffer.from(body.toString(), 'utf16le');
  return Buffer.concat([Buffer.from(mark ? MARKS[mark] : []), mark === 'utf-16be' ? body.swap16() : body]);
}
