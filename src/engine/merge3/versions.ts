import type { Side } from '../../operations/merge3/line-merge';
import type { TextInput } from '../editable';
import { plainLines } from './plain-text';

export type Three<Value> = Record<'base' | Side, Value>;
export type Version = Omit<TextInput, 'path' | 'stream'> & { content: Buffer };
/** With its `plainLines`. */
export type PlainVersion = Version & { lines: string[] };

/** What a refusal calls the operation. */
export const VERB = 'a three-way merge';

export function each<Value>(make: (side: keyof Three<Value>) => Value): Three<Value> {
  return { base: make('base'), ours: make('ours'), theirs: make('theirs') };
}

export function withLines(versions: Three<Version>): Three<PlainVersion> {
  return each((side) => ({ ...versions[side], lines: plainLines(versions[side].content, versions[side].name) }));
}
