import type { JsonNode } from '../json-node';
import { END, FIELDS, KIND, NEXT, NUMBER, START } from '../slots';

/** A double keeps any decimal of this many digits. */
const SAFE_LENGTH = 15;

/**
 * Returns a node's value from `JSON.parse`, which is much quicker than a walk. Returns undefined if the node is large
 * or is not plain JSON, or if `keeps` is false for one of its longer numbers.
 */
export function parsedValueOf(node: JsonNode, keeps: (spelling: string) => boolean): unknown {
  const { nodes, bytes } = node.pages.page(node.page);
  const next = nodes[node.slot + NEXT];
  if (next < 0) return undefined;
  for (let slot = node.slot; slot < next; slot += FIELDS) {
    if (nodes[slot + KIND] !== NUMBER) continue;
    const [start, end] = [nodes[slot + START], nodes[slot + END]];
    let isShort = end - start <= SAFE_LENGTH;
    for (let at = start; isShort && at < end; at++) isShort = bytes[at] <= 0x39;
    if (!isShort && !keeps(bytes.toString('latin1', start, end))) return undefined;
  }
  try {
    return JSON.parse(bytes.toString('utf8', nodes[node.slot + START], nodes[node.slot + END]));
  } catch {
    return undefined;
  }
}
