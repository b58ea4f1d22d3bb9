import { ROWS_A_BLOCK, type GridRow } from '../../protocol/grid';
import { send } from './editor';

const MOST_BLOCKS = 30;

/** Caches the rows in and near the view. One block is requested at a time, so a long scroll skips the rows between. */
export class RowCache {
  /** The blocks, keyed by the position of their first row, the oldest first. */
  private readonly blocks = new Map<number, GridRow[]>();
  private serial = -1;
  private isWaiting = false;

  row(place: number): GridRow | undefined {
    return this.blocks.get(place - (place % ROWS_A_BLOCK))?.[place % ROWS_A_BLOCK];
  }

  /** Empties the cache if `serial` has changed, and returns whether it has. */
  turnTo(serial: number): boolean {
    if (serial === this.serial) return false;
    [this.serial, this.isWaiting] = [serial, false];
    this.blocks.clear();
    return true;
  }

  /** Stores a block of rows. Returns false, and stores nothing, if the rows belong to an outdated `serial`. */
  add(serial: number, first: number, rows: GridRow[]): boolean {
    if (serial !== this.serial) return false;
    this.isWaiting = false;
    this.blocks.delete(first);
    this.blocks.set(first, rows);
    for (const oldest of [...this.blocks.keys()].slice(0, -MOST_BLOCKS)) this.blocks.delete(oldest);
    return true;
  }

  want(first: number, last: number): void {
    for (let place = first; place <= last && !this.isWaiting; place++) {
      if (this.row(place)) continue;
      this.isWaiting = true;
      send({ kind: 'rows', serial: this.serial, first: place - (place % ROWS_A_BLOCK) });
    }
  }
}
