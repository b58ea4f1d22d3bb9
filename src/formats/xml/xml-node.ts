import type { AmongElements, Home, Housed, MaybeUntyped, Placed } from '../../tree/capabilities';
import type { Hierarchy } from '../../tree/hierarchy';
import type { Maybe } from '../../tree/maybe';
import { TreeNode, type Cursor, type PathStyle } from '../../tree/node';
import type { Task } from '../../tree/task';
import type { CursorOptions, Extent, Key, NodeCursor, NodeType } from '../../tree/types';
import type { XmlText } from './xml-text';

/** An element, an attribute or a piece of text. */
export class XmlNode extends TreeNode implements Placed, Housed, MaybeUntyped, AmongElements {
  declare readonly parent: XmlNode | undefined;

  constructor(
    private readonly file: { text: XmlText; source: Hierarchy },
    readonly ordinal: number,
    parent: XmlNode | undefined,
    index: number,
  ) {
    super(parent, index, file.text.typeOf(ordinal));
  }

  override get pathStyle(): PathStyle {
    return 'xpath';
  }

  /** Unlike in other formats, the root has a key too: its element's name. */
  key(): Key {
    return this.file.text.keyOf(this.ordinal);
  }

  override text(): string | undefined {
    return this.file.text.valueOf(this.ordinal);
  }

  childCount(): number {
    return this.file.text.index.childCount(this.ordinal);
  }

  override hasChildren(): boolean {
    return this.file.text.index.after(this.ordinal) > this.ordinal + 1;
  }

  childAt(index: number): XmlNode | undefined {
    const ordinal = this.file.text.index.childAt(this.ordinal, index);
    return ordinal === undefined ? undefined : this.below(ordinal, index);
  }

  /** Returns the child that has this ordinal and this index. */
  below(ordinal: number, index: number): XmlNode {
    return new XmlNode(this.file, ordinal, this, index);
  }

  override nextSibling(): XmlNode | undefined {
    const { parent } = this;
    const { index } = this.file.text;
    const next = index.after(this.ordinal);
    return parent && next < index.after(parent.ordinal) ? parent.below(next, this.index + 1) : undefined;
  }

  override cursor(task: Task, options?: CursorOptions<TreeNode>): Cursor {
    return options?.from ? super.cursor(task, options) : new XmlCursor(this.file.text, this, task);
  }

  position(): number | undefined {
    return this.parent && this.file.text.index.position(this.ordinal, this.parent.ordinal);
  }

  isUntyped(): boolean {
    return true;
  }

  extent(): Extent {
    return this.file.text.extentOf(this.ordinal);
  }

  line(): number {
    return this.file.text.locator.placeOf(this.extent().entryStart).line;
  }

  home(): Home {
    return { source: this.file.source, node: this };
  }
}

const NODES_BETWEEN_BREATHS = 1024;

/** Steps through the index, and makes an object only for a node that is asked for. */
class XmlCursor implements NodeCursor<XmlNode> {
  type: NodeType;
  depth: number;
  private ordinal = -1;
  private level = 0;
  private steps = 0;
  /** For each level of the walk: the current node's ordinal, its index, and its `XmlNode` if that has been made. */
  private readonly ordinals: number[];
  private readonly indexes = [0];
  private readonly handles: XmlNode[];

  constructor(
    private readonly xml: XmlText,
    private readonly top: XmlNode,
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

  node(): XmlNode {
    return this.handleAt(this.level);
  }

  parentNode(): XmlNode | undefined {
    return this.level === 0 ? this.top.parent : this.handleAt(this.level - 1);
  }

  private handleAt(level: number): XmlNode {
    const { handles, ordinals, indexes } = this;
    let known = Math.min(level, handles.length - 1);
    while (handles[known].ordinal !== ordinals[known]) known--;
    for (; known < level; known++) handles[known + 1] = handles[known].below(ordinals[known + 1], indexes[known + 1]);
    return handles[level];
  }
}
