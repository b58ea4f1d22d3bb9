// A string can hold a document. This file shows a tree with such strings unfolded, so that the nodes of the inner
// document stand below the string's key and have ordinary paths. operations/strings decides what a string holds.
//
//    {"body": "{\"user\": 7}"}   ->   $.body is an object, and $.body.user is 7
import { extentOf, homeOf, lineOf, markOf, tagOf, yamlSpellingOf, type Home } from './capabilities';
import type { Hierarchy } from './hierarchy';
import type { Maybe } from './maybe';
import type { Cursor, PathStyle, TreeNode } from './node';
import { isSameNode } from './node-map';
import { lineageOf, rootOf } from './path';
import { StandIn } from './stand-in';
import type { Task } from './task';
import type { CursorOptions, Extent, Key, Mark, Range } from './types';
import { UnfoldingCursor } from './unfolding-cursor';

/** What a string holds. */
export interface Content {
  /** The string's value, or the text that its base64 stands for. */
  readonly text: string;
  readonly isBase64: boolean;
  /** Absent if the text is no document. */
  readonly document?: { source: Hierarchy; root: TreeNode };
}

/** Returns the content to show in place of a string, or undefined to leave the string as it is. */
export interface Unfold {
  (string: TreeNode, parent: TreeNode | undefined): Content | undefined;
  /** Whether base64 is decoded. Otherwise a string that a cursor calls plain need not be looked at. */
  decodes?: boolean;
}

const NEVER: Unfold = () => undefined;

/** A node of a tree in which some strings are unfolded. */
export class Unfolded extends StandIn {
  /** The unfolded string in whose document this node is written. Undefined for a node of the file itself. */
  readonly around: Unfolded | undefined;
  private lineStarts?: number[];

  constructor(
    readonly unfold: Unfold,
    /** The node in its own text. For an unfolded string, this is the string. */
    readonly written: TreeNode,
    parent: TreeNode | undefined,
    readonly content = written.type === 'string' ? unfold(written, parent) : undefined,
  ) {
    const inner = content?.document?.root ?? written;
    super(inner, parent, written.index, inner.type);
    this.around = parent instanceof Unfolded ? (parent.content ? parent : parent.around) : undefined;
  }

  key(): Key | undefined {
    return this.written.key();
  }

  override get pathStyle(): PathStyle {
    return this.written.pathStyle;
  }

  override get isIndexed(): boolean {
    return this.inner.isIndexed;
  }

  override get isAtHand(): boolean {
    return this.inner.isAtHand;
  }

  override load(task: Task, count?: number): Maybe<void> {
    return this.inner.load(task, count);
  }

  override childrenSoFar(): { count: number; isFinal: boolean } {
    return this.inner.childrenSoFar();
  }

  override hasChildren(): boolean {
    return this.inner.hasChildren();
  }

  childCount(): number {
    return this.inner.childCount();
  }

  childAt(index: number): Unfolded | undefined {
    return this.beside(this.inner.childAt(index), this);
  }

  override child(key: Key): Unfolded | undefined {
    return this.beside(this.inner.child(key), this);
  }

  override nextSibling(): Unfolded | undefined {
    return this.beside(this.written.nextSibling(), this.parent);
  }

  override cursor(task: Task, options?: CursorOptions<TreeNode>): Cursor {
    return options?.from ? super.cursor(task, options) : new UnfoldingCursor(this, task, options);
  }

  get leavesPlainStrings(): boolean {
    return !this.unfold.decodes;
  }

  wrap(child: TreeNode): Unfolded {
    return new Unfolded(this.unfold, child, this);
  }

  override text(): string | undefined {
    return this.content && !this.content.document ? this.content.text : this.inner.text();
  }

  override yamlSpelling(part: 'key' | 'value'): string | undefined {
    return this.content && part === 'value' ? undefined : yamlSpellingOf(this.written, part);
  }

  override tag(): string | undefined {
    return tagOf(this.written);
  }

  override mark(): Mark | undefined {
    return markOf(this.written);
  }

  /** A node's home is the file, and its extent is in the file's text, even if the node lies in a string. */
  override home(): Home | undefined {
    const source = homeOf(this.around ?? this.written)?.source;
    return source && { source, node: this };
  }

  override extent(): Extent | undefined {
    const [own, { around }] = [extentOf(this.written), this];
    if (!own || !around) return own;
    const [entryStart, start, end] = [own.entryStart, own.start, own.end].map((offset) => around.inBlock(offset));
    return entryStart === undefined || start === undefined || end === undefined
      ? around.extent()
      : { entryStart, start, end };
  }

  override laterStretches(): readonly Range[] | undefined {
    return this.around || this.content ? undefined : super.laterStretches();
  }

  override line(): number | undefined {
    if (!this.around) return lineOf(this.written);
    const extent = this.extent();
    return extent && this.home()?.source.locator?.placeOf(extent.entryStart).line;
  }

  private beside(written: TreeNode | undefined, parent: TreeNode | undefined): Unfolded | undefined {
    return written && new Unfolded(this.unfold, written, parent);
  }

  /**
   * Converts an offset in this string's document to an offset in the file. That is possible only in a literal block of
   * YAML, whose lines are the document's lines with more indentation.
   */
  private inBlock(offset: number): number | undefined {
    const block = this.around || this.content?.isBase64 ? undefined : yamlSpellingOf(this.written, 'value');
    const place = block?.startsWith('|') ? this.content?.document?.source.locator?.placeOf(offset) : undefined;
    if (!block || !place) return undefined;
    const starts = (this.lineStarts ??= textStartsIn(block, this.content?.text ?? ''));
    const start = starts.at(place.line - 1) ?? block.length;
    return (extentOf(this.written)?.end ?? 0) - block.length + Math.min(block.length, start + place.column - 1);
  }
}

/** Returns the offset, in a literal block, at which each line of its text starts. */
function textStartsIn(block: string, text: string): number[] {
  const [lines, first] = [[...block.matchAll(/(?:\r\n?|\n)( *)(.?)/g)], /^ *(?=\S)/m.exec(text)?.[0] ?? ''];
  const indent = (lines.find(([, , letter]) => letter)?.[1].length ?? 0) - first.length;
  return lines.map(({ 0: all, 1: spaces, 2: letter, index }) => {
    return index + all.length - letter.length - Math.max(0, spaces.length - indent);
  });
}

/** Returns the string with its content in its place. Strings below it unfold as they do in the string's own tree. */
export function withContent(string: TreeNode, content: Content | undefined): Unfolded {
  return new Unfolded(string instanceof Unfolded ? string.unfold : NEVER, writtenOf(string), string.parent, content);
}

/** Returns a node as its own text has it. For an unfolded string, that is the string. */
export function writtenOf(node: TreeNode): TreeNode {
  return node instanceof Unfolded ? node.written : node;
}

/** Returns the unfolded strings that a node lies in, the outermost first. The node itself is not among them. */
export function stringsAround(node: TreeNode): Unfolded[] {
  const strings: Unfolded[] = [];
  let own = node;
  while (own instanceof StandIn && !(own instanceof Unfolded)) own = own.inner;
  for (let at = own instanceof Unfolded ? own.around : undefined; at; at = at.around) strings.unshift(at);
  return strings;
}

/** Returns the outermost string that was decoded from base64, if the node is such a string or lies in one. */
export function decodedStringOf(node: TreeNode): TreeNode | undefined {
  return [...stringsAround(node), node].find((at) => at instanceof Unfolded && at.content?.isBase64);
}

/** Returns the root of a node's tree, from which a walk reaches the node through the strings that lie on the way. */
export function rootAbove(node: TreeNode): TreeNode {
  const way = [rootOf(node), ...lineageOf(node)];
  const [root] = way;
  if (!way.some((step) => step instanceof Unfolded && step.content?.document)) return root;
  const others = root instanceof Unfolded ? root.unfold : NEVER;
  const unfold: Unfold = (string, parent) => {
    const step = way.at(parent ? parent.depth + 1 : 0);
    const isOnTheWay = step instanceof Unfolded && step.index === string.index && isSameNode(step.parent, parent);
    return isOnTheWay ? step.content : others(string, parent);
  };
  unfold.decodes = true;
  return new Unfolded(unfold, writtenOf(root), undefined);
}
