import { TreewiseError, type Place, type Problem } from './errors';
import type { Maybe } from './maybe';
import type { TreeNode } from './node';
import type { Task } from './task';

const OTHER_SOURCES = ['folder', 'table', 'provider'] as const;

/** The format of a table that is read as a plain array of records. Its paths are written as a document's are. */
export const FLAT_RECORDS = 'records';

/** Either a kind of source that is not a document, or the name of a document format in the registry. */
export type Format = (typeof OTHER_SOURCES)[number] | (string & {});

/** Converts between the offsets of an `Extent` and lines and columns. */
export interface Locator {
  placeOf(offset: number): Place;
  offsetOf(place: Place): number;
}

/** An open source, such as a file, a folder or a table. Operations see every format through this and `TreeNode`. */
export interface Hierarchy {
  /** The source's name in messages. */
  readonly name: string;
  readonly format: Format;
  readonly locator?: Locator;
  /** The faults found so far. If there are any, the tree holds only the nodes that could be read. */
  readonly problems: readonly Problem[];
  /** Whether only the file's start was read, so that the root may still turn out to be, say, an array of values. */
  readonly isGuess?: boolean;
  /** Whether rows are fetched from a server as they are viewed. An operation should then reopen the source whole. */
  readonly isPaged?: boolean;
  /** Whether the root is an array that is not in the text, but was made to hold the file's documents or values. */
  readonly isSeries?: boolean;
  /** Whether the text has template code. The nodes then show only its structure, and cannot be changed. */
  readonly isTemplate?: boolean;
  /** The name of the database table that the source shows. */
  readonly table?: string;
  /** The names of the columns, if the source is a CSV or TSV file that is read as a plain array. */
  readonly header?: readonly string[];
  root(): TreeNode;
  /** Returns the number of UTF-8 bytes between two offsets. Only formats whose offsets are not bytes have this. */
  bytesBetween?(start: number, end: number): number;
  /** Returns the text as written, so that a format with no printer can still copy and preview a part of a file. */
  textBetween?(start: number, end: number): string;
  /** Returns the whole text as UTF-8, if the text may hold comments and is fit to be searched for them. */
  commentedText?(): Buffer | undefined;
  /** A shortcut that returns the strict JSON object or array in one of this source's strings. It may decline. */
  jsonInString?(string: TreeNode): { source: Hierarchy; root: TreeNode } | undefined;
  /** Reads the rest of a source that is read in pages, so that `problems` is complete. */
  readToEnd?(task: Task): Maybe<void>;
  /** Throws if walking this subtree would exceed a limit. YAML aliases can give a small file very many nodes. */
  admit?(top: TreeNode): void;
  /** Is called before a subtree is walked, so that a source can fetch the subtree whole if that is cheaper. */
  readAhead?(top: TreeNode, task: Task): Maybe<void>;
  close?(): void;
}

export function isDocument(format: Format): boolean {
  return !OTHER_SOURCES.some((other) => other === format);
}

/** Throws the first fault found so far. */
export function throwIfBroken(source: Hierarchy): void {
  if (source.problems.length > 0) throw new TreewiseError(source.problems[0]);
}

/** Reads the source to its end, and throws its first fault if it has any. */
export async function verify(source: Hierarchy, task: Task): Promise<void> {
  await source.readToEnd?.(task);
  throwIfBroken(source);
}
