// A log may hold millions of small JSON texts in its strings. Reading each on its own costs far more than scanning it,
// so the texts of one page are unescaped into a single array, which is scanned at once.
//
//    {"a": "{\"x\": 1}"} {"a": "[2]"}   ->   [{"x": 1},[2]]
import { Page } from './page';
import { PageScanner } from './scanner';
import { FOUND, LARGEST_WINDOW } from './simd/memory-map';
import { simd } from './simd/module';
import { ARRAY, END, FIELDS, KIND, NEXT, START, STRING } from './slots';
import { Tokens } from './tokens';

/** A longer text needs the pages of a file. */
export const LONGEST_SHORT_TEXT = 64 * 1024;
/** A scan needs a zero byte after the text, and a page needs a few spare bytes. */
export const PADDING = 4;

const [COMMA, OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT] = Buffer.from(',[]{');

function hasTrailingComma(bytes: Buffer, nodes: Int32Array): boolean {
  for (let slot = 0; slot < nodes.length; slot += FIELDS) {
    if (nodes[slot + KIND] > ARRAY) continue;
    let last = nodes[slot + END] - 2;
    while (bytes[last] <= 0x20) last--;
    if (bytes[last] === COMMA) return true;
  }
  return false;
}

/** Scans a text, which `PADDING` zero bytes follow, as one page. Returns undefined unless the text is strict JSON. */
export function scanStrictly(window: Buffer, withSimd: boolean): Page | undefined {
  const size = window.length - PADDING;
  const tokens = new Tokens(window, size, true, false);
  const scanner = new PageScanner(tokens, 'single', true, { enclosing: undefined, depth: 0, afterValue: false });
  const nodes = scanner.scan(window.length, withSimd).slice();
  const isStrict = !tokens.fault && !tokens.isBeyondJson && nodes.length > 0 && !hasTrailingComma(window, nodes);
  return isStrict ? new Page(0, window.subarray(0, size), nodes) : undefined;
}

/** The JSON texts in the strings of a page, as the items of an array. */
export interface Batch {
  page: Page;
  /** For the nth node of the outer page, the slot of its text's root in `page`, or 0. */
  slots: Int32Array;
}

/** Returns undefined if the page is very long or has no string in brackets, or if any such string is not JSON. */
export function batchOf({ bytes, nodes }: Page): Batch | undefined {
  const module = bytes.length <= LARGEST_WINDOW ? simd() : undefined;
  if (!module) return undefined;
  module.bytes.set(bytes);
  const copied: number[] = [];
  let length = 1;
  for (let slot = 0; slot < nodes.length; slot += FIELDS) {
    if (nodes[slot + KIND] !== STRING) continue;
    const start = nodes[slot + START] + 1;
    const end = nodes[slot + END] - 1;
    const isOpened = bytes[start] === OPEN_OBJECT || bytes[start] === OPEN_ARRAY;
    // Each closing bracket is two codes after its opening bracket.
    if (!isOpened || bytes[end - 1] !== bytes[start] + 2) continue;
    const copyEnd = module.exports.unescape(start, end, FOUND + length) - FOUND;
    if (copyEnd < 0) continue;
    copied.push(slot, copyEnd);
    module.bytes[FOUND + copyEnd] = COMMA;
    length = copyEnd + 1;
  }
  if (copied.length === 0) return undefined;
  const out = Buffer.from(module.bytes.subarray(FOUND, FOUND + length + PADDING)).fill(0, length);
  [out[0], out[length - 1]] = [OPEN_ARRAY, CLOSE_ARRAY];
  const page = scanStrictly(out, true);
  const slots = new Int32Array(nodes.length / FIELDS);
  for (let nth = 0, slot = FIELDS; page && nth < copied.length; nth += 2, slot = page.nodes[slot + NEXT]) {
    // Two broken texts may join into one item, and a text such as `[1],[2]` gives two items.
    if (page.nodes[slot + END] !== copied[nth + 1]) return undefined;
    slots[copied[nth] / FIELDS] = slot;
  }
  return page && { page, slots };
}
