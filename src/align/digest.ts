// A digest is a hash: a number that equal values share. Unlike a fingerprint, it needs no table and is quick to make.
// But different values may share a digest by chance, so values that are paired by digest must still be compared.

import { canonicalNumber } from '../tree/numbers';
import type { NodeType } from '../tree/types';

/** A digest joins two hashes of 26 bits each. They fit in a double, with one bit to spare for a sum. */
const LANE = 2 ** 26;
const LIMIT = LANE * LANE;
const LOW_SEED = 0x311c9dc5;
const HIGH_SEED = 0x21c6ce57;

function joined(low: number, high: number): number {
  return (
    (Math.imul((high ^ (high >>> 16)) + low, 0x85ebca6b) >>> 6) * LANE +
    (Math.imul(low ^ (low >>> 15), 0xc2b2ae35) >>> 6)
  );
}

function mixed(first: number, second: number): number {
  const low = Math.imul(first ^ LOW_SEED, 0x9e3779b1);
  const high = Math.imul((first / LANE) ^ HIGH_SEED, 0x5f356495);
  return joined(
    Math.imul(low ^ (low >>> 15) ^ second, 0x2c1b3c6d),
    Math.imul(high ^ (high >>> 13) ^ (second / LANE), 0x297a2d39),
  );
}

function nextLow(low: number, code: number): number {
  return Math.imul(low ^ code, 0x01000193);
}

function nextHigh(high: number, code: number): number {
  return Math.imul(high ^ (high >>> 13) ^ code, 0x5f356495);
}

export function digestOfText(text: string): number {
  let low = LOW_SEED;
  let high = HIGH_SEED;
  for (let at = 0; at < text.length; at++) {
    low = nextLow(low, text.charCodeAt(at));
    high = nextHigh(high, text.charCodeAt(at));
  }
  return joined(low, high);
}

/** Like `digestOfText`, but reads bytes. Returns -1 if any byte is a backslash or is not ASCII. */
export function digestOfAscii(bytes: Uint8Array, start: number, end: number): number {
  let low = LOW_SEED;
  let high = HIGH_SEED;
  for (let at = start; at < end; at++) {
    const code = bytes[at];
    if (code >= 0x80 || code === 0x5c) return -1;
    low = nextLow(low, code);
    high = nextHigh(high, code);
  }
  return joined(low, high);
}

/** Returns the digest of a value without its children. For an untagged string, this is the digest of its text. */
export function ownDigest(type: NodeType, text = '', tag?: string): number {
  let digest = digestOfText(type === 'number' ? canonicalNumber(text) : text);
  if (type !== 'string') digest = mixed(type.charCodeAt(0), digest);
  return tag === undefined ? digest : mixed(digestOfText(tag), digest);
}

/** Adds a member to an object's digest. The members are summed, so their order does not matter. */
export function withMember(digest: number, name: number, member: number): number {
  const sum = digest + mixed(name, member);
  return sum < LIMIT ? sum : sum - LIMIT;
}

export function withItem(digest: number, item: number, ignoresOrder: boolean): number {
  return ignoresOrder ? withMember(digest, 0, item) : mixed(digest, item);
}
