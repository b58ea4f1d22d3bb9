// The plain data that passes between the editor and the service.

import type { Entry } from '../../sources/folder/file-system';
import type { Provider } from '../../sources/provider/provider-source';
import type { Place, Problem } from '../../tree/errors';
import type { Format } from '../../tree/hierarchy';
import type { Key, NodeType } from '../../tree/types';

/** The index finds a node at once and tells duplicate keys apart. The key finds it again after an edit. */
export type Step = [index: number, key: Key];
export type Address = Step[];

/** A node of a source that the service holds. */
export interface Target {
  source: number;
  address: Address;
}

export type FileInput = { name: string } & ({ path: string } | { text: string } | { content: Uint8Array });

/** A provider can be sent only to a service on the same thread. */
export type SentInput = FileInput | { name: string; folderUri: string } | { name: string; provider: Provider<unknown> };

/** What the service asks of the editor, to read folders that are not on a disk. */
export interface HostCalls {
  listFolder(args: { folderUri: string; path: string }): Promise<Entry[]>;
  readFile(args: { folderUri: string; path: string }): Promise<Uint8Array>;
}

export interface SourceState {
  /** Undefined if nothing could be read. */
  format?: Format;
  problems: Problem[];
  warnings: string[];
  /** The text is broken, and the tree shown is that of the last text that was not. */
  isStale: boolean;
  /** False while a large file is still to be read. */
  isComplete: boolean;
}

/** A node, worded for a list. */
export interface Row {
  step: Step;
  type: NodeType;
  label: string;
  detail: string;
  /** What is unusual about it, such as `duplicate key`. */
  notes: string[];
  isFlagged: boolean;
  isExpandable: boolean;
  /** How many earlier siblings have the same key. */
  repeats: number;
  /** The target of a local `$ref`. */
  link?: Address;
  /** It is an array of id/parent records. */
  fitsRows?: boolean;
}

/** Children `first` to `last`, both included. */
export interface ChildRange {
  first: number;
  last: number;
}

/** Rows, or ranges when there are too many. */
export interface Listing {
  rows: Row[];
  ranges: (ChildRange & { label: string; detail: string })[];
  problem?: Problem;
}

export interface Located {
  address: Address;
  path: string;
}

/** Where a node is written. In a folder that is a file, and perhaps a node `inside` it. */
export interface Whereabouts {
  file?: { path: string; type: NodeType; inside: Address };
  entryStart?: Place;
  end?: Place;
}

/** To keep deep matches small, each lists only the ancestors that it does not share with the match before. */
export interface Match {
  sharedDepth: number;
  /** Of a very long way down, the middle is never shown, and has only its steps. */
  rows: (Row | Step)[];
  /** The match itself, which may be the root, or an ancestor of the match before. */
  row: Row;
  shortPath: string;
}
