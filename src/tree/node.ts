// The model that every source produces and every operation reads. A `Hierarchy` (hierarchy.ts) is an open source, and
// its nodes are `TreeNode`s. That class has only what all nodes share, and capabilities.ts has the rest. To visit many
// nodes, `walk` (walk.ts) moves a cursor, and a `Task` (task.ts) lets the user cancel it. The other files in this
// folder hold what all layers share: paths, exact numbers, errors, limits and wording.
import { LinkedCursor } from './linked-cursor';
import type { Maybe } from './maybe';
import type { Task } from './task';
import type { CursorOptions, Key, NodeCursor, NodeType, NodeView } from './types';

export type View = NodeView<TreeNode>;
export type Cursor = NodeCursor<TreeNode>;
/** The three styles look like `$.a[0]`, `src/main.ts` and `/a/b[1]`. */
export type PathStyle = 'jsonpath' | 'slashes' | 'xpath';

/**
 * A small object that stands for one node. It points to its parent and never to its children, so holding a node keeps
 * only its ancestors in memory. Children are made on request, so two objects may stand for the same node.
 */
export abstract class TreeNode implements View {
  readonly depth: number;

  constructor(
    readonly parent: TreeNode | undefined,
    /** The node's position among its siblings. */
    readonly index: number,
    readonly type: NodeType,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
  }

  abstract key(): Key | undefined;
  abstract childCount(): number;
  abstract childAt(index: number): TreeNode | undefined;

  /** How this node's step of a path is written. */
  get pathStyle(): PathStyle {
    return 'jsonpath';
  }

  /** Whether the children's keys are their indexes. The root of a table is an array, but its rows have ids as keys. */
  get isIndexed(): boolean {
    return this.type === 'array';
  }

  /**
   * Whether the node has only the children that `load` has fetched, as a folder does. Any other node can always return
   * its children. In a large file that may block for a long scan, which calling `load` first avoids.
   */
  get needsLoading(): boolean {
    return false;
  }

  /** Whether the children are known to be few and in memory, so that searching them is cheap. */
  get isAtHand(): boolean {
    return false;
  }

  /**
   * Loads all the children, or at least the first `count` if the source fetches them in pages. Returns no promise if
   * they are loaded already.
   */
  load(_task: Task, _count?: number): Maybe<void> {}

  /** Counts the children read so far. This never waits or scans, so a view can show the first rows at once. */
  childrenSoFar(): { count: number; isFinal: boolean } {
    return { count: this.childCount(), isFinal: true };
  }

  text(): string | undefined {
    return undefined;
  }

  hasChildren(): boolean {
    return this.childCount() > 0;
  }

  node(): TreeNode {
    return this;
  }

  parentNode(): TreeNode | undefined {
    return this.parent;
  }

  nextSibling(): TreeNode | undefined {
    return this.parent?.childAt(this.index + 1);
  }

  *children(from = 0): Generator<TreeNode, void> {
    for (let child = this.childAt(from); child; child = child.nextSibling()) yield child;
  }

  /** Returns the child with this key. If the key is duplicated, returns the last such child. */
  child(key: Key): TreeNode | undefined {
    if (typeof key === 'number') return this.type === 'array' ? this.childAt(key) : undefined;
    if (this.isIndexed) return undefined;
    let found: TreeNode | undefined;
    for (const child of this.children()) if (child.key() === key) found = child;
    return found;
  }

  /** Returns a cursor over this subtree. A source overrides this if it has a quicker way than node by node. */
  cursor(task: Task, options?: CursorOptions<TreeNode>): Cursor {
    return new LinkedCursor<TreeNode>(this, task, options);
  }
}
