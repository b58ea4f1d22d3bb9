import { once } from 'node:events';
import { Output } from '../operations/output/output';
import { withoutPassword } from '../protocol/database-url';
import { describeProblem, problemOf } from '../tree/errors';
import type { Maybe } from '../tree/maybe';
import { Task } from '../tree/task';
import { oneLine, unicodeEscape } from '../tree/wording';

const PROGRESS_AFTER_MS = 500;
const PROGRESS_EVERY_MS = 100;
const CLEAR_LINE = '\r\x1b[K';
const EXIT_ERROR = 2;

let progressIsShown = false;

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // Windows may call a closed pipe the end of the file.
  if (error.code !== 'EPIPE' && error.code !== 'EOF') fail(error);
  process.exit();
});
// The results are still wanted when nobody reads the warnings.
process.stderr.on('error', () => {});

/** Without an error, its message has been printed already. */
export function fail(error?: unknown): void {
  if (error !== undefined) tell(describeProblem(problemOf(error)));
  process.exitCode = EXIT_ERROR;
}

export function clearProgress(): void {
  if (progressIsShown) process.stderr.write(CLEAR_LINE);
  progressIsShown = false;
}

/** Any message may quote an argument, and that may be a URL with a password. */
export function withoutPasswords(message: string): string {
  const urls = process.argv.flatMap((argument) => /[a-z][\w.+-]+:\/\/.*/is.exec(argument) ?? []);
  return urls.reduce((safe, url) => safe.replaceAll(url, () => withoutPassword(url)), message);
}

/** One line on standard error. */
export function tell(message: string): void {
  clearProgress();
  process.stderr.write(`${oneLine(withoutPasswords(message))}\n`);
}

export function warn(message: string): void {
  tell(`warning: ${message}`);
}

/** Writes to standard output. On a terminal, control characters are spelled out, unless the writer has seen to that. */
export function print(chunk: string | Uint8Array, hasColour = false): Maybe<void> {
  const { stdout } = process;
  if (stdout.isTTY) clearProgress();
  const safe =
    stdout.isTTY && !hasColour
      ? Buffer.from(chunk)
          .toString()
          .replace(/(?![\n\t]|\r\n)\p{Cc}/gu, unicodeEscape)
      : chunk;
  return stdout.write(safe) ? undefined : once(stdout, 'drain').then(() => undefined);
}

/** What was written before an error is printed too. */
export async function printing<Result>(produce: (out: Output) => Promise<Result>, hasColour = false): Promise<Result> {
  const out = new Output((chunk) => print(chunk, hasColour), process.stdout.isTTY ? 1 : undefined);
  try {
    return await produce(out);
  } finally {
    await out.flush();
  }
}

export function terminalTask(): Task {
  let nextUpdate = Date.now() + PROGRESS_AFTER_MS;
  const onProgress = (fraction: number | undefined): void => {
    if (Date.now() < nextUpdate || !process.stderr.isTTY) return;
    nextUpdate = Date.now() + PROGRESS_EVERY_MS;
    progressIsShown = true;
    process.stderr.write(`${CLEAR_LINE}Reading…${fraction === undefined ? '' : ` ${Math.floor(fraction * 100)}%`}`);
  };
  return new Task({ onWarning: warn, onProgress });
}
