import type { Candidate } from '../../align/keys';
import type { TreeNode } from '../../tree/node';
import type { Routine } from '../../tree/routine';
import type { Headings } from './comments';
import type { StringMerges } from './in-strings';
import type { Part, Prints } from './part';
import type { Plan, Trio } from './plan';
import type { Three } from './sides';

export interface Rules {
  keys: Candidate[];
  /** Whether different additions at one place of a list are all kept. */
  isUnion: boolean;
  /** Whether two containers that both sides added are merged, by the id of the conflict that they would be. */
  keepsBoth(id: string): boolean;
  /** Whether git's merge by lines has no conflict. */
  isCleanByLines: boolean;
  strings: StringMerges;
}

/** The children of one container in the three versions. */
export interface Lists extends Three<Part[]> {
  /** Our container, or undefined for the documents of a file. */
  container: TreeNode | undefined;
  /** Whether the order of an XML element's children counts as in an array, or as little as in an object. */
  kind?: 'array' | 'object';
  /** What a conflict about the whole list is pinned to. */
  owner: Trio;
}

/** What the rules for lists need of the planner. */
export interface Context extends Pick<Rules, 'isUnion' | 'isCleanByLines'> {
  readonly plan: Plan;
  readonly prints: Prints;
  readonly headings: Headings;
  /** Merges one entry that both sides have. Start it with `yield`, as it goes down into the data. */
  entry(trio: Trio): Routine;
  /** Whether a side has changed a value or its anchor, or written a new comment on the value or in it. */
  isTouched(base: Part, side: Part): Routine<boolean>;
}
