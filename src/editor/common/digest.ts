import { fileInputOf } from '../inputs/content';
import type { Source } from '../inputs/source';

/** Changes only with a file's text. A source's version also changes when the file is opened and gets a language. */
export async function digestOf(source: Source): Promise<string> {
  return source.call('digestOf', { file: await fileInputOf(source.uri, source.options) });
}
