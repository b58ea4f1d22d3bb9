// A capability is an interface that only some nodes have. A node class implements the interfaces that apply to it.
// Callers use the function below each interface, which returns `undefined` or `false` for a node that lacks it.
import type { Problem } from './errors';
import type { Hierarchy } from './hierarchy';
import type { TreeNode } from './node';
import type { Sieve } from './shortcuts';
import type { Extent, Key, Mark, NodeType, Range } from './types';
import type { Utf8Buffer } from './utf8-buffer';

function as<Capability>(node: object): Partial<Capability> {
  return node;
}

/** A node that has a position in a text. */
export interface Placed {
  extent(): Extent | undefined;
  /** Returns the line on which the node's entry starts, counted from 1. */
  line(): number | undefined;
}

export function extentOf(node: TreeNode): Extent | undefined {
  return as<Placed>(node).extent?.();
}

export function lineOf(node: TreeNode): number | undefined {
  return as<Placed>(node).line?.();
}

/** A node whose value may be written in several separate ranges of text, as a TOML table may. */
export interface Scattered {
  /** Returns the ranges that follow the first range, which is the node's `extent`. */
  laterStretches(): readonly Range[] | undefined;
}

export function laterStretchesOf(node: TreeNode): readonly Range[] | undefined {
  return as<Scattered>(node).laterStretches?.();
}

/** A string to which its format gives a more exact type, such as a date. */
export interface Kinded {
  stringKind(): string | undefined;
}

export function kindOf(node: TreeNode): string | undefined {
  return as<Kinded>(node).stringKind?.();
}

/** The file that a node was read from, and the node in that file's own tree rather than in a folder or a `$ref`. */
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

/** A node that may be special in its tree: an alias, an inherited key, a row with no parent, or the start of a loop. */
export interface Marked {
  mark(): Mark | undefined;
}

export function markOf(node: TreeNode): Mark | undefined {
  return as<Marked>(node).mark?.();
}

/** A node of a format in which one value can be used again by name. */
export interface Aliasing {
  /** Whether this node is an alias of `other`, or merges `other` in with `<<`. */
  borrows(other: TreeNode): boolean;
}

export function borrows(node: TreeNode, other: TreeNode): boolean {
  return as<Aliasing>(node).borrows?.(other) ?? false;
}

/** A node that was read from YAML. Its tag and spelling are kept when it is printed as YAML. */
export interface FromYaml {
  tag(): string | undefined;
  /** Returns this scalar or its key as written: with its quotes, or starting at its `|` or `>`. */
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

/** An XML element, attribute or piece of text, whose siblings may share its name. */
export interface AmongElements {
  /** Returns the node's position among such siblings, from 1 as in XPath, or undefined if its name is unique. */
  position(): number | undefined;
}

export function positionOf(node: TreeNode): number | undefined {
  return as<AmongElements>(node).position?.();
}

/** A node that may have the type `cycle`, which means that it refers to one of its own ancestors. */
export interface Looping {
  /** Returns how many levels up that ancestor is. */
  loopLength(): number | undefined;
}

export function loopLengthOf(node: TreeNode): number | undefined {
  return as<Looping>(node).loopLength?.();
}

/** A node with shortcuts for comparing it. A shortcut may decline to answer, but never disagrees with a full walk. */
export interface QuickToCompare {
  /** Returns true if the values are certainly equal. False means that they may or may not be. */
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

/** A record whose members can be copied from the source's bytes to an output, without becoming nodes or strings. */
export interface QuickToCopy {
  /** Writes the `text` of the scalar at this path and returns its type, or writes nothing and returns undefined. */
  copyTextAt(names: string[], out: Utf8Buffer): NodeType | undefined;
}

export function copyTextAt(node: TreeNode, names: string[], out: Utf8Buffer): NodeType | undefined {
  return as<QuickToCopy>(node).copyTextAt?.(names, out);
}

/** A node that can tell from its bytes that a search need not look into it. */
export interface QuickToJudge {
  /** See `isPlainString` of a cursor. */
  isOneLineOfText(): boolean;
  /** True only if no node below this container passes the sieve. */
  isSiftedOut(sieve: Sieve): boolean;
}

export function isSiftedOut(container: TreeNode, sieve: Sieve): boolean {
  return as<QuickToJudge>(container).isSiftedOut?.(sieve) ?? false;
}

export function isOneLineOfText(string: TreeNode): boolean {
  return as<QuickToJudge>(string).isOneLineOfText?.() ?? false;
}

/** An entry of a folder. */
export interface InFolder {
  /** Returns a file's size in bytes. */
  size(): number | undefined;
  /** Returns the time of the last change, in milliseconds since 1970. */
  modified(): number | undefined;
  /** For a loaded file whose content is shown as its children, returns the root of the document in that file. */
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
  /** Returns a row's columns, as an object node outside the tree. Undefined for the table's root. */
  record(): TreeNode | undefined;
}

export function recordOf(node: TreeNode): TreeNode | undefined {
  return as<InTable>(node).record?.();
}

/** Returns what `@.name` means in a query's predicate: a row's column, or any other node's child. */
export function columnOrChild(node: TreeNode, key: Key): TreeNode | undefined {
  return as<InTable>(node).record ? recordOf(node)?.child(key) : node.child(key);
}

/** A node from a source without types, such as CSV. */
export interface MaybeUntyped {
  /** Whether text that looks like a number should also compare as a number. */
  isUntyped(): boolean;
}

export function isUntyped(node: TreeNode): boolean {
  return as<MaybeUntyped>(node).isUntyped?.() ?? false;
}

/** A node of a settings file. */
export interface InSettings {
  /** Returns `env`, `properties` or `ini`. */
  settingsFormat(): string | undefined;
  /** Whether the value has a variable such as `${HOME}`, written so that programs expand it. */
  expands(): boolean;
}

export function settingsFormatOf(node: TreeNode): string | undefined {
  return as<InSettings>(node).settingsFormat?.();
}

export function expands(node: TreeNode): boolean {
  return as<InSettings>(node).expands?.() ?? false;
}

/** A node whose children are fetched. Fetching may fail without ending the walk. */
export interface Fallible {
  /** Returns the reason why some or all of the children could not be loaded. */
  problem(): Problem | undefined;
}

export function loadProblemOf(node: TreeNode): Problem | undefined {
  return as<Fallible>(node).problem?.();
}

/** A node whose children are fetched a page at a time, as the user asks for more. */
export interface Paged {
  /** Returns what the next page would hold: child rows, rows whose parent is missing, or nothing. */
  nextPage(): 'rows' | 'orphans' | 'none';
}

export function nextPageOf(node: TreeNode): ReturnType<Paged['nextPage']> | undefined {
  return as<Paged>(node).nextPage?.();
}
