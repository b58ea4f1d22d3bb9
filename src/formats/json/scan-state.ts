import type { Fault } from './tokens';

/**
 * `single` is one value, `sequence` is several in a row, and `lines` is a value on each line, where a bad line is
 * dropped. The last two are shown inside a root array.
 */
export type Layout = 'single' | 'sequence' | 'lines';

/** A container that was opened in an earlier page. */
export interface Enclosing {
  readonly parent: Enclosing | undefined;
  readonly isObject: boolean;
}

/** All that a scan needs to know of what came before. */
export interface ScanState {
  enclosing: Enclosing | undefined;
  /** The depth of the next node. */
  depth: number;
  afterValue: boolean;
}

/** What the scan of a page found, besides its nodes. */
export interface Scanned extends Omit<ScanState, 'enclosing'> {
  /** How many bytes the page takes. Zero, before the end of the file, means that the window was too small. */
  consumed: number;
  /** Whether the file ends here, by its last byte or by a fault. */
  ended: boolean;
  faults: Fault[];
  /** For each enclosing container that closes here: its end, and the slot that follows it. */
  closings: number[];
}
