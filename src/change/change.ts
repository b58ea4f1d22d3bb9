// Changing a text, for any format and any operation. An operation says what it wants as a list of `Change`s, whose
// new values are `Fragment`s. `patch` sorts the list into a tree, and `narrow` shrinks each replacement to what really
// differs. The format's splicer turns that tree into edits. A `Revision` makes the edits, reads the result back, and
// has `verify` compare it with what was asked, so nobody ever sees a text that has not passed that check.

import type { Comments } from '../text/comments';
import type { TreeNode } from '../tree/node';
import type { Fragment } from './fragment';

/** See labels.ts. */
export type LabelKind = 'key' | 'anchor' | 'directives';

/** A place among the children of a container. */
export interface Position {
  /** Undefined for the list of a file's documents. */
  container: TreeNode | undefined;
  /** Undefined for the end. */
  before?: TreeNode;
  /** The key, if the container is an object. */
  name?: string;
}

/**
 * The nodes are those of the text before any change of the list, so the changes do not depend on each other, and any
 * subset of a list can be applied. Insertions at one place keep the order of the list.
 */
export type Change =
  /** The key and the comments of the node stay, and the value's own comments join them. */
  | { kind: 'set'; node: TreeNode; value: Fragment }
  | { kind: 'insert'; at: Position; value: Fragment }
  | {
      kind: 'remove';
      node: TreeNode;
      /** Otherwise the comments above it stay, as they may head a whole section. */
      takesComments?: boolean;
      /** Otherwise earlier entries with the same key go too, or the last of them would take its place. */
      sparesDuplicates?: boolean;
    }
  | { kind: 'rename'; node: TreeNode; name: string }
  /** The entry keeps its text, and takes its comments along. If other changes lie within it, use `applyInTurns`. */
  | { kind: 'move'; node: TreeNode; to: Position }
  /** Only a text that is read literally can have an anchor changed. */
  | { kind: 'relabel'; node: TreeNode; label: LabelKind; text: string }
  /** These replace all the comments of an entry that the list does not change in any other way. */
  | { kind: 'comment'; node: TreeNode; comments: Comments };
