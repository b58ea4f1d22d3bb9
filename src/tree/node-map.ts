import type { TreeNode } from './node';
import { lineageOf } from './path';

interface Branch<Value> {
  value?: Value;
  children?: Map<number, Branch<Value>>;
}

/** A map whose keys are the nodes of one tree. Two `TreeNode` objects for the same node count as the same key. */
export class NodeMap<Value> {
  private readonly top: Branch<Value> = {};
  /** A cache, so that a look-up need not start from the root. */
  private readonly branches = new WeakMap<TreeNode, Branch<Value>>();

  get(node: TreeNode): Value | undefined {
    return this.branchOf(node).value;
  }

  set(node: TreeNode, value: Value): Value {
    return (this.branchOf(node).value = value);
  }

  private branchOf(node: TreeNode): Branch<Value> {
    const unknown: TreeNode[] = [];
    let at: TreeNode | undefined = node;
    for (; at && !this.branches.has(at); at = at.parent) unknown.push(at);
    let branch = (at && this.branches.get(at)) ?? this.top;
    for (const step of unknown.reverse()) {
      const child = branch.children?.get(step.index) ?? {};
      (branch.children ??= new Map()).set(step.index, child);
      this.branches.set(step, (branch = child));
    }
    return branch;
  }
}

/** Returns the nodes without duplicates, in the order given. */
export function distinct(nodes: TreeNode[]): TreeNode[] {
  const seen = new NodeMap<true>();
  return nodes.filter((node) => !seen.get(node) && seen.set(node, true));
}

/** Returns the nodes without duplicates, and without those that lie within another of the nodes. */
export function outermost(nodes: TreeNode[]): TreeNode[] {
  const isCovered = new NodeMap<boolean>();
  for (const node of nodes) isCovered.set(node, true);
  return distinct(nodes).filter(({ parent }) => {
    const unknown: TreeNode[] = [];
    let at = parent;
    for (; at && isCovered.get(at) === undefined; at = at.parent) unknown.push(at);
    const verdict = (at && isCovered.get(at)) ?? false;
    for (const above of unknown) isCovered.set(above, verdict);
    return !verdict;
  });
}

/** Whether two `TreeNode` objects of the same tree stand for the same node. */
export function isSameNode(one: TreeNode | undefined, other: TreeNode | undefined): boolean {
  while (one !== other && one && one.index === other?.index) [one, other] = [one.parent, other.parent];
  return one === other;
}

/** Returns the nodes in the order in which a walk from the root would visit them. */
export function inTreeOrder(nodes: TreeNode[]): TreeNode[] {
  return sortedByNode(nodes, (node) => node);
}

/** Returns the items in the tree order of their nodes. */
export function sortedByNode<Item>(items: Item[], nodeOf: (item: Item) => TreeNode): Item[] {
  const ways = items.map((item) => ({ item, way: lineageOf(nodeOf(item)).map(({ index }) => index) }));
  ways.sort(({ way: a }, { way: b }) => {
    const depth = a.findIndex((index, level) => index !== b[level]);
    return depth < 0 || depth >= b.length ? a.length - b.length : a[depth] - b[depth];
  });
  return ways.map(({ item }) => item);
}
