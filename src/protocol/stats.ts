// The data behind the depth report and the CodeLens hints.

import type { NodeType } from '../tree/types';
import type { Address, Located, Step, Target, Version } from './addresses';
import type { Call } from './calls';
import type { ChildRange, Naming } from './rows';

/** Depths are counted from the top of the subtree, but paths start at the root of the whole source. */
export interface Statistics {
  nodes: number;
  leaves: number;
  maxDepth: number;
  meanLeafDepth: number;
  deepest: string;
  levels: number[];
  widest: { path: string; children: number };
  types: Partial<Record<NodeType, number>>;
  bytes?: number;
  orphans?: number;
  cycles?: number;
}

/** A box of the icicle chart: either one node, with the `step` from its parent, or a `run` of small siblings. */
export interface Cell {
  label: string;
  nodes: number;
  bytes: number;
  levelsBelow: number;
  /** The version that the steps belong to. In a folder, this is the version of the file that holds the node. */
  version: Version;
  step?: Step;
  run?: { first: number; last: number; firstStep: Step };
  /** The size of a run in words, such as `120 items`. */
  count?: string;
  children: Cell[];
}

export interface Report {
  top: Located;
  statistics: Statistics;
  deepest: Address;
  widest: Address;
  cell: Cell;
}

export type HintMode = 'root' | 'sections' | 'all';

export interface LensHints {
  depth: number;
  nodes: number;
  sections: { address: Address; line: number; nodes: number; levelsBelow: number }[];
  /** How many nodes are deeper than the limit, and the line of the first such node. */
  tooDeep?: { nodes: number; line: number };
}

export interface StatsCalls {
  report: Call<Target & Naming, Report>;
  /** Returns the chart of a node or a run of its children. Fails if the text no longer has the address's version. */
  zoom: Call<Target & Naming & { run?: ChildRange }, Cell>;
  deepest: Call<Target, Address>;
  hints: Call<Target & { mode: HintMode; maxDepth?: number }, LensHints>;
}
