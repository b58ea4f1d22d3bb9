// Text pasted from a web page or a chat often has Unicode spaces that YAML treats as letters. The file may still be
// valid, but its nesting is then not what its author sees.
import { writtenIn, type YamlFile, type YamlValue } from './model';

const ODD = String.raw`[\u00a0\u2000-\u200b\u202f\u205f\u2060\u3000\ufeff]`;
const ANYWHERE = new RegExp(ODD);
const AT_START = new RegExp(`^${ODD}`);
/** Matches such a space at either end of a scalar, or next to what was meant as a key, a dash or a comment. */
const AS_SYNTAX = new RegExp(String.raw`(?<=^(?:[\w.-]+:|-)?)${ODD}|${ODD}(?=#|$)`);
/** Matches such a space where a line needs a real space: in its indentation, or after a colon or a dash. */
export const AS_INDENTATION = new RegExp(`(?:[:-]|^ *)(${ODD})`, 'm');

export function nameOfSpace(space: string): string {
  const code = space.charCodeAt(0).toString(16).toUpperCase();
  return space === '\u00a0' ? 'a no-break space' : `an invisible or wide space (U+${code})`;
}

/** Returns the offset of the first such space that stands where a plain space was probably meant. */
export function firstOddSpace(text: string, file: YamlFile): number | undefined {
  if (!ANYWHERE.test(text)) return undefined;
  let first: number | undefined;
  const look = (value: YamlValue, pattern: RegExp, quotes: number): void => {
    const at = text.slice(value.start + quotes, value.end).search(pattern);
    if (at >= 0) first = Math.min(first ?? Infinity, value.start + quotes + at);
  };
  for (const value of writtenIn(file.documents)) {
    if (value.kind === 'scalar' && value.style === 'plain') look(value, AS_SYNTAX, 0);
    for (const { key } of value.kind === 'map' ? value.entries : []) {
      if (key.kind === 'scalar' && key.style === 'quoted') look(key, AT_START, 1);
    }
  }
  return first;
}
