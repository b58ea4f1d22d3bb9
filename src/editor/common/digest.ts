import { fileInputOf } from '../inputs/content';
import type { Source } from '../inputs/source';

/** Returns a hash of a file's text. Unlike the source's version, the hash stays the same when a language is set. */
export async function digestOf(source: Source): Promise<string> {
  return source.call('digestOf', { file: await fileInputOf(source.uri, source.options) });
}
