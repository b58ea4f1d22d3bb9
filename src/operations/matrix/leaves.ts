// Decides what a cell holds. That is plain except in XML, where an element's text is the element's value.

import { extentOf, homeOf } from '../../tree/capabilities';
import { contentKindOf, isAttributeKey, isMarkup, soleTextOf } from '../../tree/elements';
import type { TreeNode } from '../../tree/node';
import { lineageOf } from '../../tree/path';
import { isCollectionType, type NodeType } from '../../tree/types';
import { Compared } from '../diff/compared';
import type { Slot } from './slot';

/** This attribute tells a parser how to read the element's text, and is no data. */
const XML_SPACE = '@xml:space';
const START_TAG = /^\s*<(?:"[^"]*"|'[^']*'|[^>"'])*>/;

/** An element's content as one string, with any markup in it, as in `Hello, <b>you</b>`. */
export class Content extends Compared {
  override get type(): NodeType {
    return 'string';
  }

  override get text(): string {
    const [extent, source] = [extentOf(this.node), homeOf(this.node)?.source];
    const content = (extent && source?.textBetween?.(extent.start, extent.end))?.replace(START_TAG, '') ?? '';
    return content.slice(0, Math.max(0, content.lastIndexOf('</')));
  }
}

/** Returns a leaf as it is, and the text of an element that has some. Any other container gives undefined. */
export function leafOf(value: Compared): Compared | undefined {
  const { node } = value;
  if (!isCollectionType(node.type) || !node.hasChildren()) return value;
  if (node.type !== 'element') return undefined;
  const text = soleTextOf(node);
  if (text) return value.below(text);
  // One stray letter among the root's children must not turn the whole file into one cell.
  return node.parent && contentKindOf(node) === 'mixed' ? new Content(node, value.source) : undefined;
}

/** Returns what a value shows in a row. There an element with only attributes is an empty text. */
export function cellOf(value: Compared): Compared {
  const { node } = value;
  return (
    leafOf(value) ??
    (node.type === 'element' && contentKindOf(node) === 'nothing' ? new Content(node, value.source) : value)
  );
}

/** Whether the node belongs only in Android's default `strings.xml`: it is marked as untranslatable, or is a hint for tools. */
export function isUntranslatable(node: TreeNode): boolean {
  const lineage = isMarkup(node) ? lineageOf(node) : [];
  if (![lineage.at(0)?.parent, ...lineage].some((it) => it?.key() === 'resources')) return false;
  return (
    /^@(?:xmlns|tools):/.test(String(node.key())) || lineage.some((it) => it.child('@translatable')?.text() === 'false')
  );
}

/** Whether the slot is a part of its parent's identity, which a new item or element must get too. */
export function isIdentifying({ parent, model }: Slot): boolean {
  const name = String(model.node.key());
  return name === XML_SPACE || parent?.key?.names.includes(name) === true;
}

/** Whether a row for the slot would only repeat a path: a plist's `key`, or an element's identifying attribute. */
export function isBoilerplate(slot: Slot): boolean {
  const { parent, model, values } = slot;
  if (parent?.model.type === 'element' && model.node.key() === 'key' && slot.key?.names[0] === 'key') return true;
  if (!parent || !isAttributeKey(model.node.key()) || parent.model.type !== 'element' || !isIdentifying(slot))
    return false;
  const hasOtherRows = parent.values.some((it) => it && leafOf(it)) || !parent.children.every(isIdentifying);
  return hasOtherRows && parent.values.every((it, column) => !it || values[column]?.text === model.text);
}
