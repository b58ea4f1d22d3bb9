import type { Value } from '../align/value';
import { NO_COMMENTS, type Comments } from '../text/comments';
import { tagOf, yamlSpellingOf } from '../tree/capabilities';
import { isMarkup } from '../tree/elements';
import type { Place } from '../tree/errors';
import { jsonFormOf, jsonValueOf } from '../tree/json-form';
import type { TreeNode } from '../tree/node';
import type { NodeType } from '../tree/types';

/** What a file's text knows about its nodes, beyond their values. */
export interface Source {
  readonly name: string;
  placeOf(node: TreeNode): Place | undefined;
  commentsOf(node: TreeNode): Comments;
  /** Whether a container is in brackets, with its content on the line where they open. */
  isInline(node: TreeNode): boolean;
  /** Returns the type and text that a scalar would have without its tag. */
  untagged?(node: TreeNode): Pick<Fragment, 'type' | 'text'>;
}

export interface Origin {
  readonly source: Source;
  readonly node: TreeNode;
}

/** A child of a collection. A child of an array has no name, and the children of an XML element may share a name. */
export type Entry = [name: string | undefined, value: Fragment];

/** A value with its comments and spelling. It may be a node of a text, a view of another fragment, or built in code. */
export abstract class Fragment implements Value<Fragment> {
  abstract get type(): NodeType;
  abstract get tag(): string | undefined;
  abstract get text(): string | undefined;
  abstract members(): Map<string, Fragment>;
  abstract items(): Generator<Fragment, void>;

  /** Where the value was written, if anywhere. Its comments come from there, and messages point there. */
  abstract get origin(): Origin | undefined;

  /** Returns this scalar, or its key, as a YAML source wrote it. */
  abstract spelling(part: 'key' | 'value'): string | undefined;

  /** The node whose text means exactly the same as this fragment, if there is such a node. */
  get written(): Written | undefined {
    return undefined;
  }

  get comments(): Comments {
    const { origin } = this;
    return origin ? origin.source.commentsOf(origin.node) : NO_COMMENTS;
  }

  /** The collection whose layout this fragment copies, such as whether it is in brackets. */
  get model(): Origin | undefined {
    return this.origin;
  }

  member(name: string): Fragment | undefined {
    return this.members().get(name);
  }

  *entries(): Generator<Entry, void> {
    if (this.type === 'object') yield* this.members();
    else for (const item of this.items()) yield [undefined, item];
  }

  isEmpty(): boolean {
    return this.entries().next().done === true;
  }
}

/** A fragment that shows a node of a tree unchanged. Without a `source`, it has no comments. */
export class Written extends Fragment {
  constructor(
    readonly node: TreeNode,
    readonly source?: Source,
  ) {
    super();
  }

  get type(): NodeType {
    return this.node.type;
  }

  get tag(): string | undefined {
    return tagOf(this.node);
  }

  get text(): string | undefined {
    return this.node.text();
  }

  get origin(): Origin | undefined {
    return this.source && (this as Origin);
  }

  override get written(): Written {
    return this;
  }

  spelling(part: 'key' | 'value'): string | undefined {
    return yamlSpellingOf(this.node, part);
  }

  override member(name: string): Written | undefined {
    const child = this.type === 'object' ? this.node.child(name) : undefined;
    return child && new Written(child, this.source);
  }

  members(): Map<string, Written> {
    const members = new Map<string, Written>();
    for (let child = this.node.childAt(0); child; child = child.nextSibling()) {
      members.set(String(child.key()), new Written(child, this.source));
    }
    return members;
  }

  *items(): Generator<Written, void> {
    for (let child = this.node.childAt(0); child; child = child.nextSibling()) yield new Written(child, this.source);
  }

  override *entries(): Generator<[string | undefined, Written], void> {
    if (this.type === 'element') for (const child of this.items()) yield [String(child.node.key()), child];
    else yield* super.entries() as Generator<[string | undefined, Written], void>;
  }

  override isEmpty(): boolean {
    return !this.node.hasChildren();
  }
}

/** Returns an XML node in its JSON form, and any other value as it is. */
export function asJsonValue(value: Fragment): Fragment {
  const node = value.written?.node;
  if (!node || !isMarkup(node)) return value;
  return new Written(node.parent ? (jsonValueOf(node) ?? node) : jsonFormOf(node));
}

/** A node whose exact text is copied, and not only its value, if its new place allows that. */
export class Verbatim extends Written {}

/** Shows another fragment. A subclass overrides what it shows differently. */
export class Derived extends Fragment {
  constructor(protected readonly inner: Fragment) {
    super();
  }

  get type(): NodeType {
    return this.inner.type;
  }

  get tag(): string | undefined {
    return this.inner.tag;
  }

  get text(): string | undefined {
    return this.inner.text;
  }

  get origin(): Origin | undefined {
    return this.inner.origin;
  }

  override get comments(): Comments {
    return this.inner.comments;
  }

  override get model(): Origin | undefined {
    return this.inner.model;
  }

  spelling(part: 'key' | 'value'): string | undefined {
    return this.inner.spelling(part);
  }

  members(): Map<string, Fragment> {
    return this.inner.members();
  }

  items(): Generator<Fragment, void> {
    return this.inner.items();
  }

  override entries(): Generator<Entry, void> {
    return this.type === 'element' ? this.inner.entries() : super.entries();
  }
}
