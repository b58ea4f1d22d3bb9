// Scans the start of a page for as long as it is plain JSON. It never reports a fault: at anything else, and near the
// window's end, it stops after the last whole entry, and `PageScanner` goes on from the state that it leaves. It must
// make the same nodes as that scanner, and stop at the same places, which a fuzz test holds it to.
import { CLOSERS, CLOSINGS, LINES, NODES, OPEN, SINGLE } from '../src/formats/json/simd/memory-map';
import { DEPTH, END, FIELDS, KEY_END, KEY_START, KIND, NEXT, START } from '../src/formats/json/slots';
import { ARRAY, BOOLEAN, EMPTY_ARRAY, EMPTY_OBJECT, NULL, NUMBER, OBJECT, STRING } from '../src/formats/json/slots';
import { CARRIAGE_RETURN, LINE_FEED, NOT_PLAIN, QUOTE, SPACE } from './tokens';
import { byteAt, keywordEnd, numberEnd, spaceEnd, stringEnd } from './tokens';

const COMMA = 0x2c;
const SLASH = 0x2f;
const COLON = 0x3a;
const OPEN_ARRAY = 0x5b;
const CLOSE_ARRAY = 0x5d;
const OPEN_OBJECT = 0x7b;
const CLOSE_OBJECT = 0x7d;
/** Stands in CLOSERS where no container is open. */
const TOP = 0xff;

// The state after a scan, named as in `PageScanner`.
export let consumed = 0;
export let used = 0;
export let depth = 0;
export let afterValue = false;
export let openCount = 0;
export let closingCount = 0;

function addNode(slot: i32, kind: i32, level: i32, keyStart: i32, keyEnd: i32, start: i32, end: i32): void {
  const address = slot << 2;
  store<i32>(address, kind, NODES + 4 * KIND);
  store<i32>(address, level, NODES + 4 * DEPTH);
  store<i32>(address, keyStart, NODES + 4 * KEY_START);
  store<i32>(address, keyEnd, NODES + 4 * KEY_END);
  store<i32>(address, start, NODES + 4 * START);
  store<i32>(address, end, NODES + 4 * END);
  store<i32>(address, slot + FIELDS, NODES + 4 * NEXT);
}

function endsWord(byte: i32): bool {
  return byte === COMMA || byte <= SPACE || byte === CLOSE_OBJECT || byte === CLOSE_ARRAY;
}

/**
 * `safeEnd` is where an entry must end at the latest. The first `enclosing` bytes after CLOSERS are for the containers
 * that earlier pages left open, and the byte at CLOSERS is TOP if they are all there, and else zero.
 */
export function scan(
  layout: i32,
  pageSize: i32,
  safeEnd: i32,
  deepest: i32,
  enclosing: i32,
  firstSlot: i32,
  firstDepth: i32,
  startsAfterValue: bool,
): void {
  const lineBound = layout === LINES;
  let at = 0;
  let slot = firstSlot;
  let level = firstDepth;
  let isAfterValue = startsAfterValue;
  let open = 0;
  let closers = CLOSERS + enclosing;
  let closer = byteAt(closers);
  // A line is taken whole or not at all, so only its end can end the page.
  let stop = lineBound ? safeEnd : pageSize;
  consumed = closingCount = 0;
  used = slot;

  while (at < stop) {
    let start = at;
    let byte = byteAt(start);
    if (byte <= SPACE) byte = byteAt((start = spaceEnd(start, lineBound)));
    if (start >= safeEnd) break;

    if (closer === TOP) {
      if (lineBound && (byte === LINE_FEED || byte === CARRIAGE_RETURN)) {
        consumed = at = start + 1;
        used = slot;
        if (at >= pageSize) stop = 0;
        continue;
      }
      if (layout === SINGLE && isAfterValue) break;
    } else if (byte === closer) {
      if (open > 0) {
        const address = load<i32>(--open << 2, OPEN) << 2;
        store<i32>(address, start + 1, NODES + 4 * END);
        store<i32>(address, slot, NODES + 4 * NEXT);
      } else {
        // The container around this one must be known.
        if (byteAt(closers - 1) === 0) break;
        store<i32>(closingCount++ << 2, start + 1, CLOSINGS);
        store<i32>(closingCount++ << 2, slot, CLOSINGS);
      }
      closer = byteAt(--closers);
      level--;
      at = start + 1;
      isAfterValue = true;
      continue;
    } else if (isAfterValue) {
      if (byte !== COMMA) break;
      at = start + 1;
      isAfterValue = false;
      continue;
    }

    const keyStart = start;
    let keyEnd = start;
    if (closer === CLOSE_OBJECT) {
      keyEnd = byte === QUOTE ? inline.always(stringEnd(start)) : NOT_PLAIN;
      if (keyEnd === NOT_PLAIN) break;
      start = byteAt(keyEnd) === COLON ? keyEnd : spaceEnd(keyEnd, lineBound);
      if (byteAt(start) !== COLON) break;
      byte = byteAt(++start);
      if (byte <= SPACE) byte = byteAt((start = spaceEnd(start, lineBound)));
    }

    let kind = STRING;
    let end: i32;
    if (byte === QUOTE) {
      end = inline.always(stringEnd(start));
    } else if (byte === OPEN_OBJECT || byte === OPEN_ARRAY) {
      end = byteAt(start + 1) > SPACE ? start + 1 : spaceEnd(start + 1, lineBound);
      const first = byteAt(end);
      // Rarer kinds of space could hide that the container is empty.
      if (first <= SPACE || first === SLASH || first >= 0x80 || end >= safeEnd || level >= deepest) break;
      // Each closing bracket is two codes after its opening one.
      if (first !== byte + 2) {
        addNode(slot, byte === OPEN_OBJECT ? OBJECT : ARRAY, level++, keyStart, keyEnd, start, end);
        store<i32>(open++ << 2, slot, OPEN);
        store<u8>(++closers, (closer = byte + 2));
        slot += FIELDS;
        at = end;
        isAfterValue = false;
        continue;
      }
      kind = byte === OPEN_OBJECT ? EMPTY_OBJECT : EMPTY_ARRAY;
      end++;
    } else {
      kind = byte < COLON ? NUMBER : byte === 0x6e ? NULL : BOOLEAN;
      end = kind === NUMBER ? inline.always(numberEnd(start)) : inline.always(keywordEnd(start));
      if (!endsWord(byteAt(end))) break;
    }
    if (end === NOT_PLAIN || end >= safeEnd) break;
    addNode(slot, kind, level, keyStart, keyEnd, start, end);
    slot += FIELDS;
    at = end;
    isAfterValue = true;
    // Taking the comma at once saves a turn of the loop.
    if (byteAt(end) === COMMA && closer !== TOP) {
      at++;
      isAfterValue = false;
    }
  }

  afterValue = isAfterValue;
  depth = lineBound ? firstDepth : level;
  openCount = lineBound ? 0 : open;
  if (lineBound) return;
  consumed = at;
  used = slot;
}
