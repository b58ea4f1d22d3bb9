// Chooses between the merge by key and the merge by lines, so that the result is never worse than git's. A line merge
// that is clean and has the right value wins, since it keeps the layout of both sides. The line merge is also used
// whenever the merge by key is impossible.

import type { Fragment } from '../../change/fragment';
import type { Revision } from '../../change/revision';
import type { Editable } from '../../change/source-text';
import { isAlike, isSame } from '../../align/equality';
import { checkKey, keyCandidates } from '../../operations/identity/items';
import { keyedPathsOf } from '../../operations/identity/keyed-paths';
import { StringMerges, type MergeTexts } from '../../operations/merge3/in-strings';
import { differences, isClean, keeping, mergeLines, type Stretch } from '../../operations/merge3/line-merge';
import { USUAL_MARKERS, withBaseLines, withMarkers, type MarkerStyle } from '../../operations/merge3/markers';
import { ThreeWayMerge } from '../../operations/merge3/merge3';
import type { Conflict } from '../../operations/merge3/plan';
import { each, type Side, type Three } from '../../operations/merge3/sides';
import type { ListedConflict } from '../../protocol/merge3';
import { readRange } from '../../text/bytes';
import { isProse } from '../../tree/elements';
import { describeProblem, problemOf } from '../../tree/errors';
import { run } from '../../tree/routine';
import type { Task } from '../../tree/task';
import { shortened } from '../../tree/wording';
import { openRevision, refuseGzip, type TextInput } from '../editable';
import { bytesOf } from '../open';
import { plainBytes, plainLines } from './plain-text';

export type Version = Omit<TextInput, 'path' | 'stream'> & { content: Buffer };

export interface Merge3Options {
  key?: string;
  arrays?: 'key' | 'union';
  /** Merges two different containers that both sides added: everywhere, or at the conflicts with these ids. */
  keepBoth?: boolean | string[];
  markers?: MarkerStyle;
}

export interface Merge3 {
  conflicts: ListedConflict[];
  /** How many of their changes were taken by key. */
  resolved: number;
  /** Whether git's own merge would have stopped at a conflict. */
  conflictsByLines?: boolean;
  /** Why the line merge was used, if it had to be. */
  whyByLines?: string;
  /** The result. A conflict for which `choose` gives no side stands between markers. */
  render(choose: (id: string) => Side | undefined, task: Task): Promise<Buffer>;
}

const WHOLE_FILE = 'file';
const LOST_ANCHOR = 'one side uses an anchor that the other side has removed or renamed';
/** The name of the operation in error messages. */
const VERB = 'a three-way merge';

function open(version: Version, task: Task): Promise<Revision> {
  return openRevision(version, task, { verb: VERB, isLiteral: true, mayBeEmpty: true });
}

/** Duplicate keys and the spelling of numbers count here, as a line merge can get those wrong too. */
async function haveSameValue(
  left: Editable | undefined,
  right: Editable | undefined,
  skipsProse: boolean,
  task: Task,
): Promise<boolean> {
  const areProse = (...pair: Fragment[]): boolean =>
    skipsProse && pair.every(({ written }) => written && isProse(written.node));
  const [ours, theirs] = [left?.documents() ?? [], right?.documents() ?? []];
  const isExactlyAlike = (our: Fragment, their: Fragment): boolean =>
    areProse(our, their) ||
    (isAlike(our, their) &&
      our.text === their.text &&
      our.written?.node.childCount() === their.written?.node.childCount());
  for (const [index, document] of ours.entries()) {
    if (
      !theirs[index] ||
      !(await run(
        isSame<Fragment, Fragment>(document, theirs[index], { isAlike: isExactlyAlike, isKnownSame: areProse }),
        task,
      ))
    )
      return false;
  }
  return ours.length === theirs.length;
}

class Merger {
  private readonly lines: Three<string[]>;
  private readonly byLines: Stretch[];
  /** Whether the merge by key found a conflict or another value, so that even a clean line merge is wrong. */
  private isLineMergeWrong = false;

  constructor(
    private readonly versions: Three<Version>,
    private readonly options: Merge3Options,
    private readonly task: Task,
  ) {
    const { base, ours, theirs } = (this.lines = each((it) => plainLines(versions[it].content, versions[it].name)));
    this.byLines = mergeLines(base, ours, theirs, true);
  }

  async merge(): Promise<Merge3> {
    const { versions, task } = this;
    const { key, arrays, keepBoth = false } = this.options;
    const rules = {
      keys: keyCandidates(key),
      isUnion: arrays === 'union',
      keepsBoth: (id: string) => (Array.isArray(keepBoth) ? keepBoth.includes(id) : keepBoth),
      isCleanByLines: isClean(this.byLines),
      strings: new StringMerges(this.mergeInString),
    };
    let base: Revision, ours: Revision, theirs: Revision;
    try {
      base = await open(versions.base, task);
      ours = await open(versions.ours, task);
      theirs = await open(versions.theirs, task);
    } catch (error) {
      return this.fallBack(this.byLines, this.causeOf(error));
    }
    if (!ours.source || !theirs.source) return this.fallBack(this.byLines, 'one side is empty');
    await checkKey(
      key,
      [base, ours, theirs].flatMap(({ source }) => source?.hierarchy.root() ?? []),
      task,
    );
    try {
      return await this.byKey(await ThreeWayMerge.of(base.source, ours, theirs.source, rules, task));
    } catch (error) {
      const cause = this.causeOf(error);
      return this.afterFault(/has no anchor/.test(cause) ? LOST_ANCHOR : cause);
    }
  }

  /** The inner merge warns of nothing, as its text may be a secret. */
  private readonly mergeInString: MergeTexts = async (texts, name, as) => {
    const { arrays, keepBoth } = this.options;
    const quietly = this.task.warningTo(() => undefined);
    const versions = each((version) => ({ name, as, encoding: 'utf-8', content: Buffer.from(texts[version]) }));
    const merge = await merge3(versions, { arrays, keepBoth: keepBoth === true }, quietly);
    return merge.conflicts.length === 0 ? (await merge.render(() => 'ours', quietly)).toString() : undefined;
  };

  private async byKey(merge: ThreeWayMerge): Promise<Merge3> {
    const { task } = this;
    const { conflicts, resolved } = merge;
    const conflictsByLines = !isClean(this.byLines);
    this.isLineMergeWrong = !conflicts.every(({ isOfComments, isOfProse }) => isOfComments ?? isOfProse);
    const ours = await merge.render(() => 'ours', task);
    const theirs = conflicts.length === 0 ? ours : await merge.render(() => 'theirs', task);
    const fault = merge.faultOf([ours.source, theirs.source]);
    if (fault !== undefined) {
      this.isLineMergeWrong = true;
      return this.afterFault(fault);
    }
    if (!this.isLineMergeWrong && !conflictsByLines) {
      const bytes = this.bytesOf(this.byLines);
      const isRight =
        bytes.equals(ours.bytes) ||
        (await haveSameValue(
          await this.readCleanMerge(),
          ours.source,
          conflicts.some(({ isOfProse }) => isOfProse),
          task,
        ));
      if (isRight) return { conflicts: [], resolved, render: () => Promise.resolve(bytes) };
      this.isLineMergeWrong = true;
    }
    const misplaced = merge.misplacedComment([ours.source, theirs.source]);
    if (misplaced !== undefined) return this.afterFault(`the comment "${shortened(misplaced, 40)}" found no place`);
    const open = theirs.text === ours.text ? [] : conflicts;
    const nodes = open.map(({ node }) => node);
    const paths = await run(keyedPathsOf(nodes, keyCandidates(this.options.key)), task);
    const listed = open.map(({ id, reason, canKeepBoth }, nth) => ({
      id,
      path: paths[nth],
      reason,
      canKeepBoth,
    }));
    const render: Merge3['render'] = (...request) => this.render(merge, { ours, theirs }, ...request);
    return { conflicts: listed, resolved, conflictsByLines, render };
  }

  private async render(
    merge: ThreeWayMerge,
    preferring: Record<Side, Revision>,
    choose: (id: string) => Side | undefined,
    task: Task,
  ): Promise<Buffer> {
    const textFor = async (fallback: Side): Promise<string[]> => {
      const sideOf = ({ id }: Conflict): Side => choose(id) ?? fallback;
      const [side = fallback, other] = new Set(merge.conflicts.map(sideOf));
      const { bytes } = other ? await merge.render(sideOf, task) : preferring[side];
      return plainLines(bytes, this.versions.ours.name);
    };
    return this.bytesOf(differences(await textFor('ours'), await textFor('theirs')));
  }

  /** Undefined if the clean line merge is a broken file. */
  private readCleanMerge(): Promise<Editable | undefined> {
    const content = this.bytesOf(this.byLines);
    return open({ ...this.versions.ours, content }, this.task).then(
      ({ source }) => source,
      (error: unknown) => void this.causeOf(error),
    );
  }

  /** Both sides are sound files, so a clean line merge that is broken or wrong must not pass for a result. */
  private async afterFault(cause: string): Promise<Merge3> {
    const isFalselyClean = isClean(this.byLines) && (this.isLineMergeWrong || !(await this.readCleanMerge()));
    return this.fallBack(isFalselyClean ? differences(this.lines.ours, this.lines.theirs) : this.byLines, cause);
  }

  private fallBack(stretches: Stretch[], cause: string): Merge3 {
    const conflicts = isClean(stretches)
      ? []
      : [{ id: WHOLE_FILE, path: undefined, reason: 'both sides changed the same lines' }];
    const render: Merge3['render'] = (choose) => {
      const side = choose(WHOLE_FILE);
      return Promise.resolve(this.bytesOf(side ? [keeping(stretches, side)] : stretches));
    };
    return { conflicts, resolved: 0, whyByLines: cause, render };
  }

  private causeOf(error: unknown): string {
    const problem = problemOf(error);
    if (problem.code === 'cancelled') throw error;
    return describeProblem(problem);
  }

  private bytesOf(stretches: Stretch[]): Buffer {
    const { base, ours, theirs } = this.versions;
    const { markers = USUAL_MARKERS } = this.options;
    const labels = each((version) => Buffer.from(markers.labels[version]).toString('latin1'));
    const shown = markers.showsBase ? withBaseLines(stretches, this.lines) : stretches;
    const eol = this.lines.ours[0]?.endsWith('\r\n') ? '\r\n' : '\n';
    // The byte order mark is merged like a line of its own.
    const like = plainBytes('', base.content).equals(plainBytes('', ours.content)) ? theirs : ours;
    return plainBytes(withMarkers(shown, { ...markers, labels }, eol), like.content);
  }
}

/** Reads one version of a file whole. */
export async function readVersion(input: TextInput): Promise<Buffer> {
  const bytes = await bytesOf(input);
  try {
    return readRange(bytes);
  } finally {
    bytes.close?.();
  }
}

export async function merge3(versions: Three<Version>, options: Merge3Options, task: Task): Promise<Merge3> {
  const { base, ours, theirs } = versions;
  for (const { name, content } of [ours, theirs, base]) refuseGzip(name, content, VERB);
  const untouched = [
    [base, theirs, ours],
    [base, ours, theirs],
    [ours, theirs, ours],
  ].find(([a, b]) => a.content.equals(b.content));
  if (untouched) return { conflicts: [], resolved: 0, render: () => Promise.resolve(untouched[2].content) };
  return new Merger(versions, options, task).merge();
}
