// The calls that the editor makes about a comparison, and the rows of the comparison's tree.

import type { Place } from '../tree/errors';
import type { NodeType, PlacedEdit } from '../tree/types';
import type { Call } from './calls';
import type { ChangeKind, DiffOptions, SideName } from './diff-options';
import type { GridRow, GridState, GridView } from './grid';
import type { MergeSide } from './merge';
import type { CappedText } from './texts';

export type ChangeCounts = Record<ChangeKind, number>;

/** Identifies a row in a comparison's tree. The id is no longer accepted once another comparison has run. */
export interface RowId {
  version: number;
  index: number;
}

/** A change, or an ancestor of changes. */
export interface DiffTreeRow {
  id: RowId;
  /** The node's key. A chain of ancestors with one child each is shown as a single row, with all their keys. */
  label: string;
  type: NodeType;
  /** The name of the document or keyed item, if the row is either. */
  name?: string;
  /** For a string whose document is compared inside, the title of that document's format. */
  holds?: string;
  /** Undefined for an ancestor. */
  change?: ChangeKind;
  /** Short previews of the two values. For a move, these are the old and new positions. */
  left?: string;
  right?: string;
  /** The numbers of changes at or below this row. */
  counts: ChangeCounts;
  /** Set on the root, if the sides are tables: the columns that both have, how many others there are, and the key. */
  tables?: { shared: string[]; otherColumns: number; key: string[] };
}

export interface TableLine {
  side: SideName;
  line: number;
}

export interface ComparedPlace {
  start: Place;
  end: Place;
  /** Set if this side lacks the node. Says whether the node would go above or below this range. */
  gap?: 'above' | 'below';
}

export interface DiffCalls {
  /** Returns the root row of the tree. If the call fails, the previous comparison is kept. */
  compare: Call<Record<SideName, MergeSide> & { options: DiffOptions }, DiffTreeRow>;
  comparedRows: Call<{ parent: RowId; most: number }, { rows: DiffTreeRow[]; unlisted: number }>;
  comparedPath: Call<{ row: RowId }, string>;
  comparedPlaces: Call<{ row: RowId }, Record<SideName, ComparedPlace>>;
  /** Returns the node as indented JSON, or no text if that side lacks the node. Used for files too large to open. */
  comparedValue: Call<{ row: RowId; side: SideName; most: number }, CappedText>;
  /** Returns the edits that copy a row's changes to a side, or undefined if `shown` is not the compared text. */
  copyChanges: Call<{ row: RowId; to: SideName; shown: string }, PlacedEdit[] | undefined>;
  /** These three serve the grid of two tables. */
  arrangeTables: Call<GridView, GridState>;
  tableRows: Call<{ first: number }, { rows: GridRow[]; state: GridState }>;
  tableLine: Call<{ row: number; column: string }, TableLine | undefined>;
}
