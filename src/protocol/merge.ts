// What a merge is asked, and what it answers.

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
  /** With several overlays: the index of the one that it comes from. */
  overlay?: number;
  /** In the base. For an addition, the line of its container. */
  line?: number;
  /** In a merge of files: its own `file:line`, and what it overrides, the nearest first. A removal has no value. */
  setBy?: string;
  overrides?: { value?: string; setBy: string; isOverlay: boolean }[];
}

/** Whether the paths of two changes are the same, or one lies below the other. */
export function pathsOverlap(a: string, b: string): boolean {
  const [short, long] = a.length < b.length ? [a, b] : [b, a];
  return long.startsWith(short) && /^(?:$|[/:.[])/.test(long.slice(short.length));
}

export interface MergeConflict {
  path: string;
  /** Short previews. */
  base: string;
  overlay: string;
  line?: number;
}

export interface MergeWarning {
  /** Whole, with the path in it. */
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
  /** All of them, the likeliest first. */
  presets: Preset[];
  /** Offered when each file has one root key and they differ. */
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
  /** Without it the merge is only planned. */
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
  /** The merge as small edits of the text that an editor shows. Undefined if that is not the text that was merged. */
  mergeAsEdits: Call<{ leftOut: number[]; shown: string }, PlacedEdit[] | undefined>;
  saveMerged: Call<{ leftOut: number[]; path: string }, void>;
  mergeFolders: Call<FolderRequest, MergeReport>;
  /** The text of one file of a merged folder. It is empty if the result has no file at that relative path. */
  mergedFile: Call<FolderRequest & { path: string }, string>;
}
