import { after, type Maybe } from './maybe';
import type { Cursor, View } from './node';

/** Nothing means: go on, into the children. */
export type Step = 'skip' | 'stop' | void;
type Outcome = Step | 'end';

/**
 * Visits nodes in source order, and resolves to whether it reached the end. The view is valid only during the
 * visit. After a stop, walking the same cursor again continues with the next node.
 */
export async function walk(cursor: Cursor, visit: (at: View) => Maybe<Step>): Promise<boolean> {
  let outcome: Outcome = undefined;
  while (outcome !== 'stop' && outcome !== 'end') outcome = await walkUntilWaiting(cursor, visit, outcome);
  return outcome === 'end';
}

/** Kept out of the async function, where a loop is slower and is optimised later. */
function walkUntilWaiting(cursor: Cursor, visit: (at: View) => Maybe<Step>, last: Step): Maybe<Outcome> {
  for (let skips = last === 'skip'; ;) {
    const moved = cursor.advance(skips);
    if (moved !== true) return after<boolean, Outcome>(moved, (arrived) => (arrived ? visit(cursor) : 'end'));
    const step = visit(cursor);
    if (step !== undefined && step !== 'skip') return step;
    skips = step !== undefined;
  }
}
