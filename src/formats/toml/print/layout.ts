// Lays out sketches (see sketch.ts) as lines that end in line feeds. TOML's depth limit makes it safe to recurse. Most
// programs read only TOML 1.0, so the output keeps to that: an inline table takes one line, with its comments after it.
import { asFirst, asRemark, linesOf, NO_COMMENTS, type Comments } from '../../../text/comments';
import { DEEPEST_INDENT } from '../../../text/printer';
import type { Sketch } from './sketch';

export interface TomlStyle {
  equals: string;
  /** The space after a comma within a line. */
  gap: string;
  /** The space inside the brackets of a value on one line. */
  tablePadding: string;
  arrayPadding: string;
  /** One level of indentation within brackets. */
  unit: string;
  endsWithComma: boolean;
  /** How far a pair is indented from its header. */
  pairIndentation: string;
  /** Whether a blank line stands before a header. */
  setsSectionsApart: boolean;
}

export const PLAIN: TomlStyle = {
  equals: ' = ',
  gap: ' ',
  tablePadding: ' ',
  arrayPadding: '',
  unit: '  ',
  endsWithComma: true,
  pairIndentation: '',
  setsSectionsApart: true,
};

/** An array that would be longer than this gets a line for each item. */
const WIDEST_ARRAY = 80;
const WIDEST_TABLE = 100;

export function isTable({ text, isList }: Sketch): boolean {
  return text === undefined && !isList;
}

/** Whether a value is written under headers, if its place allows headers. */
export function isSection(sketch: Sketch): boolean {
  const { form, children } = sketch;
  if (sketch.isList) return form !== 'array' && children.length > 0 && children.every(isTable);
  return isTable(sketch) && form !== 'inline' && form !== 'dotted';
}

function hasComments({ comments }: Sketch): boolean {
  return comments !== NO_COMMENTS && linesOf(comments).length > 0;
}

export class Layout {
  constructor(readonly style: TomlStyle) {}

  /**
   * Writes a value that goes after an `=` or within brackets. If `indentation` is undefined, every array stays on one
   * line. Comments within the value for which there is no place are added to `homeless`.
   */
  value(sketch: Sketch, indentation: string | undefined, homeless: string[]): string {
    const { text, isList, children } = sketch;
    if (text !== undefined) return text;
    if (children.length === 0) return isList ? '[]' : '{}';
    if (!isList) return this.inlineTable(sketch, indentation, homeless);
    const wantsLines = sketch.takesLines ?? (children.some(hasComments) || this.roomLeft(sketch, WIDEST_ARRAY) < 0);
    if (wantsLines && indentation !== undefined) return this.arrayOnLines(sketch, indentation);
    const items = children.map((item) => this.withinLine(item, undefined, homeless));
    const { gap, arrayPadding } = this.style;
    return `[${arrayPadding}${items.join(`,${gap}`)}${arrayPadding}]`;
  }

  /** Whether a value is short, and has no comment within it. */
  fitsOneLine(sketch: Sketch): boolean {
    const homeless: string[] = [];
    return (
      this.roomLeft(sketch, WIDEST_TABLE) >= 0 &&
      this.value(sketch, undefined, homeless) !== '' &&
      homeless.length === 0
    );
  }

  /** Returns the pairs that write a value: a single pair, or a pair for each leaf of a table of dotted keys. */
  dotted(key: string, sketch: Sketch): [key: string, value: Sketch][] {
    if (sketch.form !== 'dotted' || !isTable(sketch) || sketch.children.length === 0) return [[key, sketch]];
    const pairs = sketch.children.flatMap((child) => this.dotted(`${key}.${child.key}`, child));
    return [[pairs[0][0], joined(sketch.comments, pairs[0][1])], ...pairs.slice(1)];
  }

  assignment(key: string, sketch: Sketch, indentation: string | undefined, homeless: string[]): string {
    return key + (sketch.equals ?? this.style.equals) + this.value(sketch, indentation, homeless);
  }

  /** Returns the lines of a pair, or of the pairs of a table of dotted keys. */
  pairs(key: string, top: Sketch, indentation: string): string {
    const texts = this.dotted(key, top).map(([path, sketch]) =>
      this.entry(sketch, indentation, '', (homeless) => this.assignment(path, sketch, indentation, homeless)),
    );
    return texts.join('');
  }

  /** Returns the text of each section of a table or an array of tables. `path` is empty for the root. */
  sections(path: string, sketch: Sketch, indentation: string, into: string[] = [], isItem = false): string[] {
    const { children, comments } = sketch;
    if (sketch.isList) {
      for (const [index, item] of children.entries())
        this.sections(path, index === 0 ? joined(comments, item) : item, indentation, into, true);
      return into;
    }
    const [pairs, tables] = [children.filter((it) => !isSection(it)), children.filter(isSection)];
    const needsHeader = isItem || pairs.length > 0 || tables.length === 0 || sketch.form === 'header';
    const inner = path ? indentation + this.style.pairIndentation : indentation;
    const lines = pairs.map((pair, index) => this.pairs(pair.key ?? '', index > 0 ? pair : opening(pair), inner));
    if (!path) into.push(lines.join(''));
    else if (needsHeader) into.push(this.header(isItem ? `[${path}]` : path, comments, indentation, lines.join('')));
    for (const [index, table] of tables.entries()) {
      const own = index === 0 && !needsHeader ? joined(comments, table) : table;
      this.sections(path ? `${path}.${table.key}` : (table.key ?? ''), own, indentation, into);
    }
    return into;
  }

  header(path: string, comments: Comments, indentation: string, body: string): string {
    const line = `${indentation}[${path}]${comments.opening}${comments.beside}\n`;
    return commentLines(comments.above, indentation) + line + body + commentLines(comments.below, indentation);
  }

  /**
   * Returns the comments for the end of an entry's line. An array of several lines already holds its opening comment.
   */
  besideOf({ comments }: Sketch, text: string, homeless: string[]): string {
    const isWritten = text.includes('\n') && text.includes(comments.opening);
    return (isWritten ? '' : comments.opening) + comments.beside + asRemark(homeless);
  }

  private entry(sketch: Sketch, indentation: string, comma: string, write: (homeless: string[]) => string): string {
    const homeless: string[] = [];
    const text = write(homeless);
    const line = `${indentation}${text}${comma}${this.besideOf(sketch, text, homeless)}\n`;
    return commentLines(sketch.comments.above, indentation) + line + commentLines(sketch.comments.below, indentation);
  }

  private arrayOnLines({ children, comments }: Sketch, outer: string): string {
    const { unit, endsWithComma } = this.style;
    const inner = outer.length < DEEPEST_INDENT ? outer + unit : outer;
    const lines = children.map((item, index) => {
      const comma = endsWithComma || index < children.length - 1 ? ',' : '';
      return this.entry(index > 0 ? item : opening(item), inner, comma, (rest) => this.value(item, inner, rest));
    });
    return `[${comments.opening}\n${lines.join('')}${outer}]`;
  }

  private inlineTable({ children }: Sketch, indentation: string | undefined, homeless: string[]): string {
    const { gap, tablePadding, equals } = this.style;
    const pairs = children
      .flatMap((child) => this.dotted(child.key ?? '', child))
      .map(([key, it]) => key + equals + this.withinLine(it, it.takesLines ? indentation : undefined, homeless));
    return `{${tablePadding}${pairs.join(`,${gap}`)}${tablePadding}}`;
  }

  private withinLine(sketch: Sketch, indentation: string | undefined, homeless: string[]): string {
    if (!hasComments(sketch)) return this.value(sketch, indentation, homeless);
    for (const line of linesOf(sketch.comments)) homeless.push(line);
    return this.value({ ...sketch, comments: NO_COMMENTS }, indentation, homeless);
  }

  /**
   * Returns the columns left after the value. It stops below zero, so a long array costs no more than a short array.
   */
  private roomLeft({ key = '', text = '', children }: Sketch, room: number): number {
    let left = room - key.length - text.length - 2;
    for (let index = 0; left >= 0 && index < children.length; index++) left = this.roomLeft(children[index], left);
    return left;
  }
}

function commentLines(lines: string[], indentation: string): string {
  return lines.map((line) => `${line && indentation + line}\n`).join('');
}

/** Drops the blank lines above the first entry under a header or a bracket. */
function opening(sketch: Sketch): Sketch {
  return sketch.comments.above[0] === '' ? { ...sketch, comments: asFirst(sketch.comments) } : sketch;
}

/** Moves the comments of a table that has no line of its own onto its first entry. */
function joined(outer: Comments, first: Sketch): Sketch {
  const lines = [...outer.above, ...linesOf({ ...outer, above: [] })];
  return lines.length === 0
    ? first
    : { ...first, comments: { ...first.comments, above: [...lines, ...first.comments.above] } };
}
