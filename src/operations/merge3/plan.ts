import type { Change, Position } from '../../change/change';
import { extentOf } from '../../change/source-text';
import { NO_COMMENTS, type Comments } from '../../text/comments';
import type { TreeNode } from '../../tree/node';
import type { Part } from './part';
import type { Side } from './sides';

export interface Conflict {
  /** The same when the merge is planned again on our text in another order. */
  id: string;
  /** Ours, or theirs if we have removed it. */
  node: TreeNode;
  reason: string;
  /** Whether the two sides have the same value here. */
  isOfComments?: boolean;
  /** Whether both sides added a container here, so that the two containers could be merged. */
  canKeepBoth?: boolean;
}

/** A change of our text. One that settles a conflict is made only if its side is chosen there. */
export interface Step {
  change: Change;
  only?: { conflict: Conflict; side: Side };
  /** Reordering comes first, and the rest is then planned again, since an entry cannot move and change at once. */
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

  /** `staying` is the lines above it that are not its own. */
  remove(ours: Part, staying: string[], condition?: Condition): void {
    this.add(
      { kind: 'comment', node: ours.node, comments: { ...NO_COMMENTS, marker: ours.source.marker, above: staying } },
      condition,
    );
    this.add({ kind: 'remove', node: ours.node, sparesDuplicates: true }, condition);
  }

  insert(part: Part, at: Position, condition?: Condition, comments?: Comments): void {
    this.add({ kind: 'insert', at: { ...at, name: part.name }, value: part.asEntry(comments) }, condition);
  }
}
