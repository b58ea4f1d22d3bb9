import type { TreeNode, View } from './node';
import type { Key } from './types';
import { unicodeEscape } from './wording';

const IDENTIFIER = /^[A-Za-z_][A-Za-z0-9_]*$/;
const ESCAPES: Record<string, string> = {
  '\b': '\\b',
  '\f': '\\f',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
  "'": "\\'",
  '\\': '\\\\',
};

export function isIdentifier(name: string): boolean {
  return IDENTIFIER.test(name);
}

/** In single quotes, escaped as in RFC 9535. Half a surrogate pair is escaped too, as UTF-8 cannot carry it. */
export function quotedName(name: string): string {
  return `'${name.replace(/[^ -\u{10ffff}]|['\\\p{Cs}]/gu, (found) => ESCAPES[found] ?? unicodeEscape(found))}'`;
}

export function jsonPathSegment(key: Key): string {
  if (typeof key === 'number') return `[${key}]`;
  return isIdentifier(key) ? `.${key}` : `[${quotedName(key)}]`;
}

/** The root's child first, the node last. */
export function lineageOf(node: TreeNode): TreeNode[] {
  const lineage: TreeNode[] = [];
  for (let at = node; at.parent; at = at.parent) lineage.push(at);
  return lineage.reverse();
}

function segmentOf(node: TreeNode, parent: TreeNode): string {
  const key = node.key() ?? '';
  if (!node.inDocument) return parent.parent ? `/${key}` : String(key);
  if (parent.inDocument) return parent.parent ? jsonPathSegment(key) : `$${jsonPathSegment(key)}`;
  return `:$${jsonPathSegment(key)}`;
}

/** Builds the paths of many nodes, reusing what each shares with the one before. */
export class PathBuilder {
  /** The containers last seen, by depth, and the length of each one's path within `text`. */
  private readonly chain: TreeNode[] = [];
  private readonly lengths: number[] = [];
  private text = '';

  constructor(private readonly segment: (node: TreeNode, parent: TreeNode) => string = segmentOf) {}

  of(at: View): string {
    const node = at.node();
    if (!node.parent) return node.inDocument ? '$' : '.';
    return this.prefixOf(node.parent) + this.segment(node, node.parent);
  }

  private prefixOf(container: TreeNode): string {
    const { chain, lengths } = this;
    if (chain.length === container.depth + 1 && chain[container.depth] === container) return this.text;
    const unseen: TreeNode[] = [];
    let known: TreeNode | undefined = container;
    for (; known && chain[known.depth] !== known; known = known.parent) unseen.push(known);
    chain.length = lengths.length = known ? known.depth + 1 : 0;
    let text = known ? this.text.slice(0, lengths[known.depth]) : '';
    for (const node of unseen.reverse()) {
      if (node.parent) text += this.segment(node, node.parent);
      chain.push(node);
      lengths.push(text.length);
    }
    return (this.text = text);
  }
}

export function pathOf(at: View): string {
  return new PathBuilder().of(at);
}
