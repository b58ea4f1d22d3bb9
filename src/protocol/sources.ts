// What the editor hands the service to read, and what it hears back.

import type { DocumentFormat } from '../formats/registry';
import type { Place, Problem } from '../tree/errors';
import type { Format } from '../tree/hierarchy';
import { MB } from '../tree/limits';
import type { Version } from './addresses';
import type { Call } from './calls';
import type { Login } from './database-url';
import type { Entry } from './entries';
import type { GraphAccess, LibraryInput } from './library';

/** VS Code keeps larger files from extensions. */
export const LARGEST_DOCUMENT = 50 * MB;

export interface Description {
  key: string;
  value?: string | number | bigint | boolean | null;
}

/** An async iterable is read only as far as is needed. */
export type Children<Item> = Iterable<Item> | AsyncIterable<Item>;

/** A tree that someone else's code lists. */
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

/** How to read a source. The options mean what those of the command line do. */
export interface ReadOptions extends FileChoice {
  as?: DocumentFormat;
  encoding?: string;
  languageId?: string;
  skipBad?: boolean;
  inside?: boolean;
  noIgnore?: boolean;
  followLinks?: boolean;
  /** More entries of a folder to skip, and the way from where these globs are rooted to that folder (`src/`). */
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
  /** The person is typing, so a broken text does not replace the tree that is shown. */
  keepLastGood: boolean;
  /** The first place that has been edited since the text that is shown, if the editor saw the edits. */
  editedFrom?: Place;
}

export interface SourceState {
  /** Undefined if nothing could be read. */
  format?: Format;
  /** That of the tree that is shown. */
  version?: Version;
  /** Which table of a database is shown. */
  table?: string;
  /** It is a large table of a server, of which only the rows that are looked at are fetched. */
  isPaged?: boolean;
  /** The root is an array that holds the file's several documents or values. */
  isSeries?: boolean;
  /** The file is compressed, so no editor shows the text that its places belong to. */
  isGzip?: boolean;
  /** It is a sound document that an editor can hold, in a format that can be written. */
  isEditable?: boolean;
  problems: Problem[];
  warnings: string[];
  /** The text is broken, and the tree shown is that of the last text that was not. */
  isStale: boolean;
  /** False while a large file is still to be read. */
  isComplete: boolean;
}

/** What the service asks of the editor, mostly to read folders that are not on a disk. */
export interface HostCalls extends GraphAccess {
  /** False in Restricted Mode, where git must not be run. */
  isTrusted(args: object): Promise<boolean>;
  listFolder(args: { folderUri: string; path: string }): Promise<Entry[]>;
  readFile(args: { folderUri: string; path: string }): Promise<Uint8Array>;
}

export interface SourceCalls {
  /** Opens a source under this number, or replaces its text. */
  load: Call<LoadRequest & { source: number }, SourceState>;
  state: Call<{ source: number }, SourceState>;
  unload: Call<{ source: number }, void>;
  /** Tells a folder that these entries have changed. The answer is false if it skips them all. */
  touch: Call<{ source: number; paths: string[] }, boolean>;
}
