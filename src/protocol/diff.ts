// What the editor asks about a comparison, and the rows of its tree.

import type { Place } from '../tree/errors';
import type { NodeType, PlacedEdit } from '../tree/types';
import type { Call } from './calls';
import type { ChangeKind, DiffOptions, SideName } from './diff-options';
import type { MergeSide } from './merge';
import type { CappedText } from './texts';

export type ChangeCounts = Record<ChangeKind, number>;

/** A row of one comparison's tree. The next comparison refuses it. */
export interface RowId {
  version: number;
  index: number;
}

/** A change, or an ancestor of changes. */
export interface DiffTreeRow {
  id: RowId;
  /** Its key. A line of ancestors with one child each is one row, with all their keys. */
  label: string;
  type: NodeType;
  /** That of a document or of a keyed item. */
  name?: string;
  /** Undefined for an ancestor. */
  change?: ChangeKind;
  /** Short previews of the values, or for a move its two places. */
  left?: string;
  right?: string;
  /** Of the changes at it or below it. */
  counts: ChangeCounts;
}

export interface ComparedPlace {
  start: Place;
  end: Place;
  /** Given if this side lacks the node: whether it would go above the place or below it. */
  gap?: 'above' | 'below';
}

export interface DiffCalls {
  /** Resolves to the top of the tree. If it fails, the comparison before it stays. */
  compare: Call<Record<SideName, MergeSide> & { options: DiffOptions }, DiffTreeRow>;
  comparedRows: Call<{ parent: RowId; most: number }, { rows: DiffTreeRow[]; unlisted: number }>;
  comparedPath: Call<{ row: RowId }, string>;
  comparedPlaces: Call<{ row: RowId }, Record<SideName, ComparedPlace>>;
  /** For a file that is too large for an editor: the node as indented JSON, or nothing if that side lacks it. */
  comparedValue: Call<{ row: RowId; side: SideName; most: number }, CappedText>;
  /** The edits that copy a row's changes to a side. Undefined if `shown` is not the text that was compared. */
  copyChanges: Call<{ row: RowId; to: SideName; shown: string }, PlacedEdit[] | undefined>;
}
