import type { LabelKind } from '../../../change/change';
import { Written, type Fragment } from '../../../change/fragment';
import type { Label, Labelled } from '../../../change/labels';
import { extentOf, SourceText, type CommentPlaces, type Range } from '../../../change/source-text';
import type { FileEncoding } from '../../../text/file-encoding';
import { yamlSpellingOf } from '../../../tree/capabilities';
import { failure, type TreewiseError } from '../../../tree/errors';
import { LIMITS } from '../../../tree/limits';
import type { TreeNode } from '../../../tree/node';
import { canonicalText, scalarType } from '../core-schema';
import type { YamlValue } from '../model';
import { YamlNode } from '../yaml-node';
import type { YamlSource } from '../yaml-source';
import { yamlLabelOf } from './labels';
import { Layout, type Slot } from './layout';

const TRIVIUM = /[ \t\r\n\ufeff]+|#[^\r\n]*/y;
const PROPERTIES = /(?:[ \t]+[&!]\S*){0,2}/y;
const COMMA = /[ \t]*,/y;
const BESIDE = /[ \t]*(?:#[^\r\n]*)?/y;

export class YamlText extends SourceText implements Labelled {
  readonly unit = 'character';
  readonly marker = '#';
  declare readonly hierarchy: YamlSource;
  protected readonly mayHaveComments = true;
  private surveyed?: Layout;

  constructor(hierarchy: YamlSource, encoding: FileEncoding) {
    super(hierarchy, encoding, hierarchy.text);
  }

  /** The layout is built on first use, because a text that is only parsed to verify it needs none. */
  get layout(): Layout {
    return (this.surveyed ??= new Layout(this, this.hierarchy.file.documents));
  }

  override isDocument({ depth }: TreeNode): boolean {
    return depth === (this.hierarchy.isSeries ? 1 : 0);
  }

  override documents(): Written[] {
    const root = new Written(this.hierarchy.root(), this);
    return this.hierarchy.isSeries ? [...root.items()] : [root];
  }

  /** Throws if the file is too deep to change. Only such a file is walked, to find the place for the error. */
  checkDepth(): void {
    if (this.hierarchy.file.depth <= LIMITS.forgivingYamlDepth) return;
    const check = (value: YamlValue, depth: number): void => {
      if (depth > LIMITS.forgivingYamlDepth) throw this.tooDeep(value.start);
      if (value.kind === 'sequence') for (const item of value.items) check(item, depth + 1);
      if (value.kind === 'map')
        for (const entry of value.entries) {
          check(entry.key, depth + 1);
          check(entry.value, depth + 1);
        }
    };
    for (const document of this.hierarchy.file.documents) check(document, 0);
  }

  untagged(node: TreeNode): Pick<Fragment, 'type' | 'text'> {
    const text = node.text() ?? '';
    const type = scalarType(text, yamlSpellingOf(node, 'value') === text, undefined);
    return { type, text: canonicalText(type, text) };
  }

  /** Returns where a node is written, or undefined for the list of a file's documents, which is not in the text. */
  slotOf(node: TreeNode, part: 'value' | 'content'): Slot | undefined {
    return node instanceof YamlNode ? this.layout.of(node[part]) : undefined;
  }

  labelOf(node: TreeNode, kind: LabelKind): Label | undefined {
    const slot = this.slotOf(node, 'value');
    return slot && yamlLabelOf(this, node as YamlNode, slot, kind);
  }

  isInline(node: TreeNode): boolean {
    const slot = this.slotOf(node, 'content');
    return (
      slot?.form === 'pair' || (slot?.form === 'brackets' && !this.isLineEnd(this.besideEnd(slot.contentStart + 1)))
    );
  }

  skipTrivia(from: number): number {
    return this.passAll(TRIVIUM, from);
  }

  besideEnd(from: number): number {
    return this.pass(BESIDE, from);
  }

  commentsStart(node: TreeNode): number {
    const { start, gapStart } = this.slotOf(node, 'value') as Slot;
    let top = this.spacesBefore(start);
    while (top > gapStart) {
      const above = this.lineStart(this.previousLineEnd(top));
      if (above < gapStart || this.text[this.spacesAfter(above)] !== '#') break;
      top = above;
    }
    return top;
  }

  /** Returns the offset after which a comment beside the value goes, such as the end of a block scalar's header. */
  headEnd(slot: Slot): number | undefined {
    if (slot.form === 'text') return this.layout.headerEnd(slot);
    if (slot.form !== 'block') return slot.end;
    if (slot.indicatorEnd === undefined || !this.beginsLine(slot.contentStart)) return undefined;
    return this.propertiesEnd(slot.indicatorEnd);
  }

  /** Returns the offset after any anchor and tag that follow a colon or a dash on the same line. */
  propertiesEnd(indicatorEnd: number): number {
    return this.pass(PROPERTIES, indicatorEnd);
  }

  commentPlacesOf(node: TreeNode): CommentPlaces | undefined {
    const slot = this.slotOf(node, 'value');
    if (!slot) return undefined;
    const { gapStart, start, form, inFlow, contentStart, column } = slot;
    const headEnd = this.headEnd(slot);
    const after = headEnd === undefined ? undefined : this.remarkAt(inFlow ? this.pass(COMMA, headEnd) : headEnd);
    const indentation = column >= 0 || inFlow ? this.indentationAt(start) : undefined;
    const top = this.isLineStart(gapStart) ? gapStart : this.nextLine(gapStart);
    // Without a `---`, the lines at the top of a file belong to its first entry, and not to the document.
    const isHeaded = column < 0 && !inFlow && node.index === 0 && (gapStart > 0 || form !== 'block');
    const isEmptyBrackets = form === 'brackets' && !node.hasChildren();
    return {
      loose: form === 'block' ? [] : [[start, isEmptyBrackets ? slot.end : contentStart]],
      indentation: [indentation ?? '', inFlow ? (indentation ?? '') : ' '.repeat(column < 0 ? 0 : column + 2)],
      above: isHeaded ? [0, start] : indentation === undefined ? undefined : [top, this.spacesBefore(start)],
      opening:
        form === 'block'
          ? after
          : form === 'brackets' && !isEmptyBrackets
            ? this.remarkAt(contentStart + 1)
            : undefined,
      beside: form === 'block' ? undefined : after,
      below: inFlow ? after && this.linesBeforeBracket(after[1]) : [slot.belowStart, slot.belowEnd],
    };
  }

  /** Outside scalars, a `#` that follows a space or a bracket can only start a comment. */
  protected findComments(): Range[] {
    const { text } = this;
    const comments: Range[] = [];
    let hash = text.indexOf('#');
    const collect = (end: number): void => {
      for (; hash >= 0 && hash < end; hash = text.indexOf('#', hash + 1)) {
        if (/[\s,[\]{}"']/.test(text[hash - 1] ?? ' ')) comments.push([hash, (hash = this.lineEnd(hash))]);
      }
    };
    const visit = (value: YamlValue): void => {
      if (hash < 0 || hash >= value.end) return;
      if (value.kind === 'sequence') value.items.forEach(visit);
      if (value.kind === 'map') for (const entry of value.entries) [entry.key, entry.value].forEach(visit);
      if (value.kind !== 'scalar') return;
      collect(value.style === 'block' ? this.lineEnd(value.start) : value.start);
      if (hash >= 0 && hash < value.end) hash = text.indexOf('#', value.end);
    };
    this.hierarchy.file.documents.forEach(visit);
    collect(text.length);
    return comments;
  }

  override stretchOf(node: TreeNode): Range {
    const { start, end } = this.slotOf(node, 'value') ?? extentOf(node);
    return [start, end];
  }

  tooDeep(offset?: number): TreewiseError {
    const cause = `nesting is past the limit of ${LIMITS.forgivingYamlDepth} levels for merging YAML`;
    if (offset === undefined) return failure('limit', `the result's ${cause}`, this.name);
    return failure('limit', cause, this.name, this.hierarchy.locator.placeOf(offset));
  }

  /** Returns the range for a comment after an offset, or undefined if other content follows on that line. */
  private remarkAt(at: number): Range | undefined {
    const end = this.besideEnd(at);
    return this.isLineEnd(end) ? [at, end] : undefined;
  }

  /** Returns the lines between the last entry of a flow collection and a closing bracket that begins its line. */
  private linesBeforeBracket(lineEnd: number): Range | undefined {
    const next = this.skipTrivia(lineEnd);
    return /[\]}]/.test(this.text[next] ?? '') ? [this.nextLine(lineEnd), this.spacesBefore(next)] : undefined;
  }

  protected commentLinesIn([start, end]: Range): string[] {
    const lines: string[] = [];
    for (let line = start; line < end && this.lineEnd(line) <= end; line = this.nextLine(line)) {
      const text = this.text.slice(line, this.lineEnd(line)).trim();
      if (text === '' || text.startsWith('#')) lines.push(text);
    }
    return lines;
  }
}
