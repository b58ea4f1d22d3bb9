import type { NodeType } from '../tree/types';
import type { Comments } from './comments';

/** Deeper levels are indented no further, so that the output's size stays linear in the depth. */
export const DEEPEST_INDENT = 100;

/** What is written in place of a loop, if the format cannot refer back to the loop's start. */
export const CYCLE_TEXT = '[cycle]';

/** How a collection in brackets is laid out. In the last form, the closing bracket is indented no more than the key. */
export type Brackets = 'one line' | 'lines' | 'lines, closed under key';

/** One node to be printed. A printer ignores the members that its format cannot use. */
export interface Piece {
  /** Undefined for an item of an array, and for the top value. */
  name: string | undefined;
  type: NodeType;
  text: string | undefined;
  tag?: string;
  /** A more exact type for a string, such as a date. */
  kind?: string;
  /** How a YAML source wrote the name and the value. */
  nameSpelling?: string;
  spelling?: string;
  /** For a YAML file that is laid out afresh: the key's whole text, which is printed in place of the name. */
  writtenKey?: string;
  /** Whether the value stays in the kind of place where it was written, so that any spelling is valid there. */
  isSpellingExact?: boolean;
  comments?: Comments;
  brackets?: Brackets;
  anchor?: string;
  /** The name of an anchor. If this is set, an alias of that anchor is printed in place of the value. */
  alias?: string;
}

/**
 * Writes one value in a format, given its nodes in order. `show` feeds a printer from a walk, and the format's splicer
 * feeds the same printer the new values that it puts into an old text.
 */
export interface Printer {
  /** Starts an object or an array that has children. */
  open(piece: Piece): void;
  close(): void;
  leaf(piece: Piece): void;
}

/** Something about a value that a format cannot hold. Only the first loss of each kind causes a warning. */
export interface Loss {
  kind: string;
  message: string;
}

/** What a printer of a whole document needs to report a value that its format cannot hold. */
export interface Printing {
  /** Returns the path of the top value. */
  path: () => string;
  warn: (message: string) => void;
}

export interface TextSink {
  write(text: string): void;
}
