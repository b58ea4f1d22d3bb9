import type { Provider } from '../protocol/sources';
import { ProviderSource, type ProviderNode } from '../sources/provider/provider-source';
import { failure, TreewiseError } from '../tree/errors';
import type { Task } from '../tree/task';

export interface ProviderStep<Item> {
  node: Item;
  parent: Item | undefined;
  depth: number;
  isCycle: boolean;
}

/** Walks a provider's tree for the `walk` function of the extension API. */
export class ProviderWalker<Item> {
  /** Where the last walk stopped, so that continuing from there does not list any node's children again. */
  private last?: { source: ProviderSource<Item>; node: ProviderNode<Item> };

  constructor(private readonly provider: Provider<Item>) {}

  async *steps(from: Item | undefined, task: Task): AsyncGenerator<ProviderStep<Item>, void> {
    const source = (from !== undefined && this.last?.source) || new ProviderSource('provider', this.provider);
    const isStart = ({ entry }: ProviderNode<Item>): boolean =>
      from === undefined || entry?.identity === source.identityOf(from);
    const resumed = from !== undefined && this.last && isStart(this.last.node) ? this.last.node : undefined;
    const cursor = source.root().cursor(task, { lazy: true, from: resumed });
    let hasStarted = from === undefined;
    for (let previous: ProviderNode<Item> | undefined; ;) {
      const hasMoved = await cursor.advance(false);
      task.throwIfCancelled();
      // Listing children can fail at any page, so we check each node whose children the cursor has just left.
      for (let left = previous; left && (!hasMoved || left.depth >= cursor.depth - 1); left = left.parent) {
        const problem = left.problem();
        if (problem) throw new TreewiseError(problem);
      }
      if (!hasMoved) break;
      const node = (previous = cursor.node() as ProviderNode<Item>);
      if (!node.entry || !(hasStarted ||= isStart(node))) continue;
      this.last = { source, node };
      yield {
        node: node.entry.item,
        parent: node.parent?.entry?.item,
        depth: node.depth,
        isCycle: node.type === 'cycle',
      };
    }
    if (!hasStarted) throw failure('path', 'the node to walk from is not in this tree');
  }
}
