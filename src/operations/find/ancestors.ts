import { after, type Maybe } from '../../tree/maybe';
import type { TreeNode } from '../../tree/node';
import type { Run } from './run';

/** A cache with one entry for each depth. During a walk, it holds the answers for the current node's ancestors. */
class ByDepth<Answer> {
  private readonly nodes: TreeNode[] = [];
  private readonly answers: Answer[] = [];

  has(node: TreeNode): boolean {
    return this.nodes[node.depth] === node;
  }

  get(node: TreeNode): Answer {
    return this.answers[node.depth];
  }

  set(node: TreeNode, answer: Answer): Answer {
    this.nodes[node.depth] = node;
    return (this.answers[node.depth] = answer);
  }
}

/** Caches `ask` for the latest node at each depth, so that it runs once for a parent however many children need it. */
export function remembered<Answer>(ask: (node: TreeNode) => Maybe<Answer>): (node: TreeNode) => Maybe<Answer> {
  const known = new ByDepth<Answer>();
  return (node) => (known.has(node) ? known.get(node) : after(ask(node), (answer) => known.set(node, answer)));
}

/**
 * Returns a function that derives a node's answer from its parent's answer. During a walk it costs O(1) for each node.
 */
export function inherited<Answer>(
  aboveRoot: Answer,
  derive: (node: TreeNode, ofParent: Answer) => Maybe<Answer>,
  run: Run,
): (node: TreeNode | undefined) => Maybe<Answer> {
  const known = new ByDepth<Answer>();
  const answerFor = (node: TreeNode | undefined): Answer => (node ? known.get(node) : aboveRoot);
  const learn = (node: TreeNode): Maybe<Answer> => {
    const unknown: TreeNode[] = [];
    for (let at: TreeNode | undefined = node; at && !known.has(at); at = at.parent) unknown.push(at);
    const deriving = run.repeat(() => {
      const next = unknown[unknown.length - 1];
      return after(derive(next, answerFor(next.parent)), (answer) => {
        known.set(next, answer);
        return --unknown.length > 0;
      });
    });
    return after(deriving, () => known.get(node));
  };
  return (node) => (!node || known.has(node) ? answerFor(node) : learn(node));
}
