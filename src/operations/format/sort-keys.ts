// Sorts keys at every level, with the move of Sort Keys. A move copies an entry's old text, so each level takes a turn.
import type { Revision } from '../../change/revision';
import { extentOf, type SourceText } from '../../change/source-text';
import { descriptorOf } from '../../formats/registry';
import type { KeyOrder } from '../../text/layout';
import { tagOf, yamlSpellingOf } from '../../tree/capabilities';
import type { TreeNode } from '../../tree/node';
import { run, type Routine } from '../../tree/routine';
import type { Task } from '../../tree/task';
import type { Change } from '../../change/change';
import { movesTo } from '../edit/arranging';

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
  const add = (lists: Map<string, TreeNode[]>, name: string, member: TreeNode): void =>
    void (lists.get(name)?.push(member) ?? lists.set(name, [member]));
  return members.map((member) => {
    const { defined, used } = anchorsIn(member, source);
    // Of two members with one key the last one wins, just as of two anchors with one name.
    defined.add(` ${member.key()}`);
    const earlier = new Set([
      ...[...used, ...defined].flatMap((name) => definers.get(name) ?? []),
      ...[...defined].flatMap((name) => users.get(name) ?? []),
    ]);
    for (const name of defined) add(definers, name, member);
    for (const name of used) add(users, name, member);
    return earlier;
  });
}

/** Returns the members in order. A member with an anchor moves up to just before the first member that needs it. */
function sortedMembers(members: TreeNode[], order: KeyOrder, anchored: SourceText | undefined): TreeNode[] {
  const keys = members.map((member) => String(member.key()));
  const byKey = (a: TreeNode, b: TreeNode): number => order(keys[a.index], keys[b.index]) || a.index - b.index;
  const sorted = members.toSorted(byKey);
  if (!anchored) return sorted;
  const predecessors = predecessorsOf(members, anchored);
  const placed = new Set<TreeNode>();
  for (const pending = sorted.reverse(); pending.length > 0;) {
    const member = pending[pending.length - 1];
    const missing = [...predecessors[member.index]].filter((it) => !placed.has(it));
    if (missing.length === 0) placed.add(pending.pop() as TreeNode);
    else for (const it of missing.sort(byKey).reverse()) pending.push(it);
  }
  return [...placed];
}

/** Adds the moves for the outermost objects that are not sorted. `anchored` is the text, if it may have anchors. */
function* plan(node: TreeNode, order: KeyOrder, anchored: SourceText | undefined, moves: Change[]): Routine {
  const children = [...node.children()];
  const own = node.type === 'object' ? movesTo(sortedMembers(children, order, anchored)) : [];
  for (const move of own) moves.push(move);
  if (own.length > 0) return;
  for (const child of children) if (child.hasChildren()) yield plan(child, order, anchored, moves);
}

/** Sorts the keys of the nodes that `topsIn` finds, and of all below them. YAML must have been read with `isLiteral`. */
export async function sortedThroughout(
  first: Revision,
  order: KeyOrder,
  task: Task,
  topsIn = (root: TreeNode): TreeNode[] => [root],
): Promise<Revision> {
  let revision = first;
  while (revision.source) {
    const { hierarchy, text } = revision.source;
    const anchored = descriptorOf(hierarchy.format)?.hasTags && text.includes('&') ? revision.source : undefined;
    const moves: Change[] = [];
    for (const top of topsIn(hierarchy.root())) await run(plan(top, order, anchored, moves), task);
    const next = await revision.apply(moves, task);
    if (next.bytes.equals(revision.bytes)) break;
    revision = next;
  }
  return revision;
}
