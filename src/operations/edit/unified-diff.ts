import { hunksOf, splitLines, type Hunk } from '../../align/lines';
import { withSlashes } from '../../text/file-paths';

const CONTEXT = 3;

function marked(mark: string, lines: string[]): string {
  return lines.map((line) => mark + line + (line.endsWith('\n') ? '' : '\n\\ No newline at end of file\n')).join('');
}

function range(start: number, end: number): string {
  return `${start + Number(end > start)},${end - start}`;
}

/** Returns the differences as `diff -u` would print them, so that `patch -p0` can apply them. */
export function unifiedDiff(name: string, before: string, after: string): string {
  const [left, right] = [splitLines(before), splitLines(after)];
  const groups: Hunk[][] = [];
  for (const hunk of hunksOf(left, right)) {
    const last = groups.at(-1);
    if (last && hunk.left[0] - last[last.length - 1].left[1] <= 2 * CONTEXT) last.push(hunk);
    else groups.push([hunk]);
  }
  const texts = groups.map((hunks) => {
    const [first, last] = [hunks[0], hunks[hunks.length - 1]];
    const [lead, trail] = [Math.min(CONTEXT, first.left[0]), Math.min(CONTEXT, left.length - last.left[1])];
    const [ours, theirs] = (['left', 'right'] as const).map((side) =>
      range(first[side][0] - lead, last[side][1] + trail),
    );
    const parts = hunks.map((hunk, index) => {
      const context = left.slice(hunks[index - 1]?.left[1] ?? hunk.left[0] - lead, hunk.left[0]);
      return marked(' ', context) + marked('-', left.slice(...hunk.left)) + marked('+', right.slice(...hunk.right));
    });
    return `@@ -${ours} +${theirs} @@\n${parts.join('')}${marked(' ', left.slice(last.left[1], last.left[1] + trail))}`;
  });
  const label = /\s/.test(name) ? JSON.stringify(withSlashes(name)) : withSlashes(name);
  return texts.length === 0 ? '' : `--- ${label}\n+++ ${label}\n${texts.join('')}`;
}
