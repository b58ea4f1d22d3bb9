// The messages between the editor and the grid's page.

import type { GridColumn, GridRange, GridRow, GridState, GridView } from './grid';

export interface PageView extends GridView {
  /** The names of the hidden columns. */
  hidden: string[];
}

/** `serial` changes whenever the rows that were sent earlier become outdated. */
export type ToGridPage =
  /** The page stores `saved`, which the editor gets back after a reload. */
  | { kind: 'state'; serial: number; state: GridState; view: PageView; saved: unknown }
  | { kind: 'rows'; serial: number; first: number; rows: GridRow[] }
  | { kind: 'notices'; busy?: string; problem?: string; filterProblem?: string; warnings: string[] };

export type FromGridPage =
  | { kind: 'ready' | 'refresh' | 'chooseColumns' | 'export' }
  | { kind: 'rows'; serial: number; first: number }
  | { kind: 'arrange'; change: GridView }
  | { kind: 'unsort' }
  | { kind: 'hide'; name: string }
  | { kind: 'copy'; range: GridRange }
  /** If `opens` is false, the node is revealed only if its text is already visible. */
  | { kind: 'reveal'; row: number; column: GridColumn; opens: boolean };
