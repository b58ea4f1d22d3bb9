import type { Piece } from '../../../text/printer';
import { UNPRINTABLE } from './scalars';

export interface Block {
  header: string;
  /** The block's lines, without indentation. */
  lines: string[];
  /** Whether the header has `+`, which makes the blank lines after the block part of its value. */
  keepsBlankLines: boolean;
  /** Whether the header has a digit, which fixes the block's indentation. */
  isPinned: boolean;
}

/** Returns text of several lines as a literal block (`|`), or undefined if such a block cannot hold the text. */
function literalBlock(text: string): Block | undefined {
  const fits = /^\S[^]*\S\n?$/.test(text) && text.includes('\n') && !UNPRINTABLE.test(text.replace(/[\n\t]/g, ''));
  if (!fits) return undefined;
  const lines = text.replace(/\n$/, '').split('\n');
  return { header: text.endsWith('\n') ? '|' : '|-', lines, keepsBlankLines: false, isPinned: false };
}

/** Returns the indentation of the first line that is not blank. */
function firstIndent(text: string): number {
  const start = text.search(/[^ \n]/);
  return start - text.lastIndexOf('\n', start) - 1;
}

/** Returns a block scalar with its original line breaks. The readers trim its end, so that part comes from `text`. */
function writtenBlock(written: string, text: string, step: number | undefined): Block | undefined {
  const [top, ...body] = written.trimEnd().split(/\r\n?|\n/);
  const [, style, indicators] = /^([|>])([\d+-]*)/.exec(top) ?? [];
  const [, spaces, breaks] = /^([ \t]*)(\n*)$/.exec(text.slice(text.trimEnd().length)) ?? [];
  if (!style || breaks === undefined || body.length === 0 || !/\S/.test(text)) return undefined;
  const isPinned = /\d/.test(indicators);
  if (isPinned && (step === undefined || step > 9)) return undefined;
  const indent = firstIndent(body.join('\n')) - firstIndent(text);
  const keepsBlankLines = breaks !== '' && indicators.includes('+');
  const header = style + (isPinned ? step : '') + (keepsBlankLines ? '+' : breaks ? '' : '-');
  const lines = (body.map((line) => line.slice(indent)).join('\n') + spaces + breaks.slice(1)).split('\n');
  return { header, lines, keepsBlankLines, isPinned };
}

/**
 * Returns a string as a block scalar, if it was written as a block or reads best as a block. `step` is how far its
 * lines are indented from its key or dash. It is undefined at the top of a document, where YAML readers disagree.
 */
export function yamlBlock({ type, text = '', spelling }: Piece, step: number | undefined): Block | undefined {
  if (type !== 'string' || (spelling !== undefined && !/^[|>]/.test(spelling))) return undefined;
  return (spelling === undefined ? undefined : writtenBlock(spelling, text, step)) ?? literalBlock(text);
}
