import type { LabelKind } from '../../../change/change';
import type { Label, Labelled } from '../../../change/labels';
import { extentOf, SourceText, type CommentPlaces, type Range } from '../../../change/source-text';
import type { FileEncoding } from '../../../text/file-encoding';
import { attributesOf, contentKindOf, isAttributeKey, isElement, TEXT_KEY } from '../../../tree/elements';
import { failure } from '../../../tree/errors';
import type { Hierarchy } from '../../../tree/hierarchy';
import type { TreeNode } from '../../../tree/node';
import { pathOf } from '../../../tree/path';
import { lastAtMost } from '../../../tree/sorted';
import { shortenedInTheMiddle, withLineFeeds } from '../../../tree/wording';
import { declaredEncoding } from '../declaration';
import { readDoctype } from '../doctype';
import { Entities } from '../entities';
import type { XmlHierarchy } from '../read';

/** A processing instruction counts as a comment here, since it is no node either, and must be kept in the same way. */
const COMMENT = String.raw`<!--[^]*?-->|<\?[^]*?\?>`;
const TRIVIUM = new RegExp(String.raw`[ \t\r\n]+|${COMMENT}`, 'y');
const TRIVIUM_IN_LINE = new RegExp(String.raw`[ \t]+|${COMMENT}`, 'y');
const COMMENT_OR_CDATA = new RegExp(String.raw`${COMMENT}|<!\[CDATA\[[^]*?\]\]>`, 'g');
const DECLARATION = /\s*<\?xml\s[^]*?\?>/y;
const NAME = /[^ \t\r\n/>=]+/y;

/** The offsets in an element such as `<a x="1" >text</a>`. Without an end tag, the content is empty and at the end. */
export interface Tags {
  start: number;
  nameEnd: number;
  /** The end of the last attribute, or else of the name. */
  attributesEnd: number;
  content: Range;
  end: number;
  hasEndTag: boolean;
}

/** The text of an XML file, and what stands around each node. Offsets count bytes, so the text is held as Latin-1. */
export class XmlSource extends SourceText implements Labelled {
  declare readonly hierarchy: XmlHierarchy;
  readonly unit = 'byte';
  readonly marker = '<!--';
  protected readonly mayHaveComments = true;
  /** The end of the declaration and the DOCTYPE, with their last line end. */
  private readonly prologEnd: number;
  readonly doctype: string = '';
  private readonly declared: string;

  constructor(hierarchy: Hierarchy, encoding: FileEncoding) {
    super(hierarchy, encoding, encoding.utf8.toString('latin1'));
    let end = this.pass(DECLARATION, 0);
    this.declared = declaredEncoding(this.text.slice(0, end)) ?? '';
    const next = this.skipTrivia(end);
    if (this.text.startsWith('<!DOCTYPE', next)) {
      end = readDoctype(encoding.utf8, next, new Entities());
      this.doctype = withLineFeeds(this.text.slice(next, end));
    }
    this.prologEnd = end > 0 && this.isLineEnd(this.spacesAfter(end)) ? this.nextLine(end) : end;
  }

  /** Returns the error for a change that cannot be made at a node. */
  refusal(node: TreeNode, cause: string): Error {
    return failure('edit', `${shortenedInTheMiddle(pathOf(node), 200)} ${cause}`, this.name, this.placeOf(node));
  }

  /** Whether a node is written, wholly or partly, in an entity that holds markup. Its extent then has the reference. */
  isFromEntity(node: TreeNode): boolean {
    if (this.doctype === '') return false;
    if (node.key() !== TEXT_KEY) return this.text[extentOf(node).entryStart] === '&';
    return this.hierarchy.entities.decode(withLineFeeds(this.decoded(this.stretchOf(node))), 'text') !== node.text();
  }

  /** Decoders take these two encodings for windows-1252, but XML parsers do not. */
  canWrite(text: string): boolean {
    const lacking = /^(?:us-)?ascii$/i.test(this.declared)
      ? /[^\0-\x7f]/
      : /^(?:iso[-_]?8859-1|latin-?1)$/i.test(this.declared)
        ? /[^\0-\xff]/
        : undefined;
    return !lacking?.test(text) && this.encoding.canWrite(text);
  }

  nameEnd(start: number): number {
    return this.pass(NAME, start);
  }

  tagsOf(element: TreeNode): Tags {
    const { start, end } = extentOf(element);
    const nameEnd = this.nameEnd(start + 1);
    const lastAttribute = attributesOf(element).at(-1);
    const attributesEnd = lastAttribute ? extentOf(lastAttribute).end : nameEnd;
    const opened = this.text.indexOf('>', attributesEnd) + 1;
    const hasEndTag = opened < end;
    const content: Range = [opened, hasEndTag ? this.text.lastIndexOf('<', end - 1) : end];
    return { start, nameEnd, attributesEnd, content, end, hasEndTag };
  }

  /** Returns the range of the characters of an attribute, a piece of text, or an element that holds only text. */
  valueRangeOf(node: TreeNode): Range {
    const { start, end } = extentOf(node);
    if (isAttributeKey(node.key())) return [start + 1, end - 1];
    return isElement(node) ? this.tagsOf(node).content : [start, end];
  }

  /** One level of indentation, as the first child of the root has it. Undefined if that child begins no line. */
  get step(): string | undefined {
    const root = this.hierarchy.root();
    const first = this.skipTrivia(this.tagsOf(root).content[0]);
    if (first >= this.tagsOf(root).content[1])
      return /[\r\n]./.test(this.text) || !root.hasChildren() ? '  ' : undefined;
    const step = this.indentationAt(first)?.slice(this.indentationAt(extentOf(root).start)?.length);
    // Some files, such as plists, indent only from the second level on.
    return step === '' ? (/^[ \t]+(?=<\w)/m.exec(this.text)?.[0] ?? '') : step;
  }

  /** Returns the indentation of an element's children, or undefined if they do not begin lines. */
  indentationInside(element: TreeNode): string | undefined {
    for (let index = element.childCount() - 1; index >= 0; index--) {
      const child = element.childAt(index) as TreeNode;
      const indentation = isElement(child) ? this.indentationAt(extentOf(child).start) : undefined;
      if (indentation !== undefined) return indentation;
    }
    const [own, { step }] = [this.indentationAt(extentOf(element).start), this];
    return own === undefined || step === undefined || contentKindOf(element) !== 'nothing' ? undefined : own + step;
  }

  labelOf(_node: TreeNode, kind: LabelKind): Label | undefined {
    if (kind !== 'directives') return undefined;
    return {
      text: withLineFeeds(this.decoded([0, this.prologEnd])),
      editTo: (text) => ({ start: 0, end: this.prologEnd, text: text.replaceAll('\n', this.eol) }),
    };
  }

  isInline(node: TreeNode): boolean {
    return !isElement(node) || !this.isLineEnd(this.besideEnd(this.tagsOf(node).content[0]));
  }

  skipTrivia(from: number): number {
    return this.passAll(TRIVIUM, from);
  }

  besideEnd(from: number): number {
    return this.passAll(TRIVIUM_IN_LINE, from);
  }

  commentsStart(node: TreeNode): number {
    return this.commentsAbove(extentOf(node).entryStart, false);
  }

  /** An element's `below` are the lines before its own end tag. So they stay there, whichever child is the last. */
  commentPlacesOf(node: TreeNode): CommentPlaces | undefined {
    if (!isElement(node) || this.isFromEntity(node)) return undefined;
    const { start, content, end, hasEndTag } = this.tagsOf(node);
    const indentation = this.indentationAt(start);
    const beside = (at: number): Range | undefined =>
      this.isLineEnd(this.besideEnd(at)) ? [at, this.besideEnd(at)] : undefined;
    const above = (at: number): Range | undefined =>
      this.beginsLine(at) ? [this.commentsAbove(at, true), this.spacesBefore(at)] : undefined;
    const hasRoom = hasEndTag && !['text', 'mixed'].includes(contentKindOf(node));
    const below = hasRoom ? above(content[1]) : undefined;
    return {
      indentation: [indentation ?? '', (below && this.indentationInside(node)) ?? ''],
      loose: [],
      above: above(start),
      opening: hasRoom ? beside(content[0]) : undefined,
      beside: node.parent ? beside(end) : [end, this.text.trimEnd().length],
      below,
    };
  }

  override decoded([start, end]: Range): string {
    return this.encoding.utf8.toString('utf8', start, end);
  }

  protected findComments(): Range[] {
    const comments: Range[] = [];
    for (const { 0: found, index } of this.text.slice(this.prologEnd).matchAll(COMMENT_OR_CDATA)) {
      const start = this.prologEnd + index;
      if (!found.startsWith('<![')) comments.push([start, start + found.length]);
    }
    return comments;
  }

  /** A comment of several lines counts as one line, and its later lines keep their indentation. */
  protected commentLinesIn([start, end]: Range): string[] {
    const lines: string[] = [];
    for (let at = start; at < end; at = this.nextLine(at)) {
      const first = at;
      at = this.besideEnd(first);
      lines.push(withLineFeeds(this.decoded([first, at])).trim());
    }
    return lines;
  }

  private commentsAbove(start: number, passesBlankLines: boolean): number {
    const all = this.allComments();
    let top = this.spacesBefore(start);
    while (top > this.prologEnd && this.isLineStart(top)) {
      const end = this.spacesBefore(this.previousLineEnd(top));
      let first = end;
      for (let nth = lastAtMost(all.length, (it) => all[it][1], end); all[nth]?.[1] === first; nth--)
        first = this.spacesBefore(all[nth][0]);
      if (!this.isLineStart(first) || (first === end && !passesBlankLines)) break;
      top = first;
    }
    return top;
  }
}
