// The messages between the editor and the report page.

import type { NodeType } from '../tree/types';
import type { Step, Version } from './addresses';
import type { Cell, Statistics } from './stats';

/** The path from the report's top node to a box of the icicle chart. */
export interface CellPlace {
  version: Version;
  steps: Step[];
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
  | { kind: 'levels'; first: number; last: number }
  | { kind: 'type'; type: NodeType };
