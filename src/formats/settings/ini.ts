// INI has no standard. Programs differ in three things, so a file's name picks the rules of the program that reads it:
//
//                    `a ; b` is    `"a"` is    a deeper line is
//   most files       a             a           more of the value, unless it is a setting after a whole value
//   Python's         a ; b         "a"         more of the value
//   .editorconfig    a ; b         "a"         a setting
//   .npmrc           a             a           a setting
import type { TextLines } from '../../text/text-lines';
import type { Range } from '../../tree/types';
import { bareSetting, Fault, type Dialect, type Statement, type Surroundings } from './dialect';

interface Rules {
  title: string;
  markers: string;
  separator: string;
  /** Finds the sign between a name and its value. */
  sign: RegExp;
  /** Finds a comment after a value. Rules that have such comments also have quotes, to protect `;` and `#`. */
  remark?: RegExp;
  /** Whether a line that is indented more than a setting's name continues that setting's value so far. */
  continues?: (line: string, value: string) => boolean;
  /** Whether text in double quotes has the escapes of JSON, and other text has `\\`, `\;` and `\#`. */
  hasEscapes?: boolean;
  /** The value of a name that stands alone. */
  bareValue?: string;
}

/** The last `]` before any comment closes a header, as in `[*.[ch]]`. */
const HEADER = /^\[(.*?)\](?=[ \t]*(?:[;#]|$))/;
/** These include the no-break spaces of pasted text. */
const SPACES = /[^\S\r\n]*/y;
const QUOTED = /^(?:"(?:[^"\\]|\\.)*"|"[^"]*"|'[^']*')(?=[ \t]*$|[ \t]+[;#]|;)/;

function headerAt(line: string, at: number): Statement {
  const [header, inside] = HEADER.exec(line) ?? [];
  if (header === undefined || inside === undefined) throw new Fault('expected a ] at the end of this header', at);
  const [name, nameStart] = [inside.trim(), at + 1 + inside.length - inside.trimStart().length];
  const nameRange: Range = [nameStart, nameStart + name.length];
  return { name, nameRange, text: undefined, entryStart: at, start: at, end: at + header.length };
}

function unquoted(quoted: string, { hasEscapes }: Rules): string {
  try {
    return hasEscapes && quoted[0] === '"' ? (JSON.parse(quoted) as string) : quoted.slice(1, -1);
  } catch {
    return quoted;
  }
}

/** Adds the lines that continue a value. Blank lines between them count, and comment lines do not. */
function withLaterLines(lines: TextLines, first: Statement, { continues, markers }: Rules): Statement {
  const depth = first.entryStart - lines.spacesBefore(first.entryStart);
  const comments: Range[] = [];
  let { text = '', end } = first;
  let blanks = '';
  for (let at = lines.nextLine(end); continues && at < lines.text.length; at = lines.nextLine(at)) {
    const range: Range = [lines.spacesAfter(at), lines.lineEnd(at)];
    const line = lines.text.slice(...range).trimEnd();
    if (!line) blanks += '\n';
    else if (markers.includes(line[0])) comments.push(range);
    else if (range[0] - at <= depth || !continues(line, text)) break;
    else [text, end, blanks] = [`${text}${blanks}\n${line}`, range[0] + line.length, ''];
  }
  return end === first.end ? first : { ...first, text, end, comments: comments.filter(([start]) => start < end) };
}

function read(lines: TextLines, at: number, rules: Rules): Statement {
  const line = lines.text.slice(at, lines.lineEnd(at));
  if (line[0] === '[') return headerAt(line, at);
  const beforeRemark = (text: string): string => (rules.remark ? text.split(rules.remark, 1)[0] : text).trimEnd();
  const sign = beforeRemark(line).search(rules.sign);
  const name = sign < 0 ? beforeRemark(line) : line.slice(0, sign).trimEnd();
  // MySQL has lines such as `!include other.cnf`.
  if (!name || (sign < 0 && !/^(?:[^\s{}<>"]+|!.*)$/.test(name))) throw new Fault('expected name = value', at);
  const bare = bareSetting(name, [at, at + name.length], rules.bareValue ?? '');
  if (sign < 0) return bare;
  const [afterSign, start] = [at + sign + 1, lines.pass(SPACES, at + sign + 1)];
  const quoted = rules.remark && QUOTED.exec(line.slice(start - at))?.[0];
  if (quoted) return { ...bare, text: unquoted(quoted, rules), start, end: start + quoted.length };
  const text = beforeRemark(line.slice(sign + 1)).slice(start - afterSign);
  const first = { ...bare, text, start: text ? start : afterSign, end: text ? start + text.length : afterSign };
  if (rules.hasEscapes) first.text = text.replace(/\\([\\;#])/g, '$1');
  return lines.isLineEnd(lines.spacesAfter(first.end)) ? withLaterLines(lines, first, rules) : first;
}

function spellLines([first, ...later]: string[], { continuation }: Surroundings, rules: Rules): string | undefined {
  const isKept = (line: string, nth: number): boolean =>
    line === ''
      ? nth < later.length - 1
      : line === line.trim() && !rules.markers.includes(line[0]) && !!rules.continues?.(line, nth > 0 ? '\n' : first);
  if (!isPlain(first, rules) || !later.every(isKept) || (later[0] === '' && first !== '' && rules.remark))
    return undefined;
  return [first, ...later.map((line) => line && continuation + line)].join('\n');
}

/** Whether a line reads back as it is, without quotes. */
function isPlain(line: string, { remark }: Rules): boolean {
  return line === line.trim() && !(remark && (remark.test(` ${line}`) || QUOTED.test(line)));
}

function spellValue(text: string, surroundings: Surroundings, rules: Rules): string | undefined {
  const oldQuote = rules.remark && QUOTED.exec(surroundings.old)?.[0][0];
  if (rules.hasEscapes)
    return !oldQuote && isPlain(text, rules) && !/\p{Cc}|\\[\\;#]|^['"]/u.test(text) ? text : JSON.stringify(text);
  if (/[\r\0\u2028\u2029]/.test(text)) return undefined;
  if (text.includes('\n')) return spellLines(text.split('\n'), surroundings, rules);
  const quote = rules.remark && [oldQuote ?? '"', '"', "'"].find((it) => !text.includes(it) && !text.endsWith('\\'));
  const [plain, quoted] = [isPlain(text, rules) ? text : undefined, quote && quote + text + quote];
  return oldQuote ? (quoted ?? plain) : (plain ?? quoted);
}

function dialectOf(rules: Rules): Dialect {
  const { title, markers, separator, sign, remark } = rules;
  const isName = (name: string): boolean => /^[^[;#].*$/.test(name) && isPlain(name, rules) && !sign.test(name);
  return {
    format: 'ini',
    title,
    markers,
    separator,
    hasRemarks: remark !== undefined,
    read: (lines, at) => read(lines, at, rules),
    spellName: (name) => (isName(name) && sign.exec(`${name}=`)?.index === name.length ? name : undefined),
    spellSection: (name) => (name && HEADER.exec(`[${name}]`)?.[1].trim() === name ? name : undefined),
    spellValue: (text, surroundings) => spellValue(text, surroundings, rules),
    valueRule: 'INI has no escapes for its line ends, quotes or outer spaces',
  };
}

/** The sign is the first `=`, or a `:` before it that a space follows, or else the first `:`. */
const ANY_SIGN = /=|:(?=\s)|:(?!.*=)/;

export const INI = dialectOf({
  title: 'an INI file',
  markers: ';#',
  separator: ' = ',
  sign: ANY_SIGN,
  // `color = #fff` has no comment.
  remark: /[ \t];|(?<=\S[ \t]+)#|[ \t]#(?:\s|$)/,
  continues: (line, value) => line[0] !== '[' && (value === '' || value.includes('\n') || !ANY_SIGN.test(line)),
});

export const PYTHON_INI = dialectOf({
  title: 'an INI file of Python',
  markers: '#;',
  separator: ' = ',
  sign: /[=:]/,
  continues: () => true,
});

export const EDITOR_CONFIG = dialectOf({ title: 'an .editorconfig file', markers: '#;', separator: ' = ', sign: /=/ });

export const NPMRC = dialectOf({
  title: 'an .npmrc file',
  markers: ';#',
  separator: '=',
  sign: /=/,
  remark: /(?<!\\)[;#]/,
  hasEscapes: true,
  bareValue: 'true',
});
