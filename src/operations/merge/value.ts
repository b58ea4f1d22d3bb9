import { TreeNode } from '../../tree/node';
import type { Key, NodeType } from '../../tree/types';
import type { SourceText } from './text/source-text';

/** A node as merge sees it: of duplicate keys only the last. Subclasses show it with directives or changes applied. */
export class Value {
  constructor(
    readonly source: SourceText,
    readonly node: TreeNode,
    /** Where its comments are written. It is the node itself, unless that was made up. */
    readonly origin = node,
  ) {}

  get type(): NodeType {
    return this.node.type;
  }

  get tag(): string | undefined {
    return this.node.tag();
  }

  get name(): string {
    return String(this.node.key());
  }

  /** Whether it means just what its text says. */
  get isAsWritten(): boolean {
    return true;
  }

  /** Whether its author put it in brackets on one line. */
  get isInline(): boolean {
    return this.source.isInline(this.origin);
  }

  /** An object's children. */
  members(): Map<string, Value> {
    const members = new Map<string, Value>();
    for (let child = this.node.childAt(0); child; child = child.nextSibling()) {
      members.set(String(child.key()), new Value(this.source, child));
    }
    return members;
  }

  /** An array's children. */
  *items(): Generator<Value, void> {
    for (let child = this.node.childAt(0); child; child = child.nextSibling()) yield new Value(this.source, child);
  }

  /** The children of either kind, an array's without names. */
  *entries(): Generator<Entry, void> {
    if (this.type === 'object') yield* this.members();
    else for (const item of this.items()) yield [undefined, item];
  }
}

export type Entry = [name: string | undefined, value: Value];

interface Scalar {
  key: Key | undefined;
  type: NodeType;
  text: string;
  spelling?: string;
}

class MadeScalar extends TreeNode {
  constructor(
    origin: TreeNode,
    private readonly scalar: Scalar,
  ) {
    super(origin.parent, origin.index, scalar.type);
  }

  get inDocument(): boolean {
    return true;
  }

  key(): Key | undefined {
    return this.scalar.key;
  }

  override text(): string {
    return this.scalar.text;
  }

  childCount(): number {
    return 0;
  }

  childAt(): undefined {
    return undefined;
  }

  override yamlSpelling(part: 'key' | 'value'): string | undefined {
    return part === 'value' ? this.scalar.spelling : undefined;
  }
}

/** A scalar that stands for `origin` in another form, and keeps its comments. */
export function madeScalar({ source, origin }: Value, scalar: Scalar): Value {
  return new Value(source, new MadeScalar(origin, scalar), origin);
}
