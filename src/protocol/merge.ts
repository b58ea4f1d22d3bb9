// The requests and results of a merge.

import type { PlacedEdit } from '../tree/types';
import type { Call } from './calls';
import type { MergeOptions, Preset } from './merge-options';
import type { FileInput, ReadOptions } from './sources';

/** One change as plain data. `before` and `after` are short previews. */
export interface MergeChange {
  path: string;
  change: 'added' | 'changed' | 'removed';
  matchedBy?: string;
  before?: string;
  after?: string;
  /** If there are several overlays, the index of the overlay that makes this change. */
  overlay?: number;
  /** The line in the base. For an addition, this is the line of the container. */
  line?: number;
  /** In a file merge, the change's `file:line` and the values it overrides, nearest first. A removal has no value. */
  setBy?: string;
  overrides?: { value?: string; setBy: string; isOverlay: boolean }[];
}

/** Returns whether two changes have the same path, or either path lies below the other. */
export function pathsOverlap(a: string, b: string): boolean {
  const [short, long] = a.length < b.length ? [a, b] : [b, a];
  return long.startsWith(short) && /^(?:$|[/:.[])/.test(long.slice(short.length));
}

export interface MergeConflict {
  path: string;
  /** Short previews of the two values. */
  base: string;
  overlay: string;
  line?: number;
}

export interface MergeWarning {
  /** The complete message, which already includes the path. */
  message: string;
  path?: string;
  line?: number;
}

export interface MergeReport {
  readonly changes: MergeChange[];
  readonly warnings: MergeWarning[];
  /** Filled only when neither side is preferred. */
  readonly conflicts: MergeConflict[];
}

export interface Suggestion {
  /** All presets, the most likely first. */
  presets: Preset[];
  /** Offered when each file has a single root key and the two keys differ. */
  subtrees?: { baseAt: string; overlayAt: string };
}

export type MergeSide = FileInput & Pick<ReadOptions, 'as' | 'languageId'>;

export interface MergeSides {
  base: MergeSide;
  overlays: MergeSide[];
}

export interface FolderRequest {
  base: string;
  overlays: string[];
  options: MergeOptions;
  /** The folder to write. If this is undefined, the merge is only planned. */
  output?: string;
  leftOut?: number[];
}

export interface MergeCalls {
  suggestMerge: Call<MergeSides, Suggestion>;
  planMerge: Call<MergeSides & { options: MergeOptions }, MergeReport>;
  /** Whether the file still has the text that was merged. */
  isMergeBase: Call<{ base: FileInput }, boolean>;
  mergedText: Call<{ leftOut: number[] }, string>;
  mergedBytes: Call<{ leftOut: number[] }, Uint8Array>;
  /** Returns the merge as small edits of `shown`, the editor's text, or undefined if another text was merged. */
  mergeAsEdits: Call<{ leftOut: number[]; shown: string }, PlacedEdit[] | undefined>;
  saveMerged: Call<{ leftOut: number[]; path: string }, void>;
  mergeFolders: Call<FolderRequest, MergeReport>;
  /** Returns the text of one file of a merged folder, or '' if the result has no file at that relative path. */
  mergedFile: Call<FolderRequest & { path: string }, string>;
}
