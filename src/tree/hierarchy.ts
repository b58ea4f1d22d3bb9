import type { Place, Problem } from './errors';
import type { Maybe } from './maybe';
import type { TreeNode } from './node';
import type { Task } from './task';

export type Format = 'json' | 'jsonl' | 'yaml' | 'folder' | 'table' | 'provider';

/** Converts between the offsets of an `Extent` and places in the text. */
export interface Locator {
  placeOf(offset: number): Place;
  offsetOf(place: Place): number;
}

/** An open source. Operations see every format through this and `TreeNode`. */
export interface Hierarchy {
  /** What messages call it. */
  readonly name: string;
  readonly format: Format;
  readonly locator?: Locator;
  /** What has been found wrong so far. The nodes are those that could be read. */
  readonly problems: readonly Problem[];
  /** It was opened in a hurry, and reading further may show that its root is another. */
  readonly isGuess?: boolean;
  root(): TreeNode;
  /** For a source read in pages: reads the rest, so that `problems` is complete. */
  readToEnd?(task: Task): Maybe<void>;
  /** Throws if walking this subtree would pass a limit. */
  admit?(top: TreeNode): void;
  close?(): void;
}

export function isDocument(format: Format): boolean {
  return format === 'json' || format === 'jsonl' || format === 'yaml';
}
