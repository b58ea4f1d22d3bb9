import type { SourceText } from './source-text';

/** The comments that belong to an entry: whole lines without indentation, and `''` for a blank line. */
export interface Comments {
  above: string[];
  /** After the key or the bracket of a value that takes more lines, with the space before it. */
  opening: string;
  /** After the value, with the space before it. */
  beside: string;
  /** Lines after it that belong to no later entry. */
  below: string[];
}

export const NO_COMMENTS: Comments = { above: [], opening: '', beside: '', below: [] };

/** These speak to an editor about the whole file that they are in. */
const MODELINE = /^(?:#!|(?:#|\/\/)\s*(?:yaml-language-server:|vim?:|-\*-))/;

function asYaml(line: string): string {
  const words = line.replace(/^\s*(?:\/\/|\/\*+|\*(?!\/))|\s*\*+\/\s*$/g, '').replace(/(?!\t)\p{Cc}/gu, ' ');
  return /^\s*\/\//.test(line) ? `#${words}` : `# ${words.trim()}`.trimEnd();
}

/** The same comments in another format's syntax. */
export function translated(comments: Comments, from: SourceText, to: SourceText): Comments {
  if (from.syntax === to.syntax || comments === NO_COMMENTS) return comments;
  const line = (text: string): string => text && (to.syntax === 'yaml' ? asYaml(text) : `//${text.slice(1)}`);
  const after = (text: string): string => text && ` ${line(text.trim())}`;
  const { above, opening, beside, below } = comments;
  return { above: above.map(line), opening: after(opening), beside: after(beside), below: below.map(line) };
}

/** The lines that touch the entry. What stands before a blank line is about more than this entry. */
export function attached({ above }: Comments): string[] {
  return above.slice(above.lastIndexOf('') + 1).filter((line) => !MODELINE.test(line));
}

/** Blank lines set an entry apart from the one before, so a first entry needs none. */
export function asFirst(comments: Comments): Comments {
  const start = comments.above.findIndex(Boolean);
  return { ...comments, above: start < 0 ? [] : comments.above.slice(start) };
}

/** What a replacing value has to say that the base does not say already. */
export function news(theirs: Comments, ours: Comments): { above: string[]; beside: string } {
  const said = new Set(ours.above);
  const lines = attached(theirs);
  const beside = theirs.opening + theirs.beside;
  const isBlock = lines.some((line) => line.startsWith('/*'));
  const unsaid = lines.filter((line) => !said.has(line));
  return {
    // Half a block comment would be no comment.
    above: isBlock && unsaid.length > 0 ? lines : unsaid,
    beside: (ours.opening + ours.beside).includes(beside.trim()) ? '' : beside,
  };
}
