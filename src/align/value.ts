// Comparing, for any format and any operation. `equality` says whether two values are the same, and `fingerprints`
// names values so that equal ones are found in one pass. `keys` finds the member that tells the records of two lists
// apart, and `sequence` lines up two lists in order. None of them throws or decides what a difference means: they
// give pairs and leftovers, and merge and diff draw their own conclusions.

import type { NodeType } from '../tree/types';

/** What comparing needs of a value. Of duplicate keys, an object has only the last. */
export interface Value<Self> {
  readonly type: NodeType;
  readonly tag: string | undefined;
  /** A string's content, a number's spelling, or `true`, `false` or `null`. */
  readonly text: string | undefined;
  member(name: string): Self | undefined;
  members(): Map<string, Self>;
  items(): Generator<Self, void>;
  /** The children of either kind of collection. Those of an array have no name. */
  entries(): Generator<[name: string | undefined, value: Self], void>;
}

export type AnyValue = Value<AnyValue>;
