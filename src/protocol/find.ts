// Queries, their matches and their summary.

import type { Key } from '../tree/types';
import type { Address, Step, Target, Version } from './addresses';
import type { Call } from './calls';
import type { Syntax } from './choices';
import type { Naming, Row } from './rows';

/** Which values of the matches are shown, and in what order. Each field is a list of expressions, as typed. */
export interface Arrangement {
  columns?: string;
  sort?: string;
  sortDown?: string;
}

/** `groupBy` is the member by which matches are grouped, and `of` is the member that a summary is computed from. */
export interface Grouping {
  groupBy?: string;
  of?: string;
}

export interface Question extends Target, Arrangement, Grouping {
  query: string;
  syntax?: Syntax;
  inside?: boolean;
  /** Keeps only the matches in the group with this key. */
  inGroup?: string;
  /** Finds references to this node, and makes `query` only a title. `file` is relative to what is searched. */
  referencesTo?: { file: string; keys: Key[] };
}

/** A question without the source and node to search in. */
export type Asked = Omit<Question, keyof Target>;

/** A search result. To stay small, a match lists only the ancestors that it does not share with the previous match. */
export interface Match {
  version: Version;
  sharedDepth: number;
  /** The middle of a very long path is never shown, so those ancestors are sent as steps and not as full rows. */
  rows: (Row | Step)[];
  /** The row of the matched node, which may be the root or an ancestor of the previous match. */
  row: Row;
  /** The shortened path. For a node inside a file of a folder, the path is relative to `file`. */
  shortPath: string;
  file?: string;
  /** The match's value in each chosen column, shortened. */
  cells?: string[];
}

export interface MatchPage {
  matches: Match[];
  isLast: boolean;
  /** The same matches as `jsonl` rows, if they were asked for. */
  jsonl: string[];
}

export interface Extreme {
  /** The value as it is written in the source. */
  value: string;
  path: string;
  /** Set only when the editor asks for the summary. */
  address?: Address;
}

export interface RangeFigures {
  count: number;
  min: Extreme;
  max: Extreme;
}

export interface SummaryFigures {
  count: number;
  numbers?: RangeFigures & { sum: number; mean: number };
  dates?: RangeFigures;
}

export interface MatchSummary extends SummaryFigures {
  /** The member of the matches that was summarized. Empty if the matches themselves were summarized. */
  member: string;
}

export interface GroupRow {
  key: string;
  /** The group's value as shortened JSON. Undefined for the group of matches that lack the member. */
  value: string | undefined;
  count: number;
  figures?: SummaryFigures;
}

/** The largest groups, with the total numbers of groups and of matches. */
export interface GroupList {
  rows: GroupRow[];
  count: number;
  matches: number;
}

export interface GroupCalls {
  groups: Call<Question & { groupBy: string }, GroupList>;
  /** The first matches of one group. */
  groupMatches: Call<Question & Naming, MatchPage>;
}

export interface FindCalls {
  /** Returns the first few matches. Matches by name come before matches by value. */
  liveMatches: Call<Question & Naming, MatchPage>;
  firstMatches: Call<Question & Naming & { withJsonl: boolean }, MatchPage>;
  /** Returns the next page of the search that the last `firstMatches` call started. */
  moreMatches: Call<Target, MatchPage>;
  summary: Call<Question, MatchSummary>;
}
