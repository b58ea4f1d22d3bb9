// Recognises kinds of file that people open by mistake, so that the error can name the kind. A parser would only blame
// some character, or might even find a value. In this file, `head` is a file's first bytes as Latin-1.
import { failure } from '../tree/errors';

export const SQLITE_START = 'SQLite format 3\0';

const UNPACK = 'unpack it first';
const SAVE_AS_CSV = 'save the sheet as CSV';

/** The first match names the file. A file matches if it begins with `start` and its head contains `within`. */
const BINARY_KINDS: { start: string; within?: RegExp; cause: string }[] = [
  { start: '\x1f\x8b', cause: `compressed with gzip twice; ${UNPACK}, as with gunzip` },
  { start: 'BZh', within: /^BZh\d1AY&SY/, cause: `compressed with bzip2; ${UNPACK}` },
  { start: '\xfd7zXZ\0', cause: `compressed with xz; ${UNPACK}` },
  { start: '\x28\xb5\x2f\xfd', cause: `compressed with Zstandard; ${UNPACK}` },
  { start: 'PK\x03\x04', within: /xl\/[\w/]+\.(?:xml|bin)/, cause: `an Excel spreadsheet; ${SAVE_AS_CSV}` },
  { start: 'PK\x03\x04', within: /opendocument\.spreadsheet/, cause: `an OpenDocument spreadsheet; ${SAVE_AS_CSV}` },
  {
    start: 'PK\x03\x04',
    cause: `a zip archive, or an office file such as a spreadsheet; ${UNPACK}, or ${SAVE_AS_CSV}`,
  },
  {
    start: '\xd0\xcf\x11\xe0',
    cause: `an older or encrypted Excel spreadsheet, or another Office file; ${SAVE_AS_CSV}`,
  },
  { start: '7z\xbc\xaf\x27\x1c', cause: `a 7z archive; ${UNPACK}` },
  { start: '', within: /^[^]{257}ustar(?:\0| {2}\0)/, cause: `a tar archive; ${UNPACK}` },
  { start: 'PAR1\x15', cause: 'a Parquet file; export it as CSV or JSON Lines' },
  { start: 'bplist00', cause: 'a binary property list; convert it with plutil -convert json' },
  { start: '%PDF-', cause: 'a PDF document, which Treewise does not read' },
  { start: '\x89PNG', cause: 'a PNG image, which Treewise does not read' },
  { start: '\xff\xd8\xff', cause: 'a JPEG image, which Treewise does not read' },
  { start: SQLITE_START, cause: 'a SQLite database, which can be read only as an id/parent table' },
];

export function binaryKindOf(head: string): { cause: string } | undefined {
  return BINARY_KINDS.find(({ start, within }) => head.startsWith(start) && (within?.test(head) ?? true));
}

export function refuseBinary(name: string, head: string): void {
  const kind = binaryKindOf(head);
  if (kind) throw failure('format', `this is ${kind.cause}`, name);
}

const LINES_LOOKED_AT = 20;
const LONGEST_LINE_LOOKED_AT = 500;
const SECTION = /^\[\[?[^[\],]+\]\]?\s*(?:[#;].*)?$/;
const SETTING = /^(?:export )?(?:[\w./@$-][\w./@$ [\]-]*|"[^"]*"\s*)=/;
const KEY_WITH_COLON = /^[\w. -]+:/;

function isDelimited([header = '', row = '']: string[]): boolean {
  const cells = (line: string, delimiter: string): number => line.replace(/"[^"]*"/g, '').split(delimiter).length;
  const fits = (delimiter: string): boolean =>
    cells(header, delimiter) > 1 && cells(header, delimiter) === cells(row, delimiter);
  return !/^[[{-]|:\s|[;,]$/.test(header) && [',', ';', '\t'].some(fits);
}

function textKindOf(head: string): string | undefined {
  const lines: string[] = [];
  for (const [line] of head.matchAll(/\S[^\r\n]*/g)) {
    if (/^[^#;]/.test(line) && lines.push(line.trimEnd().slice(0, LONGEST_LINE_LOOKED_AT)) === LINES_LOOKED_AT) break;
  }
  const [first = ''] = lines;
  const count = (pattern: RegExp): number => lines.filter((line) => pattern.test(line)).length;
  const [settings, keys] = [count(SETTING), count(KEY_WITH_COLON)];
  const unread = (kind: string): string => `${kind}, which Treewise does not read`;
  if (first.startsWith('```')) return 'Markdown; remove the fences (```) around the data';
  if (/^<(?:!doctype html|html)/i.test(first)) return unread('an HTML page');
  if (/^<[?!a-z]/i.test(first)) return 'XML; read it with --as xml';
  if (SECTION.test(first) && settings + keys > 0) return 'INI or TOML; say which with --as ini or --as toml';
  if (SETTING.test(first) && settings > keys)
    return 'name=value settings (.env, .properties, INI or TOML); say which with --as env, properties, ini or toml';
  return isDelimited(lines) ? 'CSV or TSV; read it with --flat, or name its columns with --id and --parent' : undefined;
}

/** Returns a message such as "this looks like Markdown" if the text seems to be of another kind than `tried`. */
export function otherTextFormat(head: string, tried?: string): string | undefined {
  const kind = textKindOf(head);
  return kind && !(tried && kind.includes(tried)) ? `this looks like ${kind}` : undefined;
}

/** Returns the message for a text of unknown format. `reason` says what was tried. */
export function unknownFormat(reason: string): string {
  return `the format of this text is unknown (${reason}); name one with --as`;
}
