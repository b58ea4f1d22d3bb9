// A move copies an entry's old text, so a single `Revision.apply` cannot both move an entry and edit that text. This
// file applies such a list in turns: first the outermost moves, then the other changes, carried over to the new text.

import type { TreeNode } from '../tree/node';
import { NodeMap } from '../tree/node-map';
import type { Task } from '../tree/task';
import type { Change, Position } from './change';
import type { Revision } from './revision';
import type { Editable } from './source-text';

/** An item to put into a list, before the old item at the index `before`, or else at the end. */
export interface Placement<Item> {
  item: Item;
  before: number | undefined;
}

/** Returns the list after the placements. An item that was in the list already leaves its old place. */
export function arranged<Item>(items: Item[], placements: Placement<Item>[]): Item[] {
  const moved = new Set(placements.map(({ item }) => item));
  const slots = [...items.map((): Item[] => []), []];
  for (const { item, before = items.length } of placements) slots[before].push(item);
  for (const [index, item] of items.entries()) if (!moved.has(item)) slots[index].push(item);
  return slots.flat();
}

/**
 * Returns the same changes with the nodes of a later revision. `newIndexOf` returns the index that a node has there. By
 * default, every node has the same index as before.
 */
export function carriedOver(
  changes: Change[],
  later: Revision,
  newIndexOf = (node: TreeNode): number => node.index,
): Change[] {
  const known = new NodeMap<TreeNode>();
  const now = (node: TreeNode): TreeNode => {
    const unknown: TreeNode[] = [];
    let at = node;
    for (; at.parent && !known.get(at); at = at.parent) unknown.push(at);
    return unknown.reduceRight(
      (above, step) => known.set(step, above.childAt(newIndexOf(step)) as TreeNode),
      known.get(at) ?? (later.source as Editable).hierarchy.root(),
    );
  };
  const place = ({ container, before, name }: Position): Position => ({
    container: container && now(container),
    before: before && now(before),
    name,
  });
  return changes.map((change) => {
    if (change.kind === 'insert') return { ...change, at: place(change.at) };
    return { ...change, node: now(change.node), ...(change.kind === 'move' && { to: place(change.to) }) };
  });
}

/** Applies changes that may both move an entry and edit it. Each move must stay within its array. */
export async function applyInTurns(revision: Revision, changes: Change[], task: Task): Promise<Revision> {
  const moves = changes.filter((change) => change.kind === 'move');
  if (moves.length === 0) return revision.apply(changes, task);
  const depth = moves.reduce((least, { node }) => Math.min(least, node.depth), Infinity);
  const due = new Set<Change>(moves.filter(({ node }) => node.depth === depth));
  const placements = new NodeMap<Placement<number>[]>();
  // An insertion that is listed before a move to the same place must end up before the moved entry.
  const firstMovedTo = new NodeMap<Map<number | undefined, TreeNode>>();
  const rest: Change[] = [];
  for (const change of changes.toReversed()) {
    if (change.kind === 'move' && due.has(change)) {
      const [array, before] = [change.node.parent as TreeNode, change.to.before?.index];
      (placements.get(array) ?? placements.set(array, [])).unshift({ item: change.node.index, before });
      (firstMovedTo.get(array) ?? firstMovedTo.set(array, new Map())).set(before, change.node);
    } else if (change.kind === 'insert' && change.at.container) {
      const before = firstMovedTo.get(change.at.container)?.get(change.at.before?.index) ?? change.at.before;
      rest.push({ ...change, at: { ...change.at, before } });
    } else {
      rest.push(change);
    }
  }
  const newIndexOf = ({ parent, index }: TreeNode): number => {
    const own = parent && placements.get(parent);
    return own ? arranged([...Array(parent.childCount()).keys()], own).indexOf(index) : index;
  };
  const later = await revision.apply([...due], task);
  return applyInTurns(later, carriedOver(rest.reverse(), later, newIndexOf), task);
}
