import type { Census } from '../../tree/shortcuts';
import type { NodeType } from '../../tree/types';
import { TYPE_OF_KIND } from './page';
import { ARRAY, DEPTH, FIELDS, KIND, KINDS, NEXT } from './slots';

/** A count for each kind of node at each level below the first node. All counts are zero between calls. */
let cells = new Int32Array(0);

export interface Counted {
  siblings: number;
  /** The slot of the last sibling that was counted. */
  last: number;
  /** The slot of a node that was too deep, or 0. The subtrees around that node need not be tried again. */
  tooDeep: number;
}

/** Counts the subtrees of a node and of its later siblings in the page, up to the first that is not small. */
export function countSmallSubtrees(nodes: Int32Array, first: number, census: Census<NodeType>): Counted {
  const depth = nodes[first + DEPTH];
  const mostSlots = (census.mostBelow + 1) * FIELDS;
  const cellCount = Math.min(census.greatestDepth - depth + 1, nodes.length) * KINDS;
  if (cells.length < cellCount) cells = new Int32Array(2 * cellCount);
  const counts = cells;
  const counted = { siblings: 0, last: first, tooDeep: 0 };
  let highest = -1;
  for (let top = first; top < nodes.length && nodes[top + DEPTH] === depth;) {
    const end = nodes[top + NEXT];
    if (end < 0 || end - top > mostSlots) break;
    let slot = top;
    for (; slot < end; slot += FIELDS) {
      const cell = (nodes[slot + DEPTH] - depth) * KINDS + nodes[slot + KIND];
      if (cell > highest) {
        if (cell >= cellCount) break;
        highest = cell;
      }
      counts[cell]++;
    }
    if (slot < end) {
      counted.tooDeep = slot;
      for (; top < slot; top += FIELDS) counts[(nodes[top + DEPTH] - depth) * KINDS + nodes[top + KIND]]--;
      break;
    }
    counted.siblings++;
    counted.last = top;
    top = end;
  }
  handOver(highest, depth, census);
  return counted;
}

function handOver(highest: number, depth: number, census: Census<NodeType>): void {
  for (let cell = 0; cell <= highest; cell++) {
    const kind = cell % KINDS;
    if (cells[cell] > 0) census.addMany(cells[cell], depth + (cell - kind) / KINDS, TYPE_OF_KIND[kind], kind > ARRAY);
    cells[cell] = 0;
  }
}
