import type { HttpReply } from '../../../protocol/library';
import { failure } from '../../../tree/errors';
import type { Task } from '../../../tree/task';
import { causeOfFault, SILENT } from '../../network-faults';

const LONGEST_SILENCE_MS = 60_000;
/** Without this, OneDrive for Business leaves the shortcuts to shared folders out of its lists. */
const WITH_SHORTCUTS = 'Include-Feature=AddToOneDrive';

/** Makes one request, and follows no redirect. An error names the host but not the URL, which may hold a secret. */
export async function httpGet(
  { url, token }: { url: string; token?: string },
  task: Task,
  longestSilenceMs = LONGEST_SILENCE_MS,
): Promise<HttpReply> {
  const silence = new AbortController();
  const timer = setTimeout(() => silence.abort(), longestSilenceMs);
  try {
    const { status, headers, body } = await fetch(url, {
      headers: token === undefined ? {} : { Authorization: `Bearer ${token}`, Prefer: WITH_SHORTCUTS },
      redirect: 'manual',
      signal: task.signal ? AbortSignal.any([task.signal, silence.signal]) : silence.signal,
    });
    const chunks: Uint8Array[] = [];
    for await (const chunk of (body ?? []) as AsyncIterable<Uint8Array>) {
      chunks.push(chunk);
      timer.refresh();
    }
    const [location, retryAfter] = ['location', 'retry-after'].map((name) => headers.get(name) ?? undefined);
    return { status, location, retryAfter, body: Buffer.concat(chunks) };
  } catch (error) {
    task.throwIfCancelled();
    throw failure('server', `${new URL(url).host}: ${silence.signal.aborted ? SILENT : causeOfFault(error as Error)}`);
  } finally {
    clearTimeout(timer);
  }
}
