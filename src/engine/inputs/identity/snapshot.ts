import { createHash } from 'node:crypto';
import fs from 'node:fs';
import type { Version } from '../../../protocol/addresses';
import { LARGEST_DOCUMENT, type FileInput } from '../../../protocol/sources';
import { isGzip, memoryBytes, readRange, type Bytes } from '../../../text/bytes';
import { bytesOf } from '../../open';

/** Of a file too large to hold, this much of its end stands for the whole. */
const ENDING_BYTES = 64 * 1024;

/** A file's text at one moment. */
export interface Snapshot {
  /** What to read. It is a copy in memory where possible, so that the tree outlives a change on disk. */
  input: { name: string; encoding?: string } & ({ path: string } | { content: Uint8Array });
  version: Version;
  size: number;
  digest: string;
  isGzip: boolean;
}

/** A digest of the bytes before `end`: of all of them where an editor could hold them, else of the last few. */
function digestOf(bytes: Bytes, end = bytes.size): string {
  const start = end > LARGEST_DOCUMENT ? end - ENDING_BYTES : 0;
  return createHash('sha1')
    .update(readRange(bytes, start, end - start))
    .digest('base64url');
}

/** The version of a file's bytes. The time of its last change counts only if it is too large to digest whole. */
export function versionOf(bytes: Bytes, modified: number | undefined): Version {
  return digestOf(bytes) + (bytes.size > LARGEST_DOCUMENT ? ` ${bytes.size} ${modified}` : '');
}

export async function snapshotOf(sent: FileInput, encoding?: string): Promise<Snapshot> {
  const given = { encoding, ...fileInput(sent) };
  const bytes = await bytesOf(given);
  try {
    const { size } = bytes;
    if ('content' in given) return heldSnapshot(given);
    const modified = (path: string): number | undefined => fs.statSync(path, { throwIfNoEntry: false })?.mtimeMs;
    // A database is read through its path, because its latest rows may be in the log beside it.
    const isDatabase = readRange(bytes, 0, 16).toString('latin1') === 'SQLite format 3\0';
    if (!isDatabase && size <= LARGEST_DOCUMENT)
      return heldSnapshot({ name: given.name, encoding: given.encoding, content: readRange(bytes) });
    const log = isDatabase && fs.statSync(`${given.path}-wal`, { throwIfNoEntry: false });
    const version = versionOf(bytes, modified(given.path)) + (log && log.size > 0 ? ` ${log.mtimeMs}` : '');
    return { input: given, version, size, digest: digestOf(bytes), isGzip: isGzip(bytes) };
  } finally {
    bytes.close?.();
  }
}

function heldSnapshot(input: Snapshot['input'] & { content: Uint8Array }): Snapshot {
  const bytes = memoryBytes(input.content);
  const digest = digestOf(bytes);
  return {
    input,
    version: bytes.size > LARGEST_DOCUMENT ? versionOf(bytes, Date.now()) : digest,
    size: bytes.size,
    digest,
    isGzip: isGzip(bytes),
  };
}

/** Whether the later text is the earlier one with more at its end, as a log that is being written is. */
export async function onlyGrew(earlier: Snapshot, later: Snapshot): Promise<boolean> {
  if (later.size <= earlier.size) return false;
  const bytes = await bytesOf(later.input);
  try {
    return bytes.size > earlier.size && digestOf(bytes, earlier.size) === earlier.digest;
  } finally {
    bytes.close?.();
  }
}

export function fileInput(sent: FileInput): Snapshot['input'] {
  return 'content' in sent || 'path' in sent
    ? sent
    : { name: sent.name, content: Buffer.from(sent.text), encoding: 'utf-8' };
}
