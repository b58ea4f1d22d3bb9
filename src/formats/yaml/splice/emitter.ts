import { Verbatim, type Entry, type Fragment } from '../../../change/fragment';
import { printFragment } from '../../../change/print-fragment';
import type { Circumstances } from '../../../change/source-text';
import { attached, NO_COMMENTS, translated, type Comments } from '../../../text/comments';
import { CYCLE_TEXT, DEEPEST_INDENT, type Piece } from '../../../text/printer';
import { LIMITS } from '../../../tree/limits';
import type { TreeNode } from '../../../tree/node';
import type { Routine } from '../../../tree/routine';
import { isCollectionType } from '../../../tree/types';
import type { Block } from '../print/blocks';
import { YamlPrinter, type LineSink, type Start, type YamlStyle } from '../print/printer';
import { doubleQuoted } from '../print/scalars';
import { YamlNode } from '../yaml-node';
import type { Anchors } from './anchors';
import { copyBlockEntry, copyFlowEntry } from './copies';
import type { Draft } from './line-editor';
import { bracketsOf, yamlStyleOf } from './style';
import { YamlText } from './yaml-text';

function isNoMerge(node: TreeNode): boolean {
  const key = node instanceof YamlNode ? node.entry?.key : undefined;
  return key?.kind === 'scalar' && key.style !== 'plain';
}

function sinkOf({ lines }: Draft): LineSink {
  return { write: (text) => void (lines[lines.length - 1] += text), newLine: () => void lines.push('') };
}

/** Settings for the top piece that take precedence over what its fragment says. */
type Overrides = Pick<Piece, 'anchor' | 'comments' | 'spelling'>;

/** Writes new values for one file, in its style and its encoding, and with the anchors that are valid at that place. */
export class YamlEmitter {
  readonly style: YamlStyle;
  /** Whether the donor indents as the base does, so that its text can be copied unchanged. */
  private readonly sharesStyle: boolean;

  constructor(
    private readonly base: YamlText,
    private readonly circumstances: Circumstances,
    private readonly anchors: Anchors,
    /** Whether to write a quoted string instead of a block scalar whose meaning depends on the lines after it. */
    private readonly isCautious: boolean,
  ) {
    this.style = yamlStyleOf(base, circumstances.donor);
    const theirs = circumstances.donor instanceof YamlText ? yamlStyleOf(circumstances.donor, base) : undefined;
    this.sharesStyle = theirs?.step === this.style.step && theirs.listStep === this.style.listStep;
  }

  commentsOf(value: Fragment): Comments {
    return translated(value.comments, '#');
  }

  /**
   * Adds an entry to the draft, on lines of its own. Comment lines in `said` are in the file already, and are left out.
   */
  *entry(draft: Draft, entry: Entry, column: number, depth: number, said?: Set<string>): Routine {
    const comments = this.commentsOf(entry[1]);
    const above = attached(comments).filter((line) => !said?.has(line));
    const fits = this.sharesStyle || entry[1].origin?.source === this.base;
    const copy = fits ? copyBlockEntry(entry, { above, column }, this.base, this.anchors) : undefined;
    if (copy && !(copy.tail && this.isCautious)) {
      draft.tail = copy.tail && { ...copy.tail, from: draft.lines.length + copy.tail.from };
      for (const line of copy.lines) draft.lines.push(line);
      return this.anchors.adopt(entry[1]);
    }
    yield* this.print(draft, entry, { as: 'entry', column }, depth, { comments: { ...comments, above } });
  }

  /** Writes the value that follows a key's colon or a dash. The draft's first line continues that line. */
  *value(value: Fragment, start: Start, depth: number, overrides: Overrides = {}): Routine<Draft> {
    const draft: Draft = { lines: [''] };
    yield* this.print(draft, [undefined, value], start, depth, { ...overrides, comments: NO_COMMENTS });
    return draft;
  }

  /**
   * Writes an entry or a bare value in flow style. The comments within it are returned, to go at the end of its line.
   */
  *flow(entry: Entry, depth: number, overrides: Overrides = {}): Routine<{ text: string; strays: string[] }> {
    const copy = copyFlowEntry(entry, this.base, this.anchors);
    if (copy !== undefined) {
      this.anchors.adopt(entry[1]);
      return { text: copy, strays: [] };
    }
    const draft: Draft = { lines: [''] };
    const strays = yield* this.print(draft, entry, { as: 'flow', column: 0 }, depth, overrides);
    return { text: draft.lines[0], strays };
  }

  /**
   * Returns the text quoted and escaped if the file's encoding lacks any of its characters, and otherwise undefined.
   */
  escaped(text: string | undefined): string | undefined {
    const { encoding } = this.base;
    if (text === undefined || encoding.canWrite(text)) return undefined;
    return encoding.escapedByCodePoint(doubleQuoted(text));
  }

  private *print(draft: Draft, entry: Entry, start: Start, depth: number, overrides: Overrides): Routine<string[]> {
    const allows = (block: Block): boolean => !this.isCautious || !(block.keepsBlankLines || block.isPinned);
    const printer = new YamlPrinter(sinkOf(draft), this.style, start, allows);
    yield* this.anchors.findLoops(entry[1]);
    // When an alias is expanded within a line, omit its anchor's comments, which would pile up at the line's end.
    const isEcho = start.as === 'flow' && entry[1].origin?.source === this.base && !(entry[1] instanceof Verbatim);
    const below: Overrides = isEcho ? { comments: NO_COMMENTS } : {};
    yield printFragment(printer, entry, (child, level) =>
      this.dress(child, depth + level, level === 0 ? overrides : below),
    );
    const { tail } = printer;
    // Trailing blank lines are not part of a block scalar, unless its header has `+`.
    const end = tail?.keepsBlankLines ? draft.lines.length : draft.lines.findLastIndex(Boolean) + 1;
    draft.tail = tail && { ...tail, from: end - tail.length };
    return printer.strays;
  }

  private dress([name, value]: Entry, depth: number, overrides: Overrides): Piece {
    if (depth > LIMITS.forgivingYamlDepth) throw this.base.tooDeep();
    const { type, text, tag, origin } = value;
    const alias = type === 'link' ? text?.slice(1) : this.anchors.aliasFor(value);
    if (type === 'cycle' && !alias && origin?.source !== this.base) {
      const message = `this loop starts above what is copied, so "${CYCLE_TEXT}" was written`;
      this.circumstances.warn({ kind: 'cycle', message }, value);
    }
    // An unquoted `<<` would merge its value, so that key keeps its spelling only if it was quoted.
    const keepsName = name !== undefined && origin?.node.key() === name && (name !== '<<' || isNoMerge(origin.node));
    return {
      name,
      type,
      text,
      tag,
      nameSpelling: this.escaped(name) ?? (keepsName ? value.spelling('key') : undefined),
      spelling: this.escaped(text) ?? overrides.spelling ?? value.spelling('value'),
      comments: overrides.comments ?? this.commentsOf(value),
      brackets: !isCollectionType(type) ? undefined : depth >= DEEPEST_INDENT ? 'one line' : bracketsOf(value),
      anchor: this.anchors.anchorFor(value, overrides.anchor),
      alias,
    };
  }
}
