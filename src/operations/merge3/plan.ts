import type { Change, Position } from '../../change/change';
import { extentOf } from '../../change/source-text';
import { NO_COMMENTS, type Comments } from '../../text/comments';
import type { TreeNode } from '../../tree/node';
import type { Part } from './part';
import type { Side } from './sides';

export interface Conflict {
  /** The id stays the same when the merge is planned again after our text has been reordered. */
  id: string;
  /** Our node, or their node if we removed ours. */
  node: TreeNode;
  reason: string;
  /** Whether the sides disagree only about comments, and have the same value here. */
  isOfComments?: boolean;
  /** Whether this is XML text with elements in it. If git can merge its lines, they combine as those of a string do. */
  isOfProse?: boolean;
  /** Whether both sides added a container here, so that the two containers could be merged. */
  canKeepBoth?: boolean;
}

/** A change of our text. A step that settles a conflict is made only if its side is chosen for that conflict. */
export interface Step {
  change: Change;
  only?: { conflict: Conflict; side: Side };
  /** The entry that this step moves. Moves are made first, and then the rest is planned again on the new text. */
  reorders?: TreeNode;
}

export type Condition = Pick<Step, 'only' | 'reorders'>;

/** The three versions of one entry. Without a base, both sides have added it. */
export interface Trio {
  base: Part | undefined;
  ours: Part;
  theirs: Part;
}

export function conflictId({ node }: Part, reason: string): string {
  return `${node.depth} ${extentOf(node).entryStart} ${reason}`;
}

/** What must happen to our text. */
export class Plan {
  readonly steps: Step[] = [];
  readonly conflicts: Conflict[] = [];

  /** Adds a conflict, and gives the condition for the steps of each side. `pin` is a part of the base or of theirs. */
  conflict(pin: Part, { node }: Part, reason: string, traits: Partial<Conflict> = {}): Record<Side, Condition> {
    const conflict = { ...traits, id: conflictId(pin, reason), node, reason };
    this.conflicts.push(conflict);
    return { ours: { only: { conflict, side: 'ours' } }, theirs: { only: { conflict, side: 'theirs' } } };
  }

  add(change: Change, condition: Condition = {}): void {
    this.steps.push({ change, ...condition });
  }

  /** Removes our entry. `staying` holds the comment lines above the entry that belong to a neighbour. */
  remove(ours: Part, staying: string[], condition?: Condition): void {
    this.add(
      { kind: 'comment', node: ours.node, comments: { ...NO_COMMENTS, marker: ours.source.marker, above: staying } },
      condition,
    );
    this.add({ kind: 'remove', node: ours.node, sparesDuplicates: true }, condition);
    if (ours.follower) this.remove(ours.follower, [], condition);
  }

  insert(part: Part, at: Position, condition?: Condition, comments?: Comments): void {
    const { follower } = part;
    this.add(
      { kind: 'insert', at: { ...at, name: follower ? undefined : part.name }, value: part.asEntry(comments) },
      condition,
    );
    if (follower) this.insert(follower, at, condition);
  }
}
