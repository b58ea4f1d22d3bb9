// The jobs that turn nodes into text.

import type { Target } from './addresses';
import type { Call } from './calls';
import type { MatchFormat, Order, RebuiltFormat, RowFormat, ShapeFormat, ShowFormat } from './choices';
import type { DiffOutputOptions } from './diff-options';
import type { Arrangement, Grouping, Question } from './find';
import type { GridJob } from './grid';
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
  /** Levels below the top of the subtree. */
  depth?: number;
}

export interface FindOptions extends Arrangement, Grouping {
  format: MatchFormat;
  limit?: number;
  count?: boolean;
  summary?: boolean;
  /** A spreadsheet row for each match. It searches twice. */
  records?: boolean;
}

/** With `isSeries`, the items of a rebuilt root array are written as several documents, in a format that has them. */
export type Job =
  | (Target & { flatten: FlattenOptions })
  | (Target & { show: ShowOptions })
  | (Target & { shape: ShapeOptions & { format: ShapeFormat } })
  | GridJob
  | (Question & { matches: FindOptions })
  /** Of the worker's comparison. */
  | { diff: DiffOutputOptions }
  | { unflatten: FileInput; format: RebuiltFormat; isSeries?: boolean };

export interface CappedText {
  text: string;
  isCut: boolean;
}

export interface TextCalls {
  /** Stops once the text passes `most` characters. `masksSecrets` hides a Kubernetes Secret's values from the job. */
  toText: Call<{ job: Job; most: number; masksSecrets?: boolean }, CappedText>;
  toFile: Call<{ job: Job; path: string; madeFrom?: string }, void>;
  /** A node as the sidebar shows it, whatever the rest of the file holds. `plain` leaves a scalar without quotes. */
  value: Call<Target & { most: number; plain: boolean }, CappedText>;
}
