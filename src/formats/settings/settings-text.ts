import type { Label, Labelled } from '../../change/labels';
import { SourceText, type CommentPlaces } from '../../change/source-text';
import { isModeline, type CommentMarker } from '../../text/comments';
import type { FileEncoding } from '../../text/file-encoding';
import { Nested } from '../../tree/dotted-names';
import type { TreeNode } from '../../tree/node';
import { lastAtMost } from '../../tree/sorted';
import type { Range } from '../../tree/types';
import type { Statement } from './dialect';
import { Group, type Block, type SettingsNode } from './settings-node';
import type { SettingsSource } from './settings-source';

/** The comment lines and blank lines before a statement. */
interface Lead {
  top: number;
  /** Where the comments directly above the statement begin. */
  attached: number;
}

export function statementOf(node: TreeNode): Statement | undefined {
  const own = node instanceof Nested && node.type === 'string' ? node.inner : node;
  return (own as SettingsNode).statement;
}

export function blocksOf(node: TreeNode): Block[] {
  const { value } = node as SettingsNode;
  return value instanceof Group ? value.blocks : [];
}

/**
 * A settings file's text. Comments belong to the statement below them, with two exceptions. Comments that a blank line
 * separates from the first statement belong to the file. Comments between a section's last line and a blank line belong
 * to that section.
 */
export class SettingsText extends SourceText implements Labelled {
  readonly unit = 'character';
  readonly marker: CommentMarker;
  protected readonly mayHaveComments = true;
  private readonly trivium: RegExp;
  private readonly remark: RegExp;

  constructor(
    override readonly hierarchy: SettingsSource,
    encoding: FileEncoding,
  ) {
    super(hierarchy, encoding, hierarchy.text);
    const { markers } = hierarchy.dialect;
    this.marker = markers === '#' ? '#' : ';';
    this.trivium = new RegExp(`\\s+|[${markers}][^\\r\\n]*`, 'y');
    this.remark = new RegExp(`[ \\t]*(?:[${markers}][^\\r\\n]*)?`, 'y');
  }

  override get lacksCommentMarkers(): boolean {
    return this.hierarchy.comments.length === 0;
  }

  isInline(): boolean {
    return false;
  }

  skipTrivia(from: number): number {
    return this.passAll(this.trivium, from);
  }

  besideEnd(from: number): number {
    return this.pass(this.remark, from);
  }

  override stretchOf(node: TreeNode): Range {
    const statement = statementOf(node);
    return statement ? [statement.entryStart, statement.end] : [0, node.parent ? 0 : this.text.length];
  }

  override spreadOf(node: TreeNode): Range[] {
    return blocksOf(node).map((block, nth) => [
      nth === 0 ? block.header.start : this.leadOf(block.header).attached,
      this.closingEnd(block.end),
    ]);
  }

  /** A key's label is its spelling, with any `export`. */
  labelOf(node: TreeNode, kind: string): Label | undefined {
    const statement = kind === 'key' && node.type === 'string' ? statementOf(node) : undefined;
    if (!statement) return undefined;
    const [start, end] = [statement.entryStart, statement.nameRange[1]];
    return { text: this.decoded([start, end]), editTo: (text) => ({ start, end, text }) };
  }

  commentsStart(node: TreeNode): number {
    const statement = statementOf(node);
    return statement ? this.leadOf(statement).attached : 0;
  }

  commentPlacesOf(node: TreeNode): CommentPlaces | undefined {
    const statement = statementOf(node);
    if (!statement) return node.parent ? undefined : this.placesOfFile();
    const indentation = this.indentationAt(statement.entryStart);
    const places: CommentPlaces = { indentation: [indentation ?? '', indentation ?? ''], loose: [] };
    if (indentation !== undefined)
      places.above = [this.leadOf(statement).top, statement.entryStart - indentation.length];
    const remark: Range = [statement.end, this.besideEnd(statement.end)];
    const last = blocksOf(node).at(-1);
    if (last) places.below = [this.nextLine(last.end), this.closingEnd(last.end)];
    const takesRemark = last !== undefined || this.hierarchy.dialect.hasRemarks;
    if (takesRemark && this.isLineEnd(remark[1])) places[last ? 'opening' : 'beside'] = remark;
    return places;
  }

  leadOf(statement: Statement): Lead {
    const { statements } = this.hierarchy;
    const index = lastAtMost(statements.length, (nth) => statements[nth].entryStart, statement.entryStart);
    let attached = this.spacesBefore(statement.entryStart);
    if (!this.isLineStart(attached)) return { top: attached, attached };
    const previousEnd = index > 0 ? statements[index - 1].end : undefined;
    const endsSection = statement.text === undefined && previousEnd !== undefined;
    const top = previousEnd === undefined ? 0 : endsSection ? this.closingEnd(previousEnd) : this.nextLine(previousEnd);
    while (attached > top) {
      const lineStart = this.lineStart(this.previousLineEnd(attached));
      const line = this.decoded([lineStart, attached]).trim();
      if (!line || isModeline(line)) break;
      attached = lineStart;
    }
    return { top: index === 0 && this.decoded([0, attached]).trim() ? attached : top, attached };
  }

  /** Returns the start of the line after a section's last statement, and after the comments that close the section. */
  closingEnd(statementEnd: number): number {
    const next = this.nextLine(statementEnd);
    if (!this.isInSection(statementEnd)) return next;
    let at = next;
    while (this.besideEnd(at) > this.spacesAfter(at)) at = this.nextLine(at);
    return this.isLineEnd(this.spacesAfter(at)) ? at : next;
  }

  protected findComments(): Range[] {
    return this.hierarchy.comments;
  }

  protected commentLinesIn(range: Range): string[] {
    const lines = this.decoded(range).match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]*\S/g) ?? [];
    return lines.map((line) => line.trim());
  }

  private isInSection(offset: number): boolean {
    return offset > (this.hierarchy.firstHeader?.start ?? Infinity);
  }

  private placesOfFile(): CommentPlaces {
    const { statements } = this.hierarchy;
    const [first, last, end] = [statements.at(0), statements.at(-1), this.text.length];
    const above: Range = [0, first ? this.leadOf(first).top : end];
    return { indentation: ['', ''], loose: [], above, below: last && [this.closingEnd(last.end), end] };
  }
}
