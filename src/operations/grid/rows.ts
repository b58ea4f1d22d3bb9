import type { GridState } from '../../protocol/grid';
import { positionOf } from '../../tree/capabilities';
import { isMarkup, numberedName } from '../../tree/elements';
import { failure } from '../../tree/errors';
import { LIMITS } from '../../tree/limits';
import type { Maybe } from '../../tree/maybe';
import type { TreeNode } from '../../tree/node';
import { NodeMap } from '../../tree/node-map';
import { pathOf } from '../../tree/path';
import type { Task } from '../../tree/task';
import { grouped } from '../../tree/wording';
import type { Matches } from '../find/matches';
import { numberOf, scalar, type Value } from '../find/values';
import { indexOfFirstRecord } from '../flatten/element-columns';

/** The nodes that are a grid's rows, before filtering and sorting. A row's `place` is its index in this list. */
export interface Rows {
  readonly heading: GridState['heading'];
  /** The root of the subtree that contains the rows. */
  readonly top: TreeNode;
  soFar(): { count: number; isFinal: boolean };
  readAll(task: Task): Maybe<void>;
  at(place: number): TreeNode | undefined;
  all(): Iterable<TreeNode>;
  /** Returns the positions of the rows that are `node` or contain `node`. */
  placesAround(node: TreeNode): number[];
}

export function headingOf(row: TreeNode, { heading }: Rows): Value {
  if (heading === 'index') return numberOf(isMarkup(row) ? (positionOf(row) ?? 1) : row.index);
  return scalar('string', heading === 'key' ? numberedName(row) : pathOf(row));
}

/** Returns a container's children as rows. The rows are not stored, so there may be any number of them. */
export function childRows(top: TreeNode): Rows {
  const first = indexOfFirstRecord(top);
  const last = top.type === 'element' ? top.childAt(top.childCount() - 1) : undefined;
  const areNamesakes = last !== undefined && positionOf(last) === top.childCount() - first;
  return {
    heading: top.isIndexed || areNamesakes ? 'index' : 'key',
    top,
    soFar() {
      const { count, isFinal } = top.childrenSoFar();
      return { count: count - first, isFinal };
    },
    readAll: (task) => top.load(task),
    at: (place) => top.childAt(first + place),
    all: () => top.children(first),
    placesAround(node) {
      let row = node;
      while (row.parent && row.depth > top.depth + 1) row = row.parent;
      return row.depth > top.depth && row.index >= first ? [row.index - first] : [];
    },
  };
}

/** Returns a search's matches as rows. The search continues under its own task while the first rows are shown. */
export function matchRows(top: TreeNode, matches: Matches): Rows {
  const nodes: TreeNode[] = [];
  let isFinal = false;
  let places: NodeMap<number[]> | undefined;
  const add = (node: TreeNode): void => {
    if (nodes.push(node) <= LIMITS.tableRows) return;
    throw failure('limit', `the matches are past the limit of ${grouped(LIMITS.tableRows)} rows; narrow the query`);
  };
  const searching = matches.eachRow((at) => at.node(), add).finally(() => (isFinal = true));
  return {
    heading: 'path',
    top,
    soFar: () => ({ count: nodes.length, isFinal }),
    readAll: (task) => task.unlessCancelled(searching),
    at: (place) => nodes[place],
    all: () => nodes,
    placesAround(node) {
      if (!places) {
        places = new NodeMap();
        for (const [place, row] of nodes.entries()) (places.get(row) ?? places.set(row, [])).push(place);
      }
      const around: number[] = [];
      // In an id/parent table, a child row is not part of its parent row.
      for (let at: TreeNode | undefined = node; at; at = at.type === 'row' ? undefined : at.parent) {
        around.push(...(places.get(at) ?? []));
      }
      return around;
    },
  };
}
