import { SLACK } from '../../tree/utf8-buffer';
import type { Page } from './page';

const FEWEST_PAGES = 3;
const MOST_SPARES = 4;
/** Pages differ a little in their number of nodes, and a buffer with room to spare fits more of them. */
const NODES_ROUNDED_TO = 4096;

/** An object in which the cache keeps a page, and from which it later removes that page. */
export interface Shelf {
  cached?: Page;
}

/**
 * Keeps the latest pages, and makes new ones in the buffers of those that it has dropped: fresh memory would cost a
 * walk more than the scan does. So a page is valid only until the second scan after it was asked for, unless its
 * `holders` count says that it is in use.
 */
export class PageCache {
  private readonly shelves: Shelf[] = [];
  private readonly spareWindows: ArrayBufferLike[] = [];
  private readonly spareNodes: ArrayBufferLike[] = [];
  private weight = 0;

  constructor(private readonly room: number) {}

  window(length: number): Buffer {
    return Buffer.from(spareOf(this.spareWindows, length + SLACK) ?? new ArrayBuffer(length + SLACK), 0, length);
  }

  takeBack(window: Buffer): void {
    if (this.spareWindows.push(window.buffer) > MOST_SPARES) this.spareWindows.shift();
  }

  copyOf(nodes: Int32Array): Int32Array {
    if (this.room === Infinity) return nodes.slice();
    const rounded = Math.ceil(nodes.byteLength / NODES_ROUNDED_TO) * NODES_ROUNDED_TO;
    const copy = new Int32Array(
      spareOf(this.spareNodes, nodes.byteLength) ?? new ArrayBuffer(rounded),
      0,
      nodes.length,
    );
    copy.set(nodes);
    return copy;
  }

  keep(shelf: Shelf, page: Page): Page {
    shelf.cached = page;
    this.shelves.push(shelf);
    this.weight += page.weight;
    while (this.weight > this.room && this.shelves.length > FEWEST_PAGES) this.drop(this.shelves.splice(0, 1)[0]);
    return page;
  }

  private drop(shelf: Shelf): void {
    const page = shelf.cached;
    shelf.cached = undefined;
    this.weight -= page?.weight ?? 0;
    if (page?.holders !== 0) return;
    this.takeBack(page.bytes);
    if (this.spareNodes.push(page.nodes.buffer) > MOST_SPARES) this.spareNodes.shift();
  }
}

function spareOf(spares: ArrayBufferLike[], length: number): ArrayBufferLike | undefined {
  const nth = spares.findIndex(({ byteLength }) => byteLength >= length && byteLength <= 2 * length);
  return nth < 0 ? undefined : spares.splice(nth, 1)[0];
}
