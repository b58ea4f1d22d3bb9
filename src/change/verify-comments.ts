import { linesOf, phrasesOf, portable } from '../text/comments';
import type { Edit } from '../text/edits';
import type { TreeNode } from '../tree/node';
import type { Routine } from '../tree/routine';
import type { Change } from './change';
import { Verbatim, Written, type Fragment } from './fragment';
import { Made } from './made';
import type { Patch } from './patch';
import { SourceText, type Range } from './source-text';
import { selfCheckFailure } from './verify';

/** Adds to `ranges` the parts of the base whose comments the patch is allowed to remove. */
function* forfeited(base: SourceText, node: TreeNode, patch: Patch, ranges: Range[]): Routine {
  if (patch.isRemoved || patch.replacement) {
    const [start, end] = base.stretchOf(node);
    const places = patch.isRemoved ? base.commentPlacesOf(node) : undefined;
    const last = (patch.takesComments ? places?.below : undefined) ?? places?.beside;
    // The comment after a collection's last line may be that of its last entry.
    const lineEnd = patch.isRemoved || node.hasChildren() ? base.besideEnd(end) : end;
    // A comment between an entry and its comma belongs to that entry.
    const comma = patch.isRemoved && base.text[base.skipTrivia(end)] === ',' ? base.skipTrivia(end) : 0;
    ranges.push([patch.takesComments ? base.commentsStart(node) : start, Math.max(lineEnd, comma, last?.[1] ?? 0)]);
    for (const range of base.spreadOf(node)) ranges.push(range);
    return;
  }
  for (const [index, own] of patch.children ?? []) yield forfeited(base, node.childAt(index) as TreeNode, own, ranges);
}

/** Yields all of a value's comments. A `Made` collection may hold only part of its origin, so its entries are asked. */
function* commentsOf(value: Fragment): Generator<string, void> {
  for (const pending = [value]; pending.length > 0;) {
    const part = pending.pop() as Fragment;
    const { origin, comments } = part;
    yield* linesOf(portable(comments));
    if (part instanceof Made) for (const [, entry] of part.entries()) pending.push(entry);
    else if (origin?.source instanceof SourceText) yield* origin.source.commentsWithin(origin.node);
  }
}

function hasNoComments(value: Fragment): boolean {
  return value instanceof Written && value.source instanceof SourceText && value.source.lacksCommentMarkers;
}

/** Checks that a result has both the comments of the base and the comments that the changes bring. */
export class CommentCheck {
  private counts?: Map<string, number>;

  constructor(
    private readonly base: SourceText,
    private readonly result: SourceText,
  ) {}

  /** How often each phrase occurs in the result's comments. */
  private get said(): Map<string, number> {
    if (this.counts) return this.counts;
    const counts = new Map<string, number>();
    for (const range of this.result.allComments()) {
      for (const phrase of phrasesOf(this.result.decoded(range))) counts.set(phrase, (counts.get(phrase) ?? 0) + 1);
    }
    return (this.counts = counts);
  }

  /** Throws if a comment of the base is lost, unless its entry was removed, replaced or given new comments. */
  *verifyKept(changes: Change[], documents: Patch, edits: Edit[]): Routine {
    const { base } = this;
    // If no edit covers a comment, it can be lost only by becoming part of a value, which `verifyValues` detects.
    if (edits.every(({ start, end }) => base.commentsIn([start, end]).length === 0)) return;
    const comments = base.allComments();
    const ranges: Range[] = [];
    const all = base.documents();
    for (const [index, patch] of documents.children ?? []) yield forfeited(base, all[index].node, patch, ranges);
    for (const change of changes) {
      const places = change.kind === 'comment' ? base.commentPlacesOf(change.node) : undefined;
      for (const range of [places?.above, places?.opening, places?.beside, places?.below])
        if (range) ranges.push(range);
    }
    ranges.sort((a, b) => b[0] - a[0]);
    const left = new Map(this.said);
    let forfeitedUpTo = 0;
    for (const [start, end] of comments) {
      while (ranges.length > 0 && ranges[ranges.length - 1][0] <= start) {
        forfeitedUpTo = Math.max(forfeitedUpTo, (ranges.pop() as Range)[1]);
      }
      for (const phrase of start < forfeitedUpTo ? [] : phrasesOf(base.decoded([start, end]))) {
        const count = left.get(phrase);
        const line = (): number | undefined => base.hierarchy.locator?.placeOf(start).line;
        if (!count) throw selfCheckFailure(base.name, `the comment on line ${line()} was lost`);
        left.set(phrase, count - 1);
      }
      yield;
    }
  }

  /** Returns the first new value that lost a comment. This is not an error, as some places cannot hold comments. */
  *findUndelivered(changes: Change[]): Routine<Fragment | undefined> {
    for (const change of changes) {
      const value = change.kind === 'move' ? new Verbatim(change.node, this.base) : 'value' in change && change.value;
      if (!value || hasNoComments(value)) continue;
      if ([...commentsOf(value)].flatMap(phrasesOf).some((phrase) => !this.said.has(phrase))) return value;
      yield;
    }
    return undefined;
  }
}
