// How a page holds its nodes. The WebAssembly scanner imports this file too, so it may hold only whole numbers.

// A node is a run of these fields in one typed array. Its slot is the position of its first field.
export const KIND = 0;
export const DEPTH = 1;
/** For a node without a key, KEY_START and KEY_END both equal START. */
export const KEY_START = 2;
export const KEY_END = 3;
export const START = 4;
export const END = 5;
/**
 * The slot after the node's subtree. A container that ends in a later page has `~n` here, and is the page's nth `Span`.
 */
export const NEXT = 6;
export const FIELDS = 7;

export const OBJECT = 0;
export const ARRAY = 1;
export const EMPTY_OBJECT = 2;
export const EMPTY_ARRAY = 3;
export const STRING = 4;
export const NUMBER = 5;
export const BOOLEAN = 6;
export const NULL = 7;
export const KINDS = 8;
