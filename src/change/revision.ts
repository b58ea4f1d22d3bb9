import { composed, tidied, type Edit } from '../text/edits';
import { describeProblem, failure, problemOf } from '../tree/errors';
import { pathOf } from '../tree/path';
import { run } from '../tree/routine';
import type { Task } from '../tree/task';
import { shortenedInTheMiddle } from '../tree/wording';
import type { Change } from './change';
import type { Source } from './fragment';
import { labelOf } from './labels';
import { narrow } from './narrow';
import { PatchBuilder } from './patch';
import { recomment } from './recomment';
import { rewordings } from './reworded';
import type { Circumstances, Editable } from './source-text';
import { CommentCheck, selfCheckFailure, verifyValues } from './verify';

/** A file's bytes, and the result of parsing them. */
export interface Reading {
  raw: Buffer;
  /** The same text as UTF-8, without a byte order mark. */
  utf8: Buffer;
  /** Undefined if the file has no document left. */
  source: Editable | undefined;
}

/** Parses new bytes with the same options as the original file. */
export type Reread = (raw: Buffer, task: Task) => Promise<Reading>;

function donorOf(changes: Change[]): Source | undefined {
  return changes.find((change) => 'value' in change)?.value.origin?.source;
}

/** Returns the edits for a change of comments or labels. These work alike in every format, so they need no splicer. */
function editsBesideValues(base: Editable, change: Change): Edit[] {
  if (change.kind === 'comment') return recomment(base, change.node, change.comments);
  const label = change.kind === 'relabel' && labelOf(base, change.node, change.label)?.editTo(change.text);
  return label ? [label] : [];
}

/** Returns a function that adds a warning for the first loss of each kind, naming where the value came from. */
function lossTeller(warnings: string[]): Circumstances['warn'] {
  const told = new Set<string>();
  return ({ kind, message }, { origin }) => {
    if (told.has(kind)) return;
    told.add(kind);
    const place = origin ? `${origin.source.name}: ${shortenedInTheMiddle(pathOf(origin.node), 200)}: ` : '';
    warnings.push(`${place}${message}; any others like it too`);
  };
}

/** A file after zero or more lists of changes, each of which has been verified. A revision is immutable. */
export class Revision {
  private decoded?: string;

  constructor(
    private readonly reading: Reading,
    private readonly reread: Reread,
    /** The edits that turn the first revision's text into this revision's text. */
    readonly edits: Edit[] = [],
    /** Warnings about everything that could not be written, in all the changes since the first revision. */
    readonly warnings: string[] = [],
    private readonly origin?: Revision,
  ) {}

  /** The file as it was read. */
  get first(): Revision {
    return this.origin ?? this;
  }

  get source(): Editable | undefined {
    return this.reading.source;
  }

  /** The file's bytes, in its own encoding. */
  get bytes(): Buffer {
    return this.reading.raw;
  }

  /** The file's text, without a byte order mark. */
  get text(): string {
    return (this.decoded ??= this.reading.utf8.toString());
  }

  /** Applies changes to this revision's nodes, verifies the result, and returns the new revision. */
  async apply(asked: Change[], task: Task): Promise<Revision> {
    const base = this.source;
    if (!base || asked.length === 0) return this;
    const changes = base.restated ? await run(base.restated(asked), task) : asked;
    const inPlace = rewordings(base, changes);
    return this.revised(base, changes, inPlace, task).catch((error: unknown) => {
      if (inPlace.size === 0 || problemOf(error).code === 'cancelled') throw error;
      return this.revised(base, changes, new Map(), task);
    });
  }

  /** `inPlace` has the edits of the changes that need no splicer. */
  private async revised(
    base: Editable,
    changes: Change[],
    inPlace: Map<Change, Edit[]>,
    task: Task,
  ): Promise<Revision> {
    const spliced = changes.filter((change) => !inPlace.has(change));
    const warnings = [...this.warnings];
    const [donor, warn] = [donorOf(changes), lossTeller(warnings)];
    const patch = await run(new PatchBuilder(base, base.documents()[0].node.depth, narrow).build(spliced), task);
    const besideValues = changes.flatMap((change) => inPlace.get(change) ?? editsBesideValues(base, change));
    const edits = tidied([...(await run(base.splice(patch, { donor, warn }), task)), ...besideValues]);
    if (!edits) throw selfCheckFailure(base.name, 'two edits overlap');
    const reading = edits.length === 0 ? this.reading : await this.readBack(base, edits, task);
    await run(verifyValues(base, changes, reading.source), task);
    if (reading.source) {
      const check = new CommentCheck(base, reading.source);
      await run(check.verifyKept(changes, patch, edits), task);
      const bare = await run(check.findUndelivered(changes), task);
      const why = base.whyNoComments?.(donor) ?? 'its new place has no room for it';
      if (bare) warn({ kind: 'comment', message: `a comment was left out, as ${why}` }, bare);
    }
    const own = base.encoding.inCharacters(edits, base.unit);
    const all = this.edits.length === 0 ? own : composed(this.edits, own, reading.utf8.toString());
    return new Revision(reading, this.reread, all, warnings, this.first);
  }

  /** Replaces the whole text with another layout of the same values and comments, and verifies the result. */
  async rewritten(text: string, task: Task): Promise<Revision> {
    const base = this.source;
    if (!base || text === this.text) return this;
    const edits = [{ start: 0, end: base.text.length, text }];
    const reading = await this.readBack(base, edits, task);
    await run(verifyValues(base, [], reading.source), task);
    const whole = [{ start: 0, end: this.first.text.length, text }];
    const result = new Revision(reading, this.reread, whole, this.warnings, this.first);
    await result.verifyCommentsOf(this, task);
    return result;
  }

  /** Throws unless this revision has just the comments of an earlier revision, in any places. */
  async verifyCommentsOf({ source: base }: Revision, task: Task): Promise<void> {
    if (!base || !this.source || base === this.source) return;
    await run(new CommentCheck(base, this.source).verifySame(), task);
  }

  private readBack(base: Editable, edits: Edit[], task: Task): Promise<Reading> {
    return this.reread(base.encoding.edited(edits, base.unit, base.name), task).catch((error: unknown) => {
      const problem = problemOf(error);
      if (problem.code === 'limit') throw failure('limit', `in the result, ${problem.cause}`, base.name);
      throw problem.code === 'cancelled' ? error : selfCheckFailure(base.name, describeProblem(problem));
    });
  }
}
