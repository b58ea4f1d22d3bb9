// In a folder of Kubernetes manifests, some files have several documents and some have one. In a file with several,
// `$[?@.kind == "Service"]` filters the documents. In a file with one, it would filter that document's members, and so
// miss the manifest or empty it. So a lone manifest is wrapped in a list for such a query.

import { GraftedNode } from '../../tree/grafted-node';
import type { Hierarchy } from '../../tree/hierarchy';
import { TreeNode } from '../../tree/node';
import type { Key } from '../../tree/types';

const FIRST_MEMBER_TESTED = /^\$\[\s*\?[^@]*@\.(\w+)/;

class OnlyItem extends GraftedNode {
  override key(): Key {
    return 0;
  }
}

class ListOfOne extends TreeNode {
  constructor(private readonly document: TreeNode) {
    super(undefined, 0, 'array');
  }

  key(): undefined {
    return undefined;
  }

  childCount(): number {
    return 1;
  }

  childAt(index: number): TreeNode | undefined {
    return index === 0 ? new OnlyItem(this.document, this, 0) : undefined;
  }
}

/** Returns the node for `$`. A lone manifest is wrapped in a list if the query's first filter tests a member of it. */
export function rootFor(query: string, hierarchy: Hierarchy): TreeNode {
  const [root, member] = [hierarchy.root(), FIRST_MEMBER_TESTED.exec(query)?.[1]];
  const isManifest = member !== undefined && hierarchy.format === 'yaml' && root.child('kind') && root.child(member);
  return isManifest ? new ListOfOne(root) : root;
}

/** Returns the file's real node for a match, which may lie inside the list that `rootFor` added. */
export function ownNodeOf(match: TreeNode): TreeNode {
  return match instanceof GraftedNode ? match.inner : match;
}
