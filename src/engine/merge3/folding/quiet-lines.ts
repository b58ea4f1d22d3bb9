// Which lines of the base may be hidden, as far as the texts alone can tell.
import type { Run } from '../../../compare/sequence';
import type { Range } from '../../../tree/types';

/** The lines that stay in view around a change, so that the line merge sees what it would have. */
const MARGIN = 3;
/** An anchor, an alias, a tag, `<<` or a directive, which may mean something far away. */
const REACHES_OUT = /(?:^:?|[-:?]\s|["'\]}]\s*:|[[{,])[ \t]*[&*!]\S|<<|^%/m;

/** What lies around the runs, with the margins and the line that must follow a stand-in. */
function changedIn(runs: Run[], lineCount: number): Range[] {
  const ends = [0, ...runs.map(({ left, count }) => left + count)];
  return ends.map((end, index) => [end - MARGIN - 1, (runs.at(index)?.left ?? lineCount) + MARGIN]);
}

/** In ascending order. `shared` has, for each side, the lines that it shares with the base. */
export function quietLines(lines: string[], shared: Run[][]): Range[] {
  const inView = shared.flatMap((runs) => changedIn(runs, lines.length));
  if (REACHES_OUT.test(lines.join(''))) {
    for (const [index, line] of lines.entries()) if (REACHES_OUT.test(line)) inView.push([index, index + 1]);
  }
  const quiet: Range[] = [];
  let done = 0;
  for (const [start, end] of inView.sort(([a], [b]) => a - b)) {
    if (start > done) quiet.push([done, start]);
    done = Math.max(done, end);
  }
  return quiet;
}
