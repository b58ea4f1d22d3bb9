import { documentRootOf } from './capabilities';
import { isMarkup, xpathStep } from './elements';
import type { TreeNode, View } from './node';
import type { Key } from './types';
import { unicodeEscape } from './wording';

const ESCAPES: Record<string, string> = {
  '\b': '\\b',
  '\f': '\\f',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
  "'": "\\'",
  '\\': '\\\\',
};

/** Whether a character fits `[A-Za-z_][A-Za-z0-9_]*` at this position. */
export function fitsIdentifier(code: number, position: number): boolean {
  const isLetter = (code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a;
  return isLetter || code === 0x5f || (position > 0 && code >= 0x30 && code <= 0x39);
}

/** Whether a name matches `[A-Za-z_][A-Za-z0-9_]*`. On text as short as a key, a loop is quicker than a pattern. */
export function isIdentifier(name: string): boolean {
  for (let at = 0; at < name.length; at++) if (!fitsIdentifier(name.charCodeAt(at), at)) return false;
  return name !== '';
}

/** Puts a name in single quotes, escaped as in RFC 9535. A lone surrogate is escaped too, as UTF-8 cannot hold it. */
export function quotedName(name: string): string {
  return `'${name.replace(/[^ -\u{10ffff}]|['\\\p{Cs}]/gu, (found) => ESCAPES[found] ?? unicodeEscape(found))}'`;
}

export function jsonPathSegment(key: Key): string {
  if (typeof key === 'number') return `[${key}]`;
  return isIdentifier(key) ? `.${key}` : `[${quotedName(key)}]`;
}

/** Returns the nodes on the way down from the root to this node, without the root. */
export function lineageOf(node: TreeNode): TreeNode[] {
  const lineage: TreeNode[] = [];
  for (let at = node; at.parent; at = at.parent) lineage.push(at);
  return lineage.reverse();
}

export function rootOf(node: TreeNode): TreeNode {
  let root = node;
  while (root.parent) root = root.parent;
  return root;
}

function xpathSegment(node: TreeNode, parent: TreeNode): string {
  const step = `/${xpathStep(node)}`;
  if (!isMarkup(parent)) return `:/${documentRootOf(parent)?.key()}${step}`;
  return parent.parent ? step : `/${parent.key()}${step}`;
}

function segmentOf(node: TreeNode, parent: TreeNode): string {
  if (isMarkup(node)) return xpathSegment(node, parent);
  const key = node.key() ?? '';
  if (node.pathStyle === 'slashes') return parent.parent ? `/${key}` : String(key);
  if (parent.pathStyle === 'jsonpath') return parent.parent ? jsonPathSegment(key) : `$${jsonPathSegment(key)}`;
  return `:$${jsonPathSegment(key)}`;
}

/** Builds the paths of many nodes, reusing the part that each path shares with the previous path. */
export class PathBuilder {
  /** The containers last seen, by depth, and the length of each container's path within `text`. */
  private readonly chain: TreeNode[] = [];
  private readonly lengths: number[] = [];
  private text = '';
  /** The depth of the container whose path is in `text`. Deeper entries of `chain` and `lengths` are stale. */
  private depth = -1;

  constructor(private readonly segment: (node: TreeNode, parent: TreeNode) => string = segmentOf) {}

  of(at: View): string {
    const node = at.node();
    if (!node.parent) return isMarkup(node) ? `/${node.key()}` : node.pathStyle === 'jsonpath' ? '$' : '.';
    return this.prefixOf(node.parent) + this.segment(node, node.parent);
  }

  private prefixOf(container: TreeNode): string {
    const { chain, lengths } = this;
    if (this.depth === container.depth && chain[this.depth] === container) return this.text;
    while (chain.length <= container.depth) lengths[chain.push(container) - 1] = 0;
    let known: TreeNode | undefined = container;
    for (; known && (known.depth > this.depth || chain[known.depth] !== known); known = known.parent) {
      chain[known.depth] = known;
    }
    let text = !known ? '' : known.depth === this.depth ? this.text : this.text.slice(0, lengths[known.depth]);
    for (let depth = (known?.depth ?? 0) + 1; depth <= container.depth; depth++) {
      text += this.segment(chain[depth], chain[depth - 1]);
      lengths[depth] = text.length;
    }
    this.depth = container.depth;
    return (this.text = text);
  }
}

export function pathOf(at: View): string {
  return new PathBuilder().of(at);
}
