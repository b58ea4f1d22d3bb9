// A log may hold millions of small JSON texts in its strings. Reading each on its own costs far more than scanning it,
// so the texts of one page are unescaped into a single array, which is scanned at once.
//
//    {"a": "{\"x\": 1}"} {"a": "[2]"}   ->   [{"x": 1},[2]]
import { Page } from './page';
import { PageScanner } from './scanner';
import { ARRAY, END, FIELDS, KIND, NEXT, START, STRING } from './slots';
import { Tokens } from './tokens';

/** A longer text needs the pages of a file. */
export const LONGEST_SHORT_TEXT = 64 * 1024;
/** A scan needs a zero byte after the text, and a page needs a few spare bytes. */
export const PADDING = 4;

const [BACKSLASH, COMMA, OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT] = Buffer.from('\\,[]{');
const UNESCAPED = Uint8Array.from({ length: 256 }, (_, byte) =>
  '"\\/\n\r\t'.charCodeAt('"\\/nrt'.indexOf(String.fromCharCode(byte))),
);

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

/** Copies a string's text, and returns where the copy ends. Returns 0 at an escape that stands for more than a byte. */
function unescapeInto(out: Buffer, from: number, bytes: Buffer, start: number, end: number): number {
  let length = from;
  for (let at = start; at < end; at++) {
    let byte = bytes[at];
    if (byte === BACKSLASH && (byte = UNESCAPED[bytes[++at]]) === 0) return 0;
    out[length++] = byte;
  }
  return length;
}

/** The JSON texts in the strings of a page, as the items of an array. */
export interface Batch {
  page: Page;
  /** For the nth node of the outer page, the slot of its text's root in `page`, or 0. */
  slots: Int32Array;
}

/** Returns undefined if the page has no string in brackets, or if any such string is not JSON. */
export function batchOf({ bytes, nodes }: Page): Batch | undefined {
  const out = Buffer.allocUnsafe(Math.min(bytes.length, 2 * LONGEST_SHORT_TEXT) + PADDING + 1);
  const copied: number[] = [];
  let length = 1;
  for (let slot = 0; slot < nodes.length; slot += FIELDS) {
    const [start, end] = [nodes[slot + START] + 1, nodes[slot + END] - 1];
    const isOpened = nodes[slot + KIND] === STRING && (bytes[start] === OPEN_OBJECT || bytes[start] === OPEN_ARRAY);
    // Each closing bracket is two codes after its opening bracket.
    if (!isOpened || bytes[end - 1] !== bytes[start] + 2 || length + end - start + PADDING >= out.length) continue;
    const copyEnd = unescapeInto(out, length, bytes, start, end);
    if (copyEnd === 0) continue;
    copied.push(slot, copyEnd);
    out[copyEnd] = COMMA;
    length = copyEnd + 1;
  }
  if (copied.length === 0) return undefined;
  [out[0], out[length - 1]] = [OPEN_ARRAY, CLOSE_ARRAY];
  const page = scanStrictly(out.fill(0, length, length + PADDING).subarray(0, length + PADDING), true);
  const slots = new Int32Array(nodes.length / FIELDS);
  for (let nth = 0, slot = FIELDS; page && nth < copied.length; nth += 2, slot = page.nodes[slot + NEXT]) {
    // Two broken texts may join into one item, and a text such as `[1],[2]` gives two items.
    if (page.nodes[slot + END] !== copied[nth + 1]) return undefined;
    slots[copied[nth] / FIELDS] = slot;
  }
  return page && { page, slots };
}
