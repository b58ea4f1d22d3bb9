import { SourceText, type CommentPlaces } from '../../../change/source-text';
import { isModeline, type Comments } from '../../../text/comments';
import type { FileEncoding } from '../../../text/file-encoding';
import type { TreeNode } from '../../../tree/node';
import { lastAtMost } from '../../../tree/sorted';
import type { Range } from '../../../tree/types';
import { isWrittenOut, type Value } from '../model';
import type { TomlNode } from '../toml-node';
import type { TomlSource } from '../toml-source';
import { firstStatementIn, isInBrackets, keyIn, runsOf, statementOf } from './statements';

const TRIVIUM = /[ \t\r\n]+|#[^\r\n]*/y;
const REMARK = /[ \t]*(?:#[^\r\n]*)?/y;

/** The comment lines and blank lines before a statement. */
interface Lead {
  top: number;
  /** Where the comments directly above the statement begin. */
  attached: number;
  /** Whether there is a heading: a further comment above those, separated from them by a blank line. */
  hasHeading: boolean;
}

/** Returns the range of the heading. Blank lines alone are not a heading, and belong to the statement. */
function headingOf({ top, attached, hasHeading }: Lead): Range {
  return [top, hasHeading ? attached : top];
}

function valueOf(node: TreeNode): Value {
  return (node as TomlNode).value;
}

/**
 * A TOML file's text. A comment belongs to the statement directly next to it. A comment with a blank line under it is a
 * heading, and belongs to the outermost value that begins below it. Above `[tool.black]` that value may be `tool`, and
 * at the top of the text it is the whole file.
 */
export class TomlText extends SourceText {
  readonly unit = 'character';
  readonly marker = '#';
  /** Always true, because blank lines separate pairs even in a file without comments. */
  protected readonly mayHaveComments = true;

  constructor(
    override readonly hierarchy: TomlSource,
    encoding: FileEncoding,
  ) {
    super(hierarchy, encoding, hierarchy.text);
  }

  isInline(node: TreeNode): boolean {
    const value = valueOf(node);
    return isWrittenOut(value) && !this.isLineEnd(this.besideEnd(value.start + 1));
  }

  skipTrivia(from: number): number {
    return this.passAll(TRIVIUM, from);
  }

  besideEnd(from: number): number {
    return this.pass(REMARK, from);
  }

  /** A pair's range starts at its own part of a dotted key, so that equal texts mean equal values. */
  override stretchOf(node: TreeNode): Range {
    const value = valueOf(node);
    if (!value.parent) return [0, this.text.length];
    const own = statementOf(value);
    if (own && (value.form === 'header' || value.name === undefined)) return own;
    const key = this.keyOf(value);
    return own ? [key[0], own[1]] : key;
  }

  override spreadOf(node: TreeNode): Range[] {
    const value = valueOf(node);
    if (!value.parent || isWrittenOut(value)) return [];
    const isBracketed = isInBrackets(value);
    return runsOf(value).map(([start, end], index) => {
      const from =
        index > 0 ? this.leadOf(start)?.top : statementOf(value)?.[0] === start ? start : this.leadOf(start)?.attached;
      return [
        from ?? start,
        isBracketed ? (this.closerAfter(end) ?? this.besideEnd(this.afterComma(end))) : this.linesEnd(end),
      ];
    });
  }

  /** If `[a]` comes after `[a.b]`, a heading above `[a]` lies within the table `a`, and so moves with that table. */
  override commentsOf(node: TreeNode): Comments {
    const [comments, value] = [super.commentsOf(node), valueOf(node)];
    const isLate = (statementOf(value)?.[0] ?? 0) > value.entryStart;
    return isLate ? { ...comments, above: comments.above.filter(Boolean) } : comments;
  }

  keyOf(value: Value): Range {
    return keyIn(this.text, firstStatementIn(value), value);
  }

  commentsStart(node: TreeNode): number {
    const { entryStart } = valueOf(node);
    return this.leadOf(entryStart)?.attached ?? entryStart;
  }

  commentPlacesOf(node: TreeNode): CommentPlaces | undefined {
    return this.placesOf(valueOf(node));
  }

  placesOf(value: Value): CommentPlaces | undefined {
    if (!value.parent) return this.placesOfFile();
    const own = statementOf(value);
    const isBracketed = isInBrackets(value);
    const start = own?.[0] ?? value.entryStart;
    const [lead, indentation = ''] = [this.leadOf(start), this.indentationAt(start)];
    const places: CommentPlaces = { indentation: [indentation, indentation], loose: [] };
    if (!own) {
      if (!lead || isBracketed || this.isHeadedAbove(value, start, lead)) return undefined;
      return { ...places, above: headingOf(lead) };
    }
    const isHeaded = lead?.hasHeading && !isBracketed && this.isHeadedAbove(value, start, lead);
    if (lead) places.above = [isHeaded ? lead.attached : lead.top, this.spacesBefore(start)];
    const end = this.afterComma(own[1]);
    const lineEnd = this.besideEnd(end);
    const hasChildren = value.form !== 'scalar' && value.children.length > 0;
    if (end > own[1]) places.loose.push([own[1], end]);
    if (hasChildren && isWrittenOut(value) && this.isLineEnd(this.besideEnd(value.start + 1)))
      places.opening = [value.start + 1, this.besideEnd(value.start + 1)];
    if (!this.isLineEnd(lineEnd)) return places;
    places[hasChildren && !isWrittenOut(value) ? 'opening' : 'beside'] = [end, lineEnd];
    if (value.form === 'header') {
      const last = value.pairs?.at(-1)?.end ?? end;
      places.below = [this.nextLine(last), this.linesEnd(last)];
    } else if (isBracketed && this.closerAfter(end)) {
      places.below = [this.nextLine(end), this.spacesBefore(this.skipTrivia(end))];
    }
    return places;
  }

  /**
   * Returns the comment lines and blank lines before a statement, or undefined unless the statement begins its line.
   */
  leadOf(start: number): Lead | undefined {
    if (!this.beginsLine(start)) return undefined;
    let top = this.spacesBefore(start);
    let attached: number | undefined;
    let heading = -1;
    while (top > 0) {
      const end = this.spacesBefore(this.previousLineEnd(top));
      const comment = this.commentLineEndingAt(end);
      if (!comment && !this.isLineStart(end)) break;
      if (!comment || isModeline(this.decoded(comment))) attached ??= top;
      top = comment ? this.spacesBefore(comment[0]) : end;
      if (comment && attached !== undefined) heading = Math.max(heading, top);
    }
    attached ??= top;
    const section = this.sectionAt(start);
    if (section > 0 && this.hierarchy.file.headers[section] === start) top = this.closingCommentsEnd(top);
    return { top, attached: Math.max(top, attached), hasHeading: heading >= top };
  }

  /** Returns the start of the line after a statement, and after any comments that close its section. */
  linesEnd(statementEnd: number): number {
    const next = this.nextLine(statementEnd);
    const [section, { headers }] = [this.sectionAt(statementEnd - 1), this.hierarchy.file];
    const isLast = section >= 0 && this.skipTrivia(statementEnd) === (headers.at(section + 1) ?? this.text.length);
    return isLast ? this.closingCommentsEnd(next) : next;
  }

  /** Returns the index of the header that an offset is in or under, or -1 before the first header. */
  sectionAt(offset: number): number {
    const { headers } = this.hierarchy.file;
    return lastAtMost(headers.length, (nth) => headers[nth], offset);
  }

  protected findComments(): Range[] {
    return this.hierarchy.file.comments;
  }

  protected commentLinesIn(range: Range): string[] {
    const lines = this.decoded(range).split(/\r\n?|\n/);
    if (lines.at(-1)?.trim() === '') lines.pop();
    return lines.map((line) => line.trim());
  }

  private placesOfFile(): CommentPlaces {
    const above = headingOf(this.leadOf(this.skipTrivia(0)) as Lead);
    const below: Range = [this.linesEnd(this.hierarchy.file.lastEnd), this.text.length];
    return { indentation: ['', ''], loose: [], above, below };
  }

  /** Whether the heading above a statement belongs to an enclosing value instead. */
  private isHeadedAbove({ parent }: Value, start: number, { top }: Lead): boolean {
    return top === 0 || parent?.entryStart === start;
  }

  /** Returns the offset of the closing bracket, if the entry that ends at `end` is the last in its brackets. */
  private closerAfter(end: number): number | undefined {
    const next = this.skipTrivia(this.afterComma(end));
    return /[\]}]/.test(this.text.charAt(next)) ? next : undefined;
  }

  /** Skips the comment lines directly under a section. They belong to it, unless the next header directly follows. */
  closingCommentsEnd(lineStart: number): number {
    let at = lineStart;
    while (this.text[this.spacesAfter(at)] === '#') at = this.nextLine(at);
    return this.isLineEnd(this.spacesAfter(at)) ? at : lineStart;
  }

  private commentLineEndingAt(end: number): Range | undefined {
    const all = this.allComments();
    const comment = all[lastAtMost(all.length, (nth) => all[nth][0], end - 1)] as Range | undefined;
    return comment && comment[1] >= end && this.beginsLine(comment[0]) ? comment : undefined;
  }
}
