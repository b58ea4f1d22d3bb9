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
import { Written, type Fragment, type Source } from './fragment';
import type { Patch } from './patch';

export function extentOf(node: TreeNode): Extent {
  return extentIfPlaced(node) ?? { entryStart: 0, start: 0, end: 0 };
}

export type { Range };

/**
 * Where each of an entry's comments is, or would go. `above` and `below` cover whole lines. A range is absent if the
 * entry has no room for that comment, as when it shares its line with other entries.
 */
export interface CommentPlaces {
  /** The indentation for a new comment line above the entry, and for a new comment line below it. */
  indentation: [above: string, below: string];
  above?: Range;
  opening?: Range;
  beside?: Range;
  below?: Range;
  /** Other ranges that may hold the entry's comments, such as between key and value. They count as `beside`. */
  loose: Range[];
}

/** A whole file in memory, with its tree and with what only its text can tell. Each format has a subclass. */
export abstract class SourceText extends TextLines implements Source {
  abstract readonly unit: OffsetUnit;
  abstract readonly marker: CommentMarker;
  private comments?: Range[];
  private lacksMarkers?: boolean;

  constructor(
    readonly hierarchy: Hierarchy,
    readonly encoding: FileEncoding,
    /** The file's text. The offsets of the nodes' extents are indexes into this string. */
    text: string,
  ) {
    super(text);
  }

  get name(): string {
    return this.hierarchy.name;
  }

  isDocument({ parent }: TreeNode): boolean {
    return !parent;
  }

  documents(): Written[] {
    return [new Written(this.hierarchy.root(), this)];
  }

  /** Returns the range of an entry, from its key or dash to the end of its value. */
  stretchOf(node: TreeNode): Range {
    const { entryStart, end } = extentOf(node);
    return [entryStart, end];
  }

  placeOf(node: TreeNode): Place | undefined {
    return this.hierarchy.locator?.placeOf(extentOf(node).entryStart);
  }

  /** Returns a node's comments. The lines above and below a whole document belong to the file, and are left out. */
  commentsOf(node: TreeNode): Comments {
    const comments = this.commentsAround(node);
    const hasLines = comments.above.length + comments.below.length > 0;
    return hasLines && this.isDocument(node) ? { ...comments, above: [], below: [] } : comments;
  }

  /** Returns the offset at which to insert a new entry, with the given comments, before `node`. */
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

  /** Returns the ranges of a node's entries and their comments, if those lie outside `stretchOf(node)`, as in TOML. */
  spreadOf(_node: TreeNode): Range[] {
    return [];
  }

  /** Returns the comments within a node's text. */
  commentsWithin(node: TreeNode): string[] {
    return [this.stretchOf(node), ...this.spreadOf(node)].flatMap((range) => this.commentsIn(range));
  }

  /** Returns the range of every comment in the file, in order. */
  allComments(): Range[] {
    return (this.comments ??= this.findComments());
  }

  /** A quick test. If it is true, the file has no comments, and they need not be searched for. */
  get lacksCommentMarkers(): boolean {
    return (this.lacksMarkers ??= !this.text.includes(this.marker[0]));
  }

  /** Returns the comments that start within a range. */
  commentsIn(range: Range): string[] {
    if (this.marker !== ';' && !this.text.slice(...range).includes(this.marker[0])) return [];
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

  /** Returns the end of the comma that follows an entry, or `entryEnd` if no comma follows. */
  afterComma(entryEnd: number): number {
    const next = this.skipTrivia(entryEnd);
    return this.text[next] === ',' ? next + 1 : entryEnd;
  }

  decoded(range: Range): string {
    return this.text.slice(...range);
  }

  /** If this is false, the search for comments and for the blank lines around them is skipped. */
  protected abstract get mayHaveComments(): boolean;
  protected abstract findComments(): Range[];
  /** Returns the comment lines and blank lines in a range of whole lines, without their indentation. */
  protected abstract commentLinesIn(lines: Range): string[];

  abstract isInline(node: TreeNode): boolean;
  abstract commentPlacesOf(node: TreeNode): CommentPlaces | undefined;
  /** Returns where the comments directly above an entry begin, or else where the entry's own line begins. */
  abstract commentsStart(node: TreeNode): number;
  /** Returns the first offset after any whitespace, line ends and comments. */
  abstract skipTrivia(from: number): number;
  /** Returns the first offset after any whitespace and comments on this line. */
  abstract besideEnd(from: number): number;
}

export interface EditableOptions {
  languageId?: string;
  /**
   * Whether to read YAML as it is written, resolving nothing. An alias is then a leaf of type `link`, an anchor is part
   * of the tag, and `<<` is a key like any other.
   */
  isLiteral?: boolean;
}

/** What a splicer is told besides the patch. */
export interface Circumstances {
  /** The file that new values come from. Its style is used wherever the base has no example to follow. */
  donor: Source | undefined;
  warn: (loss: Loss, value: Fragment) => void;
}

/** How changes affect other places that share the changed text, as the aliases of a YAML anchor do. */
export interface Echoes {
  /** The same changes, for those places. If these are not applied, each place is written out with its old value. */
  changes: Change[];
  /** How many places must be written out in any case, because the text that they share is being removed. */
  orphans: number;
}

/** A text that can be changed. A format descriptor's `splice` returns this. */
export interface Editable extends SourceText {
  /** Whether the file may gain documents and lose them. */
  readonly holdsSeveralDocuments: boolean;
  /** The format's rule about order, if any. It explains why an entry may not end up where it was asked to go. */
  readonly orderRule?: string;
  /** Compares a wanted value with the value that was read back, allowing for what the format cannot hold. */
  readonly readsBackAs: Comparison<Fragment, Written>;
  /** Returns the reason why this file cannot take comments from `donor`, if it cannot. */
  whyNoComments?(donor: Source | undefined): string | undefined;
  /** Returns a printer of whole documents that indents as this text does. */
  printer?(out: TextSink): Printer;
  /** Wraps a value that the user typed in a document with one member, for parsing. Undefined if it must be JSON. */
  textWithMember?(value: string): string | undefined;
  /** Returns the type of a member's key, in a format whose keys need not be strings. */
  keyTypeOf?(node: TreeNode): string | undefined;
  /** Whether `orderRule` puts a member after all those for which this is false. */
  comesLast?(node: TreeNode): boolean;
  /** Finds the echoes of changes. A change made through an alias affects only that alias, unless `goesToAnchor`. */
  echoesOf?(changes: Change[], goesToAnchor: boolean): Echoes | undefined;
  /** Restates changes in the format's own terms, as XML turns an object into an element. Throws if it cannot. */
  restated?(changes: Change[]): Routine<Change[]>;
  /** Returns the edits that carry out a patch. The patch is for the list of the file's documents. */
  splice(patch: Patch, circumstances: Circumstances): Routine<Edit[]>;
}
