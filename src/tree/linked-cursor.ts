import { after, type Maybe } from './maybe';
import type { Task } from './task';
import type { CursorOptions, Key, NodeCursor, NodeType, NodeView } from './types';

const NODES_BETWEEN_BREATHS = 256;

/** What a cursor needs of a `TreeNode`. */
interface Linked<Node> extends NodeView<Node> {
  readonly parent: Node | undefined;
  readonly index: number;
  load(task: Task, count?: number): Maybe<void>;
  childAt(index: number): Node | undefined;
  nextSibling(): Node | undefined;
}

/** The cursor that works for any source. It climbs back up through the nodes' parents, so it needs no recursion. */
export class LinkedCursor<Node extends Linked<Node>> implements NodeCursor<Node> {
  type: NodeType;
  depth: number;
  private current: Node;
  private state: 'new' | 'moving' | 'ended' = 'new';
  private steps = 0;

  constructor(
    private readonly top: Node,
    private readonly task: Task,
    private readonly options: CursorOptions<Node> = {},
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
    if (!this.options.lazy) return this.moveTo(nextInOrder(this.current, this.top, skipChildren));
    return skipChildren ? this.leave(this.current) : after(this.current.load(this.task, 1), () => this.enter());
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

  node(): Node {
    return this.current;
  }

  parentNode(): Node | undefined {
    return this.current.parent;
  }

  private enter(): Maybe<boolean> {
    const child = this.current.childAt(0);
    return child ? this.arrive(child) : this.leave(this.current);
  }

  /** Goes to the next sibling of a node or of an ancestor, which may be on a page that is not yet loaded. */
  private leave(node: Node): Maybe<boolean> {
    for (let at = node; at.parent && at.depth > this.top.depth; at = at.parent) {
      const loading = at.parent.load(this.task, at.index + 2);
      if (loading) return loading.then(() => this.leave(at));
      const next = at.nextSibling();
      if (next) return this.arrive(next);
    }
    return this.moveTo(undefined);
  }

  private moveTo(next: Node | undefined): Maybe<boolean> {
    if (next) return this.arrive(next);
    this.state = 'ended';
    return false;
  }

  private arrive(node: Node): Maybe<boolean> {
    this.current = node;
    this.type = node.type;
    this.depth = node.depth;
    let waiting = this.options.lazy ? undefined : node.load(this.task);
    if (++this.steps % NODES_BETWEEN_BREATHS === 0) waiting = after(waiting, () => this.task.breathe());
    return waiting ? waiting.then(() => true) : true;
  }
}

/** Returns the node after `node` in pre-order, within `top`. The nodes on the way must already be loaded. */
export function nextInOrder<Node extends Linked<Node>>(node: Node, top: Node, skipChildren = false): Node | undefined {
  let next = skipChildren ? undefined : node.childAt(0);
  for (let at: Node | undefined = node; !next && at && at.depth > top.depth; at = at.parent) {
    next = at.nextSibling();
  }
  return next;
}
