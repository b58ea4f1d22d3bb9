import type { Source } from '../../../change/fragment';
import { extentOf, SourceText, type CommentPlaces, type Range } from '../../../change/source-text';
import { NO_COMMENTS, type Comments } from '../../../text/comments';
import type { FileEncoding } from '../../../text/file-encoding';
import { quotedEnd } from '../../../tree/escapes';
import type { Hierarchy } from '../../../tree/hierarchy';
import type { TreeNode } from '../../../tree/node';
import { lastAtMost } from '../../../tree/sorted';

/** Outside strings and comments, a byte past ASCII that follows a value can only be part of a wide space. */
const TRIVIUM = /[\s\x80-\xff]+|\/\/[^\r\n]*|\/\*[^]*?\*\//y;
const COMMENT = /\/\/.*|\/\*[^]*?\*\//g;
const ONE_COMMENT = /\/\/[^\r\n]*|\/\*[^]*?\*\//y;
const BARE_KEY = /[^\t-\r :/]+/y;
const TRIVIUM_IN_LINE = /[ \t]+|\/\/[^\r\n]*|\/\*[^\r\n]*?\*\//y;

/** The text of a JSON file, and what stands around each node. Offsets count bytes, so the text is held as Latin-1. */
export class JsonText extends SourceText {
  readonly unit = 'byte';
  readonly marker = '//';

  constructor(
    hierarchy: Hierarchy,
    encoding: FileEncoding,
    private readonly languageId: string | undefined,
  ) {
    super(hierarchy, encoding, encoding.utf8.toString('latin1'));
  }

  /** Whether the root stands for values in a row, as in JSON Lines. */
  get isSeries(): boolean {
    return this.hierarchy.isSeries === true;
  }

  protected get mayHaveComments(): boolean {
    return this.allComments().length > 0;
  }

  /** Whether JSON5 spellings may be copied from `donor`: this file is JSON5, or the two have the same extension. */
  takesJson5From(donor: Source | undefined): boolean {
    const [ours, theirs] = [this.name, donor?.name ?? ''].map((name) => /\.[^./\\]*$/.exec(name)?.[0].toLowerCase());
    return ours === '.json5' || this.languageId === 'json5' || (ours === theirs && donor instanceof JsonText);
  }

  whyNoComments(donor: Source | undefined): string | undefined {
    if (this.isSeries) return 'JSON Lines has no comments';
    const isJsonc = /\.(?:jsonc|code-\w+)$/i.test(this.name) || this.languageId === 'jsonc';
    return isJsonc || this.takesJson5From(donor) || this.mayHaveComments ? undefined : 'plain JSON has no comments';
  }

  protected findComments(): Range[] {
    const { text } = this;
    const comments: Range[] = [];
    if (!text.includes('//') && !text.includes('/*')) return comments;
    for (const marks = /["'/]/g; marks.test(text);) {
      const start = marks.lastIndex - 1;
      const end = text[start] === '/' ? this.pass(ONE_COMMENT, start) : quotedEnd(text, start);
      if (text[start] === '/' && end > start) comments.push([start, end]);
      marks.lastIndex = Math.max(marks.lastIndex, end);
    }
    return comments;
  }

  /** A member's key, with its quotes. */
  keyOf(node: TreeNode): Range {
    const { entryStart } = extentOf(node);
    const isQuoted = this.text[entryStart] === '"' || this.text[entryStart] === "'";
    return [entryStart, isQuoted ? quotedEnd(this.text, entryStart) : this.pass(BARE_KEY, entryStart)];
  }

  isInline(node: TreeNode): boolean {
    return !this.isLineEnd(this.besideEnd(extentOf(node).start + 1));
  }

  skipTrivia(from: number): number {
    return this.passAll(TRIVIUM, from);
  }

  besideEnd(from: number): number {
    return this.passAll(TRIVIUM_IN_LINE, from);
  }

  commentsStart(node: TreeNode): number {
    return this.commentsAbove(this.headOf(node), false);
  }

  commentPlacesOf(node: TreeNode): CommentPlaces {
    const { start, end } = extentOf(node);
    const next = this.skipTrivia(end);
    const afterComma = this.text[next] === ',' ? next + 1 : end;
    const besideEnd = this.besideEnd(afterComma);
    const closer = this.skipTrivia(afterComma);
    const isLast = this.isLineEnd(besideEnd) && (node.parent ? /[\]}]/.test(this.text[closer] ?? '') : true);
    const head = this.headOf(node);
    const indentation = this.indentationAt(head);
    return {
      indentation: [indentation ?? '', indentation ?? ''],
      loose: [
        [head, node.hasChildren() ? start : end],
        [end, afterComma > end ? next : this.isLineEnd(besideEnd) ? end : besideEnd],
      ],
      above: indentation === undefined ? undefined : [this.commentsAbove(head, true), this.spacesBefore(head)],
      opening: node.hasChildren() && !this.isInline(node) ? [start + 1, this.besideEnd(start + 1)] : undefined,
      beside: this.isLineEnd(besideEnd) ? [afterComma, besideEnd] : undefined,
      below: isLast && this.beginsLine(closer) ? [this.nextLine(besideEnd), this.spacesBefore(closer)] : undefined,
    };
  }

  override decoded([start, end]: Range): string {
    return this.encoding.utf8.toString('utf8', start, end);
  }

  /** The stars of a block comment stay in their column. */
  protected commentLinesIn(range: Range): string[] {
    // A blank line would detach the comments above it from their entry, so those inside a block comment are removed.
    const closeUp = (comment: string): string => comment.replace(/(?:\r\n?|\n)\s*[\r\n]/g, '\n');
    const lines = this.decoded(range)
      .replace(COMMENT, closeUp)
      .split(/\r\n?|\n/);
    return lines.slice(0, -1).map((line) => line.trim().replace(/^\*/, ' *'));
  }

  /** Returns where an entry begins, with the block comments before it on its line. */
  headOf(node: TreeNode): number {
    const all = this.allComments();
    let at = extentOf(node).entryStart;
    for (let nth = lastAtMost(all.length, (it) => all[it][0], at); all[nth]?.[1] === this.spacesBefore(at); nth--)
      at = all[nth][0];
    return at;
  }

  /** Returns the indentation of the line on which an entry begins, or undefined if the entry takes only that line. */
  marginOf(node: TreeNode): string | undefined {
    const { entryStart, end } = extentOf(node);
    if (!/[\r\n]/.test(this.text.slice(entryStart, end))) return undefined;
    return this.indentationAt(this.spacesAfter(this.lineStart(entryStart)));
  }

  /** Returns an entry's comments, without those in its value and those before it on its line. */
  commentsOutside(node: TreeNode): Comments {
    if (!this.mayHaveComments) return NO_COMMENTS;
    const [places, { entryStart, start }] = [this.commentPlacesOf(node), extentOf(node)];
    return this.commentsAt({ ...places, opening: undefined, loose: places.loose.with(0, [entryStart, start]) });
  }

  private commentsAbove(entryStart: number, passesBlankLines: boolean): number {
    const all = this.allComments();
    let top = this.spacesBefore(entryStart);
    while (top > 0) {
      const end = this.spacesBefore(this.previousLineEnd(top));
      const comment = all[lastAtMost(all.length, (nth) => all[nth][0], end - 1)] as Range | undefined;
      const isComment = comment !== undefined && comment[1] >= end && this.beginsLine(comment[0]);
      if (!isComment && !(passesBlankLines && this.isLineStart(end))) break;
      top = isComment ? this.spacesBefore(comment[0]) : end;
    }
    return top;
  }
}
