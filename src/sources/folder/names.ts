// A file's name is bytes, and need not be UTF-8. In the names and paths of this folder, a byte that is no part of a
// UTF-8 character is held as the lone surrogate U+DC00 plus that byte, so that the file can be found again.
import { firstMisfit } from '../../text/encoding';

const HELD_BYTE = /([\udc80-\udcff])/u;
const FIRST_SURROGATE = 0xdc00;

export function nameFrom(bytes: Buffer): string {
  const at = firstMisfit(bytes);
  if (at < 0) return bytes.toString();
  return (
    bytes.toString('utf8', 0, at) + String.fromCharCode(FIRST_SURROGATE + bytes[at]) + nameFrom(bytes.subarray(at + 1))
  );
}

export function isUtf8Name(name: string): boolean {
  return !HELD_BYTE.test(name);
}

export function bytesOfName(name: string): Buffer {
  const parts = name.split(HELD_BYTE);
  return Buffer.concat(parts.map((part, nth) => (nth % 2 ? Buffer.of(part.charCodeAt(0) & 0xff) : Buffer.from(part))));
}

/** Returns a path in the form that `node:fs` takes. */
export function diskPath(path: string): string | Buffer {
  return isUtf8Name(path) ? path : bytesOfName(path);
}

/** Returns a name for display, with each stray byte spelled as in a URL: `caf%E9`. */
export function readableName(name: string): string {
  const spelled = (held: string): string => `%${(held.charCodeAt(0) - FIRST_SURROGATE).toString(16).toUpperCase()}`;
  return isUtf8Name(name) ? name : name.replace(new RegExp(HELD_BYTE, 'gu'), spelled);
}

/** Returns a name as git compares it, with a character for each byte. */
export function gitName(name: string): string {
  return /^[ -~]*$/.test(name) ? name : bytesOfName(name).toString('latin1');
}
