// Comparing small containers straight from their pages, without making a node or a string for what is in them. Most
// of a large file is such containers. Each function gives up where it is not sure, and the usual way then decides.

import { digestOfAscii, digestOfText, ownDigest, withItem, withMember } from '../../align/digest';
import { TYPE_OF_KIND, type Page } from './page';
import { ARRAY, FIELDS, KEY_START, KIND, NEXT, OBJECT, START, STRING } from './slots';

/** After a failed attempt the caller tries each child, so this limit bounds how often a node is looked at. */
const MOST_SLOTS = 256 * FIELDS;

// These are indexed by a node's distance from the container's slot. All calls share them, to avoid allocating.
const partners = new Int32Array(MOST_SLOTS);
const isTaken = new Uint8Array(MOST_SLOTS);
const digests = new Float64Array(MOST_SLOTS);
const nameDigests = new Float64Array(MOST_SLOTS);

/** Returns a container's size in slots, or 0 if the container is large or ends in a later page. */
function sizeOf({ nodes }: Page, slot: number): number {
  const size = nodes[slot + NEXT] - slot;
  return size > 0 && size <= MOST_SLOTS ? size : 0;
}

/** `field` is START or KEY_START, each of which has its end in the next field. */
function haveSameBytes(left: Page, ours: number, right: Page, theirs: number, field: number): boolean {
  const start = left.nodes[ours + field];
  const end = left.nodes[ours + field + 1];
  const shift = right.nodes[theirs + field] - start;
  if (right.nodes[theirs + field + 1] - shift !== end) return false;
  const ourBytes = left.bytes;
  const theirBytes = right.bytes;
  for (let at = start; at < end; at++) if (ourBytes[at] !== theirBytes[at + shift]) return false;
  return true;
}

/**
 * Pairs the children of two containers, in `partners`. The nth use of a repeated key pairs with the nth on the other
 * side.
 */
function pairChildren(
  left: Page,
  ours: number,
  ourTop: number,
  right: Page,
  theirs: number,
  theirTop: number,
): boolean {
  const theirEnd = right.nodes[theirs + NEXT];
  let firstFree = theirs + FIELDS;
  let isReordered = false;
  for (let child = ours + FIELDS; child < left.nodes[ours + NEXT]; child = left.nodes[child + NEXT]) {
    let partner = firstFree;
    while (
      partner < theirEnd &&
      (isTaken[partner - theirTop] || !haveSameBytes(left, child, right, partner, KEY_START))
    ) {
      partner = right.nodes[partner + NEXT];
    }
    isReordered ||= partner !== firstFree;
    // A key with escapes may repeat another key in a different spelling, and then the order of the two matters.
    if (partner >= theirEnd || (isReordered && !left.hasPlainKey(child))) return false;
    partners[child - ourTop] = partner;
    isTaken[partner - theirTop] = 1;
    while (firstFree < theirEnd && isTaken[firstFree - theirTop]) firstFree = right.nodes[firstFree + NEXT];
  }
  return firstFree === theirEnd;
}

/** Whether two small containers differ at most in layout, comments and the order of their keys. */
export function arePlainlySame(left: Page, ourTop: number, right: Page, theirTop: number): boolean {
  const size = sizeOf(left, ourTop);
  if (size === 0 || size !== sizeOf(right, theirTop)) return false;
  partners[0] = theirTop;
  for (let slot = 0; slot < size; slot += FIELDS) isTaken[slot] = 0;
  for (let ours = ourTop; ours < ourTop + size; ours += FIELDS) {
    const theirs = partners[ours - ourTop];
    const kind = left.nodes[ours + KIND];
    if (kind !== right.nodes[theirs + KIND]) return false;
    if (kind <= ARRAY && !pairChildren(left, ours, ourTop, right, theirs, theirTop)) return false;
    if (kind >= STRING && !haveSameBytes(left, ours, right, theirs, START)) return false;
  }
  return true;
}

function digestOfString(page: Page, slot: number, field: number): number {
  const start = page.nodes[slot + field];
  const digest =
    page.bytes[start] === 0x22 ? digestOfAscii(page.bytes, start + 1, page.nodes[slot + field + 1] - 1) : -1;
  return digest >= 0 ? digest : digestOfText(field === KEY_START ? page.name(slot) : (page.text(slot) ?? ''));
}

/**
 * Returns a small container's digest, or undefined if a key repeats. The loop runs backwards, so children come first.
 */
export function smallDigestOf(page: Page, top: number, ignoresOrder: boolean): number | undefined {
  const { nodes } = page;
  const size = sizeOf(page, top);
  for (let slot = top + size - FIELDS; slot >= top; slot -= FIELDS) {
    const kind = nodes[slot + KIND];
    let digest = kind === STRING ? digestOfString(page, slot, START) : ownDigest(TYPE_OF_KIND[kind], page.text(slot));
    for (let child = slot + FIELDS, count = 0; child < nodes[slot + NEXT]; child = nodes[child + NEXT], count++) {
      const own = digests[child - top];
      if (kind !== OBJECT) {
        digest = withItem(digest, own, ignoresOrder);
        continue;
      }
      const name = (nameDigests[count] = digestOfString(page, child, KEY_START));
      for (let earlier = 0; earlier < count; earlier++) if (nameDigests[earlier] === name) return undefined;
      digest = withMember(digest, name, own);
    }
    digests[slot - top] = digest;
  }
  return size > 0 ? digests[0] : undefined;
}
