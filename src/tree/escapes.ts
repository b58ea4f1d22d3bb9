const SINGLE_LETTER: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v', 0: '\0' };

/** Undoes the backslash escapes of JSON5, which include those of JSON and JSONPath. */
export function unescaped(text: string): string {
  try {
    // `JSON.parse` is much quicker and needs less memory than `replace`, which holds every match at once.
    return JSON.parse(`"${text}"`) as string;
  } catch {
    return unescapedJson5(text);
  }
}

function unescapedJson5(text: string): string {
  return text.replace(/\\(?:u([\da-fA-F]{4})|x([\da-fA-F]{2})|(\r\n?|[\n\u2028\u2029])|([^]))/g, (...groups) => {
    const [, unit, byte, lineEnd, letter] = groups as (string | undefined)[];
    if (letter !== undefined) return SINGLE_LETTER[letter] ?? letter;
    return lineEnd ? '' : String.fromCharCode(parseInt(unit ?? byte ?? '', 16));
  });
}

/** Returns the offset just past the quoted string that opens at `start`, or -1 if the string never closes. */
export function quotedEnd(text: string, start: number): number {
  for (let at = start + 1; at < text.length; at++) {
    if (text[at] === '\\') at++;
    else if (text[at] === text[start]) return at + 1;
  }
  return -1;
}

/** Uses `JSON.parse`, because our reader also accepts JSON5 and series, and would not leave `0x10` or `1 2` as text. */
export function isStrictJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
