// Removes and inserts the children of one element. A child that has its lines to itself goes and comes with those lines.

import type { Entry } from '../../../change/fragment';
import type { Patch } from '../../../change/patch';
import { extentOf, type Range } from '../../../change/source-text';
import type { Edit } from '../../../text/edits';
import { contentKindOf, isAttributeKey, isElement, isSpace, TEXT_KEY } from '../../../tree/elements';
import type { TreeNode } from '../../../tree/node';
import type { Routine } from '../../../tree/routine';
import type { XmlEmitter } from './emitter';
import type { Tags, XmlSource } from './xml-source';

/** New entries, and the child that they go before. Without such a child, they go at the end. */
type Arrivals = Map<TreeNode | undefined, Entry[]>;

export class ContentEditor {
  private readonly tags: Tags;
  private readonly attributes: TreeNode[] = [];
  private readonly content: TreeNode[] = [];
  private readonly hasText: boolean;

  constructor(
    private readonly base: XmlSource,
    private readonly emitter: XmlEmitter,
    private readonly element: TreeNode,
    private readonly patch: Patch,
    private readonly edits: Edit[],
  ) {
    this.tags = base.tagsOf(element);
    for (const child of element.children()) (isAttributeKey(child.key()) ? this.attributes : this.content).push(child);
    this.hasText = ['text', 'mixed'].includes(contentKindOf(element));
  }

  *run(): Routine {
    this.editAttributes();
    const arrivals = this.arrivalsAmong(this.content, false);
    const entries = [...arrivals.values()].flat();
    const bringsText = entries.some(([name]) => name === TEXT_KEY);
    const isEmptied = this.content.every((child) => this.isRemoved(child));
    if (entries.length > 0 && isEmptied && !(this.hasText && this.element.type === 'string')) {
      if (bringsText || this.content.length === 0) return yield* this.fill(entries, bringsText);
    }
    if (bringsText && !this.hasText && this.base.indentationInside(this.element) !== undefined)
      throw this.base.refusal(this.element, 'holds elements on lines of their own, so it cannot take text');
    this.removeContent();
    const indentation = this.hasText ? undefined : this.base.indentationInside(this.element);
    for (const [before, list] of arrivals) yield* this.insert(list, before, indentation);
  }

  private isRemoved(child: TreeNode): boolean {
    return this.patch.children?.get(child.index)?.isRemoved === true;
  }

  private put([start, end]: Range, text: string): void {
    this.edits.push({ start, end, text });
  }

  /** Collects the new attributes, or the new content. An entry that is asked to go among the other kind goes next to it. */
  private arrivalsAmong(children: TreeNode[], areAttributes: boolean): Arrivals {
    const arrivals: Arrivals = new Map();
    const staying = children.filter((child) => !this.isRemoved(child));
    let next = 0;
    for (let index = 0, count = this.attributes.length + this.content.length; index <= count; index++) {
      const all = (index < count ? this.patch.children?.get(index)?.inserted : this.patch.appended) ?? [];
      const entries = all.filter(([name]) => isAttributeKey(name) === areAttributes);
      while (next < staying.length && staying[next].index < index) next++;
      if (entries.length > 0) arrivals.set(staying.at(next), [...(arrivals.get(staying.at(next)) ?? []), ...entries]);
    }
    return arrivals;
  }

  private editAttributes(): void {
    const { base, attributes, tags } = this;
    const gapBefore = ({ index }: TreeNode): Range => [
      index === 0 ? tags.nameEnd : extentOf(attributes[index - 1]).end,
      extentOf(attributes[index]).entryStart,
    ];
    const firstStaying = attributes.find((attribute) => !this.isRemoved(attribute));
    for (const attribute of attributes.filter((it) => this.isRemoved(it))) {
      // The first attribute that stays takes the place of the first of all, which is often on the tag's own line.
      const isLeading = firstStaying && attribute.index < firstStaying.index;
      const [gap, next] = [gapBefore(attribute), attributes[attribute.index + 1]];
      this.put(isLeading ? [gap[1], gapBefore(next)[1]] : [gap[0], extentOf(attribute).end], '');
    }
    const last = attributes.at(-1);
    const lastGap = last ? base.decoded(gapBefore(last)) : '';
    const gap = /[\r\n]/.test(lastGap) ? lastGap.replace(/^\s*[\r\n]/, base.eol) : ' ';
    for (const [before, entries] of this.arrivalsAmong(attributes, true)) {
      const text = entries.map((entry) => this.emitter.attribute(entry)).join(gap);
      const at = before ? extentOf(before).entryStart : tags.attributesEnd;
      this.put([at, at], before ? text + gap : gap + text);
    }
  }

  /** Gives content to an element that has none, or none left. Its comments stay. */
  private *fill(entries: Entry[], hasText: boolean): Routine {
    const { base, element, tags } = this;
    const [out, own] = [[] as string[], base.indentationAt(tags.start)];
    const isAmongText = element.parent !== undefined && own !== undefined && this.isAmongText();
    const indentation = hasText || isAmongText ? undefined : base.indentationInside(element);
    for (const entry of entries)
      yield indentation === undefined
        ? this.emitter.node(entry, undefined, out)
        : this.emitter.lines(entry, indentation, out);
    const [start, end] = tags.content;
    const text = indentation === undefined ? out.join('') : base.eol + out.join('') + own;
    if (!tags.hasEndTag)
      return this.put([tags.attributesEnd, tags.end], `>${text}</${this.patch.name ?? element.key()}>`);
    if (indentation !== undefined && base.beginsLine(end))
      return this.put([base.spacesBefore(end), base.spacesBefore(end)], out.join(''));
    const bounds = [start, ...this.content.flatMap((child) => base.stretchOf(child)), end];
    const comments = bounds.flatMap((at, nth) => (nth % 2 === 0 ? base.commentsIn([at, bounds[nth + 1]]) : []));
    this.put(tags.content, comments.join('') + text);
  }

  private isAmongText(): boolean {
    const { element } = this;
    return [element.parent?.childAt(element.index - 1), element.nextSibling()].some(
      (sibling) => sibling?.key() === TEXT_KEY && !isSpace(sibling.text()),
    );
  }

  private removeContent(): void {
    const { base } = this;
    const ranges: Range[] = [];
    for (const child of this.content.filter((it) => this.isRemoved(it))) {
      let [start, end] = base.stretchOf(child);
      if (!this.hasText && isElement(child)) {
        if (base.isLineEnd(base.besideEnd(end))) end = base.besideEnd(end);
        if (base.beginsLine(start)) end = base.spacesAfter(end);
        else start = base.spacesBefore(start);
        if (base.beginsLine(start) && this.patch.children?.get(child.index)?.takesComments)
          start = base.spacesAfter(base.commentsStart(child));
      }
      const last = ranges.at(-1);
      if (last && start <= last[1]) last[1] = end;
      else ranges.push([start, end]);
    }
    const lines: Range[] = [];
    for (const [start, end] of ranges) {
      const last = lines.at(-1);
      if (this.hasText || !base.beginsLine(start) || !base.isLineEnd(end)) this.put([start, end], '');
      else if (last?.[1] === base.spacesBefore(start)) last[1] = base.nextLine(end);
      else lines.push([base.spacesBefore(start), base.nextLine(end)]);
    }
    for (const [start, end] of lines) {
      // A blank line above goes too, if it would be left next to another, or next to the end tag.
      const next = base.spacesAfter(end);
      const isSpare = this.followsBlankLine(start) && (base.isLineEnd(next) || next === this.tags.content[1]);
      this.put([isSpare ? base.lineStart(base.previousLineEnd(start)) : start, end], '');
    }
  }

  private followsBlankLine(lineStart: number): boolean {
    return lineStart > 0 && this.base.beginsLine(this.base.previousLineEnd(lineStart));
  }

  private *insert(entries: Entry[], before: TreeNode | undefined, inside: string | undefined): Routine {
    const { base, emitter } = this;
    const out: string[] = [];
    // Under `xml:space="preserve"`, the line breaks between the elements are nodes too.
    const next = before && inside !== undefined && !isElement(before) ? this.elementAfter(before) : before;
    const last = this.content.findLast(isElement);
    const indentation = inside === undefined ? undefined : next ? base.indentationAt(extentOf(next).start) : inside;
    if (indentation === undefined || !last) {
      for (const entry of entries) yield emitter.node(entry, undefined, out);
      const at = next ? extentOf(next).entryStart : this.tags.content[1];
      return this.put([at, at], out.join(''));
    }
    const { comments } = entries[0][1];
    const model = next ?? last;
    // Among siblings that blank lines separate, a new element gets a blank line too, unless it brings its own lines.
    const isSpaced =
      !comments.isWhole && model !== this.content.find(isElement) && this.followsBlankLine(base.commentsStart(model));
    for (const entry of entries) {
      if (isSpaced && !next) out.push(base.eol);
      yield emitter.lines(entry, indentation, out);
      if (isSpaced && next) out.push(base.eol);
    }
    const lastEnd = base.besideEnd(extentOf(last).end);
    if (!next && !base.isLineEnd(lastEnd))
      return this.put([lastEnd, lastEnd], base.eol + out.join('').slice(0, -base.eol.length));
    const at = next ? base.insertionPoint(next, comments) : base.nextLine(lastEnd);
    this.put([at, at], out.join(''));
  }

  private elementAfter({ index }: TreeNode): TreeNode | undefined {
    for (const child of this.element.children(index + 1)) if (isElement(child) && !this.isRemoved(child)) return child;
    return undefined;
  }
}
