import { after, type Maybe } from './maybe';
import type { Cursor, View } from './node';

/** What a visitor returns. Returning nothing continues the walk, into the node's children. */
export type Step = 'skip' | 'stop' | void;
type Outcome = Step | 'end';

/**
 * Visits nodes in source order, and resolves to whether the walk reached the end. The view is valid only during the
 * visit. After a stop, walking the same cursor again continues with the next node.
 */
export async function walk(cursor: Cursor, visit: (at: View) => Maybe<Step>): Promise<boolean> {
  let outcome: Outcome = undefined;
  while (outcome !== 'stop' && outcome !== 'end') outcome = await walkUntilWaiting(cursor, visit, outcome);
  return outcome === 'end';
}

/**
 * Walks until a step returns a promise. This loop would be slower, and be optimised later, inside an async function.
 */
function walkUntilWaiting(cursor: Cursor, visit: (at: View) => Maybe<Step>, last: Step): Maybe<Outcome> {
  for (let skips = last === 'skip'; ;) {
    const moved = cursor.advance(skips);
    if (moved !== true) return after<boolean, Outcome>(moved, (arrived) => (arrived ? visit(cursor) : 'end'));
    const step = visit(cursor);
    if (step !== undefined && step !== 'skip') return step;
    skips = step !== undefined;
  }
}
