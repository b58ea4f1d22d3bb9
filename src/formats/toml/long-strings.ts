import { traverseNodes, type AST } from 'toml-eslint-parser';
import { MARK } from './spellings';

/** The library passes each character of a string as an argument, so a longer string could overflow the stack. */
const LONGEST_STRING = 20_000;
/** Matches a slice of a string without splitting an escape, a line end or a character. */
const SLICE = /(?:\\\s+|\\\S[\da-fA-F]{0,8}|\r\n|[^]){1,1000}/gu;
const QUOTED = /^("""|'''|"|')([^]*)\1$/;

/** Parses a piece of TOML. `offset` is where the piece starts in the file, for error messages. */
export type Parse = (piece: string, offset: number) => AST.TOMLProgram;

function valueInSlices(quotes: string, content: string, offset: number, parse: Parse): string {
  return content.replace(SLICE, (slice, at: number) => {
    // TOML drops a line end after three quotes. So later slices get an extra line end, and lose none of their own.
    const opening = `_=${quotes}${at > 0 && quotes.length > 1 ? '\n' : ''}`;
    const [pair] = parse(opening + slice + quotes, offset + at - opening.length).body[0].body;
    return ((pair as AST.TOMLKeyValue).value as AST.TOMLStringValue).value;
  });
}

/** Parses a piece with its long strings blanked out, then puts their values into the library's nodes. */
export function withLongStrings(piece: string, offset: number, parse: Parse): AST.TOMLProgram {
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
