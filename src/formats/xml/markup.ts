// The error class and the small helpers for XML syntax that the scanner and the DOCTYPE reader share.

/** What is wrong with a text, at an offset in its bytes. */
export class Fault extends Error {
  constructor(
    readonly offset: number,
    message: string,
    readonly code: 'syntax' | 'limit' = 'syntax',
  ) {
    super(message);
  }
}

function isSpace(byte: number): boolean {
  return byte === 0x20 || byte === 0x0a || byte === 0x09 || byte === 0x0d;
}

export function afterSpace(text: Buffer, from: number): number {
  let at = from;
  while (at < text.length && isSpace(text[at])) at++;
  return at;
}

export function hasAt(text: Buffer, at: number, ascii: string): boolean {
  for (let nth = 0; nth < ascii.length; nth++) if (text[at + nth] !== ascii.charCodeAt(nth)) return false;
  return true;
}

/** Returns the end of the comment or processing instruction at `at`, or undefined if neither starts there. */
export function afterRemark(text: Buffer, at: number): number | undefined {
  if (hasAt(text, at, '<?')) {
    const end = text.indexOf('?>', at + 2, 'latin1');
    if (end < 0) throw new Fault(at, 'this processing instruction is never closed; end it with ?>');
    return end + 2;
  }
  if (!hasAt(text, at, '<!--')) return undefined;
  const dashes = text.indexOf('--', at + 4, 'latin1');
  if (hasAt(text, dashes, '-->')) return dashes + 3;
  if (text.includes('-->', at + 4, 'latin1')) throw new Fault(dashes, 'a comment cannot hold --');
  throw new Fault(at, 'this comment is never closed; end it with -->');
}
