import { ROWS_A_BLOCK, type GridRow } from '../../protocol/grid';
import { send } from './editor';

const MOST_BLOCKS = 30;

function rowIn(blocks: Map<number, GridRow[]>, place: number): GridRow | undefined {
  return blocks.get(place - (place % ROWS_A_BLOCK))?.[place % ROWS_A_BLOCK];
}

/** Caches the rows in and near the view. One block is requested at a time, so a long scroll skips the rows between. */
export class RowCache {
  /** The blocks, keyed by the position of their first row, the oldest first. */
  private blocks = new Map<number, GridRow[]>();
  /** The blocks of the previous serial, which stay on the screen until new rows come. */
  private outdated = new Map<number, GridRow[]>();
  private serial = -1;
  private isWaiting = false;

  shownRow(place: number): GridRow | undefined {
    return rowIn(this.blocks, place) ?? rowIn(this.outdated, place);
  }

  /** Returns the position of the row with this id, if that row is in the cache. */
  placeOf(id: string | undefined): number | undefined {
    for (const [first, rows] of [...this.blocks, ...this.outdated]) {
      const nth = rows.findIndex((row) => row.id === id);
      if (nth >= 0) return first + nth;
    }
    return undefined;
  }

  /** Empties the cache if `serial` has changed, and returns whether it has. */
  turnTo(serial: number): boolean {
    if (serial === this.serial) return false;
    [this.serial, this.isWaiting] = [serial, false];
    if (this.blocks.size > 0) [this.outdated, this.blocks] = [this.blocks, new Map<number, GridRow[]>()];
    return true;
  }

  /** Stores a block of rows. Returns false, and stores nothing, if the rows belong to an outdated `serial`. */
  add(serial: number, first: number, rows: GridRow[]): boolean {
    if (serial !== this.serial) return false;
    this.isWaiting = false;
    this.outdated.clear();
    this.blocks.delete(first);
    this.blocks.set(first, rows);
    for (const oldest of [...this.blocks.keys()].slice(0, -MOST_BLOCKS)) this.blocks.delete(oldest);
    return true;
  }

  want(first: number, last: number): void {
    for (let place = first; place <= last && !this.isWaiting; place++) {
      if (rowIn(this.blocks, place)) continue;
      this.isWaiting = true;
      send({ kind: 'rows', serial: this.serial, first: place - (place % ROWS_A_BLOCK) });
    }
  }
}
