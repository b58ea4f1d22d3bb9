// Where the labels of a YAML value stand: its key, its anchor, and the directives of its document.

import { splitTag } from '../../../change/anchored';
import type { LabelKind } from '../../../change/change';
import type { Label } from '../../../change/labels';
import type { TextLines } from '../../../text/text-lines';
import type { YamlNode } from '../yaml-node';
import type { Slot } from './layout';

const DIRECTIVES = /(?:%.*(?:\r\n?|\n)(?:[ \t]*(?:#.*)?(?:\r\n?|\n))*)*/y;
const ANCHOR = /(?:![^\s,[\]{}]*\s+)?(&[^\s,[\]{}]+)/dy;

function keyOf({ text }: TextLines, { entry }: YamlNode): Label | undefined {
  if (entry?.key.kind !== 'scalar' || entry.key.style === 'block') return undefined;
  const { start, end } = entry.key;
  return { text: text.slice(start, end), editTo: (spelling) => ({ start, end, text: spelling }) };
}

function directivesOf(source: TextLines, node: YamlNode, { start, column, inFlow }: Slot): Label | undefined {
  if (column >= 0 || inFlow) return undefined;
  const { eol } = source;
  const end = source.pass(DIRECTIVES, start);
  const lines = source.text.slice(start, end).split(/\r\n?|\n/);
  // Directives must be followed by `---`, and the document before them must end with `...`.
  const before =
    node.index > 0 && !/^\.\.\.\s*$/.test(source.text.slice(source.lineStart(source.previousLineEnd(start)), start));
  const after = !source.text.startsWith('---', end);
  const written = (directives: string): string =>
    [...(before ? ['...'] : []), ...directives.split('\n'), ...(after ? ['---'] : [])].join(eol) + eol;
  return {
    text: lines.filter((line) => line.startsWith('%')).join('\n'),
    editTo: (directives) => ({ start, end, text: directives && written(directives) }),
  };
}

function anchorOf(source: TextLines, node: YamlNode, slot: Slot): Label | undefined {
  const { head, contentStart, indicatorEnd, form } = slot;
  const { anchor } = splitTag(node.tag());
  ANCHOR.lastIndex = head;
  const [start, end] = (anchor ? ANCHOR.exec(source.text)?.indices?.[1] : undefined) ?? [];
  if (start !== undefined && end !== undefined) {
    const removal = source.isLineEnd(end)
      ? { start: source.spacesBefore(start), end, text: '' }
      : { start, end: source.spacesAfter(end), text: '' };
    return { text: anchor, editTo: (text) => (text ? { start, end, text } : removal) };
  }
  const adding = (at: number, before: string, after: string): Label => ({
    text: '',
    editTo: (text) => ({ start: at, end: at, text: before + text + after }),
  });
  if (node.type === 'link' || form === 'pair') return undefined;
  if (head < contentStart || (form !== 'block' && form !== 'empty')) return adding(head, '', ' ');
  if (indicatorEnd !== undefined && (form === 'empty' || source.beginsLine(head))) return adding(indicatorEnd, ' ', '');
  // On the line of a map's first key, the anchor would belong to that key.
  return form === 'block' ? adding(head, '', source.eol + ' '.repeat(head - source.lineStart(head))) : undefined;
}

export function yamlLabelOf(source: TextLines, node: YamlNode, slot: Slot, kind: LabelKind): Label | undefined {
  return kind === 'key' ? keyOf(source, node) : (kind === 'anchor' ? anchorOf : directivesOf)(source, node, slot);
}
