import { equals } from './vectors';

const BACKSLASH = 0x5c;

/** Returns the byte that a backslash and this letter stand for, or 0 for an escape that is rare or longer. */
function unescaped(letter: i32): i32 {
  if (letter === 0x22 || letter === BACKSLASH || letter === 0x2f) return letter;
  return letter === 0x6e ? 0x0a : letter === 0x72 ? 0x0d : letter === 0x74 ? 0x09 : 0;
}

/**
 * Copies the text of a string to the address `to`, and returns where the copy ends. Returns 0 at an escape that
 * `unescaped` does not know. Whole vectors are written, so up to 16 bytes after the copy are overwritten too.
 */
export function unescape(start: i32, end: i32, to: i32): i32 {
  let from = start;
  let out = to;
  while (from < end) {
    const block = from;
    const blockEnd = min(block + 16, end);
    let bits = i8x16.bitmask(equals(v128.load(block), BACKSLASH)) & ((1 << (blockEnd - block)) - 1);
    while (bits !== 0) {
      const at = block + ctz(bits);
      const byte = inline.always(unescaped(load<u8>(at + 1)));
      if (byte === 0) return 0;
      v128.store(out, v128.load(from));
      out += at - from;
      store<u8>(out++, byte);
      from = at + 2;
      bits &= -1 << (from - block);
    }
    if (from < blockEnd) {
      v128.store(out, v128.load(from));
      out += blockEnd - from;
      from = blockEnd;
    }
  }
  return out;
}
