// This folder changes a text, for any format and any operation. An operation says what it wants as a list of `Change`s,
// whose new values are `Fragment`s. patch.ts sorts the list into a tree, and narrow.ts shrinks each replacement to what
// really differs. The format's splicer turns that tree into edits of the text. A `Revision` makes the edits, parses the
// result, and has verify.ts compare it with what was asked. A text that fails this check is never shown or saved.

import type { Comments } from '../text/comments';
import type { TreeNode } from '../tree/node';
import type { Fragment } from './fragment';

/** See labels.ts. */
export type LabelKind = 'key' | 'anchor' | 'directives';

/** A place among the children of a container. */
export interface Position {
  /** Undefined means the list of a file's documents. */
  container: TreeNode | undefined;
  /** The child that follows this place. Undefined means the end of the container. */
  before?: TreeNode;
  /** The key, if the container is an object. */
  name?: string;
}

/**
 * One wanted change. Its nodes belong to the text before any change was made. So the changes in a list do not depend on
 * each other, and any subset of them can be applied. Insertions at the same place keep the order of the list.
 */
export type Change =
  /** Replaces a value. The node keeps its key and comments, and gains the new value's comments. */
  | { kind: 'set'; node: TreeNode; value: Fragment }
  | { kind: 'insert'; at: Position; value: Fragment }
  | {
      kind: 'remove';
      node: TreeNode;
      /** Whether the comments above the entry go too. By default they stay, as they may head a whole section. */
      takesComments?: boolean;
      /** Whether earlier entries with the same key stay. By default they go, or the last of them would take over. */
      sparesDuplicates?: boolean;
    }
  | { kind: 'rename'; node: TreeNode; name: string }
  /** Moves an entry with its text and comments. If other changes lie within the entry, use `applyInTurns`. */
  | { kind: 'move'; node: TreeNode; to: Position }
  /** Changes a label. An anchor can be changed only in a text that was read with `isLiteral`. */
  | { kind: 'relabel'; node: TreeNode; label: LabelKind; text: string }
  /** Replaces all the comments of an entry. The list must not change that entry in any other way. */
  | { kind: 'comment'; node: TreeNode; comments: Comments };
