import { isUtf8 } from 'node:buffer';

/** Control characters that no text has. A tab, a line end, a form feed and the escape of a colour are allowed. */
// eslint-disable-next-line no-control-regex
const NOT_IN_TEXT = /[\0-\x08\x0e-\x1a\x1c-\x1f]/;

/** Returns the bytes that a string stands for. Undefined if the string is not base64. */
export function bytesOfBase64(string: string): Buffer | undefined {
  const digits = string.replace(/\s+/g, '');
  const bytes = Buffer.from(digits, 'base64');
  // Node skips what it cannot decode, so the bytes must encode to the same digits.
  return bytes.toString('base64') === digits ? bytes : undefined;
}

/** Returns the text that a string stands for. Undefined if the string is not base64, or its bytes are not UTF-8 text. */
export function fromBase64(string: string): string | undefined {
  const bytes = bytesOfBase64(string);
  if (!bytes || !isUtf8(bytes)) return undefined;
  const text = bytes.toString();
  return NOT_IN_TEXT.test(text) ? undefined : text;
}

/** Encodes a text with the line width and the last line end of `like`, the base64 that it replaces. */
export function toBase64(text: string, like = ''): string {
  const digits = Buffer.from(text).toString('base64');
  if (digits === '' || /[^\w+/=\s]/.test(like)) return digits;
  const [, first, gap] = /^(\S+)(\s+)\S/.exec(like) ?? [];
  const lines = first ? (digits.match(new RegExp(`.{1,${first.length}}`, 'g')) ?? []) : [digits];
  return lines.join(gap) + like.slice(like.trimEnd().length);
}
