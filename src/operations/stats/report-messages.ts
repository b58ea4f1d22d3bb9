// What passes between the editor and the report page.

import type { Key, NodeType } from '../../tree/types';
import type { Statistics } from './stats';

/** A box of the icicle: one node with its `step` from its parent, or a `run` of light siblings. */
export interface Cell {
  label: string;
  nodes: number;
  bytes: number;
  levelsBelow: number;
  step?: [index: number, key: Key];
  run?: { first: number; last: number; firstStep: [index: number, key: Key] };
  /** Of a run: `120 items`. */
  count?: string;
  children: Cell[];
}

/** The way from the report's top to a cell. */
export interface CellPlace {
  steps: NonNullable<Cell['step']>[];
  run?: Cell['run'];
}

export type ToPage =
  | { kind: 'report'; name: string; path: string; statistics: Statistics; cell: Cell; warnings: string[] }
  | { kind: 'zoomed'; request: number; cell: Cell | undefined }
  | { kind: 'changed' }
  | { kind: 'failed'; message: string };

export type FromPage =
  | { kind: 'ready' | 'refresh' | 'deepest' | 'widest' }
  | { kind: 'copy'; as: 'markdown' | 'json' }
  | { kind: 'jump'; place: CellPlace }
  | { kind: 'zoom'; request: number; place: CellPlace }
  | { kind: 'level'; level: number }
  | { kind: 'type'; type: NodeType };
