// Where the tokens of plain JSON end. Each function gives NOT_PLAIN for anything else, sound JSON5 included. The zero
// byte after the window is no part of any token, so no loop needs a bounds check.
import { equals, isAtMost, repeated } from './vectors';

export const NOT_PLAIN = 0;

export const LINE_FEED = 0x0a;
export const CARRIAGE_RETURN = 0x0d;
export const SPACE = 0x20;
export const QUOTE = 0x22;
const TAB = 0x09;
const BACKSLASH = 0x5c;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;

export function byteAt(at: i32): i32 {
  return load<u8>(at);
}

/** In JSON Lines a line end is a token, not space. */
export function spaceEnd(from: i32, lineBound: bool): i32 {
  let at = from;
  // One space, as after a colon, is not worth a vector.
  if (byteAt(at) === SPACE && byteAt(++at) > SPACE) return at;
  for (;;) {
    const bytes = v128.load(at);
    let spaces = v128.or(equals(bytes, SPACE), equals(bytes, TAB));
    if (!lineBound) spaces = v128.or(spaces, v128.or(equals(bytes, LINE_FEED), equals(bytes, CARRIAGE_RETURN)));
    const count = ctz(~i8x16.bitmask(spaces));
    at += count;
    if (count < 16) return at;
  }
  return unreachable();
}

function isHex(byte: i32): bool {
  return <u32>(byte - ZERO) < 10 || <u32>((byte | 0x20) - 0x61) < 6;
}

function escapeEnd(backslash: i32): i32 {
  const letter = byteAt(backslash + 1);
  if (letter === 0x75) {
    for (let digit = 2; digit < 6; digit++) if (!isHex(byteAt(backslash + digit))) return NOT_PLAIN;
    return backslash + 6;
  }
  const isControl = letter === 0x6e || letter === 0x74 || letter === 0x72 || letter === 0x62 || letter === 0x66;
  return isControl || letter === QUOTE || letter === BACKSLASH || letter === 0x2f ? backslash + 2 : NOT_PLAIN;
}

export function stringEnd(quote: i32): i32 {
  for (let at = quote + 1; ;) {
    const bytes = v128.load(at);
    const quotes = i8x16.bitmask(equals(bytes, QUOTE));
    const others = i8x16.bitmask(v128.or(equals(bytes, BACKSLASH), isAtMost(bytes, SPACE - 1)));
    // The string ends here if a quote comes before the first of the other special bytes.
    if ((quotes & (others - 1) & ~others) !== 0) return at + ctz(quotes) + 1;
    if (others === 0) {
      at += 16;
    } else {
      at += ctz(others);
      at = byteAt(at) === BACKSLASH ? inline.always(escapeEnd(at)) : NOT_PLAIN;
      if (at === NOT_PLAIN) return NOT_PLAIN;
    }
  }
  return unreachable();
}

/** Returns the end of a run of one digit or more. */
function digitsEnd(from: i32): i32 {
  for (let at = from; ; at += 16) {
    const count = ctz(~i8x16.bitmask(isAtMost(i8x16.sub(v128.load(at), repeated(ZERO)), 9)));
    if (count < 16) return at + count > from ? at + count : NOT_PLAIN;
  }
  return unreachable();
}

export function numberEnd(start: i32): i32 {
  const first = byteAt(start) === MINUS ? start + 1 : start;
  let at = digitsEnd(first);
  if (at === NOT_PLAIN || (byteAt(first) === ZERO && at > first + 1)) return NOT_PLAIN;
  if (byteAt(at) === POINT) at = digitsEnd(at + 1);
  if (at === NOT_PLAIN || (byteAt(at) | 0x20) !== 0x65) return at;
  const sign = byteAt(at + 1);
  return digitsEnd(sign === MINUS || sign === 0x2b ? at + 2 : at + 1);
}

/** `true`, `false` or `null`, each read as a number of four bytes. */
export function keywordEnd(start: i32): i32 {
  const word = load<u32>(start);
  if (word === 0x65757274 || word === 0x6c6c756e) return start + 4;
  return word === 0x736c6166 && byteAt(start + 4) === 0x65 ? start + 5 : NOT_PLAIN;
}
