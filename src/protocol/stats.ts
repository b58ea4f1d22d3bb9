// What the depth report and the CodeLens hints are made from.

import type { NodeType } from '../tree/types';
import type { Address, Located, Step, Target, Version } from './addresses';
import type { Call } from './calls';
import type { ChildRange, Naming } from './rows';

/** Depths count from the top of the subtree. Paths are those of the whole source. */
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

/** A box of the icicle: one node with its `step` from its parent, or a `run` of light siblings. */
export interface Cell {
  label: string;
  nodes: number;
  bytes: number;
  levelsBelow: number;
  /** That of its steps. Within a folder it is the version of the file that holds the node. */
  version: Version;
  step?: Step;
  run?: { first: number; last: number; firstStep: Step };
  /** Of a run: `120 items`. */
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
  /** How many nodes are deeper than the limit, and the line of the first. */
  tooDeep?: { nodes: number; line: number };
}

export interface StatsCalls {
  report: Call<Target & Naming, Report>;
  /** The icicle of a node, or of a run of its children. It is refused if the text has changed since the address. */
  zoom: Call<Target & Naming & { run?: ChildRange }, Cell>;
  deepest: Call<Target, Address>;
  hints: Call<Target & { mode: HintMode; maxDepth?: number }, LensHints>;
}
