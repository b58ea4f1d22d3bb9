// Searches of the first `length` bytes of the window. Each writes its offsets to FOUND, and gives their number.
import { CLUE, FOUND } from '../src/formats/json/simd/memory-map';
import { equals, isAtMost, repeated } from './vectors';

/**
 * Setting this bit turns a capital into a small letter. It also confuses some other bytes, which only adds false hits.
 */
function lowered(at: i32): v128 {
  return v128.or(v128.load(at), repeated(0x20));
}

/** Finds where the clue starts, in any case. Its first and last bytes are compared first, and rule out most places. */
export function findClue(length: i32, clueLength: i32): i32 {
  const clue = lowered(CLUE);
  const first = repeated(load<u8>(CLUE) | 0x20);
  const last = repeated(load<u8>(CLUE + clueLength - 1) | 0x20);
  const whole = (1 << clueLength) - 1;
  let count = 0;
  for (let block = 0; block < length; block += 16) {
    const likely = v128.and(i8x16.eq(lowered(block), first), i8x16.eq(lowered(block + clueLength - 1), last));
    for (let bits = i8x16.bitmask(likely); bits !== 0; bits &= bits - 1) {
      const at = block + ctz(bits);
      const isClue = (i8x16.bitmask(i8x16.eq(lowered(at), clue)) & whole) === whole;
      if (isClue && at < length) store<i32>(count++ << 2, at, FOUND);
    }
  }
  return count;
}

/** Finds each backslash, and the first byte of each character beyond ASCII. */
export function findEscapesAndNonAscii(length: i32): i32 {
  let count = 0;
  for (let block = 0; block < length; block += 16) {
    const bytes = v128.load(block);
    const odd = v128.or(equals(bytes, 0x5c), v128.not(isAtMost(bytes, 0xbf)));
    for (let bits = i8x16.bitmask(odd); bits !== 0; bits &= bits - 1) {
      const at = block + ctz(bits);
      if (at < length) store<i32>(count++ << 2, at, FOUND);
    }
  }
  return count;
}
