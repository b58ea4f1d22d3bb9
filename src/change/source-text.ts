import type { Comparison } from '../align/equality';
import { NO_COMMENTS, type CommentMarker, type Comments } from '../text/comments';
import type { Edit } from '../text/edits';
import type { FileEncoding, OffsetUnit } from '../text/file-encoding';
import type { Loss, Printer, TextSink } from '../text/printer';
import { TextLines } from '../text/text-lines';
import { extentOf as extentIfPlaced } from '../tree/capabilities';
import type { Place } from '../tree/errors';
import type { Hierarchy } from '../tree/hierarchy';
import type { TreeNode } from '../tree/node';
import type { Routine } from '../tree/routine';
import { lastAtMost } from '../tree/sorted';
import type { Extent, Range } from '../tree/types';
import type { Change } from './change';
import type { Fragment, Source, Written } from './fragment';
import type { Patch } from './patch';

export function extentOf(node: TreeNode): Extent {
  return extentIfPlaced(node) ?? { entryStart: 0, start: 0, end: 0 };
}

export type { Range };

/**
 * Where each of an entry's comments stands, or would stand. `above` and `below` are whole lines. A part is absent if
 * the entry has no room for it, as when it shares its line with others.
 */
export interface CommentPlaces {
  /** That of a new comment line above the entry, and of one below it. */
  indentation: [above: string, below: string];
  above?: Range;
  opening?: Range;
  beside?: Range;
  below?: Range;
  /** Where else comments may stand that belong to it, such as between its key and its value. They count as beside it. */
  loose: Range[];
}

/** A whole file that is held in memory: its tree, and what only its text can tell. Each format fills in the rest. */
export abstract class SourceText extends TextLines implements Source {
  abstract readonly unit: OffsetUnit;
  abstract readonly marker: CommentMarker;
  private comments?: Range[];
  private lacksMarkers?: boolean;

  constructor(
    readonly hierarchy: Hierarchy,
    readonly encoding: FileEncoding,
    /** Its offsets are those of the nodes' extents. */
    text: string,
  ) {
    super(text);
  }

  get name(): string {
    return this.hierarchy.name;
  }

  placeOf(node: TreeNode): Place | undefined {
    return this.hierarchy.locator?.placeOf(extentOf(node).entryStart);
  }

  /** The lines before and after a document belong to the file, and do not go where its value goes. */
  commentsOf(node: TreeNode): Comments {
    const comments = this.commentsAround(node);
    const hasLines = comments.above.length + comments.below.length > 0;
    return hasLines && this.isDocument(node) ? { ...comments, above: [], below: [] } : comments;
  }

  /** Where a new entry goes that is to stand before this one. */
  insertionPoint(node: TreeNode, { isWhole }: Comments): number {
    return (isWhole ? this.commentPlacesOf(node)?.above?.[0] : undefined) ?? this.commentsStart(node);
  }

  commentsAround(node: TreeNode): Comments {
    return this.commentsAt(this.mayHaveComments ? this.commentPlacesOf(node) : undefined);
  }

  commentsAt(places: CommentPlaces | undefined): Comments {
    if (!places) return NO_COMMENTS;
    const lines = (range: Range | undefined): string[] => (range ? this.commentLinesIn(range) : []);
    const remark = (range: Range | undefined): string => (range ? this.decoded(range).trimEnd() : '');
    const { above, opening, beside, below } = places;
    return {
      marker: this.marker,
      above: lines(above),
      opening: remark(opening),
      beside: places.loose.map((range) => this.looseCommentsIn(range)).join('') + remark(beside),
      below: lines(below),
    };
  }

  /** Where the entries below a node stand, with their comments, if that is not within its own stretch. */
  spreadOf(_node: TreeNode): Range[] {
    return [];
  }

  /** The comments within a node's text. */
  commentsWithin(node: TreeNode): string[] {
    return [this.stretchOf(node), ...this.spreadOf(node)].flatMap((range) => this.commentsIn(range));
  }

  /** Every comment of the file, in order. */
  allComments(): Range[] {
    return (this.comments ??= this.findComments());
  }

  /** Tells many files at a glance, without the cost of finding where their comments stand. */
  get lacksCommentMarkers(): boolean {
    return (this.lacksMarkers ??= !this.text.includes(this.marker[0]));
  }

  /** The comments that start within a range. */
  commentsIn(range: Range): string[] {
    if (!this.text.slice(...range).includes(this.marker[0])) return [];
    const all = this.allComments();
    const [first, last] = range.map((at) => lastAtMost(all.length, (nth) => all[nth][0], at - 1));
    return all.slice(first + 1, last + 1).map((comment) => this.decoded(comment));
  }

  private looseCommentsIn(range: Range): string {
    return this.commentsIn(range).reduce(
      (line, comment) => `${line} ${comment.replace(/\s*[\r\n]\s*/g, ' ').trim()}`,
      '',
    );
  }

  decoded(range: Range): string {
    return this.text.slice(...range);
  }

  /** False spares the search for comments, and for the blank lines that go with them. */
  protected abstract get mayHaveComments(): boolean;
  protected abstract findComments(): Range[];
  /** The comment lines and the blank lines among whole lines, without their indentation. */
  protected abstract commentLinesIn(lines: Range): string[];

  abstract isDocument(node: TreeNode): boolean;
  abstract documents(): Written[];
  abstract isInline(node: TreeNode): boolean;
  abstract commentPlacesOf(node: TreeNode): CommentPlaces | undefined;
  /** An entry from its key or its dash to the end of its value. */
  abstract stretchOf(node: TreeNode): Range;
  /** Where the comments directly above an entry begin, or else its own line. */
  abstract commentsStart(node: TreeNode): number;
  /** Passes over space, line ends and comments. */
  abstract skipTrivia(from: number): number;
  /** Passes over space and comments, as far as they are on this line. */
  abstract besideEnd(from: number): number;
}

export interface EditableOptions {
  languageId?: string;
  /**
   * Shows the text as it is written, where a format has ways to share a value: an alias is a `link` leaf, an anchor is
   * part of the tag, and `<<` is a key like any other.
   */
  isLiteral?: boolean;
}

/** What a splicer is told besides the patch. */
export interface Circumstances {
  /** The file that new values come from. Its style serves where the base shows none. */
  donor: Source | undefined;
  warn: (loss: Loss, value: Fragment) => void;
}

/** How changes reach the places that share their text, as the aliases of a YAML anchor do. */
export interface Echoes {
  /** The same changes for those places. Without them, each keeps its old value and gets a text of its own. */
  changes: Change[];
  /** How many get a text of their own in any case, since the one that they share is going. */
  orphans: number;
}

/** A text that can be changed: what a format's `splice` gives. */
export interface Editable extends SourceText {
  /** Whether the file may gain documents and lose them. */
  readonly holdsSeveralDocuments: boolean;
  /** Why an entry may not come to stand where it is asked to, in a format that has a say in the order. */
  readonly orderRule?: string;
  /** Whether a wanted value reads back as the one found, given what the format cannot hold. */
  readonly readsBackAs: Comparison<Fragment, Written>;
  /** Why the file can take no comments from that one, if it cannot. */
  whyNoComments?(donor: Source | undefined): string | undefined;
  /** Prints a whole document, indented as this text is. */
  printer?(out: TextSink): Printer;
  /** A whole text in this format whose one member has a value that a user has typed, if that need not be JSON. */
  textWithMember?(value: string): string | undefined;
  /** A change that is made through an alias stays there, unless it `goesToAnchor`. */
  echoesOf?(changes: Change[], goesToAnchor: boolean): Echoes | undefined;
  /** The edits that carry out a patch of the list of documents. */
  splice(patch: Patch, circumstances: Circumstances): Routine<Edit[]>;
}
