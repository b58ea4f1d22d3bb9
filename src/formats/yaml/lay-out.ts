// Lays out YAML afresh by feeding each document to the printer, with its comments and its own spelling. The text must
// have been read with `isLiteral`, so that anchors, aliases and `<<` are printed as they are written.
import { Written } from '../../change/fragment';
import type { Editable } from '../../change/source-text';
import { NO_COMMENTS, type Comments } from '../../text/comments';
import { withSingleBlanks, type LayoutOptions } from '../../text/layout';
import type { Piece } from '../../text/printer';
import { describeProblem, failure } from '../../tree/errors';
import { run, type Routine } from '../../tree/routine';
import type { Task } from '../../tree/task';
import { withLineFeeds } from '../../tree/wording';
import { YamlPrinter, type YamlStyle } from './print/printer';
import type { Slot } from './splice/layout';
import { bracketsOf, yamlStyleOf } from './splice/style';
import type { YamlText } from './splice/yaml-text';
import type { YamlNode } from './yaml-node';

const COMMENT = /(?:^|\s)#.*/g;

function styleOf(source: YamlText, { unit }: LayoutOptions): YamlStyle {
  if (unit === '\t') throw failure('usage', 'YAML cannot be indented with tabs', source.name);
  const own = yamlStyleOf(source, undefined);
  const step = unit?.length ?? own.step;
  return { ...own, eol: '\n', step, listStep: own.listStep === 0 ? 0 : step, dashWidth: 2 };
}

/**
 * Counts and sums the characters that a new layout must keep. Those are all but space, commas, and the digit that gives
 * a block scalar's indentation. Their order does not count, because a comment may move to the end of its entry's line.
 */
function marksOf(text: string): string {
  const marks = text.replace(/([|>][+-]?)\d/g, '$1').replace(/[\s,]+/g, '');
  let sum = 0;
  for (let at = 0; at < marks.length; at++) sum += marks.charCodeAt(at);
  return `${marks.length} ${sum}`;
}

class YamlLayout {
  private readonly lines = [''];
  /** The offset up to which the old text has been printed. */
  private done = 0;
  /** Whether the last line belongs to a block scalar that would take in any blank line after it. */
  private takesBlankLines = false;

  constructor(
    private readonly source: YamlText,
    private readonly style: YamlStyle,
    private readonly task: Task,
  ) {}

  *text(): Routine<string> {
    const { source, lines } = this;
    for (const { node } of source.documents()) yield this.document(node as YamlNode);
    this.between(source.text.length, true);
    const text = lines.join('\n').replace(/^\n+/, '');
    return `${text}\n`.replaceAll('\n', source.eol);
  }

  /** Adds the comments, directives and markers that stand between two documents. */
  private between(end: number, isLast = false): void {
    const lines = this.source.text.slice(this.done, end).split(/\r\n?|\n/);
    const kept = withSingleBlanks(lines.map((line) => line.trim()));
    if (kept.at(-1) === '') kept.pop();
    if (!isLast && lines.length > 1 && lines.slice(-2).join('').trim() === '') kept.push('');
    for (const line of this.takesBlankLines && kept[0] === '' ? kept.slice(1) : kept) this.lines.push(line);
    this.takesBlankLines = false;
  }

  private *document(node: YamlNode): Routine {
    const { source, lines } = this;
    const slot = source.layout.of(node.value);
    // The lines above a block collection belong to its first entry.
    const isBare = slot.form === 'block' && slot.head === slot.contentStart;
    const start = isBare ? slot.gapStart : slot.head;
    this.between(start);
    const printed = [''];
    const out = { write: (text: string) => (printed[printed.length - 1] += text), newLine: () => printed.push('') };
    const printer = new YamlPrinter(out, this.style, { as: 'document', column: -1 });
    yield this.print(printer, node, 0);
    this.done = Math.max(slot.belowStart, source.nextLine(slot.end));
    const old = withLineFeeds(source.text.slice(start, this.done)).replace(/\n$/, '');
    const isFaithful = marksOf(old) === marksOf(printed.join('\n'));
    if (!isFaithful) {
      const cause = 'this document keeps its layout, as a new layout would respell a rare construct such as a ? key';
      this.task.warn(describeProblem({ cause, file: source.name, place: source.placeOf(node) }));
    }
    const [first, ...others] = isFaithful ? printed : isBare ? ['', old] : [` ${old}`];
    if (!source.beginsLine(start)) lines[lines.length - 1] += first;
    else if (first) lines.push(first.trimStart());
    for (const line of others) lines.push(line);
    this.takesBlankLines = printer.tail?.keepsBlankLines === true;
  }

  private *print(printer: YamlPrinter, node: YamlNode, level: number): Routine {
    const piece = this.pieceOf(node, level);
    if (!node.hasChildren()) return printer.leaf(piece);
    printer.open(piece);
    for (const child of node.children()) yield this.print(printer, child as YamlNode, level + 1);
    printer.close();
  }

  private pieceOf(node: YamlNode, level: number): Piece {
    const { source } = this;
    const slot = source.layout.of(node.value);
    const properties = source.text.slice(slot.head, slot.contentStart).replace(COMMENT, '');
    return {
      name: node.entry?.name,
      writtenKey: node.entry && this.keyOf(slot),
      type: node.type,
      text: node.text(),
      tag: properties.trim().replace(/\s+/g, ' '),
      spelling: this.spellingOf(node, slot),
      isSpellingExact: true,
      comments: this.commentsOf(node, slot, level),
      brackets: node.hasChildren() ? bracketsOf(new Written(node, source)) : undefined,
    };
  }

  /** A block scalar without text is only its header. A scalar that starts on the line after its key stays there. */
  private spellingOf(node: YamlNode, slot: Slot): string | undefined {
    const { text, layout } = this.source;
    const { form, inFlow, indicatorEnd, contentStart } = slot;
    if (form === 'text' && node.text() === '') return text.slice(contentStart, layout.headerEnd(slot));
    const mayHang = form === 'inline' && node.entry && !inFlow;
    const hangs = mayHang && /^[ \t]*[\r\n]\s*$/.test(text.slice(indicatorEnd, contentStart));
    return hangs ? `\n${node.yamlSpelling('value')}` : node.yamlSpelling('value');
  }

  /** Returns a key's text with its anchor and tag, or undefined unless it has the usual form, `key:` on one line. */
  private keyOf({ start, indicatorEnd }: Slot): string | undefined {
    if (indicatorEnd === undefined) return undefined;
    const key = this.source.text.slice(start, indicatorEnd - 1).replace(/[ \t]+$/, '');
    if (/^\?(?:\s|$)|[\r\n]/.test(key)) return undefined;
    // A colon directly after an alias, an anchor or a tag would be part of its name.
    return /^(?:[*&!]\S*\s*)+$/.test(key) ? `${key} ` : key;
  }

  private commentsOf(node: YamlNode, slot: Slot, level: number): Comments {
    const { source } = this;
    if (level === 0 && slot.form === 'block' && slot.head === slot.contentStart) return NO_COMMENTS;
    const places = source.commentPlacesOf(node);
    const comments = source.commentsAt(level === 0 && places ? { ...places, loose: [] } : places);
    if (level === 0) return { ...comments, above: [], below: [] };
    return { ...comments, above: withSingleBlanks(comments.above), below: withSingleBlanks(comments.below) };
  }
}

export function layOutYaml(text: Editable, options: LayoutOptions, task: Task): Promise<string> {
  const source = text as Editable & YamlText;
  return run(new YamlLayout(source, styleOf(source, options), task).text(), task);
}
