// Unpacks gzip files, so that they are read as their content. A gzip file is known by its first bytes, not by its name.
import { descriptorOf, FORMATS, type FileFormat } from '../formats/registry';
import { refuseBinary, SQLITE_START } from '../formats/unreadable';
import { isGzip, type Bytes } from '../text/bytes';
import type { Unpacked } from '../text/gzip';
import { failure, problemOf, TreewiseError, type Problem } from '../tree/errors';
import type { Hierarchy } from '../tree/hierarchy';
import { LIMITS } from '../tree/limits';
import type { Task } from '../tree/task';
import { byteSize } from '../tree/wording';

const HEAD = 16 * 1024;

/** A size limit in bytes. `purpose` completes the message "past the limit of … for". */
export interface SizeLimit {
  most: number;
  purpose: string;
}

export interface Unpacking {
  format: FileFormat | undefined;
  /** The operation's own limit, which applies in addition to the format's. */
  limit?: SizeLimit;
  warn: (message: string) => void;
}

/** Refuses an archive or a run of zeros by its first bytes, before gigabytes of it are unpacked. */
function refuseUnreadable(name: string, head: string): void {
  if (head.startsWith(SQLITE_START)) return;
  refuseBinary(name, head);
  if (head.startsWith('\0\0\0\0')) throw failure('format', 'the gzip data holds zero bytes, and no text', name);
}

function limitFor(head: string, { format, limit }: Unpacking): SizeLimit {
  const content = format ? descriptorOf(format) : FORMATS.find((it) => it.sniff?.(head));
  const own = { most: content?.mostBytes ?? LIMITS.jsonBytes, purpose: content?.title ?? 'any file' };
  return limit && limit.most < own.most ? limit : own;
}

/** Unpacks gzip data, and returns other bytes as they are. From then on, close the result and not the input. */
export async function unpacked(name: string, bytes: Bytes, task: Task, unpacking: Unpacking): Promise<Unpacked> {
  if (!isGzip(bytes)) return { bytes };
  let limit: SizeLimit | undefined;
  const check = (piece: Buffer, size: number): void => {
    if (!limit) {
      const head = piece.toString('latin1', 0, HEAD);
      refuseUnreadable(name, head);
      limit = limitFor(head, unpacking);
    }
    if (size <= limit.most) return;
    const cause = `what the gzip data holds is past the limit of ${byteSize(limit.most)} for ${limit.purpose}`;
    throw failure('limit', cause, name);
  };
  const { gunzip } = await import('../text/gzip');
  return gunzip(name, bytes, task, { check, warn: unpacking.warn });
}

/** Like `unpacked`, but throws if the gzip data is damaged, for callers that cannot use just a part. */
export async function whollyUnpacked(name: string, packed: Bytes, task: Task, unpacking: Unpacking): Promise<Bytes> {
  const { bytes, fault } = await unpacked(name, packed, task, unpacking);
  if (!fault) return bytes;
  bytes.close?.();
  throw new TreewiseError(fault);
}

/**
 * Opens the part before a fault in the gzip data, for browsing. Only that fault is reported, as it causes any others.
 */
export async function cutShort(opening: Promise<Hierarchy>, fault: Problem): Promise<Hierarchy> {
  const source = await opening.catch((error: unknown) => {
    throw problemOf(error).code === 'cancelled' ? error : new TreewiseError(fault);
  });
  const { name, format, locator, isSeries } = source;
  return {
    name,
    format,
    locator,
    isSeries,
    problems: [fault],
    root: () => source.root(),
    readToEnd: (task) => source.readToEnd?.(task),
    close: () => source.close?.(),
  };
}
