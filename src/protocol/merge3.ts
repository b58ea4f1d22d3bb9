// The calls that the Resolve by Key command makes about a file with a git conflict, and their results.

import type { PlacedEdit } from '../tree/types';
import type { Call } from './calls';

export type ConflictSide = 'ours' | 'theirs';

export interface ListedConflict {
  id: string;
  /** Undefined for a conflict from the line-based merge, which has no paths. */
  path: string | undefined;
  reason: string;
  /** Whether both sides added a container here, so that the two containers can be merged. */
  canKeepBoth?: boolean;
}

/** The three versions that git keeps of a conflicted file. */
export type Stages = Record<'base' | ConflictSide, string>;

export interface ConflictedFile extends Stages {
  name: string;
  languageId: string;
  /** The text in the editor, including conflict markers and the user's edits. */
  shown: string;
  /** Discards the user's edits, and starts again from git's versions. */
  startsAgain?: boolean;
}

/** The user's choice for the conflicts with these ids. */
export interface Answer {
  ids: string[];
  take: ConflictSide | 'both';
}

export interface Resolution {
  /** The edits that turn the editor's text into the result, with markers around the remaining conflicts. */
  edits: PlacedEdit[];
  /** How many incoming changes were taken by key. */
  resolved: number;
}

/** Each call fails if the file cannot be merged by key. A conflict keeps its id while the text around it changes. */
export interface Merge3Calls {
  listConflicts: Call<ConflictedFile, ListedConflict[]>;
  resolveConflicts: Call<ConflictedFile & { answer?: Answer }, Resolution>;
  /** Returns the line, counted from 1, on which a conflict's markers begin in the editor's text. */
  conflictLine: Call<ConflictedFile & { id: string }, number | undefined>;
}
