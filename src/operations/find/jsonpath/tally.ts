// Counts what a path in a filter selects, as `@..price` in `$..[?@..price]`. Such a filter is asked of every node, and
// each answer takes a walk of that node's subtree, which on a deep chain is quadratic. So from a certain depth on, one
// walk works out the answers for a whole subtree, and they are looked up.
import { after, type Maybe } from '../../../tree/maybe';
import type { TreeNode, View } from '../../../tree/node';
import { inherited } from '../ancestors';
import type { Segment } from '../language/expression';
import type { Found, Run, Stepper } from '../run';
import { always, chain, containers, type Selection } from './selection';

/** Above this depth a walk for each node is the better way: it can stop at a first match, and keeps nothing. */
const DEEP = 16;

export interface Tally {
  count: number;
  first?: TreeNode;
}

export type Counter = (from: View) => Maybe<Tally>;

/** The tally of a subtree, and by index those of its children that are not zero. */
interface Totals extends Tally {
  below?: Map<number, Totals>;
}

function add(total: Tally, part: Tally): void {
  total.count += part.count;
  total.first ??= part.first;
}

/** Gives `take` the tally of each node that the stepper finds, for as long as it gives true. */
function eachTally(step: Stepper, counter: Counter, run: Run, take: (tally: Tally, at: View) => boolean): Maybe<void> {
  const visit = (found: Found): Maybe<boolean> =>
    typeof found === 'string' ? found === 'more' : after(counter(found), (tally) => take(tally, found));
  return run.repeat(() => after(step(), visit));
}

/** Adds up the tallies of what a selection picks, until there are `enough`. */
function summed(selection: Selection, counter: Counter, enough: number, run: Run): Counter {
  return (from) => {
    const total: Tally = { count: 0 };
    const take = (tally: Tally): boolean => {
      add(total, tally);
      return total.count < enough;
    };
    return after(eachTally(selection(from.node()), counter, run, take), () => total);
  };
}

function totalsOf(top: TreeNode, counter: Counter, run: Run): Maybe<Totals | undefined> {
  /** The containers from `top` down to the one last visited. */
  const open: (Totals & { index: number })[] = [];
  const closeTo = (level: number): void => {
    for (; open.length > level; open.pop()) {
      const [parent, child] = open.slice(-2);
      if (child.count === 0) continue;
      add(parent, child);
      (parent.below ??= new Map()).set(child.index, child);
    }
  };
  const take = (tally: Tally, at: View): boolean => {
    if (at.depth > top.depth) closeTo(at.depth - top.depth);
    open.push({ ...tally, index: at.node().index });
    return true;
  };
  return after(eachTally(containers(always, run)(top), counter, run, take), () => {
    closeTo(1);
    return open.at(0);
  });
}

/** Adds up the tallies of what the stages pick from a node and from every container below it. */
function descending(stages: Selection[], counter: Counter, enough: number, run: Run): Counter {
  const byWalking = summed(chain([containers(always, run), ...stages], always), counter, enough, run);
  const ofContainer = summed(chain(stages, always), counter, enough, run);
  const known = inherited<Totals | undefined>(
    undefined,
    (node, ofParent) => (node.depth === DEEP ? totalsOf(node, ofContainer, run) : ofParent?.below?.get(node.index)),
    run,
  );
  return (from) =>
    from.depth < DEEP ? byWalking(from) : after(known(from.node()), (totals) => totals ?? { count: 0 });
}

/** Counts what the segments select. A count that reaches `enough` may be too low. */
export function selectionCounter(
  segments: Segment[],
  enough: number,
  scope: { run: Run; children(segment: Segment): Selection },
): Counter {
  let counter: Counter = (at) => ({ count: 1, first: at.node() });
  let stages: Selection[] = [];
  // From the last segment back, each `..` and the steps after it wrap the counter of what follows them.
  for (const segment of segments.toReversed()) {
    stages.unshift(scope.children(segment));
    if (!segment.descends) continue;
    counter = descending(stages, counter, enough, scope.run);
    stages = [];
  }
  return stages.length > 0 ? summed(chain(stages, always), counter, enough, scope.run) : counter;
}
