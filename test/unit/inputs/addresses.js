import assert from 'node:assert/strict';
import { serving } from '../serving';

export const GONE = 'gone';

/** The path that an address has now, or GONE. */
export const pathNow = (ask, address) =>
  ask('describe', { address }).then(
    (found) => found.path,
    (error) => (assert.equal(error.problem.code, 'path'), GONE),
  );

/** Where the node at a path of the first text is in the last. */
export async function carried(at, [first, ...later], name = 'a.json') {
  const { ask, load } = await serving(name, first);
  const { address } = await ask('locate', { path: at });
  for (const text of later) await load(text, true);
  return pathNow(ask, address);
}
