// The edits that reorder entries among their siblings: moving up or down, and sorting keys.

import type { Change } from '../../change/change';
import { align } from '../../align/sequence';
import type { KeyOrder } from '../../text/layout';
import { markOf } from '../../tree/capabilities';
import { hasNamedChildren, isAttributeKey, isLineBreak, isMarkup } from '../../tree/elements';
import type { TreeNode } from '../../tree/node';
import { NodeMap } from '../../tree/node-map';

const collator = new Intl.Collator('en', { numeric: true });

/** Orders keys as a dictionary does, with `item2` before `item10`. YAML's `<<` comes first, and then the `first` keys. */
export function keyOrder(first: string[] = []): KeyOrder {
  const ranks = new Map([...new Set(['<<', ...first])].map((key, rank) => [key, rank]));
  const rankOf = (key: string): number => ranks.get(key) ?? ranks.size;
  return (a, b) => rankOf(a) - rankOf(b) || collator.compare(a, b) || Number(a > b) - Number(a < b);
}

export function nameOf(node: TreeNode): string | undefined {
  return hasNamedChildren(node.parent) ? String(node.key()) : undefined;
}

function moving(node: TreeNode, before: TreeNode | undefined): Change {
  return { kind: 'move', node, to: { container: node.parent, before, name: nameOf(node) } };
}

function isInherited(node: TreeNode | undefined): boolean {
  return node !== undefined && markOf(node) === 'inherited';
}

/** Returns the last key in this direction that comes from a YAML `<<`. Nothing can be put between such keys. */
function pastInherited(node: TreeNode, by: 1 | -1): TreeNode {
  let last = node;
  while (isInherited(last) && isInherited(last.parent?.childAt(last.index + by))) {
    last = last.parent?.childAt(last.index + by) ?? last;
  }
  return last;
}

/** In XML, attributes and content do not pass each other, and a line break is no neighbour. */
function neighbourOf(node: TreeNode, by: 1 | -1): TreeNode | undefined {
  const next = node.index + by < 0 ? undefined : node.parent?.childAt(node.index + by);
  if (!next || !isMarkup(node)) return next;
  if (isAttributeKey(next.key()) !== isAttributeKey(node.key())) return undefined;
  return isLineBreak(next) ? neighbourOf(next, by) : next;
}

/**
 * Moves the nodes one place up (-1) or down (1). They must be in document order, and adjacent nodes move as a block.
 */
export function shifting(nodes: TreeNode[], by: 1 | -1): Change[] {
  const passed = new NodeMap<{ neighbour?: TreeNode }>();
  for (const node of by < 0 ? nodes : nodes.toReversed()) {
    const neighbour = neighbourOf(node, by);
    passed.set(node, (neighbour && passed.get(neighbour)) ?? { neighbour: neighbour && pastInherited(neighbour, by) });
  }
  return nodes.flatMap((node) => {
    const neighbour = passed.get(node)?.neighbour;
    return neighbour ? moving(node, by < 0 ? neighbour : neighbour.nextSibling()) : [];
  });
}

/** Sorts an object's keys with the fewest moves. Duplicates keep their order, and keys from a YAML `<<` come first. */
export function sorting(object: TreeNode): Change[] {
  const members = [...object.children()];
  const order = keyOrder();
  const own = members.filter((member) => !isInherited(member));
  const sorted = own.sort((a, b) => order(String(a.key()), String(b.key())));
  return movesTo(sorted, members.findLast(isInherited)?.index);
}

/** Returns the fewest moves that put siblings in this order, and after the sibling at the index `after`. */
export function movesTo(sorted: TreeNode[], after = -1): Change[] {
  const wanted = sorted.map(({ index }) => index);
  const mayStay = wanted.filter((index) => index > after).sort((a, b) => a - b);
  const staying = new Set(align(mayStay.map(String), wanted.map(String)).map(([nth]) => mayStay[nth]));
  const moves: Change[] = [];
  let before: TreeNode | undefined;
  for (const member of sorted.toReversed()) {
    if (staying.has(member.index)) before = member;
    else moves.push(moving(member, before));
  }
  return moves.reverse();
}
