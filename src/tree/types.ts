import type { Place } from './errors';
import type { Maybe } from './maybe';
import type { Census, KnownPath, Sieve } from './shortcuts';
import type { Utf8Buffer } from './utf8-buffer';

export const NODE_TYPES = [
  'object',
  'array',
  'string',
  'number',
  'boolean',
  'null',
  'element',
  'folder',
  'file',
  'link',
  'row',
  'cycle',
] as const;

export type NodeType = (typeof NODE_TYPES)[number];

/** A name, or the index of an array item. */
export type Key = string | number;

export type Mark = 'alias' | 'inherited' | 'orphan' | 'loop';

/** Where a node is written. Offsets count bytes in JSON and XML, and UTF-16 units in other formats. */
export interface Extent {
  /** Where the key starts, or the value if there is no key. */
  entryStart: number;
  start: number;
  end: number;
}

export type Range = [start: number, end: number];

/** An edit given by lines and columns. Unlike offsets, these stay right if an editor has converted the line ends. */
export interface PlacedEdit {
  start: Place;
  end: Place;
  text: string;
}

/** What both a node and a cursor can tell about a node without building any object. */
export interface NodeView<Node> {
  readonly type: NodeType;
  readonly depth: number;
  /** Returns the node's name or index. Undefined for the root, unless the root is an XML element. */
  key(): Key | undefined;
  /** Returns a string's value, a number's spelling, `true`, `false`, `null`, or a row's label. */
  text(): string | undefined;
  /** For a node that `needsLoading`, the answer is valid only once the node is loaded. */
  hasChildren(): boolean;
  /** Returns the node as an object that stays valid after the cursor moves. A call costs O(1), amortised. */
  node(): Node;
  parentNode(): Node | undefined;
  /** A shortcut that writes the node's path without decoding the keys. */
  copyPath?(out: Utf8Buffer): void;
  /** A shortcut that copies a scalar's bytes if they are already the right JSON. Otherwise it returns false. */
  copyJsonScalar?(out: Utf8Buffer): boolean;
  /** A shortcut that returns the offset at which a leaf's text ends, or at which a container's text starts. */
  offsetReached?(): number;
}

/** Moves through a subtree in pre-order. The first `advance` arrives at the subtree's top. */
export interface NodeCursor<Node> extends NodeView<Node> {
  advance(skipChildren: boolean): Maybe<boolean>;
  /** A quick sign that a string holds no document: it is one line, starts with no bracket, and its key has no dot. */
  isPlainString?(): boolean;
  /** Like `advance(false)`, but may skip nodes that the sieve rules out. Pass the same sieve in every call. */
  advanceThrough?(sieve: Sieve): Maybe<boolean>;
  /**
   * Counts the subtrees of this node and of some following siblings, and moves to the last of those siblings. Returns
   * how many subtrees it counted, which is 0 if this node's subtree is not small.
   */
  countSmallSiblings?(census: Census<NodeType>): number;
  /**
   * Given this node's path, counts some of the following nodes under their own paths, moves to the last of them and
   * returns its path. Stops before any node that would add something new to the known paths.
   */
  countAtKnownPaths?<Path extends KnownPath>(path: Path): Path;
}

export interface CursorOptions<Node> {
  /** Loads children a page at a time, and only on entering a node. So `hasChildren` is not valid on arrival. */
  lazy?: boolean;
  /** Starts at this node of the subtree, and goes on from there to the subtree's end. */
  from?: Node;
}

export function isScalarType(type: NodeType): boolean {
  return type === 'string' || type === 'number' || type === 'boolean' || type === 'null';
}

export function isCollectionType(type: NodeType): boolean {
  return type === 'object' || type === 'array' || type === 'element';
}
