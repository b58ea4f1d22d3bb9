import type { Maybe } from './maybe';
import type { Cursor, View } from './node';

/** Nothing means: go on, into the children. */
export type Step = 'skip' | 'stop' | void;

/**
 * Visits nodes in source order, and resolves to whether it reached the end. The view is valid only during the
 * visit. After a stop, walking the same cursor again continues with the next node.
 */
export async function walk(cursor: Cursor, visit: (at: View) => Maybe<Step>): Promise<boolean> {
  for (let step: Step = undefined; step !== 'stop';) {
    const moved = cursor.advance(step === 'skip');
    if (moved !== true && !(await moved)) return true;
    const visited = visit(cursor);
    step = typeof visited === 'object' ? await visited : visited;
  }
  return false;
}
