import type { Maybe } from '../../tree/maybe';
import type { Task } from '../../tree/task';
import type { Key, NodeCursor, NodeType } from '../../tree/types';
import type { XmlText } from './xml-text';

const NODES_BETWEEN_BREATHS = 1024;

/** What the cursor needs of an `XmlNode`. */
interface Handle<Node> {
  readonly ordinal: number;
  readonly depth: number;
  readonly parent: Node | undefined;
  below(ordinal: number, index: number): Node;
}

/** Steps through the index, and makes an object only for a node that is asked for. */
export class XmlCursor<Node extends Handle<Node>> implements NodeCursor<Node> {
  type: NodeType;
  depth: number;
  private ordinal = -1;
  private level = 0;
  private steps = 0;
  /** For each level of the walk: the current node's ordinal, its index, and its `XmlNode` if that has been made. */
  private readonly ordinals: number[];
  private readonly indexes = [0];
  private readonly handles: Node[];

  constructor(
    private readonly xml: XmlText,
    private readonly top: Node,
    private readonly task: Task,
  ) {
    [this.type, this.depth] = [xml.typeOf(top.ordinal), top.depth];
    [this.ordinals, this.handles] = [[top.ordinal], [top]];
  }

  advance(skipChildren: boolean): Maybe<boolean> {
    const { ordinals, indexes, ordinal, top } = this;
    const { index } = this.xml;
    if (ordinal < 0) return (this.ordinal = top.ordinal) >= 0;
    const after = index.after(ordinal);
    const next = skipChildren ? after : ordinal + 1;
    let { level } = this;
    if (next < after) {
      indexes[++level] = 0;
    } else {
      while (level > 0 && next >= index.after(ordinals[level - 1])) level--;
      if (level === 0) return false;
      indexes[level]++;
    }
    this.ordinal = ordinals[level] = next;
    this.level = level;
    this.depth = top.depth + level;
    this.type = this.xml.typeOf(next);
    if (++this.steps % NODES_BETWEEN_BREATHS !== 0) return true;
    return this.task.breathe(next / index.count)?.then(() => true) ?? true;
  }

  key(): Key {
    return this.xml.keyOf(this.ordinal);
  }

  text(): string | undefined {
    return this.xml.valueOf(this.ordinal);
  }

  hasChildren(): boolean {
    return this.xml.index.after(this.ordinal) > this.ordinal + 1;
  }

  node(): Node {
    return this.handleAt(this.level);
  }

  parentNode(): Node | undefined {
    return this.level === 0 ? this.top.parent : this.handleAt(this.level - 1);
  }

  private handleAt(level: number): Node {
    const { handles, ordinals, indexes } = this;
    let known = Math.min(level, handles.length - 1);
    while (handles[known].ordinal !== ordinals[known]) known--;
    for (; known < level; known++) handles[known + 1] = handles[known].below(ordinals[known + 1], indexes[known + 1]);
    return handles[level];
  }
}
