const DECLARATION = /^\s*<\?xml\s[^>]*?\bencoding\s*=\s*["']([^"'>]{1,40})["']/;
/** A declaration that can be read as ASCII is not in UTF-16, though .NET often writes that it is. */
const UNICODE = /^(?:utf-?(?:8|16|32)|unicode|ucs-?2)/i;

/** The encoding that the start of a file declares, unless that is UTF-8. `head` has a character for each byte. */
export function declaredEncoding(head: string): string | undefined {
  if (head.startsWith('<\0')) return 'utf-16le';
  if (head.startsWith('\0<')) return 'utf-16be';
  const declared = DECLARATION.exec(head)?.[1];
  return declared && !UNICODE.test(declared) ? declared : undefined;
}
