/**
 * What starts a comment in a format. A format with `//` also has block comments, and XML has only those. `;` is for
 * INI and .properties, whose comments start with `#` or with one other character.
 */
export type CommentMarker = '#' | '//' | '<!--' | ';';

/** The comments that belong to an entry, as they are written. */
export interface Comments {
  marker: CommentMarker;
  /** The lines above the entry, without their indentation. A blank line is `''`. In XML, a whole comment counts as one line. */
  above: string[];
  /** The comment after the key or opening bracket of a value of several lines, with the space before it. */
  opening: string;
  /** The comment after the value, with the space before it. */
  beside: string;
  /** The lines below the entry that belong to no later entry. */
  below: string[];
  /** Whether all the lines above move with the entry, even those that a blank line separates from it. */
  isWhole?: boolean;
}

export const NO_COMMENTS: Comments = { marker: '#', above: [], opening: '', beside: '', below: [] };

/** Matches a comment that tells an editor about the whole file, and so belongs to no entry. */
const MODELINE = /^(?:#!|#:schema\b|(?:#|\/\/)\s*(?:yaml-language-server:|vim?:|-\*-))/;

export function isModeline(line: string): boolean {
  return MODELINE.test(line);
}

function withHash(line: string): string {
  const words = line
    .replace(/^\s*(?:\/\/|\/\*+|\*(?!\/))|\s*\*+\/\s*$/g, '')
    .replace(/\*\/\s*\/[/*]/g, '#')
    .replace(/(?!\t)\p{Cc}/gu, ' ');
  return /^\s*\/\//.test(line) ? `#${words}` : `# ${words.trim()}`.trimEnd();
}

/** Returns the lines of an XML comment, or of several, as `#` comments. */
function hashLinesOf(block: string): string[] {
  const lines = block.split(/<!--|-->|\n/).filter((line) => line.trim() !== '');
  return block === '' ? [''] : lines.map((line) => `# ${line.trim()}`);
}

/** An XML comment cannot hold two hyphens in a row. */
function asBlock(line: string): string {
  return (
    line &&
    `<!-- ${line
      .trim()
      .slice(1)
      .trim()
      .replace(/-(?=-)/g, '- ')} -->`
  );
}

function rewritten(comments: Comments, marker: CommentMarker, rewrite: (line: string) => string[]): Comments {
  const after = (text: string): string => text && asRemark(rewrite(text.trim()));
  const { above, opening, beside, below } = comments;
  return {
    ...comments,
    marker,
    above: above.flatMap(rewrite),
    opening: after(opening),
    beside: after(beside),
    below: below.flatMap(rewrite),
  };
}

/** Rewrites comments for a format with another comment marker. */
export function translated(comments: Comments, marker: CommentMarker): Comments {
  if (comments.marker === marker || comments === NO_COMMENTS) return comments;
  if (comments.marker === ';')
    return translated(
      rewritten(comments, '#', (line) => [line.replace(/^./, '#')]),
      marker,
    );
  if (marker === ';') return { ...translated(comments, '#'), marker };
  if (comments.marker === '<!--') return translated(rewritten(comments, '#', hashLinesOf), marker);
  if (marker === '<!--') return rewritten(translated(comments, '#'), marker, (line) => [asBlock(line)]);
  return rewritten(comments, marker, (line) => [line && (marker === '#' ? withHash(line) : `//${line.slice(1)}`)]);
}

/** Returns the comment lines directly above an entry. Lines before a blank line are about more than this entry. */
export function attached({ above, isWhole }: Comments): string[] {
  if (isWhole) return above;
  return above.slice(above.lastIndexOf('') + 1).filter((line) => !isModeline(line));
}

/** Returns the comments that go with an entry when it is moved or copied by itself. */
export function portable(comments: Comments): Comments {
  return comments.above.length === 0 ? comments : { ...comments, above: attached(comments) };
}

/** Drops the leading blank lines. They separate an entry from the previous entry, so a first entry needs none. */
export function asFirst(comments: Comments): Comments {
  if (comments.above[0] !== '' || comments.isWhole) return comments;
  const start = comments.above.findIndex(Boolean);
  return { ...comments, above: start < 0 ? [] : comments.above.slice(start) };
}

/** Returns all the comment lines that are not blank, in order. */
export function linesOf({ above, opening, beside, below }: Comments): string[] {
  return [...above, opening.trim(), beside.trim(), ...below].filter(Boolean);
}

/** Joins comments for the end of a line, with a space before each. */
export function asRemark(comments: string[]): string {
  return comments.map((comment) => ` ${comment.trim()}`).join('');
}

/** Splits a comment into phrases that survive a change of marker or indentation, or a join with another comment. */
export function phrasesOf(comment: string): string[] {
  const phrases = comment.split(/<!--|-->|[#/*\p{Cc}\u2028\u2029]+/u);
  return phrases.map((phrase) => phrase.replace(/^[\s;!]+/, '').trimEnd()).filter(Boolean);
}

/** Returns the comments of a new value (`theirs`) that the old value (`ours`) does not have already. */
export function news(theirs: Comments, ours: Comments): { above: string[]; beside: string } {
  const said = new Set(ours.above);
  const lines = attached(theirs);
  const beside = theirs.opening + theirs.beside;
  const isBlock = lines.some((line) => line.startsWith('/*'));
  const unsaid = lines.filter((line) => !said.has(line));
  const saidBeside = new Set(phrasesOf(ours.opening + ours.beside));
  return {
    // Part of a block comment would be invalid, so keep all its lines or none.
    above: isBlock && unsaid.length > 0 ? lines : unsaid,
    beside: phrasesOf(beside).every((phrase) => saidBeside.has(phrase)) ? '' : beside,
  };
}
