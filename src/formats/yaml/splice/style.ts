import type { Fragment, Source } from '../../../change/fragment';
import type { Brackets } from '../../../text/printer';
import type { YamlStyle } from '../print/printer';
import { YamlText } from './yaml-text';

type Measures = Omit<YamlStyle, 'eol'>;

/** Returns the commonest value of each measure in a file. */
function sampled(source: Source | undefined): Partial<Measures> {
  if (!(source instanceof YamlText)) return {};
  const style: Partial<Measures> = {};
  const votes = new Map<string, number>();
  const vote = (measure: keyof Measures, width: number): void => {
    const count = (votes.get(measure + width) ?? 0) + 1;
    votes.set(measure + width, count);
    if (count > (votes.get(`${measure}${style[measure]}`) ?? 0)) style[measure] = width;
  };
  for (const [value, { form, start, indicatorEnd, column, head, contentStart }] of source.layout.all()) {
    const isItem = indicatorEnd === start + 1 && source.text[start] === '-';
    if (isItem && form === 'block' && head === contentStart && !source.beginsLine(head))
      vote('dashWidth', head - start);
    if (
      form === 'brackets' &&
      value.kind === 'map' &&
      value.entries.length > 0 &&
      !source.isLineEnd(contentStart + 1)
    ) {
      vote('padding', Number(source.text[contentStart + 1] === ' '));
    }
    const indentation = form === 'block' && !isItem && column >= 0 ? source.indentationAt(contentStart) : undefined;
    if (indentation === undefined || indicatorEnd === undefined) continue;
    vote(value.kind === 'map' ? 'step' : 'listStep', indentation.length - column);
  }
  return style;
}

/** Returns the style of the base. Where the base has no example to follow, the donor's style is used. */
export function yamlStyleOf(base: YamlText, donor: Source | undefined): YamlStyle {
  const [ours, theirs] = [sampled(base), sampled(donor)];
  const step = ours.step ?? (ours.listStep || theirs.step || 2);
  return {
    eol: base.eol,
    step,
    listStep: ours.listStep ?? (theirs.listStep === 0 ? 0 : step),
    dashWidth: ours.dashWidth ?? 2,
    padding: ours.padding ?? theirs.padding ?? 0,
  };
}

/**
 * Returns how a YAML collection was laid out in brackets, if it was. JSON always has brackets, so those are ignored.
 */
export function bracketsOf({ model }: Fragment): Brackets | undefined {
  if (!(model?.source instanceof YamlText)) return undefined;
  const { source, node } = model;
  const slot = source.slotOf(node, 'content');
  if (slot?.form !== 'brackets') return slot?.form === 'pair' ? 'one line' : undefined;
  if (source.isInline(node) && !/\s#[^\r\n]*[\r\n]/.test(source.text.slice(slot.contentStart, slot.end))) {
    return 'one line';
  }
  return slot.end - 1 - source.lineStart(slot.end - 1) <= slot.column ? 'lines, closed under key' : 'lines';
}
