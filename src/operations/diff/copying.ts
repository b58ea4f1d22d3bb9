import type { Change, Position } from '../../change/change';
import { typedLike } from '../../change/spelling';
import type { SideName } from '../../protocol/diff-options';
import { settingsFormatOf } from '../../tree/capabilities';
import { isAttributeKey, isMarkup } from '../../tree/elements';
import type { TreeNode } from '../../tree/node';
import type { Compared } from './compared';
import { otherSide, placeOn, type Difference, type Pair } from './difference';

/** For each member that `to` lacks, finds its place there: just after the last earlier member that both have. */
function followersOf(from: Compared, to: Compared): Map<string, TreeNode | undefined> {
  const present = to.members();
  const followers = new Map<string, TreeNode | undefined>();
  let next = to.node.childAt(0);
  for (const name of from.members().keys()) {
    const shared = present.get(name);
    if (shared) next = shared.node.nextSibling();
    else followers.set(name, next);
  }
  return followers;
}

/** The changes that make one side agree with the other in these differences. `top` is that side's whole value. */
export function changesFor(side: SideName, top: Compared, differences: Difference[]): Change[] {
  const from = otherSide(side);
  const followers = new Map<Pair, Map<string, TreeNode | undefined>>();
  const positionOf = (difference: Difference, value: Compared): Position => {
    const { parent } = difference;
    const [ours, theirs] = [parent[side], parent[from]];
    if (ours && theirs && (ours.type === 'object' || (isMarkup(value.node) && isAttributeKey(value.node.key())))) {
      const name = String(value.node.key());
      if (!followers.has(parent)) followers.set(parent, followersOf(theirs, ours));
      return { container: ours.node, name, before: followers.get(parent)?.get(name) };
    }
    const index = placeOn(side, difference);
    if (ours) return { container: ours.node, before: ours.node.childAt(index) };
    return { container: undefined, before: index === 0 ? top.node : undefined };
  };
  // Insertions at one place keep the order of the list, so the list follows the order of the side they come from.
  const orderOf = (difference: Difference): number => difference[from]?.node.index ?? 0;
  return differences
    .toSorted((a, b) => orderOf(a) - orderOf(b))
    .map((difference): Change => {
      const [node, value] = [difference[side]?.node, difference[from]];
      // Diff tells the repeats of a name apart only between two INI files.
      const sparesDuplicates = [difference.parent.left, difference.parent.right].every(
        (it) => it && settingsFormatOf(it.node) === 'ini',
      );
      if (!value) return { kind: 'remove', node: node as TreeNode, sparesDuplicates };
      if (!node) return { kind: 'insert', at: positionOf(difference, value), value };
      if (difference.change === 'moved') return { kind: 'move', node, to: positionOf(difference, value) };
      return { kind: 'set', node, value: typedLike(difference[side] as Compared, value) };
    });
}
