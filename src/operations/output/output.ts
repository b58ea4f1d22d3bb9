import type { Maybe } from '../../tree/maybe';

const CHUNK = 64 * 1024;

/** Returns a promise when the writer should wait. */
export type Sink = (text: string) => Maybe<void>;

/** Gathers small writes into chunks. Return `drain()` from each visit, and a slow reader slows the walk. */
export class Output {
  private buffer = '';

  constructor(
    private readonly sink: Sink,
    private readonly chunkLength = CHUNK,
  ) {}

  write(text: string): void {
    this.buffer += text;
  }

  drain(): Maybe<void> {
    return this.buffer.length < this.chunkLength ? undefined : this.flush();
  }

  flush(): Maybe<void> {
    const text = this.buffer;
    this.buffer = '';
    return text === '' ? undefined : this.sink(text);
  }
}

/** All that `produce` writes, as one string. */
export async function collected(produce: (out: Output) => Maybe<unknown>): Promise<string> {
  let text = '';
  const out = new Output((chunk) => void (text += chunk));
  await produce(out);
  await out.flush();
  return text;
}
