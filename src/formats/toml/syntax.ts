// The TOML library is given one statement at a time, and a long statement in pieces. Given a whole file, it would need
// 150 MB of memory for each megabyte, and would return nothing at all if the file is broken.
import { ParseError, parseTOML, traverseNodes, type AST } from 'toml-eslint-parser';
import { LIMITS } from '../../tree/limits';
import type { Range } from '../../tree/types';
import { explained, TomlFault, tooDeep } from './faults';
import { isHeaderAt, MARK } from './spellings';

export type Brackets = AST.TOMLArray | AST.TOMLInlineTable;
type Statement = AST.TOMLKeyValue | AST.TOMLTable;
type Entry = AST.TOMLKeyValue | AST.TOMLContentNode;

const COMMAS_IN_A_PIECE = 2000;
/** A made-up key for a value that began in an earlier piece. */
const SOME_KEY = String.raw`"\u0000\u0000"=`;

/** The library passes each character of a string as an argument, so a longer string could overflow the stack. */
const LONGEST_STRING = 20_000;
/** Matches a slice of a string without splitting an escape, a line end or a character. */
const SLICE = /(?:\\\s+|\\\S[\da-fA-F]{0,8}|\r\n|[^]){1,1000}/gu;
const QUOTED = /^("""|'''|"|')([^]*)\1$/;

/** Parses a piece of TOML. `offset` is where the piece starts in the file, for error messages. */
type Parse = (piece: string, offset: number) => AST.TOMLProgram;

function valueInSlices(quotes: string, content: string, offset: number, parse: Parse): string {
  return content.replace(SLICE, (slice, at: number) => {
    // TOML drops a line end after three quotes. So later slices get an extra line end, and lose none of their own.
    const opening = `_=${quotes}${at > 0 && quotes.length > 1 ? '\n' : ''}`;
    const [pair] = parse(opening + slice + quotes, offset + at - opening.length).body[0].body;
    return ((pair as AST.TOMLKeyValue).value as AST.TOMLStringValue).value;
  });
}

/** Parses a piece with its long strings blanked out, then puts their values into the library's nodes. */
function withLongStrings(piece: string, offset: number, parse: Parse): AST.TOMLProgram {
  if (piece.length <= LONGEST_STRING) return parse(piece, offset);
  const strings = new Map<number, { value: string; end: number }>();
  const blanked = piece.replace(MARK, (mark, at: number) => {
    const [, quotes, content] = (mark.length > LONGEST_STRING && QUOTED.exec(mark)) || [];
    if (!quotes) return mark;
    const value = valueInSlices(quotes, content, offset + at + quotes.length, parse);
    strings.set(at, { value, end: at + mark.length });
    return (quotes + quotes).padEnd(mark.length);
  });
  const program = parse(blanked, offset);
  traverseNodes(program, {
    enterNode(node) {
      const string = strings.get(node.range[0]);
      if (string && 'style' in node) [node.value, node.range[1]] = [string.value, string.end];
    },
    leaveNode() {},
  });
  return program;
}

export function entriesOf(node: Brackets): Entry[] {
  return node.type === 'TOMLArray' ? node.elements : node.body;
}

/** Returns `levels` nested brackets: the value of `first`, then that of the entry that `pick` chooses, and so on. */
function descend(first: Entry, levels: number, pick: (entries: Entry[]) => Entry | undefined): Brackets[] {
  const path: Brackets[] = [];
  while (path.length < levels) {
    const entry = path.length > 0 ? pick(entriesOf(path[path.length - 1])) : first;
    path.push((entry?.type === 'TOMLKeyValue' ? entry.value : entry) as Brackets);
  }
  return path;
}

/** Reads a file's statements in turn, and throws a `TomlFault` at the first broken statement. */
export class Statements {
  readonly comments: Range[] = [];
  private readonly text: string;
  private readonly marks = new RegExp(MARK);
  /** Where the current statement starts. */
  private start = 0;
  /** Add this to the library's ranges in the current piece to get offsets in the file. */
  private offset = 0;
  /** The brackets that are open at the end of a piece. That piece closes them, and the next piece reopens them. */
  private readonly open: string[] = [];
  private closedEarly: Brackets[] = [];
  private reopened: Brackets[] = [];
  private readonly levels = new WeakMap<Brackets, number>();

  constructor(file: string) {
    // The library does not count a lone carriage return as a line end.
    this.text = file.replace(/\r(?!\n)/g, '\n');
  }

  /** Returns the next statement, or undefined at the end of the file. */
  next(): Statement | undefined {
    while ((this.start = this.marks.lastIndex) < this.text.length) {
      const statement = this.piece();
      if (statement) return statement;
    }
    return undefined;
  }

  /** Returns the continuation of brackets that were split between pieces. Read their earlier entries first. */
  restOf(node: Brackets): Brackets | undefined {
    const level = this.levels.get(node);
    if (level === undefined) return undefined;
    if (this.closedEarly[level] === node) this.piece();
    return this.reopened[level];
  }

  /** Returns the range in the file of a node of the current piece. */
  rangeOf({ range }: Pick<AST.TOMLNode, 'range'>): Range {
    return [this.offset + range[0], this.offset + range[1]];
  }

  private piece(): Statement | undefined {
    const { open } = this;
    const [from, levels] = [this.marks.lastIndex, open.length];
    const opening = levels > 0 ? SOME_KEY + open.join('').replace(/\{(?!$)/g, `{${SOME_KEY}`) : '';
    const content = this.text.slice(from, this.endOfPiece());
    if (content === '' && levels === 0) return undefined;
    const closing = open.reduce((outer, bracket) => (bracket === '[' ? ']' : '}') + outer, '');
    this.offset = from - opening.length;
    const { body, comments } = withLongStrings(opening + content + closing, this.offset, this.parse);
    for (const comment of comments) this.comments.push(this.rangeOf(comment));
    const statement = body[0].body.at(0);
    if (statement?.type !== 'TOMLKeyValue') return statement;
    this.closedEarly = descend(statement, open.length, (entries) => entries.at(-1));
    this.closedEarly.forEach((node, level) => this.levels.set(node, level));
    this.reopened = descend(statement, levels, (entries) => entries.shift());
    return statement;
  }

  private endOfPiece(): number {
    const { text, open, start } = this;
    for (let commas = 0; ;) {
      const { 0: mark, index } = this.marks.exec(text) as RegExpExecArray;
      if (mark === '' || (mark === '\n' && (open.length === 0 || isHeaderAt(text, start)))) {
        open.length = 0;
        return index;
      }
      if (mark === ']' || mark === '}') open.pop();
      else if ((mark === '[' || mark === '{') && open.push(mark) > LIMITS.tomlDepth) throw tooDeep(index);
      else if (mark === ',' && ++commas >= COMMAS_IN_A_PIECE) return index + 1;
    }
  }

  private readonly parse: Parse = (piece, offset) => {
    try {
      // Without the line end, the library gives a final `0` an empty range.
      return parseTOML(`${piece}\n`, { tomlVersion: '1.1' });
    } catch (error) {
      if (error instanceof RangeError) throw new TomlFault('a number here is too long to read', this.start, 'limit');
      if (!(error instanceof ParseError)) throw error;
      throw explained(error.message, this.text, this.start, offset + Math.min(error.index, piece.length));
    }
  };
}
