import { createGunzip } from 'node:zlib';
import { failure, type Problem } from '../tree/errors';
import { LIMITS } from '../tree/limits';
import type { Task } from '../tree/task';
import { byteSize } from '../tree/wording';
import { chunksOf, readRange, spooledBytes, type Bytes } from './bytes';

/** Deflate grows a thousandfold at most, which bounds what one step can bring. */
const STEP = 32 * 1024;
const OUTPUT_CHUNK = 256 * 1024;

export interface Unpacked {
  bytes: Bytes;
  /** Why these are only the first of the bytes that were packed. */
  fault?: Problem;
}

export interface UnpackOptions {
  /** Sees each piece and the size so far, and throws to stop the work. */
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

/** Tapes and some tools pad a file with zeros, which is no data. */
function hasDataFrom(bytes: Bytes, offset: number): boolean {
  for (const chunk of chunksOf(bytes, offset)) if (chunk.some(Boolean)) return true;
  return false;
}

/** How many line ends and spaces stand at the end. An `echo` or a mail program may have added them to the gzip data. */
function spaceAtEnd(packed: Bytes): number {
  return /[ \t\r\n]*$/.exec(readRange(packed, Math.max(0, packed.size - 64)).toString('latin1'))?.[0].length ?? 0;
}

/** What gzip data holds, all its members in a row. It closes `packed`. */
export async function gunzip(name: string, packed: Bytes, task: Task, options: UnpackOptions): Promise<Unpacked> {
  const stream = createGunzip({ chunkSize: OUTPUT_CHUNK });
  const ready: Buffer[] = [];
  let fault: Problem | undefined;
  let wake = (): void => undefined;
  stream.on('data', (piece: Buffer) => ready.push(piece));
  // It takes zlib two bytes to see that no new member starts. So the data goes in up to the first byte of that space,
  // and then the rest with two more line ends. If only that makes zlib complain of a header, the data before the space was whole.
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
        // zlib takes no more once it has met something that is no member.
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
