import type { TreeNode, View } from '../../../tree/node';
import type { Task } from '../../../tree/task';
import { NODE_TYPES, type Key, type NodeType } from '../../../tree/types';
import { walk } from '../../../tree/walk';

/** Outlining a larger document after every edit would make the sidebar lag. */
const MOST_NODES = 2_000_000;
/** The members that tell one record from another. Kubernetes keeps the name under `metadata`. */
const NAMING_KEYS = new Set<Key | undefined>(['id', 'name', 'key', 'Id', 'ID', 'Name', 'Key', '@id', '@name', '@key']);
const HIGH_HALF = 2 ** 32;

/** Folds a number into a 53-bit hash, which a double holds exactly. */
function mixed(hash: number, value: number): number {
  const low = Math.imul((hash >>> 0) ^ (value >>> 0), 0x9e3779b1);
  const high = Math.imul((hash / HIGH_HALF) ^ (value / HIGH_HALF) ^ (low >>> 11), 0x85ebca6b);
  return (high >>> 11) * HIGH_HALF + (((low ^ (high >>> 15)) + 1) >>> 0);
}

function hashOf(text: string): number {
  let [low, high] = [0x811c9dc5, text.length];
  for (let at = 0; at < text.length; at++) {
    low = Math.imul(low ^ text.charCodeAt(at), 0x9e3779b1);
    high = Math.imul(high ^ text.charCodeAt(at) ^ (low >>> 16), 0x85ebca6b);
  }
  return (high >>> 11) * HIGH_HALF + (low >>> 0);
}

/** A node whose children are still being walked. */
interface OpenNode {
  ordinal: number;
  key: Key | undefined;
  /** The hash of its naming members so far, or 0. */
  name: number;
  kind: number;
}

/** A document reduced to a few numbers a node, in pre-order: enough to recognise its nodes in another version. */
export class Outline {
  readonly types: NodeType[] = [];
  /** A hash of the node's whole value. Layout and comments are no part of it. */
  readonly values: number[] = [];
  /** A hash of a member's key, or of the members that name an array item. It is 0 for an item without a name. */
  readonly names: number[] = [];
  /** The ordinal of the first node after its subtree. */
  private readonly ends: number[] = [];
  private readonly open: OpenNode[] = [];

  /** Undefined if the document has too many nodes. */
  static async of(root: TreeNode, task: Task): Promise<Outline | undefined> {
    const outline = new Outline();
    const isWhole = await walk(root.cursor(task), (at) => (outline.add(at) > MOST_NODES ? 'stop' : undefined));
    outline.closeFrom(0);
    return isWhole ? outline : undefined;
  }

  /** The ordinals of a node's children. */
  childrenOf(ordinal: number): number[] {
    const children: number[] = [];
    for (let child = ordinal + 1; child < this.ends[ordinal]; child = this.ends[child]) children.push(child);
    return children;
  }

  /** A hash of the node's name and value together. */
  entry(ordinal: number): number {
    return mixed(mixed(1, this.names[ordinal]), this.values[ordinal]);
  }

  private add(at: View): number {
    this.closeFrom(at.depth);
    this.open.push({ ordinal: this.types.length, key: at.key(), name: 0, kind: 0 });
    this.values.push(mixed(hashOf(at.text() ?? ''), NODE_TYPES.indexOf(at.type)));
    this.names.push(0);
    this.ends.push(0);
    return this.types.push(at.type);
  }

  private closeFrom(depth: number): void {
    while (this.open.length > depth) {
      const { ordinal, key, name, kind } = this.open[this.open.length - 1];
      this.open.pop();
      this.ends[ordinal] = this.types.length;
      this.names[ordinal] = typeof key === 'string' ? hashOf(key) : name && mixed(name, kind);
      // Siblings may share an element's key, and are told apart as items are.
      if (this.types[ordinal] === 'element') this.names[ordinal] = mixed(this.names[ordinal], name);
      if (this.open.length === 0) return;
      const parent = this.open[this.open.length - 1];
      this.values[parent.ordinal] = mixed(this.values[parent.ordinal], this.entry(ordinal));
      if (NAMING_KEYS.has(key)) parent.name = mixed(parent.name, this.entry(ordinal));
      else if (key === 'metadata') parent.name ||= name;
      else if (key === 'kind') parent.kind = this.values[ordinal];
    }
  }
}
