// Where things lie in the WebAssembly module's memory, in bytes. Both sides import this file, so it may hold only
// whole numbers. Memory that is never touched costs nothing, so each part has room for its worst case.

/** The most bytes that the module looks at in one call. */
export const LARGEST_WINDOW = 0x20000;
/** How many containers of earlier pages one scan can close. */
export const MOST_ENCLOSING = 0x400;

/** The bytes to scan or search. They start at 0, so that an address is an offset, and a zero byte follows them. */
export const WINDOW = 0;
/** A clue of up to 16 bytes, for a search. */
export const CLUE = 0x20100;
/** The closing bracket that each open container awaits, the outermost first. A byte each. */
export const CLOSERS = 0x21000;
/** Pairs of numbers, as in `Scanned.closings`. */
export const CLOSINGS = 0x42000;
/** Each of the 256 bytes, 16 times over. */
export const VECTORS = 0x4f000;
/** The slot of each container that was opened in this scan and is still open. */
export const OPEN = 0x50000;
/** The offsets that a search has found, or the texts that have been unescaped. */
export const FOUND = 0xd0000;
export const NODES = 0x160000;
export const MEMORY_SIZE = 0x500000;

// What may stand outside all brackets, as in `Layout`.
export const SINGLE = 0;
export const SEQUENCE = 1;
export const LINES = 2;
