import { createHash } from 'node:crypto';
import type { FileInput } from '../protocol/sources';
import { chunksOf } from '../text/bytes';
import { asUtf8 } from '../text/encoding';
import { LIMITS } from '../tree/limits';
import type { Task } from '../tree/task';
import { fileInput } from './inputs/identity/snapshot';
import { bytesOf } from './open';

/** Tells whether a file's text has changed. Unsaved text has the same digest as it will have once it is saved. */
export async function digestOf(file: FileInput, task: Task): Promise<string> {
  const bytes = await asUtf8(await bytesOf(fileInput(file)), task);
  const hash = createHash('sha256');
  // A larger file cannot be changed, and reading it here would only delay that refusal.
  if (bytes.size <= LIMITS.mergeJsonBytes) for (const chunk of chunksOf(bytes)) hash.update(chunk);
  bytes.close?.();
  return hash.digest('hex');
}
