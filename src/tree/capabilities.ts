// What only some nodes can tell. A node class implements the interfaces that apply to it, and whoever wants to know
// asks through the function below each one, which gives `undefined` or `false` for a node without that capability.
import type { Problem } from './errors';
import type { Hierarchy } from './hierarchy';
import type { TreeNode } from './node';
import type { Extent, Key, Mark, NodeType, Range } from './types';
import type { Utf8Buffer } from './utf8-buffer';

function as<Capability>(node: object): Partial<Capability> {
  return node;
}

/** A node that stands somewhere in a text. */
export interface Placed {
  extent(): Extent | undefined;
  /** The line on which its entry starts, from 1. */
  line(): number | undefined;
}

export function extentOf(node: TreeNode): Extent | undefined {
  return as<Placed>(node).extent?.();
}

export function lineOf(node: TreeNode): number | undefined {
  return as<Placed>(node).line?.();
}

/** A node of a format in which one value may lie in several stretches of text, as a table of TOML does. */
export interface Scattered {
  /** Those after its `extent`. */
  laterStretches(): readonly Range[] | undefined;
}

export function laterStretchesOf(node: TreeNode): readonly Range[] | undefined {
  return as<Scattered>(node).laterStretches?.();
}

/** A string that its format knows as something more, such as a date. */
export interface Kinded {
  stringKind(): string | undefined;
}

export function kindOf(node: TreeNode): string | undefined {
  return as<Kinded>(node).stringKind?.();
}

/** A file, and its own node for one that may be shown elsewhere, as in a folder or behind a `$ref`. */
export interface Home {
  source: Hierarchy;
  node: TreeNode;
}

/** A node that was read from a file. */
export interface Housed {
  home(): Home | undefined;
}

export function homeOf(node: TreeNode): Home | undefined {
  return as<Housed>(node).home?.();
}

/** A node that may be special in its tree: an alias or an inherited key, an orphan or the start of a loop. */
export interface Marked {
  mark(): Mark | undefined;
}

export function markOf(node: TreeNode): Mark | undefined {
  return as<Marked>(node).mark?.();
}

/** A node of a format in which one value can be used again by name. */
export interface Aliasing {
  /** Whether it is an alias of another node of its file, or merges that one in. */
  borrows(other: TreeNode): boolean;
}

export function borrows(node: TreeNode, other: TreeNode): boolean {
  return as<Aliasing>(node).borrows?.(other) ?? false;
}

/** A node that was written in YAML, with what YAML output keeps of that. */
export interface FromYaml {
  tag(): string | undefined;
  /** This scalar or its key as written, with its quotes, or from its `|` or `>` on. */
  yamlSpelling(part: 'key' | 'value'): string | undefined;
}

export function canHaveTags(node: TreeNode): boolean {
  return as<FromYaml>(node).tag !== undefined;
}

export function tagOf(node: TreeNode): string | undefined {
  return as<FromYaml>(node).tag?.();
}

export function yamlSpellingOf(node: TreeNode, part: 'key' | 'value'): string | undefined {
  return as<FromYaml>(node).yamlSpelling?.(part);
}

/** An element, an attribute or a piece of text, whose siblings may share its name. */
export interface AmongElements {
  /** Among those siblings, as XPath counts: from 1. Undefined if there are none. */
  position(): number | undefined;
}

export function positionOf(node: TreeNode): number | undefined {
  return as<AmongElements>(node).position?.();
}

/** A node that may be a `cycle`. */
export interface Looping {
  /** How many levels above it the ancestor is that it stands for. */
  loopLength(): number | undefined;
}

export function loopLengthOf(node: TreeNode): number | undefined {
  return as<Looping>(node).loopLength?.();
}

/** A node with shortcuts for comparing it. Each may decline, and never gives another answer than a walk would. */
export interface QuickToCompare {
  /** False says nothing. */
  isPlainlySame(other: TreeNode): boolean;
  /** See align/digest.ts. */
  quickDigest(ignoresOrder: boolean): number | undefined;
}

export function isPlainlySame(node: TreeNode, other: TreeNode): boolean {
  return as<QuickToCompare>(node).isPlainlySame?.(other) ?? false;
}

export function quickDigestOf(node: TreeNode, ignoresOrder: boolean): number | undefined {
  return as<QuickToCompare>(node).quickDigest?.(ignoresOrder);
}

/** A record whose members can go from the source's bytes to an output, without becoming nodes or strings. */
export interface QuickToCopy {
  /** Writes the `text` of the scalar at these names, and gives its type. Undefined says nothing, and writes nothing. */
  copyTextAt(names: string[], out: Utf8Buffer): NodeType | undefined;
}

export function copyTextAt(node: TreeNode, names: string[], out: Utf8Buffer): NodeType | undefined {
  return as<QuickToCopy>(node).copyTextAt?.(names, out);
}

/** An entry of a folder. */
export interface InFolder {
  /** Of a file, in bytes. */
  size(): number | undefined;
  /** In milliseconds since 1970. */
  modified(): number | undefined;
  /** Of a loaded file that expands into its content: that document's own root. */
  documentRoot(): TreeNode | undefined;
}

export function sizeOf(node: TreeNode): number | undefined {
  return as<InFolder>(node).size?.();
}

export function modifiedOf(node: TreeNode): number | undefined {
  return as<InFolder>(node).modified?.();
}

export function documentRootOf(node: TreeNode): TreeNode | undefined {
  return as<InFolder>(node).documentRoot?.();
}

/** A node of an id/parent table. */
export interface InTable {
  /** A row's columns, as an object node outside the tree. The table's root has none. */
  record(): TreeNode | undefined;
}

export function recordOf(node: TreeNode): TreeNode | undefined {
  return as<InTable>(node).record?.();
}

/** What `@.name` means in a predicate: a row's column, or any other node's child. */
export function columnOrChild(node: TreeNode, key: Key): TreeNode | undefined {
  return as<InTable>(node).record ? recordOf(node)?.child(key) : node.child(key);
}

/** A node from a source without types, such as CSV. */
export interface MaybeUntyped {
  /** Whether its text compares as a number too, if it looks like one. */
  isUntyped(): boolean;
}

export function isUntyped(node: TreeNode): boolean {
  return as<MaybeUntyped>(node).isUntyped?.() ?? false;
}

/** A node whose children are fetched, which can fail without ending the walk. */
export interface Fallible {
  /** Why some or all of its children could not be loaded. */
  problem(): Problem | undefined;
}

export function loadProblemOf(node: TreeNode): Problem | undefined {
  return as<Fallible>(node).problem?.();
}

/** A node whose children a view fetches a page at a time, as the person asks for more. */
export interface Paged {
  /** What loading one more child would look for. */
  nextPage(): 'rows' | 'orphans' | 'none';
}

export function nextPageOf(node: TreeNode): ReturnType<Paged['nextPage']> | undefined {
  return as<Paged>(node).nextPage?.();
}
