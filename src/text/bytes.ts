// Every file reaches a reader as `Bytes`, which can be read at any offset, whether they are on disk, in memory or from
// a pipe. gzip.ts unpacks them, and encoding.ts converts them to UTF-8 without a byte order mark, which is all that
// readers see. The two locators turn offsets into lines and columns. The other files are for writing: edits, comments,
// the printer interface, and file-encoding.ts, which puts a changed text back into its file's encoding.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { failure, problemOf, TreewiseError } from '../tree/errors';
import { MB } from '../tree/limits';

const HEAD = 16 * 1024;
const SMALL_FILE = MB;
const MOST_HELD_IN_MEMORY = 32 * MB;

/** Bytes that can be read at any offset. */
export interface Bytes {
  readonly size: number;
  readonly inMemory: boolean;
  /** All the bytes, if they are in one buffer that never changes. */
  readonly whole?: Buffer;
  /** Copies a range to the start of `into`. The range must lie within `size`. */
  read(offset: number, length: number, into: Buffer): void;
  close?(): void;
}

/** Returns a copy of a range, cut short at the end of the bytes. */
export function readRange(bytes: Bytes, offset = 0, length = bytes.size): Buffer {
  const buffer = Buffer.allocUnsafe(Math.max(0, Math.min(length, bytes.size - offset)));
  bytes.read(offset, buffer.length, buffer);
  return buffer;
}

/** Returns the first bytes as Latin-1 text, which is enough to tell formats apart. */
export function headOf(bytes: Bytes): string {
  return readRange(bytes, 0, HEAD).toString('latin1');
}

export function isGzip(bytes: Bytes): boolean {
  return readRange(bytes, 0, 2).toString('latin1') === '\x1f\x8b';
}

export function* chunksOf(bytes: Bytes, from = 0, length = MB): Generator<Buffer, void> {
  for (let offset = from; offset < bytes.size; offset += length) yield readRange(bytes, offset, length);
}

export function memoryBytes(content: Uint8Array): Bytes {
  return {
    size: content.length,
    inMemory: true,
    whole: Buffer.from(content.buffer, content.byteOffset, content.length),
    read: (offset, length, into) => into.set(content.subarray(offset, offset + length)),
  };
}

function readFully(handle: number, offset: number, length: number, into: Buffer): boolean {
  for (let done = 0; done < length;) {
    const read = fs.readSync(handle, into, done, length - done, offset + done);
    if (read === 0) return false;
    done += read;
  }
  return true;
}

/** Throws unless a file is still the version that was first seen. */
export function checkUnchanged(first: fs.Stats, now: fs.Stats | undefined, name: string): void {
  if (now?.size === first.size && now.mtimeMs === first.mtimeMs && now.ino === first.ino) return;
  throw failure('changed', 'the file changed while it was being read', name);
}

/** Reads a file on demand. It keeps no handle open between reads, and throws if the file has changed. */
function diskBytes(file: fs.PathLike, name: string, first: fs.Stats): Bytes {
  const read = (offset: number, length: number, into: Buffer): void => {
    let handle: number | undefined;
    try {
      handle = fs.openSync(file, 'r');
      const complete = readFully(handle, offset, length, into);
      checkUnchanged(first, complete ? fs.fstatSync(handle) : undefined, name);
    } catch (error) {
      throw new TreewiseError(problemOf(error, name));
    } finally {
      if (handle !== undefined) fs.closeSync(handle);
    }
  };
  return { size: first.size, inMemory: false, read };
}

export async function fileBytes(file: fs.PathLike, name: string): Promise<Bytes> {
  try {
    const stats = fs.statSync(file);
    // A pipe, or a file that the system generates as it is read, does not report its size.
    if (!stats.isFile() || stats.size === 0) return await spooledBytes(fs.createReadStream(file));
    const bytes = diskBytes(file, name, stats);
    return bytes.size <= SMALL_FILE ? memoryBytes(readRange(bytes)) : bytes;
  } catch (error) {
    throw new TreewiseError(problemOf(error, name));
  }
}

/** Opens a temporary file and unlinks it at once, so that the file disappears however the process ends. */
function openNamelessFile(): number {
  const file = path.join(os.tmpdir(), `treewise-${crypto.randomUUID()}`);
  const handle = fs.openSync(file, 'wx+', 0o600);
  fs.unlinkSync(file);
  return handle;
}

/** Collects a stream: in memory while it is small, else in a temporary file. */
export async function spooledBytes(chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): Promise<Bytes> {
  const held: Uint8Array[] = [];
  let size = 0;
  let handle: number | undefined;
  const close = (): void => {
    if (handle !== undefined) fs.closeSync(handle);
    handle = undefined;
  };
  try {
    for await (const chunk of chunks) {
      held.push(chunk);
      size += chunk.length;
      if (size <= MOST_HELD_IN_MEMORY) continue;
      handle ??= openNamelessFile();
      for (const part of held.splice(0)) fs.writeFileSync(handle, part);
    }
  } catch (error) {
    close();
    throw error;
  }
  if (handle === undefined) return memoryBytes(Buffer.concat(held));
  const read = (offset: number, length: number, into: Buffer): void => {
    if (handle === undefined) throw failure('cancelled', 'the source was closed');
    readFully(handle, offset, length, into);
  };
  return { size, inMemory: false, read, close };
}
