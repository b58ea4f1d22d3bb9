// This folder compares values, for any format and any operation. equality.ts tells whether two values are equal, and
// fingerprints.ts finds all equal values in one pass. keys.ts finds the member that identifies the records of a list,
// and sequence.ts lines up two lists in order. None of them throws, or decides what a difference means. They return
// pairs and unpaired items, and merge and diff draw their own conclusions.

import type { NodeType } from '../tree/types';

/** What a value must offer to be compared. If an object has duplicate keys, only the last counts. */
export interface Value<Self> {
  readonly type: NodeType;
  readonly tag: string | undefined;
  /** A string's content, a number's spelling, or `true`, `false` or `null`. */
  readonly text: string | undefined;
  member(name: string): Self | undefined;
  members(): Map<string, Self>;
  items(): Generator<Self, void>;
  /** Yields the children in order. An array's children have no name, and an XML element's children may share a name. */
  entries(): Generator<[name: string | undefined, value: Self], void>;
}

export type AnyValue = Value<AnyValue>;
