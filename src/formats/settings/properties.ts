// Reads and writes a .properties file by the rules of `java.util.Properties`.
import { propertyName, propertyValue } from '../../text/java-escapes';
import type { TextLines } from '../../text/text-lines';
import { Fault, type Dialect, type Statement } from './dialect';

/** A backslash at the end of a line joins the next line to it, without that line's indentation. */
const JOINT = /\\(?:\r\n?|\n|$)[ \t\f]*/y;
const SPACE = /[ \t\f]+|\\(?:\r\n?|\n)[ \t\f]*(?=[^ \t\f\r\n])/y;
const IN_NAME = /[^\\=: \t\f\r\n]+|\\(?:\r\n?|\n|$)[ \t\f]*|\\[^]/y;
const IN_VALUE = /[^\\\r\n]+|\\(?:\r\n?|\n|$)[ \t\f]*|\\[^]/y;
const JOINT_OR_ESCAPE = new RegExp(`${JOINT.source}|(\\\\[^])`, 'g');
const ESCAPES: Record<string, string | undefined> = { t: '\t', n: '\n', r: '\r', f: '\f' };

function unescaped({ text }: TextLines, start: number, end: number): string {
  const written = text.slice(start, end);
  if (!written.includes('\\')) return written;
  return written.replace(JOINT_OR_ESCAPE, '$1').replace(/\\(u[\da-fA-F]{4}|[^])/g, (_, code: string) => {
    if (code === 'u') throw new Fault('\\u needs four hexadecimal digits; write a backslash itself as \\\\', start);
    return code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : (ESCAPES[code] ?? code);
  });
}

function read(lines: TextLines, entryStart: number): Statement {
  const nameEnd = lines.passAll(IN_NAME, entryStart);
  const sign = lines.passAll(SPACE, nameEnd);
  const start = /[=:]/.test(lines.text.charAt(sign)) ? lines.passAll(SPACE, sign + 1) : sign;
  const end = lines.passAll(IN_VALUE, start);
  const [name, text] = [unescaped(lines, entryStart, nameEnd), unescaped(lines, start, end)];
  return { name, nameRange: [entryStart, nameEnd], text, entryStart, start, end };
}

export const PROPERTIES: Dialect = {
  format: 'properties',
  title: 'a .properties file',
  markers: '#!',
  blank: /[ \t\f\r\n]+|\\(?![^\r\n])/y,
  hasRemarks: false,
  separator: '=',
  read,
  spellName: (name, surroundings) => propertyName(name, surroundings.takesRaw(name)),
  // After a space as the separator, a first `=` or `:` would be taken for the separator.
  spellValue: (text, surroundings) => propertyValue(text, surroundings.takesRaw(text)).replace(/^[=:]/, '\\$&'),
  valueRule: '',
};
