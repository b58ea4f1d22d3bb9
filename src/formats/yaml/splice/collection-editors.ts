import { BracketEditor, type BracketEntry, type EntryWriter } from '../../../change/bracket-editor';
import type { Entry } from '../../../change/fragment';
import { Patch } from '../../../change/patch';
import { asRemark } from '../../../text/comments';
import type { Routine } from '../../../tree/routine';
import type { YamlNode } from '../yaml-node';
import type { YamlEmitter } from './emitter';
import type { Rewrite } from './inheritance';
import type { Slot } from './layout';
import type { Draft, LineEditor } from './line-editor';
import type { YamlText } from './yaml-text';

export interface Tools {
  base: YamlText;
  editor: LineEditor;
  emitter: YamlEmitter;
  /** Comments from within a line of flow style. They wait for the next entry that ends a line. */
  strays: string[];
}

/** Adds and removes the entries of one collection. Call `visit` for each entry in order, before editing its value. */
export interface CollectionEditor {
  visit(child: YamlNode, patch: Patch | undefined): Routine;
  /** Call this after editing the value that was visited last. */
  leave?(): void;
  /** Call this instead of `visit` for a `<<` entry that cannot stay. */
  rewrite(child: YamlNode, rewrite: Rewrite): Routine;
  finish(appended: Entry[]): Routine;
}

function mergeOf(aliases: string[]): string[] {
  return aliases.length === 0 ? [] : [`<<: ${aliases.length > 1 ? `[${aliases.join(', ')}]` : aliases[0]}`];
}

export class BlockEditor implements CollectionEditor {
  private last?: YamlNode;
  private readonly removed: YamlNode[] = [];

  constructor(
    private readonly tools: Tools,
    private readonly node: YamlNode,
  ) {}

  *visit(child: YamlNode, patch: Patch | undefined): Routine {
    const { base, editor } = this.tools;
    const slot = base.layout.of((this.last = child).value);
    if (patch?.isRemoved) {
      if (!patch.takesComments) this.removed.push(child);
      const start = patch.takesComments && base.beginsLine(slot.start) ? base.commentsStart(child) : slot.start;
      const takesBelow = patch.takesComments && slot.belowEnd > base.nextLine(slot.end);
      return editor.remove(start, takesBelow ? base.previousLineEnd(slot.belowEnd) : slot.end);
    }
    if (patch?.inserted) {
      const draft = yield* this.draft(patch.inserted, slot, false);
      if (base.beginsLine(slot.start)) editor.insert(base.insertionPoint(child, patch.inserted[0][1].comments), draft);
      else editor.insertWithin(slot, draft);
    }
    editor.keep(slot);
  }

  *rewrite(child: YamlNode, { aliases, entries }: Rewrite): Routine {
    const { base, editor } = this.tools;
    const slot = base.layout.of((this.last = child).value);
    const lines = [...base.commentsIn([slot.start, base.lineEnd(slot.end)]), ...mergeOf(aliases)];
    const draft: Draft = { lines: lines.map((line) => ' '.repeat(slot.column) + line.trimEnd()) };
    for (const entry of entries) yield* this.tools.emitter.entry(draft, entry, slot.column, child.depth);
    editor.remove(slot.start, slot.end);
    editor.insert(base.nextLine(slot.end), draft);
  }

  *finish(appended: Entry[]): Routine {
    if (!this.last || appended.length === 0) return;
    const { base, editor } = this.tools;
    const slot = base.layout.of(this.last.value);
    const isSpaced = this.last.index > 0 && base.commentsOf(this.last).above.includes('');
    const at = appended[0][1].comments.isWhole ? slot.belowEnd : this.endOfExample(this.last, slot);
    editor.insert(at, yield* this.draft(appended, slot, isSpaced));
  }

  /** Returns where to append. Comment lines directly under an empty value are examples for it, so they stay with it. */
  private endOfExample(last: YamlNode, { belowEnd, column }: Slot): number {
    const { base } = this.tools;
    if (last.hasChildren() || (last.text() ?? '') !== '' || column === 0) return belowEnd;
    let line = belowEnd;
    while (base.text[line + column] === '#' && base.layout.indentOf(line) === column) line = base.nextLine(line);
    return base.layout.indentOf(line) === column ? belowEnd : line;
  }

  /** Writes new entries. A blank line goes before an entry only if both files separate their entries that way. */
  private *draft(entries: Entry[], { column }: Slot, isSpaced: boolean): Routine<Draft> {
    const { base, emitter } = this.tools;
    const draft: Draft = { lines: [] };
    // The comments above a removed entry stay, so the entry that replaces it need not repeat them.
    const said = new Set(this.removed.splice(0).flatMap((child) => base.commentsOf(child).above));
    for (const entry of entries) {
      const { above, isWhole } = entry[1].comments;
      const isApart = isSpaced && !isWhole && above.includes('');
      if (isApart && !draft.tail?.keepsBlankLines) draft.lines.push('');
      yield* emitter.entry(draft, entry, column, this.node.depth + 1, said);
    }
    return draft;
  }
}

export class FlowEditor implements CollectionEditor {
  private readonly entries: BracketEntry[] = [];
  /** The text of each new entry. It is written when its place is reached, since the usable anchors depend on that. */
  private readonly texts = new Map<Entry, { text: string; remark: string }>();
  /** How many comments were in `strays` when this collection began. They belong to an enclosing entry's line. */
  private readonly earlierStrays: number;

  constructor(
    private readonly tools: Tools,
    private readonly node: YamlNode,
  ) {
    this.earlierStrays = tools.strays.length;
  }

  *visit(node: YamlNode, patch: Patch | undefined): Routine {
    const { start, end } = this.tools.base.layout.of(node.value);
    this.entries.push({ node, start, end, patch });
    for (const entry of patch?.inserted ?? []) yield* this.write(entry);
  }

  leave(): void {
    const { base, strays } = this.tools;
    const entry = this.entries[this.entries.length - 1];
    if (strays.length === this.earlierStrays || !base.commentPlacesOf(entry.node)?.beside) return;
    entry.remark = asRemark(strays.splice(this.earlierStrays));
  }

  *rewrite(child: YamlNode, { aliases, entries }: Rewrite): Routine {
    const { base, editor, emitter } = this.tools;
    const texts = mergeOf(aliases);
    for (const entry of entries) {
      const { text, strays } = yield* emitter.flow(entry, child.depth);
      texts.push(text);
      this.tools.strays.push(...strays);
    }
    const patch = new Patch();
    patch.isRemoved = texts.length === 0;
    yield* this.visit(child, patch);
    const { start, end } = base.layout.of(child.value);
    const goneUpTo =
      patch.isRemoved && base.beginsLine(start) ? (base.commentPlacesOf(child)?.beside?.[1] ?? end) : end;
    this.tools.strays.push(...base.commentsIn([start, goneUpTo]));
    if (!patch.isRemoved) editor.put(start, end, texts.join(', '));
  }

  *finish(appended: Entry[]): Routine {
    const { entries, texts } = this;
    if (appended.length === 0 && entries.every(({ patch, remark }) => !patch && !remark)) return;
    const { base, editor, emitter, strays } = this.tools;
    const { contentStart, end } = base.layout.of(this.node.value);
    for (const entry of appended) yield* this.write(entry);
    const writer: EntryWriter = {
      gap: ' ',
      unit: ' '.repeat(emitter.style.step),
      commentsOf: (value) => emitter.commentsOf(value),
      withinLine(comments) {
        strays.push(...comments);
        return '';
      },
      *write(entry) {
        yield;
        return texts.get(entry) ?? { text: '', remark: '' };
      },
    };
    const brackets = { open: contentStart + 1, close: end - 1, entries, appended };
    yield* new BracketEditor(base, editor.edits, writer).edit(brackets);
  }

  private *write(entry: Entry): Routine {
    const { text, strays } = yield* this.tools.emitter.flow(entry, this.node.depth + 1);
    this.texts.set(entry, { text, remark: asRemark(strays) });
  }
}
