// The jobs that turn nodes into text, and the calls that apply an edited flat list to its source.

import type { Key, PlacedEdit } from '../tree/types';
import type { Target } from './addresses';
import type { Call } from './calls';
import type { MatchFormat, Order, RebuiltFormat, RowFormat, ShapeFormat, ShowFormat } from './choices';
import type { DiffOutputOptions } from './diff-options';
import type { Arrangement, Grouping, Question } from './find';
import type { ConvertOptions } from './format';
import type { GridJob } from './grid';
import type { MergeSide } from './merge';
import type { ShapeOptions } from './shape';
import type { FileInput } from './sources';

export interface FlattenOptions {
  format: RowFormat;
  all?: boolean;
  order?: Order;
  records?: boolean;
}

export interface ShowOptions {
  format: ShowFormat;
  /** How many levels to show below the top of the subtree. */
  depth?: number;
}

export interface FindOptions extends Arrangement, Grouping {
  format: MatchFormat;
  limit?: number;
  count?: boolean;
  summary?: boolean;
  /** Writes a spreadsheet row for each match, which takes two searches. */
  records?: boolean;
}

/** With `isSeries`, the items of a rebuilt root array are written as several documents, in a format that has them. */
export type Job =
  | (Target & { flatten: FlattenOptions })
  | (Target & { show: ShowOptions })
  | (Target & { shape: ShapeOptions & { format: ShapeFormat } })
  | GridJob
  | (Question & { matches: FindOptions })
  /** Writes the comparison that the worker holds. */
  | { diff: DiffOutputOptions }
  | { matrix: GridJob }
  | { ofTables: GridJob }
  | { convert: MergeSide; options: ConvertOptions }
  | { unflatten: FileInput; format: RebuiltFormat; isSeries?: boolean };

export interface CappedText {
  text: string;
  isCut: boolean;
}

export interface AppliedList {
  edits: PlacedEdit[];
  /** How many changes there are of each kind: `set`, `insert`, `remove` and `rename`. */
  counts: Record<string, number>;
  /** True if array items end up at different indexes from those in the list. */
  renumbers: boolean;
}

export interface TextCalls {
  digestOf: Call<{ file: FileInput }, string>;
  /** `keys` lead to the subtree of `file` that was flattened, and `shown` is the file's text in the editor. */
  applyList: Call<{ list: FileInput; file: MergeSide; keys: Key[]; shown: string }, AppliedList>;
  /** Stops once the text passes `most` characters. `masksSecrets` hides a Kubernetes Secret's values from the job. */
  toText: Call<{ job: Job; most: number; masksSecrets?: boolean }, CappedText>;
  toFile: Call<{ job: Job; path: string; madeFrom?: string }, void>;
  /** Returns a node's text as the sidebar has it, even if the file has errors elsewhere. `plain` omits quotes. */
  value: Call<Target & { most: number; plain: boolean }, CappedText>;
}
