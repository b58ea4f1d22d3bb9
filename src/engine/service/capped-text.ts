import { Output } from '../../operations/output/output';

export interface CappedText {
  text: string;
  isCut: boolean;
}

class Full extends Error {}

/** What `produce` writes, which is stopped once that passes `most` characters. */
export async function cappedText(most: number, produce: (out: Output) => unknown): Promise<CappedText> {
  let text = '';
  const out = new Output((chunk) => {
    text += chunk;
    if (text.length > most) throw new Full();
  });
  try {
    await produce(out);
    await out.flush();
    return { text, isCut: false };
  } catch (error) {
    if (error instanceof Full) return { text: text.slice(0, most), isCut: true };
    throw error;
  }
}
