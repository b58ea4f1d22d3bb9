import type { Change, Position } from '../../change/change';
import { markOf } from '../../tree/capabilities';
import { isAttributeKey, isElement, isElementKey } from '../../tree/elements';
import { addTo } from '../../tree/groups';
import type { Hierarchy } from '../../tree/hierarchy';
import type { TreeNode } from '../../tree/node';
import { isSameNode } from '../../tree/node-map';
import { lineageOf } from '../../tree/path';
import type { Transition } from '../inputs/identity/identity';
import { Moves } from '../inputs/identity/moves';

/** The entries that leave a container, and the entries that arrive before each index. */
interface Traffic {
  container: TreeNode;
  leaving: Set<number>;
  arriving: Map<number, Change[]>;
}

export function arrivalOf(change: Change): Position | undefined {
  return change.kind === 'insert' ? change.at : change.kind === 'move' ? change.to : undefined;
}

/** The order of inherited keys is not ours to choose, so a key is surer than an index. */
function childOf(parent: TreeNode | undefined, index: number | undefined, name: unknown): TreeNode | undefined {
  const child = index === undefined ? undefined : parent?.childAt(index);
  return typeof name !== 'string' || child?.key() === name ? child : parent?.child(name);
}

/** Where a list of changes leaves the nodes. That is surer than comparing the two trees, and far quicker. */
export class Aftermath {
  private readonly moves = new Moves();
  private readonly traffic = new Map<Moves, Traffic>();
  private readonly arrivedAt = new Map<Change, number>();
  private size = 1;

  constructor(private readonly changes: Change[]) {
    for (const change of changes) this.note(change);
    for (const [moves, traffic] of this.traffic) this.renumber(moves, traffic);
  }

  /** Undefined where a `<<` has a say in the order. */
  get transition(): Transition | undefined {
    for (const { container } of this.traffic.values()) {
      for (const child of container.type === 'object' ? container.children() : []) {
        if (markOf(child) === 'inherited') return undefined;
      }
    }
    return { moves: this.moves, size: this.size };
  }

  /** Returns the node that the first change altered, moved or made. After a removal, returns a neighbour. */
  subjectIn(after: Hierarchy): TreeNode | undefined {
    const first = this.changes.at(0);
    const arrival = first && arrivalOf(first);
    const name = arrival?.container?.type === 'object' ? arrival.name : undefined;
    if (first && arrival?.container && isElement(arrival.container))
      return this.arrivedInElement(first, arrival, after);
    if (arrival) return childOf(this.laterOf(arrival.container, after), this.arrivedAt.get(first), name);
    if (!first || first.kind === 'insert') return undefined;
    const { node } = first;
    const parent = this.laterOf(node.parent, after);
    if (first.kind === 'rename') return childOf(parent, node.index, first.name) ?? this.laterOf(node, after);
    if (first.kind !== 'remove') return this.laterOf(node, after);
    return parent?.hasChildren() ? parent.childAt(Math.min(node.index, parent.childCount() - 1)) : parent;
  }

  laterOf(node: TreeNode | undefined, after: Hierarchy): TreeNode | undefined {
    let later: TreeNode | undefined = after.root();
    let moves: Moves | undefined = this.moves;
    for (const step of node ? lineageOf(node) : []) {
      later = childOf(later, moves ? moves.indexAfter(step.index) : step.index, step.key());
      moves = moves?.within.get(step.index);
    }
    return later;
  }

  /** Attributes and line breaks take their own places in XML, so an element is found by counting only the elements. */
  private arrivedInElement(
    change: Change,
    { container, before, name }: Position,
    after: Hierarchy,
  ): TreeNode | undefined {
    const later = this.laterOf(container, after);
    if (!container || !isElementKey(name)) return later?.child(name ?? '');
    const { leaving, arriving } = this.trafficOf(container);
    const end = before?.index ?? container.childCount();
    const staying = [...container.children()].filter((it) => it.index < end && isElement(it) && !leaving.has(it.index));
    const arrived = [...arriving].flatMap(([index, changes]) =>
      index < end ? changes : index === end ? changes.slice(0, changes.indexOf(change)) : [],
    );
    const count = staying.length + arrived.filter((it) => !isAttributeKey(arrivalOf(it)?.name)).length;
    return [...(later?.children() ?? [])].filter(isElement).at(count);
  }

  private note(change: Change): void {
    if (change.kind !== 'insert' && change.node.parent) {
      const { leaving } = this.trafficOf(change.node.parent);
      if (change.kind === 'remove' || change.kind === 'move') leaving.add(change.node.index);
    }
    // The nodes inside a replaced value are all new.
    if (change.kind === 'set') this.movesIn(change.node).unchangedStart = 0;
    const { container, before } = arrivalOf(change) ?? {};
    if (!container) return;
    addTo(this.trafficOf(container).arriving, before?.index ?? container.childCount(), change);
  }

  private renumber(moves: Moves, { container, leaving, arriving }: Traffic): void {
    const touched = [...leaving, ...arriving.keys()].sort((a, b) => a - b);
    if (touched.length === 0) return;
    const [first, last] = [touched[0], touched[touched.length - 1]];
    let next = (moves.unchangedStart = first);
    for (let index = first; index <= last; index++) {
      for (const change of arriving.get(index) ?? []) {
        if (change.kind === 'move' && isSameNode(change.node.parent, container))
          moves.middle.set(change.node.index, next);
        this.arrivedAt.set(change, next++);
      }
      if (!leaving.has(index)) moves.middle.set(index, next++);
    }
    moves.unchangedEnd = { from: last + 1, by: next - last - 1 };
    this.size += moves.middle.size;
  }

  private trafficOf(container: TreeNode): Traffic {
    const moves = this.movesIn(container);
    const traffic: Traffic = this.traffic.get(moves) ?? { container, leaving: new Set(), arriving: new Map() };
    this.traffic.set(moves, traffic);
    return traffic;
  }

  private movesIn(node: TreeNode): Moves {
    return lineageOf(node).reduce((outer, { index }) => {
      if (!outer.within.has(index)) this.size++;
      const inner = outer.within.get(index) ?? new Moves();
      outer.within.set(index, inner);
      return inner;
    }, this.moves);
  }
}
