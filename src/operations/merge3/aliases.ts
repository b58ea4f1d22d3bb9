// An alias means the nearest anchor of its name above it. So a merge can change what an alias means without touching it:
//
//   ours   a: &x 1, c: *x      theirs   b: &x 2      merged   a: &x 1, b: &x 2, c: *x      and `c` has become 2

import { splitTag } from '../../change/anchored';
import type { Editable } from '../../change/source-text';
import { tagOf } from '../../tree/capabilities';
import { nextInOrder } from '../../tree/linked-cursor';
import type { TreeNode } from '../../tree/node';
import { lineageOf } from '../../tree/path';

/** Indexes are left out, since items shift in a merge. */
function roughPathOf(node: TreeNode): string {
  return JSON.stringify(lineageOf(node).map((step) => (step.parent?.isIndexed ? 0 : step.key())));
}

/**
 * For each alias of a text that was read literally, its name and a description of what it means: where the alias and
 * its anchor stand, and how many anchors of that name come before the alias.
 */
function bindingsIn(source: Editable | undefined): [name: string, binding: string][] {
  const bindings: [string, string][] = [];
  for (const { node: top } of source?.text.includes('*') ? source.documents() : []) {
    const anchors = new Map<string, TreeNode[]>();
    for (let node: TreeNode | undefined = top; node; node = nextInOrder(node, top)) {
      const name = node.type === 'link' ? (node.text() ?? '').slice(1) : splitTag(tagOf(node)).anchor.slice(1);
      const known = anchors.get(name) ?? [];
      if (node.type !== 'link') anchors.set(name, name ? [...known, node] : []);
      else bindings.push([name, `${name} ${known.length} ${roughPathOf(known.at(-1) ?? top)} ${roughPathOf(node)}`]);
    }
  }
  return bindings;
}

/** The name of an alias that means another anchor in a result than it does on either side. */
export function capturedAlias(sides: (Editable | undefined)[], results: (Editable | undefined)[]): string | undefined {
  const known = new Set(sides.flatMap(bindingsIn).map(([, binding]) => binding));
  return results.flatMap(bindingsIn).find(([, binding]) => !known.has(binding))?.[0];
}
