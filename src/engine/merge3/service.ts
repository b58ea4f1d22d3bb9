// What Resolve by Key asks. Every answer is worked out anew from the text that the editor shows, so it follows typing,
// Undo and the editor's own Accept. Keeping the first part of each conflict gives our version of that text, and
// keeping the second gives theirs. Whatever the user wrote outside the markers is in both versions, and so stays.

import { hunksOf, splitLines } from '../../align/lines';
import { isClean, keeping, mergeLines } from '../../operations/merge3/line-merge';
import { withoutMarkers } from '../../operations/merge3/markers';
import { each, SIDES, type Side } from '../../operations/merge3/sides';
import type { Merge3Calls, ConflictedFile, ListedConflict } from '../../protocol/merge3';
import { failure } from '../../tree/errors';
import type { Task } from '../../tree/task';
import type { PlacedEdit } from '../../tree/types';
import { merge3, type Merge3 } from './merge3';

/** Git and the editor may each have changed the line ends, so they count for nothing here. */
function linesOf(text: string): string[] {
  return splitLines(text.replaceAll('\r\n', '\n'));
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

/** Undefined if the text has no conflict left. `keepBoth` has the ids that the merge gives its conflicts. */
async function mergeOf(file: ConflictedFile, task: Task, keepBoth?: string[]): Promise<Merge3 | undefined> {
  const { stretches, style } = withoutMarkers(linesOf(file.shown));
  if (isClean(stretches) && !file.startsAgain) return undefined;
  const stages = each((version) => linesOf(file[version]));
  const byLines = mergeLines(stages.base, stages.ours, stages.theirs, true);
  const isAsGitLeftIt = (side: Side): boolean =>
    keeping(byLines, side).join('').trimEnd() === keeping(stretches, side).join('').trimEnd();
  // Git's own versions are the better ones, since its merge of the lines outside the markers may be wrong.
  const usesStages = file.startsAgain === true || SIDES.every(isAsGitLeftIt);
  const versions = each((version) => {
    const lines = usesStages || version === 'base' ? stages[version] : keeping(stretches, version);
    return { name: file.name, languageId: file.languageId, encoding: 'utf-8', content: Buffer.from(lines.join('')) };
  });
  const merge = await merge3(versions, { markers: style, keepBoth }, task);
  if (!merge.whyByLines) return merge;
  // The code `changed` says that the fault may lie in the user's edits, so that starting again may help.
  throw failure(
    usesStages ? 'merge' : 'changed',
    `It cannot be merged by key, and was left as it is: ${merge.whyByLines}`,
  );
}

/** The merge's own ids hold offsets, which any edit changes. These ids are made of the path and the reason. */
function byLastingId(merge: Merge3 | undefined): Map<string, ListedConflict> {
  const conflicts = new Map<string, ListedConflict>();
  for (const conflict of merge?.conflicts ?? []) {
    let id = `${conflict.path} ${conflict.reason}`;
    while (conflicts.has(id)) id += '+';
    conflicts.set(id, conflict);
  }
  return conflicts;
}

async function linesAfter(merge: Merge3, settled: string[], side: Side, task: Task): Promise<string[]> {
  return linesOf((await merge.render((id) => (settled.includes(id) ? side : undefined), task)).toString());
}

export class Merge3Service implements Merge3Calls {
  listConflicts: Merge3Calls['listConflicts'] = async (file, task) =>
    [...byLastingId(await mergeOf(file, task))].map(([id, conflict]) => ({ ...conflict, id }));

  resolveConflicts: Merge3Calls['resolveConflicts'] = async ({ answer, ...file }, task) => {
    let merge = await mergeOf(file, task);
    const conflicts = byLastingId(merge);
    const ids = answer?.ids.flatMap((id) => conflicts.get(id)?.id ?? []) ?? [];
    if (answer && ids.length === 0) throw failure('usage', 'that conflict is no longer in the text', file.name);
    if (answer?.take === 'both') merge = await mergeOf(file, task, ids);
    if (!merge) return { edits: [], resolved: 0 };
    const wanted = await linesAfter(merge, ids, answer?.take === 'theirs' ? 'theirs' : 'ours', task);
    return { edits: editsBetween(linesOf(file.shown), wanted), resolved: merge.resolved };
  };

  conflictLine: Merge3Calls['conflictLine'] = async ({ id, ...file }, task) => {
    const merge = await mergeOf(file, task);
    const conflict = byLastingId(merge).get(id);
    if (!merge || !conflict) return undefined;
    const open = await linesAfter(merge, [], 'ours', task);
    const start = hunksOf(open, await linesAfter(merge, [conflict.id], 'ours', task)).at(0)?.left[0] ?? 0;
    // The shown text may have more markers than the result, as git's text has.
    const before = hunksOf(open, linesOf(file.shown)).findLast(({ left }) => left[0] <= start);
    return 1 + (!before ? start : start < before.left[1] ? before.right[0] : start + before.right[1] - before.left[1]);
  };
}
