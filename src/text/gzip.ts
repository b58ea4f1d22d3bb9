import { createGunzip } from 'node:zlib';
import { failure, type Problem } from '../tree/errors';
import { LIMITS } from '../tree/limits';
import type { Task } from '../tree/task';
import { byteSize } from '../tree/wording';
import { chunksOf, readRange, spooledBytes, type Bytes } from './bytes';

/** How many packed bytes go in at a time. Deflate expands data 1,000 times at most, so this bounds a step's output. */
const STEP = 32 * 1024;
const OUTPUT_CHUNK = 256 * 1024;

export interface Unpacked {
  bytes: Bytes;
  /** The reason why only the start of the data could be unpacked. */
  fault?: Problem;
}

export interface UnpackOptions {
  /** Is called with each unpacked piece and the total size so far. It may throw to stop the work. */
  check(piece: Buffer, size: number): void;
  warn(message: string): void;
}

function faultOf({ code, message }: NodeJS.ErrnoException, file: string): Problem {
  const cause = code === 'Z_BUF_ERROR' ? 'the gzip data is cut short' : `the gzip data is damaged (${message})`;
  return { code: 'file', cause, file };
}

function refuseBomb(name: string, packedSize: number, size: number): void {
  if (size <= LIMITS.gzipBytesAtAnyRatio || size <= packedSize * LIMITS.gzipRatio) return;
  const growth = `past ${byteSize(LIMITS.gzipBytesAtAnyRatio)} it grows more than the limit of ${LIMITS.gzipRatio} times`;
  throw failure('limit', `this looks like a gzip bomb: ${growth}; if it is none, unpack it with gunzip`, name);
}

/** Whether any byte from `offset` on is not zero. Tapes and some tools pad a file with zeros, which are not data. */
function hasDataFrom(bytes: Bytes, offset: number): boolean {
  for (const chunk of chunksOf(bytes, offset)) if (chunk.some(Boolean)) return true;
  return false;
}

/** Counts the whitespace bytes at the end, which `echo` or a mail program may have added to the gzip data. */
function spaceAtEnd(packed: Bytes): number {
  return /[ \t\r\n]*$/.exec(readRange(packed, Math.max(0, packed.size - 64)).toString('latin1'))?.[0].length ?? 0;
}

/** Unpacks gzip data, joining its members if it has several. Closes `packed`. */
export async function gunzip(name: string, packed: Bytes, task: Task, options: UnpackOptions): Promise<Unpacked> {
  const stream = createGunzip({ chunkSize: OUTPUT_CHUNK });
  const ready: Buffer[] = [];
  let fault: Problem | undefined;
  let wake = (): void => undefined;
  stream.on('data', (piece: Buffer) => ready.push(piece));
  // Trailing whitespace is allowed, but zlib needs two bytes to see that no new member starts. So write the data up to
  // and including the first whitespace byte, and then the rest with two more line ends. If zlib reports a bad header
  // only during that last write, the data before the whitespace was complete.
  const space = spaceAtEnd(packed);
  const end = packed.size - Math.max(0, space - 1);
  let isInSpace = false;
  stream.on('error', (error) => {
    if (!isInSpace || error.message !== 'incorrect header check') fault = faultOf(error, name);
  });
  stream.on('close', () => wake());

  async function* pieces(): AsyncGenerator<Buffer, void> {
    for (let offset = 0, size = 0; !stream.closed; offset += STEP) {
      await new Promise<void>((resolve) => {
        wake = resolve;
        // zlib stops taking input once it meets something that is not a gzip member.
        const isTaking = stream.bytesWritten >= Math.min(offset, end);
        isInSpace = isTaking && offset >= end && space > 0;
        if (isInSpace) stream.end(Buffer.concat([readRange(packed, end), Buffer.from('\n\n')]));
        else if (!isTaking || offset >= end) stream.end();
        else stream.write(readRange(packed, offset, Math.min(STEP, end - offset)), () => resolve());
      });
      for (const piece of ready.splice(0)) {
        options.check(piece, (size += piece.length));
        refuseBomb(name, stream.bytesWritten, size);
        yield piece;
      }
      await task.breathe(Math.min(1, offset / packed.size));
    }
    if (!fault && !isInSpace && hasDataFrom(packed, stream.bytesWritten)) {
      options.warn(`${name}: the ${byteSize(packed.size - stream.bytesWritten)} after the gzip data were not read`);
    }
  }

  try {
    const bytes = await spooledBytes(pieces());
    return { bytes, fault };
  } finally {
    stream.destroy();
    packed.close?.();
  }
}
