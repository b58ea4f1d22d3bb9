import { isSiftedOut } from './capabilities';
import { after, type Maybe } from './maybe';
import type { Cursor, TreeNode } from './node';
import type { Sieve } from './shortcuts';
import type { Task } from './task';
import type { CursorOptions, Key, NodeType } from './types';

/** What this cursor needs of an `Unfolded` node. */
interface Wrapper extends TreeNode {
  readonly inner: TreeNode;
  readonly written: TreeNode;
  /** Whether a string can be left as it is if a cursor finds that it is plain. */
  readonly leavesPlainStrings: boolean;
  wrap(child: TreeNode): Wrapper;
}

/** The walk of one text: the file's own, or that of a document in a string. */
interface Level {
  cursor: Cursor;
  top: Wrapper;
  outer: Level | undefined;
}

/**
 * Walks a tree with unfolded strings by running the cursor of each text in turn. So a node becomes an object only if a
 * visitor asks for it, or if it is a string that may hold a document.
 */
export class UnfoldingCursor implements Cursor {
  type: NodeType;
  depth: number;
  private level: Level;
  /** The current node, if it has been made. */
  private current: Wrapper | undefined;
  /** The nodes that were made last, by depth. An entry is out of date if it wraps another node than the cursor's. */
  private readonly made: Wrapper[] = [];
  private sieve: Sieve | undefined = undefined;
  private hasStarted = false;

  constructor(
    private readonly top: Wrapper,
    private readonly task: Task,
    private readonly options?: CursorOptions<TreeNode>,
  ) {
    this.level = { cursor: top.inner.cursor(task, options), top, outer: undefined };
    [this.type, this.depth, this.current] = [top.type, top.depth, top];
  }

  advance(skipChildren: boolean, sieve?: Sieve): Maybe<boolean> {
    const { current } = this;
    if (!this.hasStarted) {
      this.hasStarted = true;
      return this.level.cursor.advance(false);
    }
    if (skipChildren || !current || current === this.level.top || current.inner === current.written)
      return this.step(skipChildren, sieve);
    if (sieve && isSiftedOut(current.inner, sieve)) return this.step(true, sieve);
    this.level = { cursor: current.inner.cursor(this.task, this.options), top: current, outer: this.level };
    return after(this.level.cursor.advance(false), () => this.step(false, sieve));
  }

  /** A search for a member must stop at the strings that may hold a document too. Other sieves are not used. */
  advanceThrough(sieve: Sieve): Maybe<boolean> {
    const isUsable = 'member' in sieve && this.top.leavesPlainStrings;
    return this.advance(false, isUsable ? (this.sieve ??= { ...sieve, orStrings: true }) : undefined);
  }

  key(): Key | undefined {
    return (this.current ?? this.level.cursor).key();
  }

  text(): string | undefined {
    return (this.current ?? this.level.cursor).text();
  }

  hasChildren(): boolean {
    return (this.current ?? this.level.cursor).hasChildren();
  }

  node(): Wrapper {
    return (this.current ??= this.wrapped(this.level.cursor.node()));
  }

  parentNode(): TreeNode | undefined {
    return this.node().parent;
  }

  private step(skipChildren: boolean, sieve: Sieve | undefined): Maybe<boolean> {
    const { cursor } = this.level;
    const moved = sieve && cursor.advanceThrough ? cursor.advanceThrough(sieve) : cursor.advance(skipChildren);
    return typeof moved === 'boolean' ? this.arrive(moved, sieve) : moved.then((late) => this.arrive(late, sieve));
  }

  private arrive(moved: boolean, sieve: Sieve | undefined): Maybe<boolean> {
    const { cursor, top, outer } = this.level;
    if (!moved) {
      if (outer) this.level = outer;
      return outer !== undefined && this.step(true, sieve);
    }
    this.current = undefined;
    this.depth = cursor.depth - top.inner.depth + top.depth;
    const mayUnfold = cursor.type === 'string' && !(this.top.leavesPlainStrings && cursor.isPlainString?.());
    this.type = mayUnfold ? this.node().type : cursor.type;
    return true;
  }

  private wrapped(node: TreeNode): Wrapper {
    const [{ top }, { made }] = [this.level, this];
    const unmade: TreeNode[] = [];
    let [at, depth] = [node, this.depth];
    for (; depth > top.depth && made[depth]?.written !== at; at = at.parent as TreeNode, depth--) unmade.push(at);
    let wrapper = depth > top.depth ? made[depth] : top;
    while (unmade.length > 0) made[++depth] = wrapper = wrapper.wrap(unmade.pop() as TreeNode);
    return wrapper;
  }
}
