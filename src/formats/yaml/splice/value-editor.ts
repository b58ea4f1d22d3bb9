import type { Fragment } from '../../../change/fragment';
import { asRemark, news } from '../../../text/comments';
import type { Routine } from '../../../tree/routine';
import type { Start } from '../print/printer';
import { quotedLike } from '../print/scalars';
import type { YamlNode } from '../yaml-node';
import type { YamlEmitter } from './emitter';
import type { Slot } from './layout';
import type { Draft, LineEditor } from './line-editor';
import type { YamlText } from './yaml-text';

/** Splits off the part that continues the line of a key or a dash. */
function split({ lines, tail }: Draft): [first: string, rest: Draft] {
  return [lines[0], { lines: lines.slice(1), tail: tail && { ...tail, from: tail.from - 1 } }];
}

/** Replaces an old value with a new value. The key, the anchor and the comments around the value stay. */
export class ValueEditor {
  constructor(
    private readonly base: YamlText,
    private readonly editor: LineEditor,
    private readonly emitter: YamlEmitter,
  ) {}

  /** Writes a new value's comments above an entry, and returns those that go beside it. */
  comment(node: YamlNode, commented: Fragment | undefined): string {
    const { base } = this;
    const { start, column, inFlow } = base.layout.of(node.value);
    if (!commented || inFlow) return '';
    const [theirs, ours] = [this.emitter.commentsOf(commented), base.commentsOf(node)];
    const { above, beside } = news(theirs, ours);
    const below = theirs.below.filter((line) => line && !ours.below.includes(line));
    // Comments from below the new value go above the entry too, since other edits may change the lines below it.
    const lines = [...above, ...below];
    if (column < 0 || !base.beginsLine(start)) return asRemark(lines) + beside;
    this.editor.put(start, start, lines.map((line) => line + base.eol + ' '.repeat(column)).join(''));
    return beside;
  }

  putBeside(at: number | undefined, comment: string): void {
    if (at !== undefined && comment)
      this.editor.put(this.base.lineEnd(at), this.base.lineEnd(at), comment.replace(/^#/, ' #'));
  }

  /** Replaces a node's value. Returns the comments from within a flow value, which go at the end of its line. */
  *replace(node: YamlNode, value: Fragment, beside: string): Routine<string[]> {
    const slot = this.base.layout.of(node.value);
    // A string that comes from no file has no quoting style of its own, so it keeps the old string's quotes.
    const keepsQuotes = node.type === 'string' && value.type === 'string' && !value.origin;
    const spelling = keepsQuotes ? quotedLike(node.yamlSpelling('value'), value.text ?? '') : undefined;
    const overrides = { anchor: node.value.anchor, spelling };
    if (slot.inFlow) {
      const { text, strays } = yield* this.emitter.flow([undefined, value], node.depth, overrides);
      this.replaceInFlow(node, slot, text);
      return strays;
    }
    const after = slot.column < 0 ? 'document' : node.entry ? 'key' : 'dash';
    const draft = yield* this.emitter.value(value, { as: after, column: slot.column }, node.depth, overrides);
    const [old, ...others] = this.oldParts(node, slot, value);
    this.place(old, after, draft, beside);
    for (const { start, end } of others) this.editor.remove(start, end);
    return [];
  }

  /** Returns the slots to remove. An emptied collection loses its entries one by one, so the comments between stay. */
  private oldParts({ value: written, type }: YamlNode, slot: Slot, value: Fragment): Slot[] {
    if (slot.form !== 'block' || value.type !== type || !value.isEmpty()) return [slot];
    const children =
      written.kind === 'map'
        ? written.entries.map((entry) => entry.value)
        : written.kind === 'sequence'
          ? written.items
          : [];
    const [first, ...others] = children.map((child) => this.base.layout.of(child));
    return [{ ...slot, end: first.end }, ...others];
  }

  private place(slot: Slot, after: Start['as'], draft: Draft, beside: string): void {
    if (after === 'document') return this.replaceDocument(slot, draft, beside);
    const { base, editor } = this;
    const { indicatorEnd, head, contentStart, form } = slot;
    if (indicatorEnd === undefined) {
      draft.lines[0] = `${' '.repeat(slot.column)}:${draft.lines[0]}`;
      return editor.insert(base.nextLine(slot.end), draft);
    }
    const [first, rest] = split(draft);
    const isOneLine = first !== '' && rest.lines.length === 0;
    if (contentStart <= base.lineEnd(indicatorEnd)) {
      const keepsSpace = head > indicatorEnd && first !== '' && (isOneLine || after === 'key');
      return this.overwrite(
        slot,
        keepsSpace ? head : indicatorEnd,
        keepsSpace ? first.trimStart() : first,
        rest,
        beside,
      );
    }
    const propertiesEnd = base.propertiesEnd(indicatorEnd);
    const properties = `${base.text.slice(indicatorEnd, propertiesEnd)} `;
    const opensBrackets = /^[[{]/.test(first.slice(properties.length));
    if (
      (isOneLine || opensBrackets) &&
      form !== 'block' &&
      first.startsWith(properties) &&
      base.skipTrivia(propertiesEnd) === contentStart
    ) {
      return this.overwrite(slot, contentStart, first.slice(properties.length), rest, beside);
    }
    editor.put(indicatorEnd, propertiesEnd, first);
    // The old value's lines are removed, so the comments beside that value and beside its anchor or tag move up.
    const headEnd = form === 'block' ? undefined : base.headEnd(slot);
    const ofProperties = base.commentsIn([base.skipTrivia(propertiesEnd), contentStart]).map((it) => ` ${it}`);
    const ofValue = headEnd === undefined ? '' : base.decoded([headEnd, base.besideEnd(headEnd)]).trimEnd();
    const own = ofProperties.join('') + ofValue;
    const goesAbove = own !== '' && base.beginsLine(slot.start);
    if (goesAbove) editor.put(slot.start, slot.start, own.trim() + base.eol + ' '.repeat(slot.column));
    this.putBeside(indicatorEnd, (goesAbove ? '' : own) + beside);
    editor.insert(base.nextLine(indicatorEnd), rest);
    editor.remove(base.skipTrivia(propertiesEnd), slot.end);
  }

  private replaceInFlow({ entry }: YamlNode, { indicatorEnd, head, end }: Slot, text: string): void {
    const lead = !entry ? '' : indicatorEnd === undefined ? ': ' : head === indicatorEnd ? ' ' : '';
    // A colon straight after an alias or a tag would be part of its name.
    const space = lead === ': ' && (entry?.key.kind === 'alias' || entry?.name === '') ? ' ' : '';
    this.editor.put(head, end, space + lead + text);
  }

  private replaceDocument(slot: Slot, draft: Draft, beside: string): void {
    const [first, rest] = split(draft);
    const start = this.base.spacesBefore(slot.head);
    // The line with the document's anchor or tag is removed too, but its comment stays.
    beside = this.base.commentsIn([slot.head, slot.contentStart]).reduce((all, own) => `${all} ${own}`, '') + beside;
    if (!this.base.isLineStart(start)) return this.overwrite(slot, start, first, rest, beside);
    const [top, below] = first === '' ? split(rest) : [first.trimStart(), rest];
    this.overwrite(slot, start, top, below, beside);
  }

  private overwrite(slot: Slot, start: number, first: string, rest: Draft, beside: string): void {
    const { base, editor } = this;
    const headEnd = slot.form === 'block' ? base.lineEnd(slot.end) : (base.headEnd(slot) ?? slot.end);
    editor.put(start, headEnd, first);
    this.putBeside(headEnd, beside);
    const next = base.nextLine(headEnd);
    if (slot.end > base.lineEnd(headEnd)) editor.remove(next, slot.end);
    editor.insert(next, rest);
  }
}
