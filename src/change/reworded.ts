// A splicer spells a new string afresh. When only a part of a long string changes, the rest should keep its escapes,
// line breaks and indentation. This file edits such a string where it stands. A `Revision` checks the result like any
// other, and leaves the string to the splicer if the check fails.
//
//    "{\"url\": \"\u002Fa\", \"port\": 80}"   with the port set to 81   ->   only `80` is replaced
import { align } from '../align/sequence';
import type { Edit } from '../text/edits';
import { markOf, settingsFormatOf, tagOf } from '../tree/capabilities';
import { isMarkup } from '../tree/elements';
import type { TreeNode } from '../tree/node';
import type { Change } from './change';
import { Made } from './made';
import { extentOf, type SourceText } from './source-text';

const TOKEN = /\r\n|[\p{L}\p{N}]+|[^]/gu;
const ESCAPE = /\\(?:u[\da-fA-F]{4}|U[\da-fA-F]{8}|x[\da-fA-F]{2}|\r?\n\s*|[^])/y;
/** Only an escape can spell these safely. */
const UNPRINTABLE = /(?![\n\t])[\p{Cc}\u2028\u2029\ufeff\ufffe\uffff]/u;

/** A new version of a string, which is written by editing the old version's spelling. */
export class Reworded extends Made {
  constructor(text: string, old: TreeNode) {
    super({ type: 'string', text, tag: tagOf(old) }, undefined);
  }
}

/** Returns small edits that turn a text into another. */
function editsBetween(old: string, text: string): Edit[] {
  const [ours, theirs] = [old, text].map((it): string[] => it.match(TOKEN) ?? []);
  const edits: Edit[] = [];
  let [our, their, offset] = [0, 0, 0];
  for (const [left, right] of [...align(ours, theirs), [ours.length, theirs.length]]) {
    const start = offset;
    while (our < left) offset += ours[our++].length;
    if (offset > start || their < right) edits.push({ start, end: offset, text: theirs.slice(their, right).join('') });
    [our, their, offset] = [left + 1, right + 1, offset + (ours.at(left)?.length ?? 0)];
  }
  return edits;
}

/** In a literal block of YAML, each line of the string is a line of the file, behind the same indentation. */
function inLiteralBlock(spelling: string, old: string, text: string, eol: string): Edit[] | undefined {
  const [header, ...written] = spelling.trimEnd().split(/\r\n?|\n/);
  const lines = old.trimEnd().split('\n');
  const first = lines.findIndex((line) => line.trim() !== '');
  if (first < 0 || written.length !== lines.length) return undefined;
  const indentation = written[first].slice(0, written[first].length - lines[first].length);
  const newLines = text.trimEnd().split('\n');
  const kept = new Map(align(lines, newLines).map(([left, right]) => [right, written[left]]));
  const body = newLines.map((line, index) => kept.get(index) ?? (line && indentation + line));
  return editsBetween(spelling.trimEnd(), [header, ...body].join(eol));
}

/** How a string is spelled: where its first character stands, and how new text is written in it. */
interface Style {
  start: number;
  hasEscapes?: boolean;
  doublesQuotes?: boolean;
  spell(text: string): string;
}

function styleOf(spelling: string, { hierarchy: { format }, eol }: SourceText): Style | undefined {
  const escaped = (text: string): string => JSON.stringify(text).slice(1, -1);
  const onLines = (text: string): string => text.replaceAll('\n', eol + (/\n( *)\S/.exec(spelling)?.[1] ?? ''));
  if (format === 'toml' && /^(?:"""|''')/.test(spelling)) {
    const hasEscapes = spelling[0] === '"';
    const spell = (text: string): string => (hasEscapes ? text.replaceAll('\\', '\\\\') : text).replaceAll('\n', eol);
    return { start: /^...(?:\r?\n)?/.exec(spelling)?.[0].length ?? 0, hasEscapes, spell };
  }
  if (spelling[0] === '"') return { start: 1, hasEscapes: true, spell: escaped };
  if (format !== 'yaml') return undefined;
  if (spelling[0] === "'") return { start: 1, doublesQuotes: true, spell: (it) => onLines(it.replaceAll("'", "''")) };
  // An unquoted string on one line has no layout to keep, and the splicer knows when its new text needs quotes.
  if (!spelling.includes('\n')) return undefined;
  return { start: spelling[0] === '>' ? spelling.indexOf('\n') + 1 : 0, spell: onLines };
}

/** Returns where each character of a string starts and ends in its spelling, but for the white space at its end. */
function placesIn(spelling: string, text: string, style: Style): { starts: number[]; ends: number[] } {
  const places = { starts: [] as number[], ends: [] as number[] };
  for (let at = style.start; at < spelling.length && places.ends.length < text.length;) {
    const [written, wanted] = [spelling[at], text[places.ends.length]];
    ESCAPE.lastIndex = at;
    const escape = style.hasEscapes && written === '\\' ? ESCAPE.exec(spelling)?.[0] : undefined;
    const end = at + (escape?.length ?? (style.doublesQuotes && written === "'" ? 2 : 1));
    const isCharacter = escape ? !escape.includes('\n') : written === wanted || (written === '\n' && wanted === ' ');
    const units = !isCharacter ? 0 : /^\\U(?!0000)/.test(escape ?? '') ? 2 : 1;
    for (let unit = 0; unit < units; unit++) {
      places.starts.push(at);
      places.ends.push(end);
    }
    at = end;
  }
  return places;
}

function editsOfSpelling(spelling: string, old: string, text: string, base: SourceText): Edit[] | undefined {
  if (spelling[0] === '|') return UNPRINTABLE.test(text) ? undefined : inLiteralBlock(spelling, old, text, base.eol);
  const style = styleOf(spelling, base);
  if (!style) return undefined;
  const { starts, ends } = placesIn(spelling, old, style);
  const edits = editsBetween(old, text).map(({ start, end, text: added }) => {
    const from = starts.at(start) ?? ends.at(-1) ?? style.start;
    return { start: from, end: end > start ? (ends.at(end - 1) ?? from) : from, text: style.spell(added) };
  });
  return edits.some((edit) => UNPRINTABLE.test(edit.text.replaceAll('\r\n', ''))) ? undefined : edits;
}

/** Returns the edits for each change that sets a `Reworded` string and can be made where the string stands. */
export function rewordings(base: SourceText, changes: Change[]): Map<Change, Edit[]> {
  const found = new Map<Change, Edit[]>();
  const edited = new Set<number>();
  for (const change of changes) {
    if (change.kind !== 'set' || !(change.value instanceof Reworded)) continue;
    const { node, value } = change;
    if (node.type !== 'string' || isMarkup(node) || settingsFormatOf(node)) continue;
    const { start, end } = extentOf(node);
    // An alias has no text of its own, and follows the edit of its anchor.
    const isAlias = markOf(node) === 'alias' || edited.has(start);
    const spelling = base.decoded([start, end]);
    const edits = isAlias ? [] : editsOfSpelling(spelling, node.text() ?? '', value.text ?? '', base);
    let [passed, inBase] = [0, start];
    const moved = (offset: number): number => {
      inBase += base.unit === 'byte' ? Buffer.byteLength(spelling.slice(passed, offset)) : offset - passed;
      passed = offset;
      return inBase;
    };
    if (!edits) continue;
    found.set(
      change,
      edits.map((edit) => ({ start: moved(edit.start), end: moved(edit.end), text: edit.text })),
    );
    edited.add(start);
  }
  return found;
}
