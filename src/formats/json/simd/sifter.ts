// Finds the nodes of a page that may pass a sieve, from its bytes and without decoding any of them.
import type { Clue, Sieve } from '../../../tree/shortcuts';
import { lastAtMost } from '../../../tree/sorted';
import type { Page } from '../page';
import { FIELDS, KEY_END, KEY_START, KIND, NEXT, OBJECT, STRING } from '../slots';
import { CLUE, FOUND, LARGEST_WINDOW } from './memory-map';
import { simd, type Simd } from './module';

const LONGEST_CLUE = 16;
/** A large page is searched in parts of this size, each with the start of the next, where a clue may end. */
const PART = LARGEST_WINDOW - LONGEST_CLUE;
const BACKSLASH = 0x5c;
/** The escapes of plain JSON that have one letter, and the characters that they stand for. */
const SHORT_ESCAPES = new Set(Buffer.from('"\\/bfnrt'));
const ESCAPABLE = /["\\/\b\f\n\r\t]/;

/** Returns the slots that may pass, in ascending order, or undefined if no node can be ruled out. Slots outside `from` and `to` may be left out. */
export function sift(page: Page, sieve: Sieve, from = 0, to = page.nodes.length): number[] | undefined {
  if ('member' in sieve) return objectsWith(page, from, to, sieve);
  const module = simd();
  const clues = sieve.clues.map(spelledInOneWay);
  if (!module || !page.isUtf8() || clues.some(({ text }) => text === '')) return undefined;
  const slots = new Set<number>();
  for (let start = 0; start < page.bytes.length; start += PART) {
    module.bytes.set(page.bytes.subarray(start, start + LARGEST_WINDOW));
    const length = Math.min(PART, page.bytes.length - start);
    for (const { text, isInKey } of clues) {
      for (const found of clueOffsets(module, text, length)) {
        const slot = slotAround(page, start + found);
        if (!isInKey || start + found < page.nodes[slot + KEY_END]) slots.add(slot);
      }
    }
    const odd = module.numbersAt(FOUND, module.exports.findEscapesAndNonAscii(length));
    for (let nth = 0; nth < odd.length; nth++) {
      if (mayHideClue(page.bytes, start + odd[nth], sieve.isSuspect)) slots.add(slotAround(page, start + odd[nth]));
    }
  }
  return [...slots].sort((a, b) => a - b);
}

/** An object that ends in a later page may have the member there, so it always passes. */
function objectsWith(
  page: Page,
  from: number,
  to: number,
  { member: name, orStrings }: Extract<Sieve, { member: string }>,
): number[] {
  const { nodes } = page;
  const slots = [];
  for (let slot = from; slot < to; slot += FIELDS) {
    if (nodes[slot + KIND] === OBJECT && (nodes[slot + NEXT] < 0 || page.member(slot, name) >= 0)) slots.push(slot);
    else if (orStrings && nodes[slot + KIND] === STRING && !page.isOneLineOfText(slot)) slots.push(slot);
  }
  return slots;
}

/** The longest part of the clue that no short escape can spell. */
function spelledInOneWay({ text, isInKey }: Clue): Clue {
  const longest = text.split(ESCAPABLE).reduce((best, part) => (part.length > best.length ? part : best));
  return { text: longest.slice(0, LONGEST_CLUE), isInKey };
}

function clueOffsets(module: Simd, clue: string, length: number): Int32Array {
  for (let at = 0; at < clue.length; at++) module.bytes[CLUE + at] = clue.charCodeAt(at);
  return module.numbersAt(FOUND, module.exports.findClue(length, clue.length));
}

/**
 * Returns the last node that starts at or before the offset. A hit in a comment gives a node too, which is harmless.
 */
function slotAround({ nodes }: Page, offset: number): number {
  return (
    FIELDS *
    Math.max(
      0,
      lastAtMost(nodes.length / FIELDS, (nth) => nodes[nth * FIELDS + KEY_START], offset),
    )
  );
}

/** Whether the escape, or the character beyond ASCII, that starts at `at` could stand for a character of a clue. */
function mayHideClue(bytes: Buffer, at: number, isSuspect: (codePoint: number) => boolean): boolean {
  const lead = bytes[at];
  if (lead !== BACKSLASH) {
    const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    let codePoint = lead & (0x7f >> length);
    for (let nth = 1; nth < length; nth++) codePoint = (codePoint << 6) | (bytes[at + nth] & 0x3f);
    return isSuspect(codePoint);
  }
  if (bytes[at + 1] !== 0x75) return !SHORT_ESCAPES.has(bytes[at + 1]);
  let unit = 0;
  for (let nth = 2; nth < 6; nth++) unit = 16 * unit + (bytes[at + nth] & 0xf) + (bytes[at + nth] > 0x39 ? 9 : 0);
  return unit < 0x80 || (unit >= 0xd800 && unit <= 0xdfff) || isSuspect(unit);
}
