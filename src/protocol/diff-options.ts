// The options and output rows of a diff. Clients list these choices, so this file loads no parser.

import type { Preset } from './merge-options';

export const DIFF_FORMATS = ['lines', 'jsonl', 'markdown', 'patch', 'overlay'] as const;
export const CHANGE_KINDS = ['added', 'removed', 'changed', 'moved'] as const;

export type SideName = 'left' | 'right';
export type DiffFormat = (typeof DIFF_FORMATS)[number];
export type ChangeKind = (typeof CHANGE_KINDS)[number];

export interface DiffOptions {
  /** The members by which array items are paired, written as for `MergeOptions.key`. */
  key?: string;
  ignoreOrder?: boolean;
  /** JSONPaths, predicates or key names. A node that matches on either side is left out of the diff. */
  ignore?: string[];
  only?: ChangeKind[];
  /** Whether two strings that hold documents are compared inside. */
  embedded?: boolean;
  /** With `embedded`, whether two such strings are a change if only their layout or comments differ. */
  countsLayoutInStrings?: boolean;
  leftAt?: string;
  rightAt?: string;
}

export interface DiffOutputOptions {
  format: DiffFormat;
  /** In the `lines` format, shows the name of a document or keyed item beside its index. */
  names?: boolean;
  /** In the `lines` format, shows a changed multi-line string as a line diff. */
  lineDiffs?: boolean;
  /** Shows the values of a Kubernetes Secret, which the `lines` and `markdown` formats otherwise mask. */
  showSecrets?: boolean;
  /** Colours the `lines` format. */
  colour?: boolean;
  /** For the `overlay` format, the preset with which the overlay will later be merged. */
  preset?: Preset;
}

/** A line of the `jsonl` format. */
export interface DiffRow {
  change: ChangeKind;
  path: string;
  left?: unknown;
  right?: unknown;
  /** For two text files in folders, the differing lines with some context. Each starts with `-`, `+` or a space. */
  lines?: string[];
  /** For a move, the node's location in the left file. */
  from?: string;
  /** The key that paired this item or document, or else the nearest ancestor that was paired by a key. */
  matchedBy?: string;
  /** The names of the documents and keyed items on the path, the outermost first. */
  names?: string[];
}
