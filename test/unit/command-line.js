import { Readable, Writable } from 'node:stream';
import { runProgram } from '../../src/cli/program';

/** Sets some properties of `process`, and returns a function that puts the earlier ones back. */
function replaceInProcess(values) {
  const earlier = Object.keys(values).map((name) => [name, Object.getOwnPropertyDescriptor(process, name)]);
  for (const [name, value] of Object.entries(values))
    Object.defineProperty(process, name, { value, configurable: true });
  return () => Object.defineProperties(process, Object.fromEntries(earlier));
}

/** A stream that adds a copy of each chunk to all of the lists. */
function streamInto(...lists) {
  const write = (chunk, _encoding, done) => {
    for (const list of lists) list.push(Buffer.from(chunk));
    done();
  };
  return new Writable({ write });
}

let isRunning = false;

async function runCaptured(args, { cwd = '.', input = '' } = {}) {
  if (isRunning) throw new Error('Two runs of the command line cannot share this process. Await the first one.');
  const chunks = { stdout: [], stderr: [], both: [] };
  const earlier = { cwd: process.cwd(), exitCode: process.exitCode };
  process.chdir(cwd);
  process.exitCode = undefined;
  isRunning = true;
  const restoreStreams = replaceInProcess({
    stdin: Readable.from([Buffer.from(input)]),
    stdout: streamInto(chunks.stdout, chunks.both),
    stderr: streamInto(chunks.stderr, chunks.both),
  });
  try {
    await runProgram(args);
    const texts = Object.entries(chunks).map(([name, list]) => [name, Buffer.concat(list).toString()]);
    return { status: process.exitCode ?? 0, ...Object.fromEntries(texts) };
  } finally {
    restoreStreams();
    process.chdir(earlier.cwd);
    process.exitCode = earlier.exitCode;
    isRunning = false;
  }
}

/** Runs the command line in this process, from the source. The options are `cwd`, and `input` for standard input. */
export async function treewise(args, options) {
  const { status, stdout, stderr } = await runCaptured(args, options);
  return { status, stdout, stderr };
}

/** The same, but `output` has the results and the messages together, in the order that a terminal would show them. */
export async function treewiseInterleaved(args, options) {
  const { status, both } = await runCaptured(args, options);
  return { status, output: both };
}
