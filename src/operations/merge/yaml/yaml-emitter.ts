import { LIMITS } from '../../../tree/limits';
import { isCollectionType } from '../../../tree/types';
import { unicodeEscape } from '../../../tree/wording';
import { yamlBlock, type Block } from '../../output/yaml-blocks';
import { doubleQuoted, yamlKey, yamlLeaf, yamlString } from '../../output/yaml-scalars';
import { DEEPEST_INDENT } from '../../show/nesting';
import { LONGEST_IMPLICIT_KEY } from '../../show/yaml-writer';
import type { Routine } from '../routine';
import { asFirst, attached, NO_COMMENTS, translated, type Comments } from '../text/comments';
import type { Entry, Value } from '../value';
import type { Anchors } from './anchors';
import { flowStyleOf, type YamlStyle } from './yaml-style';
import type { YamlText } from './yaml-text';

/** New lines, with their indentation. */
export interface Draft {
  lines: string[];
  /** The block scalar with which they end, if they do: its first line and how far that is indented. */
  tail?: { from: number; indent: number } & Pick<Block, 'keepsBlankLines' | 'isPinned'>;
}

/** Where a value goes: after a key, after a dash, or at the top of a document. */
export interface Position {
  after: 'key' | 'dash' | 'nothing';
  column: number;
  depth: number;
}

/** The column from which a flow collection's entries are indented, and that of its closing bracket. */
interface FlowPlace {
  margin: number;
  closing: number;
  depth: number;
}

function spaced(...words: (string | undefined)[]): string {
  return words.filter(Boolean).join(' ');
}

/** A comment needs a space before it. */
function apart(comment: string): string {
  return comment.replace(/^#/, ' #');
}

function escape(character: string): string {
  const code = character.codePointAt(0) ?? 0;
  return code > 0xffff ? `\\U${code.toString(16).padStart(8, '0')}` : unicodeEscape(character);
}

/** Writes new values in the base's style, with the comments that they had. */
export class YamlEmitter {
  constructor(
    private readonly base: YamlText,
    readonly style: YamlStyle,
    private readonly anchors: Anchors,
    /** Quotes the block scalars whose meaning depends on the lines after them. */
    private readonly isCautious: boolean,
  ) {}

  commentsOf({ source, origin }: Value): Comments {
    return translated(source.commentsOf(origin), source, this.base);
  }

  key(name: string, { node }: Value, inFlow: boolean): string {
    // A bare `<<` would merge its value.
    const isSpelled = node.key() === name && name !== '<<';
    return this.writable(isSpelled ? yamlKey(node, inFlow) : yamlString(name, inFlow), name);
  }

  /** An entry on lines of its own. */
  *entry(draft: Draft, entry: Entry, column: number, depth: number, said?: Set<string>): Routine {
    const comments = this.commentsOf(entry[1]);
    const above = attached(comments).filter((line) => !said?.has(line));
    yield* this.anchors.findLoops(entry[1]);
    yield this.blockEntry(draft, entry, { ...comments, above }, { column, depth }, false);
  }

  /** What follows a key's colon or a dash. The first line continues theirs. */
  *value(value: Value, position: Position, anchor?: string): Routine<Draft> {
    const draft: Draft = { lines: [''] };
    yield* this.anchors.findLoops(value);
    yield this.blockValue(draft, value, position, NO_COMMENTS, anchor);
    return draft;
  }

  /** An entry or a bare value in flow style, on one line. */
  *flow(entry: Entry, depth: number, anchor?: string): Routine<string> {
    yield* this.anchors.findLoops(entry[1]);
    return yield* this.flowText(entry, depth, anchor);
  }

  private *flowText(entry: Entry, depth: number, anchor: string | undefined): Routine<string> {
    const pieces: string[] = [];
    yield this.flowEntry(pieces, entry, depth, anchor);
    return pieces.join('');
  }

  private writable(spelling: string, text: string): string {
    const { encoding } = this.base;
    return encoding.canWrite(spelling) ? spelling : encoding.escaped(doubleQuoted(text), escape, /[^\0-\x7f]/gu);
  }

  private leaf({ node }: Value, inFlow: boolean): string {
    return this.writable(yamlLeaf(node, inFlow), node.text() ?? '');
  }

  private flowKey([name, value]: Entry): string {
    const key = name === undefined ? '' : `${this.key(name, value, true)}: `;
    return key.length > LONGEST_IMPLICIT_KEY ? `? ${key}` : key;
  }

  private *flowEntry(pieces: string[], [name, value]: Entry, depth: number, anchor?: string): Routine {
    if (depth > LIMITS.forgivingYamlDepth) throw this.base.tooDeep();
    pieces.push(this.flowKey([name, value]));
    const alias = this.anchors.aliasFor(value);
    if (alias) return void pieces.push(alias);
    const properties = spaced(this.anchors.anchorFor(value, anchor), value.tag);
    if (!isCollectionType(value.type)) return void pieces.push(spaced(properties, this.leaf(value, true)));
    const padding = value.type === 'object' ? ' '.repeat(this.style.padding) : '';
    const opened = pieces.push(spaced(properties, value.type === 'object' ? '{' : '['));
    for (const entry of value.entries()) {
      pieces.push(pieces.length === opened ? padding : ', ');
      yield this.flowEntry(pieces, entry, depth + 1);
    }
    pieces.push((pieces.length === opened ? '' : padding) + (value.type === 'object' ? '}' : ']'));
  }

  private comments(draft: Draft, lines: string[], column: number): void {
    for (const line of lines) {
      if (line) draft.tail = undefined;
      if (!draft.tail?.keepsBlankLines) draft.lines.push(line && ' '.repeat(column) + line);
    }
  }

  private *blockEntry(
    draft: Draft,
    [name, value]: Entry,
    comments: Comments,
    { column, depth }: Omit<Position, 'after'>,
    sharesLine: boolean,
  ): Routine {
    const { lines } = draft;
    const indentation = ' '.repeat(column);
    const key = name === undefined ? undefined : this.key(name, value, false);
    const isLong = key !== undefined && key.length > LONGEST_IMPLICIT_KEY;
    const lead = key === undefined ? '-' : isLong ? `? ${key}` : `${key}:`;
    this.comments(draft, comments.above, column);
    if (sharesLine) lines[lines.length - 1] += ' '.repeat(this.style.dashWidth - 1) + lead;
    else lines.push(indentation + lead);
    if (isLong) lines.push(`${indentation}:`);
    draft.tail = undefined;
    yield* this.blockValue(draft, value, { after: key === undefined ? 'dash' : 'key', column, depth }, comments);
    const isNested = value.source.syntax === 'yaml' && !draft.tail;
    this.comments(draft, comments.below, isNested ? column + this.style.step : column);
  }

  private *blockValue(draft: Draft, value: Value, position: Position, comments: Comments, anchor?: string): Routine {
    const { after, column, depth } = position;
    if (depth > LIMITS.forgivingYamlDepth) throw this.base.tooDeep();
    const { lines } = draft;
    const remark = apart(comments.opening + comments.beside);
    const finishLine = (text: string): void => void (lines[lines.length - 1] += (text && ` ${text}`) + remark);
    const alias = this.anchors.aliasFor(value);
    if (alias) return finishLine(alias);
    const entries = isCollectionType(value.type) ? [...value.entries()] : undefined;
    const flowStyle = entries?.length ? flowStyleOf(value) : undefined;
    if (entries && (entries.length === 0 || depth >= DEEPEST_INDENT || flowStyle === 'one line')) {
      return finishLine(yield* this.flowText([undefined, value], depth, anchor));
    }
    if (flowStyle) {
      const margin = after === 'dash' ? column + this.style.dashWidth : Math.max(column, 0);
      const closing = after === 'key' && flowStyle === 'lines' ? margin + this.style.step : margin;
      lines[lines.length - 1] += ' ';
      yield this.flowLines(draft, value, { margin, closing, depth }, comments.opening, anchor);
      lines[lines.length - 1] += apart(comments.beside);
      return;
    }
    const properties = spaced(this.anchors.anchorFor(value, anchor), value.tag);
    if (!entries) {
      const block = this.blockOf(value, position);
      finishLine(spaced(properties, block?.header ?? (this.leaf(value, false) || (after === 'nothing' ? 'null' : ''))));
      if (!block) return;
      const indent = Math.max(column, 0) + this.style.step;
      draft.tail = { from: lines.length, indent, keepsBlankLines: block.keepsBlankLines, isPinned: block.isPinned };
      for (const line of block.lines) lines.push(line && ' '.repeat(indent) + line);
      return;
    }
    finishLine(properties);
    const { step, listStep, dashWidth } = this.style;
    const inner =
      after === 'nothing' ? 0 : column + (after === 'dash' ? dashWidth : value.type === 'array' ? listStep : step);
    for (const [index, entry] of entries.entries()) {
      const own = index === 0 ? asFirst(this.commentsOf(entry[1])) : this.commentsOf(entry[1]);
      const sharesLine = index === 0 && after === 'dash' && !properties && !remark && own.above.length === 0;
      yield this.blockEntry(draft, entry, own, { column: inner, depth: depth + 1 }, sharesLine);
    }
  }

  /** Continues the last line with a bracket, and gives each entry a line of its own. */
  private *flowLines(draft: Draft, value: Value, place: FlowPlace, remark: string, anchor?: string): Routine {
    const { lines } = draft;
    const [open, close] = value.type === 'object' ? '{}' : '[]';
    const [margin, depth] = [place.margin + this.style.step, place.depth + 1];
    lines[lines.length - 1] += spaced(this.anchors.anchorFor(value, anchor), value.tag, open) + apart(remark);
    const entries = [...value.entries()];
    for (const [index, [name, child]] of entries.entries()) {
      const { above, opening, beside } = index === 0 ? asFirst(this.commentsOf(child)) : this.commentsOf(child);
      this.comments(draft, above, margin);
      const hasLines = child.node.hasChildren() && depth < DEEPEST_INDENT && flowStyleOf(child) !== 'one line';
      lines.push(' '.repeat(margin) + this.flowKey([name, child]));
      if (hasLines && !this.anchors.aliasFor(child)) {
        yield this.flowLines(draft, child, { margin, closing: margin, depth }, opening);
      } else {
        lines[lines.length - 1] += yield* this.flowText([undefined, child], depth, undefined);
      }
      lines[lines.length - 1] += (index < entries.length - 1 ? ',' : '') + apart(beside);
    }
    lines.push(' '.repeat(place.closing) + close);
  }

  private blockOf({ node }: Value, { after }: Position): Block | undefined {
    const block = yamlBlock(node, after === 'nothing' ? undefined : this.style.step);
    if (!block || (this.isCautious && (block.keepsBlankLines || block.isPinned))) return undefined;
    return this.base.encoding.canWrite(node.text() ?? '') ? block : undefined;
  }
}
