import type { Source } from '../../../change/fragment';
import { nextInOrder } from '../../../tree/linked-cursor';
import type { TreeNode } from '../../../tree/node';
import { isWrittenOut, type Container, type Value } from '../model';
import { PLAIN, type TomlStyle } from '../print/layout';
import type { TomlNode } from '../toml-node';
import { TomlText } from './toml-text';

const NODES_SAMPLED = 5000;

function learnFromBrackets(source: TomlText, value: Container, style: Partial<TomlStyle>): void {
  const { text } = source;
  const entries: Value[] = value.pairs ?? value.children;
  const [first, second] = [entries.at(0), entries.at(1)];
  if (!first) return;
  const [outer, inner] = [value, first].map(({ entryStart }) => source.indentationAt(entryStart));
  if (inner === undefined) {
    style[value.form === 'array' ? 'arrayPadding' : 'tablePadding'] ??= text[value.start + 1] === ' ' ? ' ' : '';
    if (second) style.gap ??= text[second.entryStart - 1] === ',' ? '' : ' ';
  } else if (value.form === 'array') {
    if (outer !== undefined) style.unit ??= inner.slice(outer.length);
    style.endsWithComma ??= text[source.skipTrivia(entries[entries.length - 1].end)] === ',';
  }
}

function learnFromSection(
  source: TomlText,
  [start]: [number, number],
  first: Value | undefined,
  style: Partial<TomlStyle>,
): void {
  const lead = source.leadOf(start);
  if (lead && lead.top > 0) style.setsSectionsApart ||= lead.top < lead.attached;
  if (first)
    style.pairIndentation ??= source.indentationAt(first.entryStart)?.slice(source.indentationAt(start)?.length);
}

function sampled(source: Source | undefined): Partial<TomlStyle> {
  const style: Partial<TomlStyle> = {};
  if (!(source instanceof TomlText)) return style;
  const root = source.hierarchy.root();
  let node: TreeNode | undefined = root;
  for (let count = 0; node && count < NODES_SAMPLED; count++, node = nextInOrder(node, root)) {
    const { value } = node as TomlNode;
    if (isWrittenOut(value) && value.name !== undefined)
      style.equals ??= source.text[value.start - 1] === '=' ? '=' : ' = ';
    if (value.form === 'scalar') continue;
    if (value.header) learnFromSection(source, value.header, value.pairs?.[0], style);
    else if (isWrittenOut(value)) learnFromBrackets(source, value, style);
  }
  return style;
}

/** Returns the style of the base. Where the base has no example to follow, brackets and `=` get the donor's style. */
export function tomlStyleOf(base: TomlText, donor: Source | undefined): TomlStyle {
  const { pairIndentation, setsSectionsApart } = PLAIN;
  return { ...PLAIN, ...sampled(donor), pairIndentation, setsSectionsApart, ...sampled(base) };
}
