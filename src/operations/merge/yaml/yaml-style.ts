import type { SourceText } from '../text/source-text';
import type { Value } from '../value';
import type { YamlText } from './yaml-text';

export interface YamlStyle {
  /** How far a map is indented under its key. */
  step: number;
  /** How far a sequence's dashes are indented under its key. */
  listStep: number;
  /** From a dash to its item. */
  dashWidth: number;
  /** Inside the braces of a flow map, in spaces. */
  padding: number;
}

export function isYaml(source: SourceText): source is YamlText {
  return source.syntax === 'yaml';
}

/** The commonest value of each measure. */
function sampled(source: SourceText): Partial<YamlStyle> {
  if (!isYaml(source)) return {};
  const style: Partial<YamlStyle> = {};
  const votes = new Map<string, number>();
  const vote = (measure: keyof YamlStyle, width: number): void => {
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

/** The base's habits, and the overlay's where the base shows none. */
export function yamlStyleOf(base: SourceText, overlay: SourceText): YamlStyle {
  const [ours, theirs] = [sampled(base), sampled(overlay)];
  const step = ours.step ?? (ours.listStep || theirs.step || 2);
  return {
    step,
    listStep: ours.listStep ?? (theirs.listStep === 0 ? 0 : step),
    dashWidth: ours.dashWidth ?? 2,
    padding: ours.padding ?? theirs.padding ?? 0,
  };
}

/** `lines, closed under key` has its last bracket no further in than its key. */
type FlowStyle = 'one line' | 'lines' | 'lines, closed under key';

/**
 * How a collection's author set it in brackets, if they did. JSON has no choice of style, so its brackets say
 * nothing. One that was empty takes the style of the collection that its new entries come from.
 */
export function flowStyleOf(value: Value): FlowStyle | undefined {
  const gained = value.node.hasChildren() ? undefined : value.entries().next().value?.[1];
  const { source } = gained ?? value;
  const node = gained ? gained.origin.parent : value.origin;
  if (!node || !isYaml(source)) return undefined;
  const slot = source.slotOf(node, 'content');
  if (slot?.form !== 'brackets') return slot?.form === 'pair' ? 'one line' : undefined;
  if (source.isInline(node) && !/\s#[^\r\n]*[\r\n]/.test(source.text.slice(slot.contentStart, slot.end))) {
    return 'one line';
  }
  return slot.end - 1 - source.lineStart(slot.end - 1) <= slot.column ? 'lines, closed under key' : 'lines';
}
