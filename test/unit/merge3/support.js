import { merge3 } from '../../../src/engine/merge3/merge3';
import { Task } from '../../../src/tree/task';

const CONFLICT = /^<{7}.*\r?\n([^]*?)^={7}\r?\n([^]*?)^>{7}.*\r?\n/gm;

/** The merge of three texts, with `text` as its result under `prefer`. */
export async function merged3(extension, texts, { prefer, encoding, ...options } = {}) {
  const [base, ours, theirs] = texts.map((text) => ({ name: `a.${extension}`, content: Buffer.from(text), encoding }));
  const merge = await merge3({ base, ours, theirs }, options, new Task());
  const bytes = await merge.render(() => prefer, new Task());
  return { ...merge, warning: merge.whyByLines, bytes, text: bytes.toString() };
}

export function keepingSide(text, side) {
  return text.replace(CONFLICT, side === 'ours' ? '$1' : '$2');
}
