// Text is UTF-8, unless a byte order mark, the user or the file names another encoding. Treewise never guesses.
import { isUtf8 } from 'node:buffer';
import { failure, TreewiseError, type Place, type Problem } from '../tree/errors';
import { LIMITS } from '../tree/limits';
import type { Task } from '../tree/task';
import { shortened } from '../tree/wording';
import { ByteLocator } from './byte-locator';
import { chunksOf, memoryBytes, readRange, spooledBytes, type Bytes } from './bytes';

export type ByteOrderMark = 'utf-8' | 'utf-16le' | 'utf-16be';

/** A text's name in messages, and the encoding that was named for it, if any. */
export interface NamedText {
  name?: string;
  encoding?: string;
}

export function byteOrderMarkOf(head: Uint8Array): ByteOrderMark | undefined {
  if (head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf) return 'utf-8';
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  return head[0] === 0xfe && head[1] === 0xff ? 'utf-16be' : undefined;
}

export const NOT_TEXT = 'a zero byte stands here: the file is not text, or is UTF-16 and needs --encoding utf-16le';

export function misfitCause(encoding = 'UTF-8'): string {
  return `the bytes here are not valid ${encoding}; name the file's encoding with --encoding`;
}

export function misfit(file: string | undefined, place: Place | undefined, encoding?: string): Problem {
  return { code: 'encoding', cause: misfitCause(encoding), file, place };
}

/** Returns the offset of the first byte that is not valid UTF-8, or -1. */
export function firstMisfit(bytes: Uint8Array): number {
  if (isUtf8(bytes)) return -1;
  for (let at = 0; ;) {
    const lead = bytes[at];
    const length = lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    if (length > 1 && !isUtf8(bytes.subarray(at, at + length))) return at;
    at += length;
  }
}

/** Returns `part`, which starts at `offset` in `bytes`. Throws if it is not valid UTF-8. */
export function checkedUtf8(name: string, bytes: Bytes, part = readRange(bytes), offset = 0): Buffer {
  const at = firstMisfit(part);
  if (at >= 0) throw new TreewiseError(misfit(name, new ByteLocator(bytes).placeOf(offset + at)));
  return part;
}

/** An encoding other than UTF-8, with the library that converts it. The library loads only for such a file. */
export interface Codec {
  encoding: string;
  iconv: typeof import('iconv-lite').default;
}

/** Returns the codec for a text, or undefined for UTF-8. A byte order mark overrules the encoding that was named. */
export async function codecOf(head: Uint8Array, { name, encoding: named }: NamedText): Promise<Codec | undefined> {
  const encoding = byteOrderMarkOf(head) ?? named;
  if (encoding === undefined || /^utf-?8(?:-?(?:bom|sig))?$/i.test(encoding)) return undefined;
  const { default: iconv } = await import('iconv-lite');
  const cause = `the encoding "${shortened(encoding, 40)}" is unknown; give --encoding a name such as windows-1252 or shift_jis`;
  if (!iconv.encodingExists(encoding)) throw failure('encoding', cause, name);
  return { encoding, iconv };
}

/** Finds the first invalid byte. A strict decoder does not say where it failed, but a lenient one puts U+FFFD there. */
function placeOfMisfit(bytes: Bytes, { encoding, iconv }: Codec): Place | undefined {
  const text = Buffer.from(iconv.decode(readRange(bytes, 0, LIMITS.mergeJsonBytes), encoding));
  const at = text.indexOf('\ufffd');
  return at < 0 ? undefined : new ByteLocator(memoryBytes(text)).placeOf(at);
}

async function* decoded(bytes: Bytes, codec: Codec, task: Task, name?: string): AsyncGenerator<Buffer, void> {
  const decoder = codec.iconv.getDecoder(codec.encoding, { fatal: true });
  const decode = (chunk?: Buffer): Buffer => {
    try {
      return Buffer.from((chunk ? decoder.write(chunk) : decoder.end()) ?? '');
    } catch {
      throw new TreewiseError(misfit(name, placeOfMisfit(bytes, codec), codec.encoding));
    }
  };
  for (const chunk of chunksOf(bytes)) {
    yield decode(chunk);
    await task.breathe();
  }
  yield decode();
}

/**
 * Returns the text as UTF-8 without a byte order mark. The caller must close the result instead of `bytes`. Bytes that
 * should be UTF-8 already are left for their reader to check, so that a large file is read only once.
 */
export async function asUtf8(bytes: Bytes, task: Task, named: NamedText = {}): Promise<Bytes> {
  const head = readRange(bytes, 0, 3);
  if (byteOrderMarkOf(head) === 'utf-8') {
    const read: Bytes['read'] = (offset, length, into) => bytes.read(offset + 3, length, into);
    return { ...bytes, size: bytes.size - 3, whole: bytes.whole?.subarray(3), read };
  }
  const codec = await codecOf(head, named);
  if (!codec) return bytes;
  try {
    return await spooledBytes(decoded(bytes, codec, task, named.name));
  } finally {
    bytes.close?.();
  }
}
