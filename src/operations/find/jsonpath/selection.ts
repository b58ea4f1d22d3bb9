import { onlyItemOf } from '../../../tree/json-form';
import type { Enter } from '../../../tree/locate';
import { after, type Maybe } from '../../../tree/maybe';
import type { TreeNode, View } from '../../../tree/node';
import type { Slice } from '../language/expression';
import type { Test } from '../language/logic';
import { countOf, itemOf, siblingAfter } from '../look-up';
import type { Found, Run, Stepper } from '../run';

/** Given a starting node, steps through the nodes that a selector, a segment or a whole query picks. */
export type Selection = (from: TreeNode) => Stepper;

/** Finding an item by index may scan a whole page, so a slice steps through the siblings when items are this close. */
const NEARBY = 256;

export const always = (): boolean => true;

export const NOTHING: Stepper = () => 'end';

export function single(find: () => Maybe<TreeNode | undefined>): Stepper {
  let isDone = false;
  return () => {
    if (isDone) return 'end';
    isDone = true;
    return after(find(), (node) => node ?? 'end');
  };
}

/** Steps through `first` and its later siblings up to the index `last`, and yields those that pass the test. */
function siblings(first: () => Maybe<TreeNode | undefined>, last: number, test: Test, run: Run): Stepper {
  let current: TreeNode | undefined;
  const verdict = (passes: boolean): Found => (passes && current) || 'more';
  const arrive = (node: TreeNode | undefined): Maybe<Found> => (node ? after(test((current = node)), verdict) : 'end');
  return () =>
    current && current.index >= last ? 'end' : after(current ? siblingAfter(current, run) : first(), arrive);
}

export function childrenThat(test: Test, run: Run): Selection {
  return (parent) => siblings(() => parent.childAt(0), Infinity, test, run);
}

function forwards(array: TreeNode, first: number, last: number, step: number, run: Run): Stepper {
  if (first > last) return NOTHING;
  return siblings(
    () => itemOf(array, first, run),
    last,
    (at) => (at.node().index - first) % step === 0,
    run,
  );
}

function backwards(array: TreeNode, first: number, last: number, step: number): Stepper {
  const block: TreeNode[] = [];
  let next = first;
  return () => {
    if (next < last) return 'end';
    if (block.length === 0 || block[0].index > next) {
      block.length = 0;
      for (const item of array.children(-step > NEARBY ? next : Math.max(last, next - NEARBY))) {
        block.push(item);
        if (item.index === next) break;
      }
    }
    const item = block[next - block[0].index];
    next += step;
    return item;
  };
}

/** Selects a slice. It streams, unless it counts from the end and so needs the array's length first. */
export function sliceOf({ start, end, step = 1 }: Slice, run: Run): Selection {
  const within = (array: TreeNode, count: number): Stepper => {
    const index = (bound: number): number => (bound < 0 ? count + bound : bound);
    if (step > 0) return forwards(array, Math.max(index(start ?? 0), 0), index(end ?? count) - 1, step, run);
    const last = end === undefined ? 0 : Math.max(index(end) + 1, 0);
    return backwards(array, Math.min(index(start ?? -1), count - 1), last, step);
  };
  const needsCount = step < 0 || (start ?? 0) < 0 || (end ?? 0) < 0;
  return (array) => {
    if (array.type !== 'array' || step === 0) return NOTHING;
    if (!needsCount) return within(array, Infinity);
    let items: Stepper | undefined;
    return () => items?.() ?? after(countOf(array, run), (count) => (items = within(array, count))());
  };
}

/** Treats a lone item, such as an XML element that occurs once, as a list of one item, which is picked if it passes the test. */
export function orOnlyItem(selection: Selection, test: Test, itemOf = onlyItemOf): Selection {
  return (from) => {
    const item = itemOf(from);
    return item ? single(() => after(test(item), (passes) => (passes ? item : undefined))) : selection(from);
  };
}

/** Applies a selection to the document in a string, if it starts from a string that holds a document. */
export function orInString(selection: Selection, enter: Enter): Selection {
  return (from) => {
    if (from.type !== 'string') return selection(from);
    let step: Stepper | undefined;
    return () => step?.() ?? after(enter(from), (inside) => (step = selection(inside ?? from))());
  };
}

/** Whether the slice, applied to a list of one item, includes that item. */
export function holdsOnlyItem({ start, end, step = 1 }: Slice): boolean {
  if (step > 0) return (start ?? 0) <= 0 && (end ?? 1) > 0;
  return step < 0 && (start ?? 0) >= -1 && (end ?? -2) < -1;
}

/** Picks the nodes of each selection, one selection after another. */
export function union(selections: Selection[]): Selection {
  if (selections.length === 1) return selections[0];
  return (from) => {
    let nth = 0;
    let current = selections[0](from);
    const next = (found: Found): Found => {
      if (found !== 'end' || ++nth >= selections.length) return found;
      current = selections[nth](from);
      return 'more';
    };
    return () => after(current(), next);
  };
}

/** Picks a node and the containers below it, in document order. Skips the branches that `isOnTheWay` rejects. */
export function containers(isOnTheWay: (at: View) => boolean, run: Run): Selection {
  return (from) => {
    const cursor = from.cursor(run.task);
    let skips = false;
    const arrive = (moved: boolean): Found => {
      if (!moved) return 'end';
      skips = !isOnTheWay(cursor);
      return !skips && cursor.hasChildren() ? cursor : 'more';
    };
    return () => after(cursor.advance(skips), arrive);
  };
}

/**
 * Feeds the nodes that each selection picks to the next. It keeps one stepper for each selection, and no list of nodes.
 * A string has no children, so it is fed only to a selection for which `takesString` holds.
 */
export function chain(
  selections: Selection[],
  isOnTheWay: (at: View) => boolean,
  takesString?: (selection: Selection, string: View) => boolean,
): Selection {
  return (from) => {
    const open = [single(() => from)];
    const next = (found: Found): Found => {
      if (found === 'end') return --open.length === 0 ? 'end' : 'more';
      if (found === 'more' || !isOnTheWay(found)) return 'more';
      if (open.length > selections.length) return found;
      const selection = selections[open.length - 1];
      if (found.hasChildren() || onlyItemOf(found) || (found.type === 'string' && takesString?.(selection, found)))
        open.push(selection(found.node()));
      return 'more';
    };
    return () => after(open[open.length - 1](), next);
  };
}
