// A source's shape lists each distinct path in the source, with what is found at that path.

import type { NodeType } from '../tree/types';
import type { Target } from './addresses';
import type { Call } from './calls';

export interface ShapeOptions {
  /** Whether a folder's files expand into their content. */
  inside?: boolean;
  /** Paths of objects to treat as maps. */
  map?: string[];
}

/** One distinct path. */
export interface ShapeRow {
  /** The index of the parent's row in the list, or -1 for the top row. */
  parent: number;
  /** The last segment of the path. For the top row, this is the whole path. */
  segment: string;
  /** The segment as written in a query that finds exactly these nodes. */
  selector: string;
  label: string;
  /** The most common type at this path. */
  type: NodeType;
  /** This field and the next two are text for display. `presence` and `values` may be empty. */
  typeNames: string;
  presence: string;
  values: string;
  count: number;
  types: Partial<Record<NodeType, number>>;
  missing: number;
  hasMembers: boolean;
  /** Orders the paths by their first appearance. */
  ordinal: number;
}

export interface Completion {
  /** The whole query, with the name filled in. */
  query: string;
  name: string;
  type: NodeType;
  detail: string;
}

export interface ShapeCalls {
  /** Returns the distinct paths, each before the paths below it. */
  shape: Call<Target & ShapeOptions, ShapeRow[]>;
  /** Returns the members whose names could complete the query. */
  completions: Call<Target & { query: string; inside?: boolean }, Completion[]>;
}
