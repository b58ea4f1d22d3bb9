import { formatByName, isDocumentFormat } from '../../formats/registry';
import { describeCount } from '../../operations/output/describe';
import { heldFormatOf, textIn } from '../../operations/strings/codec';
import type { Row } from '../../protocol/rows';
import { kindOf, markOf, recordOf, sizeOf, tagOf } from '../../tree/capabilities';
import { isElement, isMarkup, numberedName, soleTextOf, TEXT_KEY } from '../../tree/elements';
import type { TreeNode } from '../../tree/node';
import { pathOf } from '../../tree/path';
import { isSecretData } from '../../tree/secrets';
import type { Mark } from '../../tree/types';
import { decodedStringOf, stringsAround } from '../../tree/unfolded';
import { byteSize, oneLine, shortened } from '../../tree/wording';
import { stepTo, throughLink } from '../inputs/addresses';
import { elementName, firstChildren, itemName, textFinder } from './names';
import { referenceKeys } from './references';

const LONGEST_LABEL = 120;
const LONGEST_VALUE = 200;
const MOST_ITEMS_PREVIEWED = 4;

const NOTE_OF_MARK: Record<Mark, string> = {
  alias: 'alias',
  inherited: 'inherited',
  orphan: 'orphan: no row has its parent id',
  loop: 'loop: it is its own ancestor',
};

function brief(text: string, length: number): string {
  return oneLine(shortened(text, length));
}

function labelOf(node: TreeNode, nameKeys: string[]): string {
  const key = node.key();
  if (key === undefined) return pathOf(node);
  if (key !== TEXT_KEY && isMarkup(node)) return [numberedName(node), elementName(node, nameKeys)].join(' ').trimEnd();
  if (node.type === 'row') return node.text() || String(key);
  if (typeof key === 'string') return key.trim() === key && key !== '' ? key : JSON.stringify(key);
  const name = itemName(node, nameKeys);
  return name ? `[${key}] ${name}` : `[${key}]`;
}

export function scalarPreview(node: TreeNode): string {
  const text = brief(node.text() ?? '', LONGEST_VALUE);
  return node.type === 'string' && !kindOf(node) ? `"${text}"` : text;
}

/** Returns a text that helps the user to tell an unnamed item from its neighbours. */
function firstTextMember(item: TreeNode): string {
  const member = firstChildren(item, MOST_ITEMS_PREVIEWED).find((child) => child.text() !== undefined);
  return member ? ` · ${brief(String(member.key()), LONGEST_LABEL)}: ${scalarPreview(member)}` : '';
}

function collectionPreview(node: TreeNode, isUnnamedItem: boolean): string {
  if (!node.hasChildren()) return node.type === 'object' ? '{}' : '[]';
  const { count, isFinal } = node.childrenSoFar();
  if (!isFinal) return `${describeCount(node, count)} so far`;
  const items = node.isIndexed && count <= MOST_ITEMS_PREVIEWED ? firstChildren(node, count) : [];
  if (items.length > 0 && items.every((item) => item.text() !== undefined)) {
    return `${describeCount(node, count)} · ${shortened(items.map(scalarPreview).join(', '), LONGEST_VALUE)}`;
  }
  const target = referenceKeys(textFinder(node)('$ref'))?.at(-1);
  if (target) return `${describeCount(node, count)} · → ${brief(target, LONGEST_LABEL)}`;
  return describeCount(node, count) + (isUnnamedItem && node.type === 'object' ? firstTextMember(node) : '');
}

function elementPreview(element: TreeNode, isUnnamed: boolean): string {
  const text = soleTextOf(element);
  return text ? scalarPreview(text) : describeCount(element) + (isUnnamed ? firstTextMember(element) : '');
}

function detailOf(node: TreeNode, label: string, isTableRow: boolean): string {
  const size = sizeOf(node);
  if (size !== undefined) return byteSize(size);
  if (node.type === 'object' || node.type === 'array') return collectionPreview(node, label === `[${node.key()}]`);
  if (node.type === 'element') return elementPreview(node, label === numberedName(node));
  if (!isTableRow) return scalarPreview(node);
  const id = node.text() ? `id ${brief(String(node.key()), LONGEST_LABEL)}` : '';
  return [id, !node.needsLoading && node.hasChildren() && describeCount(node)].filter(Boolean).join(' · ');
}

function isExpandable(node: TreeNode): boolean {
  if (!node.needsLoading) return node.hasChildren();
  if (node.type === 'file') return isDocumentFormat(formatByName(String(node.key())));
  // A folder or a provider's node is not asked for its children until it is expanded.
  return node.type !== 'cycle' && node.type !== 'link';
}

function holdsOnlyText(element: TreeNode): boolean {
  for (const child of element.children()) if (isElement(child)) return false;
  return true;
}

export function describeRow(listed: TreeNode, nameKeys: string[]): Row {
  const node = throughLink(listed);
  const label = brief(labelOf(node, nameKeys), LONGEST_LABEL);
  const mark = markOf(node);
  const isTableRow = node.type === 'row' && recordOf(node) !== undefined;
  const holds = heldFormatOf(node);
  const isDecoded = stepTo(node)[2] === 'decoded';
  const canReveal = node.type === 'string' && !isDecoded && isSecretData(node) && !!textIn(node)?.text;
  const notes = [
    isDecoded ? `decoded ${holds ?? 'text'}` : holds && `${holds} in a string`,
    canReveal && 'base64: Reveal shows its text',
    kindOf(node),
    mark && NOTE_OF_MARK[mark],
    listed.type === 'link' && (node.type === 'link' ? 'link that leads nowhere' : 'link'),
    node.type === 'cycle' && 'loop: it leads back to an ancestor',
  ];
  return {
    step: stepTo(node),
    type: node.type,
    label,
    detail: [tagOf(node), detailOf(node, label, isTableRow)].filter(Boolean).join(' '),
    notes: notes.filter((note) => typeof note === 'string'),
    isFlagged: mark === 'orphan' || mark === 'loop',
    isExpandable: isExpandable(node),
    ...(isElement(node) && { element: holdsOnlyText(node) ? 'text' : 'elements' }),
    repeats: 0,
    ...(holds && { holds }),
    ...(canReveal && { canReveal }),
    ...(stringsAround(node).length > 0 && { isInString: true }),
    ...(decodedStringOf(node) && { isInSecret: true }),
  };
}
