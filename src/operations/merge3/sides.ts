import type { ConflictSide } from '../../protocol/merge3';

export type Side = ConflictSide;

export const SIDES = ['ours', 'theirs'] as const;

/** One value for each version of a three-way merge. */
export type Three<Value> = Record<'base' | Side, Value>;

export function each<Value>(make: (version: keyof Three<Value>) => Value): Three<Value> {
  return { base: make('base'), ours: make('ours'), theirs: make('theirs') };
}

export function otherSide(side: Side): Side {
  return side === 'ours' ? 'theirs' : 'ours';
}
