import type { Source } from '../../../change/fragment';
import { extentOf } from '../../../change/source-text';
import { nextInOrder } from '../../../tree/linked-cursor';
import type { TreeNode } from '../../../tree/node';
import type { JsonStyle } from '../print/printer';
import { JsonText } from './json-text';

const NODES_SAMPLED = 5000;

function learnFrom(source: JsonText, node: TreeNode, parent: TreeNode, style: Partial<JsonStyle>): void {
  const { text } = source;
  const { entryStart, start, end } = extentOf(node);
  const space = text[entryStart - 1] === ' ' ? ' ' : '';
  const indentation = source.indentationAt(entryStart);
  if (parent.type === 'object') {
    const [, before, after] = /(\s?):(\s?)\s*$/.exec(text.slice(Math.max(entryStart, start - 80), start)) ?? [];
    if (before !== undefined) style.colon ??= `${before && ' '}:${after && ' '}`;
  }
  if (indentation === undefined) {
    style[node.index > 0 ? 'gap' : parent.type === 'object' ? 'objectPadding' : 'arrayPadding'] ??= space;
    return;
  }
  const outer = source.indentationAt(extentOf(parent).entryStart);
  if (outer !== undefined) style.unit ??= indentation.slice(outer.length);
  if (!node.nextSibling()) style.endsWithComma ??= text[source.skipTrivia(end)] === ',';
}

function sampled(source: Source | undefined): Partial<JsonStyle> {
  const style: Partial<JsonStyle> = {};
  if (!(source instanceof JsonText)) return style;
  const root = source.hierarchy.root();
  const firstDepth = source.isSeries ? 2 : 1;
  let node = nextInOrder(root, root);
  for (let count = 0; node?.parent && count < NODES_SAMPLED; count++, node = nextInOrder(node, root)) {
    if (node.depth >= firstDepth) learnFrom(source, node, node.parent, style);
  }
  return style;
}

/**
 * Returns the layout of the file that is edited. Where that file shows none, the layout of the new values' file counts.
 */
export function jsonStyleOf(base: JsonText, donor: Source | undefined): JsonStyle {
  const [ours, theirs] = [sampled(base), sampled(donor)];
  const colon = ours.colon ?? (ours.unit ? ': ' : ours.gap === undefined ? (theirs.colon ?? ': ') : `:${ours.gap}`);
  const gap = ours.gap ?? (colon.endsWith(' ') ? ' ' : '');
  return {
    eol: base.eol,
    unit: ours.unit ?? theirs.unit ?? '  ',
    colon,
    gap,
    objectPadding: ours.objectPadding ?? (gap && (theirs.objectPadding ?? '')),
    arrayPadding: ours.arrayPadding ?? '',
    endsWithComma: ours.endsWithComma ?? false,
  };
}
