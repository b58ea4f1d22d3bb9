// A folder of Kubernetes manifests has files of several documents and files of one. `$[?@.kind == "Service"]` chooses
// among the documents of the first kind, and would test the members of the second, and so miss it or empty it.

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

/** What `$` is. A lone manifest is put in a list, if the query starts with a filter on one of the manifest's own members. */
export function rootFor(query: string, hierarchy: Hierarchy): TreeNode {
  const [root, member] = [hierarchy.root(), FIRST_MEMBER_TESTED.exec(query)?.[1]];
  const isManifest = member !== undefined && hierarchy.format === 'yaml' && root.child('kind') && root.child(member);
  return isManifest ? new ListOfOne(root) : root;
}

/** The file's own node for a match below `rootFor`. */
export function ownNodeOf(match: TreeNode): TreeNode {
  return match instanceof GraftedNode ? match.inner : match;
}
