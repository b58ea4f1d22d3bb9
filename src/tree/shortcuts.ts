// What an operation can tell a cursor, so that a source whose nodes lie in arrays need not stop at each of them. The
// answers are the same with a cursor that takes no shortcut.

/**
 * Receives the counts of small subtrees. A subtree that could set a record must be visited, so the census sets the
 * limits.
 */
export interface Census<Type> {
  readonly greatestDepth: number;
  /** How many nodes a subtree may have below its top. */
  readonly mostBelow: number;
  addMany(count: number, depth: number, type: Type, areLeaves: boolean): void;
}

/** Part of a key or value, in ASCII and in any case. */
export interface Clue {
  text: string;
  isInKey: boolean;
}

/** Which nodes may match a query. A cursor may stop at others too. */
export type Sieve =
  /** The objects that have this member. With `orStrings`, also the strings that a cursor would not call plain. */
  | { member: string; orStrings?: boolean }
  /** The nodes that hold a clue, or a character beyond ASCII that could stand for part of a clue. */
  | { clues: Clue[]; isSuspect: (codePoint: number) => boolean };

/** A distinct path of a shape, and its counts so far. */
export interface KnownPath {
  readonly parent: KnownPath | undefined;
  readonly name: string | undefined;
  /** The bytes in which the source spells that name. Only the source reads and writes them. */
  spelling: Int32Array | undefined;
  /** `[*]`: the items of its arrays and, if it is a map, the members of its objects. */
  readonly items: KnownPath | undefined;
  readonly isMap: boolean;
  /**
   * Records repeat their order of keys, so each member is first compared with the member that stood there last time.
   */
  readonly firstMember: KnownPath | undefined;
  readonly nextMember: KnownPath | undefined;
  /** Whether the next string at this path must be decoded. */
  readonly wantsText: boolean;
  readonly range: Readonly<{ least: number; greatest: number; hasFractions: boolean }> | undefined;
  /** Whether the latest container at this path is an object. */
  isInObject: boolean;
  /**
   * How many of the parent's objects have this member. Where a key is repeated, that is less than the count of nodes.
   */
  holders: number;
  /** The number of the last object that had this member. */
  lastHolder: number;
  objects: number;
  arrays: number;
  strings: number;
  numbers: number;
  booleans: number;
  nulls: number;
  /** Adds a number that may lie outside `range`. */
  addNumber(spelling: string): void;
}
