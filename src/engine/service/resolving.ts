import { hunksOf, splitLines } from '../../compare/lines';
import { isClean, keeping, mergeLines, withoutMarkers, type Stretch } from '../../operations/merge3/line-merge';
import type { Choices, ConflictCalls, ConflictSide } from '../../protocol/conflicts';
import { FileEncoding } from '../../text/file-encoding';
import { failure } from '../../tree/errors';
import type { Task } from '../../tree/task';
import type { PlacedEdit } from '../../tree/types';
import { merge3, type Merge3 } from '../merge3/merge3';

const SIDES = ['ours', 'theirs'] as const;

/** Git and the editor may each have changed the line ends, so they count for nothing here. */
function linesOf(text: string): string[] {
  return splitLines(text.replaceAll('\r\n', '\n'));
}

async function decodedLines(bytes: Buffer, task: Task, encoding?: string): Promise<string[]> {
  return linesOf((await FileEncoding.of(bytes, { encoding }, task)).utf8.toString());
}

/**
 * Git may line up repeated lines otherwise than we do. However it does, keeping one side of every conflict gives that
 * side's lines, with only such lines gained or lost as the other side has added, moved or removed.
 */
function couldBeLineMerge(found: Stretch[], baseLines: string[], sides: Record<ConflictSide, string[]>): boolean {
  const setOf = (lines: string[]): Set<string> => new Set(lines.map((line) => line.trimEnd()));
  const base = setOf(baseLines);
  return SIDES.every((side, index) => {
    const [kept, own, other] = [keeping(found, side), sides[side], sides[SIDES[1 - index]]].map(setOf);
    const isExplained = (line: string): boolean =>
      kept.has(line) === own.has(line) || (kept.has(line) ? other.has(line) : base.has(line) && !other.has(line));
    return [...kept, ...own].every(isExplained);
  });
}

function editsBetween(shown: string[], wanted: string[]): PlacedEdit[] {
  const placeOf = (index: number): PlacedEdit['start'] =>
    shown[index - 1]?.endsWith('\n') === false
      ? { line: index, column: shown[index - 1].length + 1 }
      : { line: index + 1, column: 1 };
  return hunksOf(shown, wanted).map(({ left, right }) => ({
    start: placeOf(left[0]),
    end: placeOf(left[1]),
    text: wanted.slice(...right).join(''),
  }));
}

/** What Resolve by Key asks. Each file has a worker to itself, so there is one merge here. */
export class Resolving implements ConflictCalls {
  private merge?: Merge3;

  resolveConflicts: ConflictCalls['resolveConflicts'] = async (
    { name, languageId, shown, isDirty, ...stages },
    task,
  ) => {
    const [base, ours, theirs] = [stages.base, stages.ours, stages.theirs].map((bytes) => ({
      name,
      languageId,
      content: Buffer.from(bytes),
    }));
    const { conflicts, resolved, whyByLines } = (this.merge = await merge3({ base, ours, theirs }, {}, task));
    if (whyByLines) throw failure('merge', `It cannot be merged by key, and was left as it is: ${whyByLines}`);
    const [old, our, their] = await Promise.all([base, ours, theirs].map(({ content }) => decodedLines(content, task)));
    // The markers are from git's line merge, or from our own driver.
    const versions = [mergeLines(old, our, their, true), withoutMarkers(await this.linesWith({}, task))];
    const found = withoutMarkers(linesOf(shown));
    const textOf = (stretches: Stretch[], side: ConflictSide): string => keeping(stretches, side).join('').trimEnd();
    const isKnown = versions.some((version) => SIDES.every((side) => textOf(version, side) === textOf(found, side)));
    const isEdited =
      !isKnown && (isDirty || isClean(found) || !couldBeLineMerge(found, old, { ours: our, theirs: their }));
    return { conflicts, resolved, isEdited };
  };

  resolutionEdits: ConflictCalls['resolutionEdits'] = async ({ choices, earlier, shown }, task) => {
    const [now, wanted] = [linesOf(shown), await this.linesWith(choices, task)];
    const stretches = earlier ? mergeLines(await this.linesWith(earlier, task), now, wanted, false) : [wanted];
    return isClean(stretches) ? editsBetween(now, keeping(stretches, 'ours')) : undefined;
  };

  conflictLine: ConflictCalls['conflictLine'] = async ({ choices, id }, task) => {
    const [open, settled] = [
      await this.linesWith(choices, task),
      await this.linesWith({ ...choices, [id]: 'ours' }, task),
    ];
    const start = hunksOf(open, settled).at(0)?.left[0];
    return start === undefined ? undefined : start + 1;
  };

  private async linesWith(choices: Choices, task: Task): Promise<string[]> {
    if (!this.merge) throw failure('merge', 'this merge was lost when its worker stopped; choose Resolve by Key again');
    return decodedLines(await this.merge.render((id) => choices[id], task), task);
  }
}
