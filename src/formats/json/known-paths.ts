import type { KnownPath } from '../../tree/shortcuts';
import type { Page } from './page';
import {
  BOOLEAN,
  DEPTH,
  EMPTY_OBJECT,
  END,
  FIELDS,
  KEY_END,
  KEY_START,
  KIND,
  NULL,
  NUMBER,
  OBJECT,
  START,
  STRING,
} from './slots';

const [MINUS, POINT, ZERO] = [0x2d, 0x2e, 0x30];
/** With no more digits than this, different numbers are different doubles, and one division rounds correctly. */
const MOST_EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: MOST_EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

/** True if the number surely lies inside the range, so that it need not be parsed. False means "not sure". */
function isWithin(range: KnownPath['range'], bytes: Buffer, start: number, end: number): boolean {
  if (range === undefined || end - start > MOST_EXACT_DIGITS) return false;
  const isNegative = bytes[start] === MINUS;
  let digits = 0;
  let decimals = 0;
  for (let at = isNegative ? start + 1 : start; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
    else if (bytes[at] === POINT && range.hasFractions) decimals = end - 1 - at;
    else return false;
  }
  const value = (isNegative ? -digits : digits) / POWERS_OF_TEN[decimals];
  return value > range.least && value < range.greatest;
}

/** Packs a key of four bytes or more as its length, then its bytes in fours. The last four may overlap those before. */
function spellingOf(view: DataView, start: number, end: number): Int32Array {
  return Int32Array.from({ length: 1 + Math.ceil((end - start) / 4) }, (_, nth) =>
    nth === 0 ? end - start : view.getInt32(Math.min(start + 4 * (nth - 1), end - 4), true),
  );
}

function isNamedAs(path: KnownPath, page: Page, slot: number): boolean {
  const { spelling } = path;
  const { nodes, view } = page;
  const start = nodes[slot + KEY_START];
  const last = nodes[slot + KEY_END] - 4;
  if (spelling !== undefined && spelling[0] === last + 4 - start) {
    let nth = 1;
    let differing = 0;
    for (let at = start; at < last; at += 4) differing |= view.getInt32(at, true) ^ spelling[nth++];
    if (differing === 0 && view.getInt32(last, true) === spelling[nth]) return true;
  }
  if (!page.isNamed(slot, path.name as string)) return false;
  if (last >= start) path.spelling ??= spellingOf(view, start, last + 4);
  return true;
}

/** Counts a node at its path. Returns false, and counts nothing, if the shape must look at the node itself. */
function count(page: Page, slot: number, path: KnownPath): boolean {
  const { nodes, bytes } = page;
  const kind = nodes[slot + KIND];
  if (kind === STRING) {
    if (path.wantsText) return false;
    path.strings++;
  } else if (kind === NUMBER) {
    if (!isWithin(path.range, bytes, nodes[slot + START], nodes[slot + END])) path.addNumber(page.text(slot) ?? '');
    path.numbers++;
  } else if (kind === BOOLEAN) path.booleans++;
  else if (kind === NULL) path.nulls++;
  else if (kind === OBJECT || kind === EMPTY_OBJECT) {
    if (path.objects === 0) return false;
    path.objects++;
    path.isInObject = true;
  } else {
    path.arrays++;
    path.isInObject = false;
  }
  return true;
}

/**
 * Counts the nodes after `from` that are deeper than `topDepth`, and stops at the first that would add something new to
 * the shape. Returns the slot and the path of the last node counted.
 */
export function countKnown(page: Page, from: number, fromPath: KnownPath, topDepth: number): [number, KnownPath] {
  const { nodes } = page;
  let last = fromPath;
  let lastDepth = nodes[from + DEPTH];
  let slot = from + FIELDS;
  for (; slot < nodes.length; slot += FIELDS) {
    const depth = nodes[slot + DEPTH];
    if (depth <= topDepth) break;
    let before = last;
    for (let level = lastDepth; level > depth; level--) before = before.parent as KnownPath;
    const parent = depth > lastDepth ? last : (before.parent as KnownPath);
    const isMember = parent.isInObject && !parent.isMap;
    const path = !isMember ? parent.items : depth > lastDepth ? parent.firstMember : before.nextMember;
    if (path === undefined || (isMember && !isNamedAs(path, page, slot)) || !count(page, slot, path)) break;
    if (isMember && path.lastHolder !== parent.objects) {
      path.holders++;
      path.lastHolder = parent.objects;
    }
    last = path;
    lastDepth = depth;
  }
  return [slot - FIELDS, last];
}
