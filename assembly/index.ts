// The loops that read JSON 16 bytes at a time. This folder is AssemblyScript, which the build compiles to
// WebAssembly, and src/formats/json/simd is the side that calls it. Nothing here allocates: all data lies at the
// fixed addresses of memory-map.ts.
export { afterValue, closingCount, consumed, depth, openCount, scan, used } from './scan';
export { findClue, findEscapesAndNonAscii } from './search';
export { unescape } from './unescape';
