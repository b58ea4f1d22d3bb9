import { once } from 'node:events';
import fs from 'node:fs';
import { Output } from '../operations/output/output';
import { withoutPassword } from '../protocol/database-url';
import { describeProblem, problemOf, TreewiseError } from '../tree/errors';
import { after, type Maybe } from '../tree/maybe';
import { Task } from '../tree/task';
import { oneLine, unicodeEscape } from '../tree/wording';

const PROGRESS_AFTER_MS = 500;
const PROGRESS_EVERY_MS = 100;
const CLEAR_LINE = '\r\x1b[K';
const EXIT_ERROR = 2;
const STDOUT = 1;

let progressIsShown = false;
let isPipeClosed = false;
/** Node's own stream for a file takes a short write, as on a full disk, for a whole one. */
let printsToFile = false;
let urlsInArguments: string[] = [];

/** Prepares the process for a closed pipe or a full disk. Call this once, before anything is printed. */
export function watchStandardStreams(): void {
  printsToFile = fs.fstatSync(STDOUT).isFile();
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    // Windows may call a closed pipe the end of the file.
    isPipeClosed = error.code === 'EPIPE' || error.code === 'EOF';
    if (isPipeClosed) return;
    fail(new TreewiseError(problemOf(error, 'standard output')));
    process.exit();
  });
  // The results are still wanted when nobody reads the warnings.
  process.stderr.on('error', () => {});
}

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
export function hidePasswordsOf(args: string[]): void {
  urlsInArguments = args.flatMap((argument) => /[a-z][\w.+-]+:\/\/.*/is.exec(argument) ?? []);
}

export function withoutPasswords(message: string): string {
  return urlsInArguments.reduce((safe, url) => safe.replaceAll(url, () => withoutPassword(url)), message);
}

/** One line on standard error. */
export function tell(message: string): void {
  clearProgress();
  process.stderr.write(`${oneLine(withoutPasswords(message))}\n`);
}

export function warn(message: string): void {
  tell(`warning: ${message}`);
}

function printToFile(chunk: string | Uint8Array): void {
  try {
    fs.writeFileSync(STDOUT, chunk);
  } catch (error) {
    throw new TreewiseError(problemOf(error, 'standard output'));
  }
}

/**
 * Writes to standard output. On a terminal, control characters are spelled out, unless the writer has seen to that.
 * Once the reader has closed the pipe, the text is dropped, and the command goes on to its own exit status.
 */
export function print(chunk: string | Uint8Array, hasColour = false): Maybe<void> {
  if (isPipeClosed) return;
  if (printsToFile) return printToFile(chunk);
  const { stdout } = process;
  if (stdout.isTTY) clearProgress();
  const safe =
    stdout.isTTY && !hasColour
      ? Buffer.from(chunk)
          .toString()
          .replace(/(?![\n\t]|\r\n)\p{Cc}/gu, unicodeEscape)
      : chunk;
  // The stream's own listener deals with an error.
  return stdout.write(safe) ? undefined : Promise.allSettled([once(stdout, 'drain')]).then(() => undefined);
}

/**
 * Prints a result while it is being made, and what was written before an error too. A closed pipe ends the process
 * while more is to come, so set `process.exitCode` as soon as it is known.
 */
export async function printing<Result>(produce: (out: Output) => Promise<Result>, hasColour = false): Promise<Result> {
  const endIfUnread = (): void => (isPipeClosed ? process.exit() : undefined);
  const out = new Output((chunk) => after(print(chunk, hasColour), endIfUnread), process.stdout.isTTY ? 1 : undefined);
  try {
    return await produce(out);
  } finally {
    if (out.length > 0) await print(out.take(), hasColour);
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
