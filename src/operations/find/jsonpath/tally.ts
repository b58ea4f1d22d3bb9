// Counts the nodes that a path inside a filter selects, such as `@..price` in `$..[?@..price]`. That filter runs on
// every node and walks the node's subtree each time, which takes quadratic time on a deep tree. So from a certain depth
// on, a single walk computes the counts for a whole subtree, and the filter looks them up.
import { after, type Maybe } from '../../../tree/maybe';
import type { TreeNode, View } from '../../../tree/node';
import { inherited } from '../ancestors';
import type { Segment } from '../language/expression';
import type { Found, Run, Stepper } from '../run';
import { always, chain, containers, type Selection } from './selection';

/** Nearer the root than this, a walk for each node is better, as it can stop at the first match and stores nothing. */
const DEEP = 16;

export interface Tally {
  count: number;
  first?: TreeNode;
}

export type Counter = (from: View) => Maybe<Tally>;

/** The tally of a subtree. `below` holds the nonzero tallies of its children, by index. */
interface Totals extends Tally {
  below?: Map<number, Totals>;
}

function add(total: Tally, part: Tally): void {
  total.count += part.count;
  total.first ??= part.first;
}

/** Calls `take` with the tally of each node that the stepper finds, until `take` returns false. */
function eachTally(step: Stepper, counter: Counter, run: Run, take: (tally: Tally, at: View) => boolean): Maybe<void> {
  const visit = (found: Found): Maybe<boolean> =>
    typeof found === 'string' ? found === 'more' : after(counter(found), (tally) => take(tally, found));
  return run.repeat(() => after(step(), visit));
}

/** Adds up the tallies of the nodes that a selection picks, and stops when the count reaches `enough`. */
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
  /** The containers from `top` down to the container that was visited last. */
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

/** Adds up the tallies of the nodes that the stages pick, starting from a node and from every container below it. */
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

/** Counts the nodes that the segments select. Counting may stop at `enough`, so the true count can be higher. */
export function selectionCounter(
  segments: Segment[],
  enough: number,
  scope: { run: Run; children(segment: Segment): Selection },
): Counter {
  let counter: Counter = (at) => ({ count: 1, first: at.node() });
  let stages: Selection[] = [];
  // We build from the last segment back. Each `..`, with the steps after it, wraps the counter for the rest of the
  // path.
  for (const segment of segments.toReversed()) {
    stages.unshift(scope.children(segment));
    if (!segment.descends) continue;
    counter = descending(stages, counter, enough, scope.run);
    stages = [];
  }
  return stages.length > 0 ? summed(chain(stages, always), counter, enough, scope.run) : counter;
}
