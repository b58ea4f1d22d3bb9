import type { TextAround } from '../../protocol/rows';
import { ByteLocator } from '../../text/byte-locator';
import { readRange } from '../../text/bytes';
import type { Place } from '../../tree/errors';
import type { Task } from '../../tree/task';
import { plainTextOf } from '../open';
import type { Snapshot } from '../inputs/identity/snapshot';

const BYTES_EACH_WAY = 2000;

/** Returns a few whole lines on each side of a place, or only a part of the place's line if that line is long. */
export async function textAround(input: Snapshot['input'], place: Place, task: Task): Promise<TextAround> {
  const bytes = await plainTextOf(input, task);
  try {
    const offset = new ByteLocator(bytes).offsetOf(place);
    const start = Math.max(0, offset - BYTES_EACH_WAY);
    const before = readRange(bytes, start, offset - start).toString();
    const after = readRange(bytes, offset, BYTES_EACH_WAY).toString();
    // A cut may fall within a character, which is then decoded as U+FFFD.
    return {
      before: start > 0 ? before.replace(/^(?:[^\n]*\n|\ufffd*)/, '') : before,
      after: offset + BYTES_EACH_WAY < bytes.size ? after.replace(/(?:\n[^\n]*|\ufffd)$/, '') : after,
    };
  } finally {
    bytes.close?.();
  }
}
