// An entry that is moved, or copied on purpose, keeps its exact text, with its anchors, its `<<` and its spacing.

import { Verbatim, type Entry, type Fragment } from '../../../change/fragment';
import { writtenIn } from '../model';
import { YamlNode } from '../yaml-node';
import type { Anchors } from './anchors';
import type { Slot } from './layout';
import type { Draft } from './line-editor';
import { YamlText } from './yaml-text';

interface Original {
  source: YamlText;
  node: YamlNode;
  slot: Slot;
}

/** Returns where an entry was written, or undefined unless its text would mean the same at the splicer's position. */
function originalOf([name, value]: Entry, base: YamlText, anchors: Anchors): Original | undefined {
  if (!(value instanceof Verbatim)) return undefined;
  const { source, node } = value;
  if (!(source instanceof YamlText) || !(node instanceof YamlNode) || node.entry?.name !== name) return undefined;
  const slot = source.layout.of(node.value);
  if (!slot || slot.column < 0 || !anchors.canAdopt(node)) return undefined;
  return base.encoding.canWrite(source.text.slice(slot.start, slot.end)) ? { source, node, slot } : undefined;
}

/** Returns the end of an entry, including the comment lines under it. */
function endOf(source: YamlText, { end, belowEnd }: Slot): number {
  if (belowEnd <= source.nextLine(end)) return source.lineEnd(end);
  return source.isLineStart(belowEnd) ? source.previousLineEnd(belowEnd) : belowEnd;
}

export function copyBlockEntry(
  entry: Entry,
  { above, column }: { above: string[]; column: number },
  base: YamlText,
  anchors: Anchors,
): Draft | undefined {
  const original = originalOf(entry, base, anchors);
  if (!original || original.slot.inFlow) return undefined;
  const { source, node, slot } = original;
  const end = endOf(source, slot);
  const [first, ...others] = source.text.slice(slot.start, end).split(/\r\n?|\n/);
  const shift = column - slot.column;
  const shifted = (line: string): string =>
    shift >= 0 ? line && ' '.repeat(shift) + line : line.slice(Math.min(-shift, line.search(/[^ ]|$/)));
  const lines = [...[...above, first].map((line) => line && ' '.repeat(column) + line), ...others.map(shifted)];
  const last = source.layout.of([...writtenIn([node.value])].at(-1) ?? node.value);
  if (!last.body || end > source.lineEnd(last.end)) return { lines };
  return { lines, tail: { ...last.body, indent: last.body.indent + shift, from: lines.length, isPinned: true } };
}

export function copyFlowEntry(entry: Entry, base: YamlText, anchors: Anchors): string | undefined {
  const original = originalOf(entry, base, anchors);
  const text = original?.slot.inFlow ? original.source.text.slice(original.slot.start, original.slot.end) : undefined;
  // A key without a value, or a pair without braces, could mean something else among other entries.
  const standsAlone = original?.slot.form !== 'empty' && original?.slot.form !== 'pair';
  return standsAlone && text && !/[\r\n]/.test(text) ? text : undefined;
}

/** Copies the text after a document's `---`. Its aliases cannot refer outside it, so that text is valid anywhere. */
export function copyDocument(value: Fragment, base: YamlText): Draft | undefined {
  const { source, node } = value instanceof Verbatim ? value : {};
  const slot = source instanceof YamlText && node ? source.slotOf(node, 'value') : undefined;
  if (!(source instanceof YamlText) || slot?.column !== -1 || slot.form !== 'block' || slot.head < slot.contentStart)
    return undefined;
  const end = value.comments.isWhole ? endOf(source, slot) : source.lineEnd(slot.end);
  const text = source.text.slice(slot.gapStart, end);
  const isSelfContained = source.text[slot.start] !== '%' && !/[|>]\d?\+/.test(text) && base.encoding.canWrite(text);
  return isSelfContained ? { lines: ['', ...text.split(/\r\n?|\n/)] } : undefined;
}
