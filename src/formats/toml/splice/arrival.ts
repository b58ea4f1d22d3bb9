import type { Fragment } from '../../../change/fragment';
import type { Container, Value } from '../model';
import type { Sketch } from '../print/sketch';

/** A new entry. `key` is everything before its `=` or in its header, and is undefined for an item in brackets. */
export interface Arrival {
  key: string | undefined;
  value: Fragment;
  sketch: Sketch;
}

/** Adds and removes pairs. `Lines` does so in a section, and `Brackets` does so within brackets. */
export interface Host {
  remove(value: Value, takesComments: boolean): void;
  /** Adds entries before the first pair of a value. */
  addBefore(value: Value, arrivals: Arrival[]): void;
  /** Adds entries after the last pair of a table. */
  addAtEnd(table: Container, arrivals: Arrival[]): void;
  /** Adds those comments of a new value that the statement does not have already. */
  comment(statement: Value, value: Fragment): void;
}
