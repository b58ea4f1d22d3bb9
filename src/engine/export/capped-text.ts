import { Output } from '../../operations/output/output';
import type { CappedText } from '../../protocol/texts';

class Full extends Error {}

/** Collects the text that `produce` writes, and stops `produce` once the text passes `most` characters. */
export async function cappedText(most: number, produce: (out: Output) => unknown): Promise<CappedText> {
  let text = '';
  const sink = (chunk: Buffer): void => {
    text += chunk.toString();
    if (text.length > most) throw new Full();
  };
  // A short sample must not wait for a full chunk, because filling a chunk from a provider takes many calls.
  const out = new Output(sink, most < 64 * 1024 ? 1 : undefined);
  try {
    await produce(out);
    await out.flush();
    return { text, isCut: false };
  } catch (error) {
    if (error instanceof Full) return { text: text.slice(0, most), isCut: true };
    throw error;
  }
}
