import { firstDifference } from '../align/equality';
import { linesOf, phrasesOf, portable } from '../text/comments';
import type { Edit } from '../text/edits';
import { failure } from '../tree/errors';
import { countsOf } from '../tree/groups';
import type { TreeNode } from '../tree/node';
import { pathOf } from '../tree/path';
import type { Routine } from '../tree/routine';
import { isCollectionType } from '../tree/types';
import { shortenedInTheMiddle } from '../tree/wording';
import type { Change } from './change';
import { Verbatim, Written, type Fragment } from './fragment';
import { Made } from './made';
import { Patch, PatchBuilder, patchedEntries } from './patch';
import { SourceText, type Editable, type Range } from './source-text';

export function selfCheckFailure(name: string, detail: string): Error {
  return failure('internal', `the new text did not read back as planned (${detail}), so it was not used`, name);
}

/**
 * Throws unless `result` holds the base's documents with the changes made. It compares each replacement whole, so it
 * checks narrow.ts as well as the splicer. `result` is undefined if the new text has no document.
 */
export function* verifyValues(base: Editable, changes: Change[], result: Editable | undefined): Routine {
  const documents = base.documents();
  const builder = new PatchBuilder(
    base,
    documents[0].node.depth,
    (patch, _old, value) => void (patch.replacement = value),
  );
  const wanted = [...patchedEntries(documents, yield* builder.build(changes), false)].map(([, document]) => document);
  const found = result?.documents() ?? [];
  // JSON Lines with no values left, or TOML with no keys left, is rightly an empty file.
  if (!result && !base.holdsSeveralDocuments && isCollectionType(wanted[0].type) && wanted[0].isEmpty()) return;
  if (wanted.length !== found.length) throw selfCheckFailure(base.name, 'the number of documents differs');
  for (const [index, document] of found.entries()) {
    const differing = (yield* firstDifference(wanted[index], document, base.readsBackAs)).at(-1)?.[1].node;
    if (differing) throw selfCheckFailure(base.name, `at ${shortenedInTheMiddle(pathOf(differing), 200)}`);
  }
}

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

/** Counts how often each phrase occurs in the comments of a text. */
export function phraseCounts(source: SourceText | undefined): Map<string, number> {
  return countsOf(source?.allComments().flatMap((range) => phrasesOf(source.decoded(range))) ?? []);
}

/** Checks that a result has both the comments of the base and the comments that the changes bring. */
export class CommentCheck {
  private counts?: Map<string, number>;

  constructor(
    private readonly base: SourceText,
    private readonly result: SourceText,
  ) {}

  private get said(): Map<string, number> {
    return (this.counts ??= phraseCounts(this.result));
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

  /** Throws unless the result has each comment exactly as often as the base has it. */
  *verifySame(): Routine {
    const { base } = this;
    yield this.verifyKept([], new Patch(), [{ start: 0, end: base.text.length, text: '' }]);
    const before = phraseCounts(base);
    for (const [phrase, count] of this.said) {
      if (count > (before.get(phrase) ?? 0))
        throw selfCheckFailure(base.name, `the comment "${shortenedInTheMiddle(phrase, 60)}" was repeated`);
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
