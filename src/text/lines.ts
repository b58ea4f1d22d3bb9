import { chunksOf, type Bytes } from './bytes';
import { checkedUtf8 } from './encoding';

const LINE_END = /\r\n?|\n/;

/** Yields the lines of UTF-8 text without their line ends. A large text is never held in memory whole. */
export function* linesOf(bytes: Bytes, name: string): Generator<string, void> {
  let passed = 0;
  const split = (parts: Buffer[]): string[] => {
    const part = checkedUtf8(name, bytes, Buffer.concat(parts), passed);
    passed += part.length;
    return part.toString().split(LINE_END);
  };
  let unended: Buffer[] = [];
  for (const chunk of chunksOf(bytes)) {
    const end = chunk.lastIndexOf(0x0a) + 1;
    if (end > 0) {
      yield* split([...unended, chunk.subarray(0, end)]).slice(0, -1);
      unended = [];
    }
    unended.push(chunk.subarray(end));
  }
  yield* split(unended);
}
