import { after, type Maybe } from './maybe';
import type { Cursor, TreeNode } from './node';
import type { Task } from './task';
import type { Key, NodeType } from './types';

const NODES_BETWEEN_BREATHS = 256;

export interface CursorOptions {
  /** Loads a node only on the way to its children, so `hasChildren` is not valid on arrival. */
  lazy?: boolean;
  /** Starts at this node of the subtree, and goes on from there to the subtree's end. */
  from?: TreeNode;
}

/** The cursor for any source. The chain of parents is its stack, so it needs no recursion. */
export class LinkedCursor implements Cursor {
  type: NodeType;
  depth: number;
  private current: TreeNode;
  private state: 'new' | 'moving' | 'ended' = 'new';
  private steps = 0;

  constructor(
    private readonly top: TreeNode,
    private readonly task: Task,
    private readonly options: CursorOptions = {},
  ) {
    this.current = options.from ?? top;
    this.type = this.current.type;
    this.depth = this.current.depth;
  }

  advance(skipChildren: boolean): Maybe<boolean> {
    if (this.state === 'ended') return false;
    if (this.state === 'new') {
      this.state = 'moving';
      return this.arrive(this.current);
    }
    const loading = this.options.lazy && !skipChildren ? this.current.load(this.task) : undefined;
    return loading ? loading.then(() => this.step(false)) : this.step(skipChildren);
  }

  key(): Key | undefined {
    return this.current.key();
  }

  text(): string | undefined {
    return this.current.text();
  }

  hasChildren(): boolean {
    return this.current.hasChildren();
  }

  node(): TreeNode {
    return this.current;
  }

  parentNode(): TreeNode | undefined {
    return this.current.parent;
  }

  private step(skipChildren: boolean): Maybe<boolean> {
    const next = nextInOrder(this.current, this.top, skipChildren);
    if (next) return this.arrive(next);
    this.state = 'ended';
    return false;
  }

  private arrive(node: TreeNode): Maybe<boolean> {
    this.current = node;
    this.type = node.type;
    this.depth = node.depth;
    let waiting = this.options.lazy ? undefined : node.load(this.task);
    if (++this.steps % NODES_BETWEEN_BREATHS === 0) waiting = after(waiting, () => this.task.breathe());
    return waiting ? waiting.then(() => true) : true;
  }
}

/** The node after `node` in pre-order, within `top`. Every node on the way must be loaded or in a document. */
export function nextInOrder(node: TreeNode, top: TreeNode, skipChildren = false): TreeNode | undefined {
  let next = skipChildren ? undefined : node.childAt(0);
  for (let at: TreeNode | undefined = node; !next && at && at.depth > top.depth; at = at.parent) {
    next = at.nextSibling();
  }
  return next;
}
