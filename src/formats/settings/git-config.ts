// Reads and writes git's own kind of INI. A section keeps its name as it is written, such as `remote "origin"`.
import type { TextLines } from '../../text/text-lines';
import { bareSetting, Fault, type Dialect, type Statement } from './dialect';

const SECTION = String.raw`[A-Za-z\d.-]+(?:[ \t]+"(?:[^"\\\r\n]|\\.)*")?`;
const HEADER = new RegExp(String.raw`\[${SECTION}\]`, 'y');
const NAME = /[A-Za-z][A-Za-z\d-]*/y;
const ESCAPES: Record<string, string | undefined> = { n: '\n', t: '\t', b: '\b', '"': '"', '\\': '\\' };
const SPELLINGS: Record<string, string | undefined> = { '\n': '\\n', '\t': '\\t', '\b': '\\b' };

/** Quotes may open and close anywhere in a value, and a backslash joins the next line. */
function valueAt(lines: TextLines, start: number): { text: string; end: number } {
  let [text, spaces, end, isQuoted] = ['', '', start, false];
  for (let at = start; !lines.isLineEnd(at) && (isQuoted || !/[#;]/.test(lines.text[at]));) {
    let character: string | undefined = lines.text[at++];
    if (!isQuoted && (character === ' ' || character === '\t')) {
      if (text) spaces += character;
      continue;
    }
    if (character === '"') [character, isQuoted] = ['', !isQuoted];
    else if (character === '\\' && lines.isLineEnd(at)) [character, at] = ['', lines.nextLine(at)];
    else if (character === '\\') character = ESCAPES[lines.text[at++]];
    if (character === undefined) throw new Fault('git has no such escape; write a backslash itself as \\\\', at - 2);
    [text, spaces, end] = [text + spaces + character, '', at];
  }
  if (isQuoted) throw new Fault('a quote in this value is never closed', start);
  return { text, end };
}

function read(lines: TextLines, at: number): Statement {
  const headerEnd = lines.pass(HEADER, at);
  if (headerEnd > at) {
    const name = lines.text.slice(at + 1, headerEnd - 1);
    return { name, nameRange: [at + 1, headerEnd - 1], text: undefined, entryStart: at, start: at, end: headerEnd };
  }
  const nameEnd = lines.pass(NAME, at);
  if (nameEnd === at) throw new Fault('expected [section] or name = value', at);
  const bare = bareSetting(lines.text.slice(at, nameEnd), [at, nameEnd], 'true');
  const sign = lines.spacesAfter(nameEnd);
  if (lines.text[sign] !== '=') return bare;
  const start = lines.spacesAfter(sign + 1);
  const { text, end } = valueAt(lines, start);
  return end > start ? { ...bare, text, start, end } : { ...bare, text, start: sign + 1, end: sign + 1 };
}

function spellValue(text: string, isQuoted: boolean): string | undefined {
  const escaped = text.replace(/["\\\n\t\b]/g, (character) => SPELLINGS[character] ?? `\\${character}`);
  if (/[\r\0]/.test(text)) return undefined;
  return isQuoted || /^\s|\s$|[#;\f\v]/.test(escaped) ? `"${escaped}"` : escaped;
}

export const GIT_CONFIG: Dialect = {
  format: 'ini',
  title: "git's configuration",
  markers: '#;',
  hasRemarks: true,
  separator: ' = ',
  indentation: '\t',
  read,
  spellName: (name) => (new RegExp(`^${NAME.source}$`).test(name) ? name : undefined),
  spellSection: (name) => (new RegExp(`^${SECTION}$`).test(name) ? name : undefined),
  spellValue: (text, { old }) => spellValue(text, old.startsWith('"')),
  valueRule: 'git has no escape for a carriage return or a zero byte',
};
