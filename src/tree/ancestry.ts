import type { TreeNode } from './node';

/**
 * Finds loops, by telling whether a node stands for the same thing as one of its ancestors. The class remembers the
 * branch that it was last asked about, so during a walk each answer costs O(1), whatever the node's depth.
 */
export class Ancestry<Node extends TreeNode & { parent: Node | undefined }> {
  private readonly branch: Node[] = [];
  private readonly identities = new Set<unknown>();

  constructor(private readonly identityOf: (node: Node) => unknown) {}

  /** Whether `parent` or a node above it has this identity. */
  includes(identity: unknown, parent: Node): boolean {
    const { branch, identities } = this;
    const unseen: Node[] = [];
    let known: Node | undefined = parent;
    for (; known && branch[known.depth] !== known; known = known.parent) unseen.push(known);
    for (const left of branch.splice(known ? known.depth + 1 : 0)) identities.delete(this.identityOf(left));
    for (const node of unseen.reverse()) {
      branch.push(node);
      identities.add(this.identityOf(node));
    }
    return identities.has(identity);
  }
}
