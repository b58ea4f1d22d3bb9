import { extentOf, type Editable, type SourceText } from '../../change/source-text';
import type { KeyOrder } from '../../text/layout';
import { tagOf, yamlSpellingOf } from '../../tree/capabilities';
import { addTo } from '../../tree/groups';
import type { TreeNode } from '../../tree/node';

/** The anchors that an entry defines, and those that it uses. */
interface Anchors {
  defined: Set<string>;
  used: Set<string>;
}

/** In a text that was read with `isLiteral`, an alias is a scalar, and a value's anchor is a word of its tag. */
function anchorsIn(entry: TreeNode, source: SourceText): Anchors {
  const anchors: Anchors = { defined: new Set(), used: new Set() };
  for (let pending = [entry], node; (node = pending.pop());) {
    const beforeKey =
      node.parent?.type === 'object' ? source.decoded([source.stretchOf(node)[0], extentOf(node).entryStart]) : '';
    for (const [, name] of `${beforeKey} ${tagOf(node)}`.matchAll(/(?:^|\s)&(\S+)/g)) anchors.defined.add(name);
    for (const part of ['key', 'value'] as const) {
      const spelling = yamlSpellingOf(node, part);
      if (spelling?.startsWith('*')) anchors.used.add(spelling.slice(1));
    }
    for (const child of node.children()) pending.push(child);
  }
  return anchors;
}

/** Returns, for each member, the earlier members that must stay before it so that no value changes. */
function predecessorsOf(members: TreeNode[], source: SourceText): Set<TreeNode>[] {
  const definers = new Map<string, TreeNode[]>();
  const users = new Map<string, TreeNode[]>();
  return members.map((member) => {
    const { defined, used } = anchorsIn(member, source);
    // A repeated key must keep its order, like a repeated anchor. The space keeps keys apart from anchors' names.
    defined.add(` ${member.key()}`);
    const earlier = new Set([
      ...[...used, ...defined].flatMap((name) => definers.get(name) ?? []),
      ...[...defined].flatMap((name) => users.get(name) ?? []),
    ]);
    for (const name of defined) addTo(definers, name, member);
    for (const name of used) addTo(users, name, member);
    return earlier;
  });
}

/**
 * Returns an object's members in their sorted order. With `heedsAnchors`, a member with an anchor moves up to just
 * before the first member that needs the anchor.
 */
export function sortedMembers(object: TreeNode, source: Editable, order: KeyOrder, heedsAnchors: boolean): TreeNode[] {
  const members = [...object.children()];
  const keys = members.map((member) => String(member.key()));
  const rankOf = (member: TreeNode): number => Number(source.comesLast?.(member) ?? false);
  const byKey = (a: TreeNode, b: TreeNode): number =>
    rankOf(a) - rankOf(b) || order(keys[a.index], keys[b.index]) || a.index - b.index;
  const sorted = members.toSorted(byKey);
  if (!heedsAnchors) return sorted;
  const predecessors = predecessorsOf(members, source);
  const placed = new Set<TreeNode>();
  for (const pending = sorted.reverse(); pending.length > 0;) {
    const member = pending[pending.length - 1];
    const missing = [...predecessors[member.index]].filter((it) => !placed.has(it));
    if (missing.length === 0) placed.add(pending.pop() as TreeNode);
    else for (const it of missing.sort(byKey).reverse()) pending.push(it);
  }
  return [...placed];
}
