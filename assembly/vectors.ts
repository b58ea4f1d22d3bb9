import { VECTORS } from '../src/formats/json/simd/memory-map';

for (let byte = 0; byte < 256; byte++) v128.store(byte << 4, i8x16.splat(<i8>byte), VECTORS);

/** Returns 16 copies of a byte. They come from a table, because V8 would rebuild a constant vector at each use. */
export function repeated(byte: i32): v128 {
  return v128.load(byte << 4, VECTORS);
}

export function equals(bytes: v128, wanted: i32): v128 {
  return i8x16.eq(bytes, repeated(wanted));
}

export function isAtMost(bytes: v128, most: i32): v128 {
  return i8x16.eq(i8x16.min_u(bytes, repeated(most)), bytes);
}
