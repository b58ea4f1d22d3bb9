// The parser reports where it gave up and what it expected there. For a mistake in quoting, that is most often "bad
// indentation". This file looks at the text around a fault, and names the real mistake.
import { NOT_TEXT } from '../../text/encoding';
import { YamlFault } from './builder';
import { AS_INDENTATION, nameOfSpace } from './odd-spaces';
import { roughTokens, type RoughToken } from './rough-tokens';

const BACKSLASH = 'in double quotes a backslash starts an escape; write \\\\ for one, or use single quotes';

/** The start of the parser's message for each common mistake, with a plainer message. */
const PLAINER: [starts: string, cause: string][] = [
  ['null byte', NOT_TEXT],
  ['the stream contains non-printable', 'a control character needs double quotes and an escape'],
  ['unknown escape', BACKSLASH],
  ['expected hexadecimal', BACKSLASH],
  ['directives end mark', 'a line of --- must follow the lines that start with %'],
];
const PLAINER_IF_NO_QUOTING_SLIP: typeof PLAINER = [
  ['deficient indentation', 'this line needs more indentation, or a bracket before it is not closed'],
  ['bad indentation of a mapping entry', 'bad indentation of a key'],
  ['can not read a block mapping entry', "the line before this key has no ':' and no '-'"],
  ['end of the stream or a document sep', "this does not fit the lines before it; check each ':' and indentation"],
];

/** What each of these characters means to YAML at the start of a value. */
const MEANING: Record<string, string> = {
  '*': 'an alias',
  '&': 'an anchor',
  '!': 'a tag',
  '|': 'a block',
  '>': 'a block',
};

/** Where the fault is, and the last two tokens that start at or before it. */
interface Scene {
  text: string;
  offset: number;
  lineStart: number;
  last?: RoughToken;
  beforeLast?: RoughToken;
}

function startOfLine(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && !'\r\n'.includes(text[start - 1])) start--;
  return start;
}

function sceneOf(text: string, offset: number): Scene {
  const scene: Scene = { text, offset, lineStart: startOfLine(text, offset) };
  for (const token of roughTokens(text)) {
    if (token.start > offset) break;
    [scene.beforeLast, scene.last] = [scene.last, token];
  }
  return scene;
}

/** Returns a better fault if a quoted string runs on into the fault's line, or has more text after it. */
function slipInQuotes({ text, offset, lineStart, last, beforeLast }: Scene): YamlFault | undefined {
  const quoted = last?.start === offset ? beforeLast : last;
  if (quoted?.kind !== 'quoted' || quoted.end <= lineStart) return undefined;
  if (quoted.start < lineStart || quoted.end > text.length) {
    return new YamlFault('this quote is not closed, or its text goes on too far left on a later line', quoted.start);
  }
  if (quoted.end > offset || text[offset] === ':') return undefined;
  const mend = text[quoted.start] === "'" ? "write '' for an apostrophe" : 'write \\" for a quote';
  return new YamlFault(`text follows the closing quote; quote the whole value, and ${mend} within it`, offset);
}

/** Returns why the value at the fault needs quotes, if missing quotes are the mistake. */
function whyQuotesAreNeeded({ text, offset, lineStart, last, beforeLast }: Scene, reason: string): string | undefined {
  if (!last || last.start < lineStart) return undefined;
  const [first, before] = [text[last.start], text.slice(lineStart, last.start)];
  const startsSo = `a value that starts with ${first} needs quotes`;
  if (first === ':' && /:\s/.test(before)) return "a value with ': ' in it needs quotes";
  if (MEANING[first] && /alias|anchor|tag|line break|block scalar|chomping|indentation width/.test(reason)) {
    return `${reason}; if this is text and not ${MEANING[first]}, it needs quotes`;
  }
  if (last.start !== offset) return undefined;
  if (beforeLast?.kind === 'closer' && beforeLast.start >= lineStart && !',:]}'.includes(first)) {
    return 'text follows the closing bracket; a value that starts with a bracket needs quotes';
  }
  return '@`%'.includes(first) || (',]}?-'.includes(first) && /:[ \t]+$/.test(before)) ? startsSo : undefined;
}

/** Returns a message if the fault's line, or the last non-blank line above, holds something that is not YAML. */
function strangerNear({ text, offset, lineStart }: Scene): string | undefined {
  let endAbove = lineStart;
  while (endAbove > 0 && ' \t\r\n'.includes(text[endAbove - 1])) endAbove--;
  const above = startOfLine(text, endAbove);
  const nearby = text.slice(above, offset) + /^.*/.exec(text.slice(offset))?.[0];
  if (/^```/m.test(nearby)) return 'a Markdown fence (```) is not YAML';
  const isInConflict = /^={7}$/m.test(nearby) && /^<{7}/m.test(text);
  if (isInConflict || /^(?:<{7}|>{7})(?: |$)/m.test(nearby)) return 'a merge conflict marker stands here or just above';
  const space = AS_INDENTATION.exec(nearby)?.[1];
  return space && `${nameOfSpace(space)} stands here or just above, where YAML needs a space`;
}

/** Rewords a syntax fault for the user, and moves it to where the mistake was made. */
export function explained({ message, offset }: YamlFault, text: string): YamlFault {
  const plainer = (table: typeof PLAINER): string | undefined =>
    table.find(([starts]) => message.startsWith(starts))?.[1];
  const scene = sceneOf(text, offset);
  const certain = plainer(PLAINER) ?? strangerNear(scene);
  if (certain) return new YamlFault(certain, offset);
  const cause = whyQuotesAreNeeded(scene, message) ?? plainer(PLAINER_IF_NO_QUOTING_SLIP) ?? message;
  return slipInQuotes(scene) ?? new YamlFault(cause, offset);
}
