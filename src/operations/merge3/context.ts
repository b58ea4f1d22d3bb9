import type { Candidate } from '../../compare/keys';
import type { TreeNode } from '../../tree/node';
import type { Routine } from '../../tree/routine';
import type { Part, Prints } from './part';
import type { Plan, Trio } from './plan';

/** The children of one container in the three versions. */
export interface Lists {
  /** Ours. Undefined for the documents of a file. */
  container: TreeNode | undefined;
  /** What a conflict about the whole list is pinned to. */
  owner: Trio;
  base: Part[];
  ours: Part[];
  theirs: Part[];
}

/** What the rules for lists need of the planner. */
export interface Context {
  readonly plan: Plan;
  readonly prints: Prints;
  readonly keys: Candidate[];
  /** Whether different additions at one place of a list are all kept. */
  readonly isUnion: boolean;
  /** Merges one entry that both sides have. Start it with `yield`, as it goes down into the data. */
  entry(trio: Trio): Routine;
  /** Whether a side has changed a value, or written a new comment on it or in it. */
  isTouched(base: Part, side: Part): Routine<boolean>;
}
