import type { Maybe } from '../../tree/maybe';
import { Utf8Buffer } from '../../tree/utf8-buffer';

const CHUNK = 64 * 1024;

/** Receives UTF-8 chunks that never split a character. Returns a promise when the writer should wait. */
export type Sink = (chunk: Buffer) => Maybe<void>;

/** Gathers small writes into chunks. A visitor should return `drain()`, so that a slow reader slows the walk. */
export class Output extends Utf8Buffer {
  /** How many cells of CSV or TSV got a `'` in front, which keeps a spreadsheet from running them. */
  guardedCells = 0;

  constructor(
    private readonly sink: Sink,
    private readonly chunkLength = CHUNK,
  ) {
    super();
  }

  drain(): Maybe<void> {
    return this.length < this.chunkLength ? undefined : this.flush();
  }

  flush(): Maybe<void> {
    return this.length === 0 ? undefined : this.sink(this.take());
  }
}

/** Runs `produce` and returns everything that it wrote, as one string. */
export async function collected(produce: (out: Output) => Maybe<unknown>): Promise<string> {
  let text = '';
  const out = new Output((chunk) => void (text += chunk.toString()));
  await produce(out);
  await out.flush();
  return text;
}
