// The messages between the editor and the grid's page.

import type { GridColumn, GridRange, GridRow, GridState, GridView } from './grid';

export interface PageView extends GridView {
  /** The names of the hidden columns. */
  hidden: string[];
}

/** With `onF2`, letters are commands, such as S to sort. With `onTyping`, a letter or a double-click starts an edit too. */
export type Editing = 'onF2' | 'onTyping';

/** A cell that is being edited. The page gives each edit a new `ticket`. */
export interface EditedCell {
  ticket: number;
  id: string;
  column: GridColumn;
}

/** `serial` changes whenever the rows that were sent earlier become outdated. */
export type ToGridPage =
  /** The page stores `saved`, which the editor gets back after a reload. */
  | {
      kind: 'state';
      serial: number;
      state: GridState;
      view: PageView;
      saved: unknown;
      editing?: Editing;
      hasFirst: boolean;
    }
  | { kind: 'rows'; serial: number; first: number; rows: GridRow[] }
  | { kind: 'notices'; busy?: string; problem?: string; filterProblem?: string; warnings: string[] }
  /** The whole text of the cell that is being edited. A masked cell has none. */
  | { kind: 'opened'; ticket: number; text?: string }
  /** The edit was not made. With `mayRetry`, the page offers the typed text again. */
  | { kind: 'refused'; ticket: number; why?: string; mayRetry?: boolean }
  /** How many of the grid's files have unsaved changes. */
  | { kind: 'unsaved'; count: number };

export type FromGridPage =
  | { kind: 'ready' | 'refresh' | 'chooseColumns' | 'export' | 'chooseFirst' | 'save' | 'undo' | 'redo' }
  | { kind: 'rows'; serial: number; first: number }
  | { kind: 'arrange'; change: GridView }
  | { kind: 'unsort' }
  | ({ kind: 'open' } & EditedCell)
  | { kind: 'commit'; ticket: number; text: string }
  | { kind: 'hide'; name: string }
  | { kind: 'copy'; range: GridRange }
  /** If `opens` is false, the node is revealed only if its text is already visible. */
  | { kind: 'reveal'; row: number; column: GridColumn; opens: boolean };
