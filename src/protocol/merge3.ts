// What Resolve by Key asks about a file in a git conflict, and what it is told.

import type { PlacedEdit } from '../tree/types';
import type { Call } from './calls';

export type ConflictSide = 'ours' | 'theirs';

export interface ListedConflict {
  id: string;
  /** Undefined for a conflict of the line merge, which knows no paths. */
  path: string | undefined;
  reason: string;
  /** Whether both sides added a container here, so that the two containers can be merged. */
  canKeepBoth?: boolean;
}

/** The three versions that git has of a file in a conflict. */
export type Stages = Record<'base' | ConflictSide, string>;

export interface ConflictedFile extends Stages {
  name: string;
  languageId: string;
  /** The text in the editor, with its markers and whatever the user has done to it. */
  shown: string;
  /** Drops what the user has done, and starts again from git's versions. */
  startsAgain?: boolean;
}

/** How some conflicts are to be settled. */
export interface Answer {
  ids: string[];
  take: ConflictSide | 'both';
}

export interface Resolution {
  /** What turns the shown text into the result, with markers around the conflicts that are left. */
  edits: PlacedEdit[];
  /** How many incoming changes were taken by key. */
  resolved: number;
}

/** Each call fails if the file cannot be merged by key. A conflict keeps its id while the text around it changes. */
export interface Merge3Calls {
  listConflicts: Call<ConflictedFile, ListedConflict[]>;
  resolveConflicts: Call<ConflictedFile & { answer?: Answer }, Resolution>;
  /** Where a conflict's markers begin in the shown text, from 1. */
  conflictLine: Call<ConflictedFile & { id: string }, number | undefined>;
}
