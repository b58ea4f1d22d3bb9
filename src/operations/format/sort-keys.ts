// Sorts keys at every level by moving entries, as Sort Keys does. A move copies an entry's old text with all that is
// in it, so the levels are sorted one after another.
import type { Revision } from '../../change/revision';
import type { Editable } from '../../change/source-text';
import { carriedOver } from '../../change/turns';
import { descriptorOf } from '../../formats/registry';
import type { KeyOrder } from '../../text/layout';
import { failure } from '../../tree/errors';
import { LIMITS } from '../../tree/limits';
import type { TreeNode } from '../../tree/node';
import type { Task } from '../../tree/task';
import { counted } from '../../tree/wording';
import { movesTo } from '../edit/arranging';
import { LinesBetween } from './lines-between';
import { sortedMembers } from './member-order';

/** Matches the header of a YAML block scalar whose value includes the blank lines after it. */
const KEEPS_BLANK_LINES = /[|>]\d?\+/;

/** Returns the containers one level down. Their keys are all held in memory together, so their number is limited. */
function levelBelow(level: TreeNode[], name: string): TreeNode[] {
  const below: TreeNode[] = [];
  let count = 0;
  for (const node of level) {
    for (const child of node.children()) {
      if (!child.hasChildren()) continue;
      below.push(child);
      checkCount((count += weightOf(child)), name);
    }
  }
  return below;
}

function weightOf(container: TreeNode): number {
  return container.type === 'object' ? container.childCount() : 1;
}

function checkCount(count: number, name: string): void {
  if (count <= LIMITS.keysHeld) return;
  const limit = counted(LIMITS.keysHeld, 'key');
  throw failure('limit', `one level is past the limit of ${limit} for a sort that keeps comments and layout`, name);
}

/** Sorts the keys of the nodes that `topsIn` finds, and of all below them. YAML must have been read with `isLiteral`. */
export async function sortedThroughout(
  first: Revision,
  order: KeyOrder,
  task: Task,
  topsIn = (root: TreeNode): TreeNode[] => [root],
): Promise<Revision> {
  let revision = first;
  if (!first.source) return first;
  const { name } = first.source;
  const levelAt = (depth: number): TreeNode[] => {
    let level = topsIn((revision.source as Editable).hierarchy.root());
    for (const top of level) checkCount(weightOf(top), name);
    for (let passed = 0; passed < depth; passed++) level = levelBelow(level, name);
    return level;
  };
  for (let depth = 0, level = levelAt(0); level.length > 0; depth++, level = levelBelow(level, name)) {
    const source = revision.source as Editable;
    const heedsAnchors = descriptorOf(source.hierarchy.format)?.hasTags === true && source.text.includes('&');
    const orders: TreeNode[][] = [];
    for (const node of level) {
      const sorted = node.type === 'object' ? sortedMembers(node, source, order, heedsAnchors) : [];
      orders.push(sorted.every(({ index }, nth) => index === nth) ? [] : sorted);
      await task.breathe();
    }
    if (orders.every(({ length }) => length === 0)) continue;
    const mayRespace = !KEEPS_BLANK_LINES.test(source.text);
    const lines = orders.map((sorted) =>
      mayRespace && sorted.length > 0 ? new LinesBetween(source, sorted) : undefined,
    );
    const joining = lines.flatMap((between) => between?.joining() ?? []);
    revision = await revision.apply(joining, task);
    const moves = orders.flatMap((sorted) => movesTo(sorted));
    revision = await revision.apply(carriedOver(moves, revision), task);
    const moved = revision.source as Editable;
    const sharingOut = levelAt(depth).flatMap((object, nth) => lines[nth]?.sharingOut(moved, object) ?? []);
    revision = await revision.apply(sharingOut, task);
    level = levelAt(depth);
  }
  await revision.verifyCommentsOf(first, task);
  return revision;
}
