const DECLARATION = /^\s*<\?xml\s[^>]*?\bencoding\s*=\s*["']([^"'>]{1,40})["']/;
/** These names are ignored. A declaration that reads as ASCII is not in UTF-16, though .NET often writes that it is. */
const UNICODE = /^(?:utf-?(?:8|16|32)|unicode|ucs-?2)/i;

/** Returns the encoding that a file declares, or undefined for UTF-8. `head` is the file's first bytes as Latin-1. */
export function declaredEncoding(head: string): string | undefined {
  if (head.startsWith('<\0')) return 'utf-16le';
  if (head.startsWith('\0<')) return 'utf-16be';
  const declared = DECLARATION.exec(head)?.[1];
  return declared && !UNICODE.test(declared) ? declared : undefined;
}
