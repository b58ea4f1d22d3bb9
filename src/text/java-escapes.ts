// How names and values are escaped in a Java .properties file. `isRaw` leaves printable characters outside ASCII as
// they are, which is right only for a file that is not read as Latin-1.
import { unicodeEscape } from '../tree/wording';

const ESCAPES: Record<string, string> = { '\t': '\\t', '\n': '\\n', '\r': '\\r', '\f': '\\f' };

function escaped(text: string, special: RegExp, isRaw: boolean): string {
  return text
    .replace(special, '\\$&')
    .replace(
      isRaw ? /[\p{Cc}\p{Cs}\u2028\u2029\ufeff]/gu : /[^ -~]/g,
      (found) => ESCAPES[found] ?? unicodeEscape(found),
    );
}

export function propertyName(name: string, isRaw = false): string {
  return escaped(name, /[\\ =:#!]/g, isRaw);
}

export function propertyValue(text: string, isRaw = false): string {
  return escaped(text, /\\|^ /g, isRaw);
}
