import { after, type Maybe } from '../../tree/maybe';
import type { TreeNode } from '../../tree/node';
import type { Run } from './run';

/** Remembers one answer for each depth, which in a walk is one for each ancestor of the current node. */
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

/** Asks once for each parent, however many children want the answer. */
export function remembered<Answer>(ask: (node: TreeNode) => Maybe<Answer>): (node: TreeNode) => Maybe<Answer> {
  const known = new ByDepth<Answer>();
  return (node) => (known.has(node) ? known.get(node) : after(ask(node), (answer) => known.set(node, answer)));
}

/** An answer that each node derives from its parent's. Over a walk it costs O(1) a node. */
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
