// The inputs that the editor gives the service to read, and the state that the service reports back.

import type { DocumentFormat } from '../formats/registry';
import type { Place, Problem } from '../tree/errors';
import type { Format } from '../tree/hierarchy';
import { MB } from '../tree/limits';
import type { Version } from './addresses';
import type { Call } from './calls';
import type { Login } from './database-url';
import type { Entry } from './entries';
import type { GraphAccess, LibraryInput } from './library';

/** VS Code does not give extensions the text of larger files. */
export const LARGEST_DOCUMENT = 50 * MB;

export interface Description {
  key: string;
  value?: string | number | bigint | boolean | null;
}

/** An async iterable is read only as far as is needed. */
export type Children<Item> = Iterable<Item> | AsyncIterable<Item>;

/** A tree whose nodes are supplied by code outside Treewise. */
export interface Provider<Item> {
  roots(signal: AbortSignal): PromiseLike<Children<Item>> | Children<Item>;
  children(item: Item, signal: AbortSignal): PromiseLike<Children<Item>> | Children<Item>;
  describe(item: Item): Description;
  identity?(item: Item): unknown;
}

export type FileInput = { name: string; encoding?: string } & (
  { path: string } | { text: string } | { content: Uint8Array }
);

export interface DatabaseInput {
  name: string;
  login: Login;
}

/** A provider can be sent only to a service on the same thread. */
export type SentInput =
  | FileInput
  | DatabaseInput
  | LibraryInput
  | { name: string; folderUri: string }
  | { name: string; provider: Provider<unknown> };

/** Globs that choose the files of a folder. */
export interface FileChoice {
  include?: string[];
  exclude?: string[];
}

/** How to read a source. The options have the same meaning as on the command line. */
export interface ReadOptions extends FileChoice {
  as?: DocumentFormat;
  encoding?: string;
  languageId?: string;
  skipBad?: boolean;
  inside?: boolean;
  noIgnore?: boolean;
  followLinks?: boolean;
  /** Globs for more entries to skip, and the path from the globs' root to this folder, such as `src/`. */
  hidden?: { globs: string[]; wayDown: string };
  flat?: boolean;
  delimiter?: string;
  rows?: boolean;
  rowsAt?: string;
  table?: string;
  id?: string;
  parent?: string;
  label?: string;
}

export interface LoadRequest {
  input: SentInput;
  options: ReadOptions;
  /** True while the user is typing, so that a text with errors does not replace the tree that is shown. */
  keepLastGood: boolean;
  /** The first position edited since the shown tree was read, if the editor saw the edits. */
  editedFrom?: Place;
}

export interface SourceState {
  /** Undefined if nothing could be read. */
  format?: Format;
  /** The version of the tree that is shown. */
  version?: Version;
  /** Which table of a database is shown. */
  table?: string;
  /** True for a large table on a server, whose rows are fetched only when they are viewed. */
  isPaged?: boolean;
  /** True if the file has several documents or values, which are the items of a root array. */
  isSeries?: boolean;
  /** True if the file is compressed, so no editor shows the text that the nodes' positions refer to. */
  isGzip?: boolean;
  /** True for a valid document that fits in an editor and has a format that Treewise can write. */
  isEditable?: boolean;
  problems: Problem[];
  warnings: string[];
  /** True if the text has errors, so the tree that is shown comes from the last valid text. */
  isStale: boolean;
  /** False while a large file is still to be read. */
  isComplete: boolean;
}

/** What the service asks of the editor, mostly to read folders that are not on a disk. */
export interface HostCalls extends GraphAccess {
  /** Returns false in Restricted Mode, where git must not be run. */
  isTrusted(args: object): Promise<boolean>;
  listFolder(args: { folderUri: string; path: string }): Promise<Entry[]>;
  readFile(args: { folderUri: string; path: string }): Promise<Uint8Array>;
}

export interface SourceCalls {
  /** Opens a source under this number, or replaces the text of the source that has the number. */
  load: Call<LoadRequest & { source: number }, SourceState>;
  state: Call<{ source: number }, SourceState>;
  unload: Call<{ source: number }, void>;
  /** Tells a folder source that these entries have changed. Returns false if the source ignores all of them. */
  touch: Call<{ source: number; paths: string[] }, boolean>;
}
