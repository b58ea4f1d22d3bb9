import type { Fault } from './tokens';

/** One value; values in a row; or a value a line, where a bad line is dropped. The last two get a root array. */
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
  /** Bytes consumed. Zero before the end of the file means that the window is too small. */
  consumed: number;
  /** Whether the file ends here, by its last byte or by a fault. */
  ended: boolean;
  faults: Fault[];
  /** For each enclosing container that closes here: its end, and the slot that follows it. */
  closings: number[];
}
