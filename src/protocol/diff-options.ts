// What a diff is asked, and the rows that it answers with. Clients list these choices, so this file loads no parser.

import type { Preset } from './merge-options';

export const DIFF_FORMATS = ['lines', 'jsonl', 'markdown', 'patch', 'overlay'] as const;
export const CHANGE_KINDS = ['added', 'removed', 'changed', 'moved'] as const;

export type SideName = 'left' | 'right';
export type DiffFormat = (typeof DIFF_FORMATS)[number];
export type ChangeKind = (typeof CHANGE_KINDS)[number];

export interface DiffOptions {
  /** As in merge. */
  key?: string;
  ignoreOrder?: boolean;
  /** JSONPaths, predicates or names of keys. What they match on either side is left out. */
  ignore?: string[];
  only?: ChangeKind[];
  leftAt?: string;
  rightAt?: string;
}

export interface DiffOutputOptions {
  format: DiffFormat;
  /** For `lines`: names documents and keyed items beside their index. */
  names?: boolean;
  /** For `lines`: shows a changed string of several lines as a line diff. */
  lineDiffs?: boolean;
  /** For `lines` and `markdown`, which otherwise mask the values of a Kubernetes Secret. */
  showSecrets?: boolean;
  /** For `lines`. */
  colour?: boolean;
  /** For `overlay`: the preset that it will be merged under. */
  preset?: Preset;
}

/** A line of the `jsonl` format. */
export interface DiffRow {
  change: ChangeKind;
  path: string;
  left?: unknown;
  right?: unknown;
  /** Of two text files in folders: their lines that differ and a few around those, each after `-`, `+` or a space. */
  lines?: string[];
  /** Of a move: its place in the left file. */
  from?: string;
  /** The key of the nearest item or document, this one included, that was paired by one. */
  matchedBy?: string;
  /** Those of the documents and keyed items on its path, the outermost first. */
  names?: string[];
}
