import { LIMITS } from '../../../tree/limits';
import { isCollectionType } from '../../../tree/types';
import { unicodeEscape } from '../../../tree/wording';
import { doubleQuoted, literalBlock, yamlKey, yamlLeaf, yamlString } from '../../output/yaml-scalars';
import { DEEPEST_INDENT } from '../../show/nesting';
import { LONGEST_IMPLICIT_KEY } from '../../show/yaml-writer';
import type { Routine } from '../routine';
import { asFirst, attached, NO_COMMENTS, translated, type Comments } from '../text/comments';
import type { Entry, Value } from '../value';
import type { Anchors } from './anchors';
import { isYaml, type YamlStyle } from './yaml-style';
import type { YamlText } from './yaml-text';

/** New lines, with their indentation. */
export interface Draft {
  lines: string[];
  /** The block scalar with which they end, if they do: its first line and how far that is indented. */
  tail?: { from: number; indent: number };
}

/** Where a value goes: after a key, after a dash, or at the top of a document. */
export interface Position {
  after: 'key' | 'dash' | 'nothing';
  column: number;
  depth: number;
}

function spaced(...words: (string | undefined)[]): string {
  return words.filter(Boolean).join(' ');
}

function escape(character: string): string {
  const code = character.codePointAt(0) ?? 0;
  return code > 0xffff ? `\\U${code.toString(16).padStart(8, '0')}` : unicodeEscape(character);
}

/** A block scalar as its author folded it, unless it leans on its surroundings by `+` or a given indentation. */
function writtenBlock({ source, node }: Value): { header: string; lines: string[] } | undefined {
  if (!isYaml(source)) return undefined;
  const slot = source.slotOf(node, 'content');
  if (!slot?.body || !/\S/.test(node.text() ?? '')) return undefined;
  const header = source.text.slice(slot.contentStart, source.layout.headerEnd(slot));
  const lines = source.text.slice(source.nextLine(slot.contentStart), slot.end).split(/\r\n?|\n/);
  return /[\d+]/.test(header) ? undefined : { header, lines: lines.map((line) => line.slice(slot.body?.indent)) };
}

/** Writes new values in the base's style, with the comments that they had. */
export class YamlEmitter {
  constructor(
    private readonly base: YamlText,
    readonly style: YamlStyle,
    private readonly anchors: Anchors,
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

  private *flowEntry(pieces: string[], [name, value]: Entry, depth: number, anchor?: string): Routine {
    if (depth > LIMITS.forgivingYamlDepth) throw this.base.tooDeep();
    const key = name === undefined ? '' : `${this.key(name, value, true)}: `;
    pieces.push(key.length > LONGEST_IMPLICIT_KEY ? `? ${key}` : key);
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
    for (const line of lines) draft.lines.push(line && ' '.repeat(column) + line);
    if (lines.some(Boolean)) draft.tail = undefined;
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
    const remark = (comments.opening + comments.beside).replace(/^#/, ' #');
    const finishLine = (text: string): void => void (lines[lines.length - 1] += (text && ` ${text}`) + remark);
    const alias = this.anchors.aliasFor(value);
    if (alias) return finishLine(alias);
    const entries = isCollectionType(value.type) ? [...value.entries()] : undefined;
    if (entries && (entries.length === 0 || depth >= DEEPEST_INDENT || this.staysInline(value, entries))) {
      return finishLine(yield* this.flowText([undefined, value], depth, anchor));
    }
    const properties = spaced(this.anchors.anchorFor(value, anchor), value.tag);
    if (!entries) {
      const block = this.blockOf(value);
      finishLine(spaced(properties, block?.header ?? (this.leaf(value, false) || (after === 'nothing' ? 'null' : ''))));
      if (!block) return;
      const indent = Math.max(column, 0) + this.style.step;
      draft.tail = { from: lines.length, indent };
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

  /** JSON has no choice of style, so its brackets say nothing. */
  private staysInline(value: Value, entries: Entry[]): boolean {
    const { source } = value.node.hasChildren() ? value : entries[0][1];
    return source.syntax === 'yaml' && value.isInline;
  }

  private blockOf(value: Value): { header: string; lines: string[] } | undefined {
    const text = value.node.text() ?? '';
    const mayBeBlock = value.type === 'string' && value.node.yamlSpelling('value') === undefined;
    return mayBeBlock && this.base.encoding.canWrite(text) ? (writtenBlock(value) ?? literalBlock(text)) : undefined;
  }
}
