// A label is text around a value that is neither the value nor a comment. Here `%YAML 1.1`, `"on"` and `&shared` are
// labels:
//
//   %YAML 1.1
//   ---
//   "on": &shared [push]

import type { Edit } from '../text/edits';
import type { TreeNode } from '../tree/node';
import type { LabelKind } from './change';
import { extentOf, type SourceText } from './source-text';

export interface Label {
  /** Empty if the node has room for such a label but has none. */
  text: string;
  editTo(text: string): Edit;
}

/** A text whose format has more labels than the keys of JSON and TOML. */
export interface Labelled {
  labelOf(node: TreeNode, kind: LabelKind): Label | undefined;
}

const NAME = String.raw`"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[^\t-\r .:="'\]/]+`;
/** In TOML, a key may stand in a header, and after the keys of the tables that it is in. */
const KEY = new RegExp(String.raw`(?:\[[ \t]*)?(?:(?:${NAME})[ \t]*\.[ \t]*)*(${NAME})`, 'dy');

function keyOf(source: SourceText, node: TreeNode): Label | undefined {
  const { entryStart } = extentOf(node);
  const first = node.childAt(0);
  // A table that only its children's keys or headers name has no key of its own.
  if (node.parent?.type !== 'object' || (first && extentOf(first).entryStart === entryStart)) return undefined;
  KEY.lastIndex = entryStart;
  const [start, end] = KEY.exec(source.text)?.indices?.[1] ?? [];
  if (start === undefined || end === undefined) return undefined;
  return { text: source.decoded([start, end]), editTo: (text) => ({ start, end, text }) };
}

/** Undefined if the node has no room for a label of this kind. */
export function labelOf(source: SourceText & Partial<Labelled>, node: TreeNode, kind: LabelKind): Label | undefined {
  if (source.labelOf) return source.labelOf(node, kind);
  return kind === 'key' ? keyOf(source, node) : undefined;
}
