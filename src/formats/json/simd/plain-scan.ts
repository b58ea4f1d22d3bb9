import { LIMITS } from '../../../tree/limits';
import type { Layout, ScanState } from '../scan-state';
import { CLOSERS, CLOSINGS, LARGEST_WINDOW, LINES, MOST_ENCLOSING, NODES, OPEN, SEQUENCE, SINGLE } from './memory-map';
import { simd } from './module';

const LAYOUTS: Record<Layout, number> = { single: SINGLE, sequence: SEQUENCE, lines: LINES };
const [UNKNOWN, TOP, CLOSE_ARRAY, CLOSE_OBJECT] = [0, 0xff, 0x5d, 0x7d];

/** The state after the scan, with the names that `PageScanner` uses. The arrays are valid until the next scan. */
export interface PlainStart {
  consumed: number;
  used: number;
  depth: number;
  afterValue: boolean;
  /** The nodes so far, in an array that has room for all nodes of the window. */
  nodes: Int32Array<ArrayBuffer>;
  open: Int32Array;
  closings: Int32Array;
}

export interface PlainScan extends ScanState {
  layout: Layout;
  /** How many slots are already in use. */
  used: number;
  pageSize: number;
  /** No entry that ends here or later is taken. */
  safeEnd: number;
}

/** Scans a window, which ends in a zero byte, for as long as it is plain JSON. */
export function scanPlainStart(window: Uint8Array, from: PlainScan): PlainStart | undefined {
  const module = window.length <= LARGEST_WINDOW ? simd() : undefined;
  if (!module) return undefined;
  const { exports, bytes } = module;
  bytes.set(window);
  const { layout, pageSize, safeEnd, used, depth, afterValue } = from;
  const levels = layout === 'single' ? depth : depth - 1;
  const known = Math.min(levels, MOST_ENCLOSING);
  bytes[CLOSERS] = known === levels ? TOP : UNKNOWN;
  for (let nth = known, open = from.enclosing; nth > 0; nth--, open = open?.parent) {
    bytes[CLOSERS + nth] = open?.isObject ? CLOSE_OBJECT : CLOSE_ARRAY;
  }
  exports.scan(LAYOUTS[layout], pageSize, safeEnd, LIMITS.jsonDepth, known, used, depth, Number(afterValue));
  return {
    consumed: exports.consumed.value,
    used: exports.used.value,
    depth: exports.depth.value,
    afterValue: exports.afterValue.value !== 0,
    nodes: module.numbersAt(NODES),
    open: module.numbersAt(OPEN, exports.openCount.value),
    closings: module.numbersAt(CLOSINGS, exports.closingCount.value),
  };
}
