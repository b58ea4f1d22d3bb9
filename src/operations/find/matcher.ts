import type { TreeNode } from '../../tree/node';
import type { Sieve } from '../../tree/shortcuts';
import type { Test } from './language/logic';
import type { Found, Run, Stepper } from './run';

/** A query compiled for one search. */
export interface Matcher {
  steps(top: TreeNode): Stepper;
  /** Returns possible reasons why the search found no match. */
  hints(top: TreeNode): string[];
}

/**
 * Steps through the nodes of a subtree that pass a test. A node is loaded only by the test, or to reach its children.
 * Once `sieveNow` returns a sieve, the cursor may skip the nodes that the sieve rules out, without testing them.
 */
export function nodesThat(test: Test, top: TreeNode, run: Run, sieveNow?: () => Sieve | undefined): Stepper {
  const cursor = top.cursor(run.task, { lazy: true });
  const verdict = (passes: boolean): Found => (passes ? cursor : 'more');
  const arrive = (moved: boolean): ReturnType<Stepper> => {
    if (!moved) return 'end';
    const passes = test(cursor);
    return typeof passes === 'boolean' ? verdict(passes) : passes.then(verdict);
  };
  return () => {
    const sieve = sieveNow?.();
    const moved = sieve && cursor.advanceThrough ? cursor.advanceThrough(sieve) : cursor.advance(false);
    return typeof moved === 'boolean' ? arrive(moved) : moved.then(arrive);
  };
}
