import { translated, type Comments } from '../text/comments';
import type { Edit } from '../text/edits';
import type { TreeNode } from '../tree/node';
import type { Range, SourceText } from './source-text';

/** Returns an edit that replaces a range of lines with `wanted`. Matching lines at either end are left untouched. */
function editOfLines(base: SourceText, [start, end]: Range, wanted: string[], indentation: string): Edit {
  const lines = [...wanted];
  const says = (line: number, text: string | undefined): boolean =>
    base.decoded([line, base.lineEnd(line)]).trim() === text?.trim();
  while (start < end && says(start, lines[0])) [start] = [base.nextLine(start), lines.shift()];
  for (let last; start < end && says((last = base.lineStart(base.previousLineEnd(end))), lines.at(-1)); lines.pop()) {
    end = last;
  }
  const text = lines.map((line) => (line && indentation + line.replaceAll('\n', base.eol)) + base.eol).join('');
  return { start, end, text: text && !base.isLineStart(start) ? base.eol + text : text };
}

/** Returns the edits that replace an entry's comments. If `opening` or `beside` has no place, the other takes both. */
export function recomment(base: SourceText, node: TreeNode, comments: Comments): Edit[] {
  const places = base.commentPlacesOf(node);
  if (!places) return [];
  const [old, wanted] = [base.commentsAround(node), { ...translated(comments, base.marker) }];
  const keepsRemarks = old.opening === wanted.opening && old.beside === wanted.beside;
  if (!places.opening) [wanted.opening, wanted.beside] = ['', wanted.opening + wanted.beside];
  if (!places.beside) [wanted.opening, wanted.beside] = [wanted.opening + wanted.beside, ''];
  const edits: Edit[] = [];
  for (const part of ['opening', 'beside'] as const) {
    const [range, text] = [places[part], wanted[part].replace(/^(?=\S)/, ' ')];
    if (range && !keepsRemarks && old[part] !== wanted[part]) edits.push({ start: range[0], end: range[1], text });
  }
  for (const [index, part] of (['above', 'below'] as const).entries()) {
    const range = places[part];
    const differs = old[part].join('\n') !== wanted[part].join('\n') || old[part].length !== wanted[part].length;
    if (range && differs) edits.push(editOfLines(base, range, wanted[part], places.indentation[index]));
  }
  return edits;
}
