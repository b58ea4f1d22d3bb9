import type { Maybe } from '../../tree/maybe';
import { Utf8Buffer } from '../../tree/utf8-buffer';

const CHUNK = 64 * 1024;

/** Takes whole characters as UTF-8. Returns a promise when the writer should wait. */
export type Sink = (chunk: Buffer) => Maybe<void>;

/** Gathers small writes into chunks. Return `drain()` from each visit, and a slow reader slows the walk. */
export class Output extends Utf8Buffer {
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

/** All that `produce` writes, as one string. */
export async function collected(produce: (out: Output) => Maybe<unknown>): Promise<string> {
  let text = '';
  const out = new Output((chunk) => void (text += chunk.toString()));
  await produce(out);
  await out.flush();
  return text;
}
