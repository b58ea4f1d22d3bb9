import { briefly } from '../../operations/merge/explain';
import type { FolderRequest, MergeCalls, MergeReport, MergeSides } from '../../protocol/merge';
import type { MergeOptions } from '../../protocol/merge-options';
import type { FileInput } from '../../protocol/sources';
import { fileBytes, memoryBytes, readRange } from '../../text/bytes';
import { asUtf8 } from '../../text/encoding';
import { failure } from '../../tree/errors';
import type { Task } from '../../tree/task';
import type { PlacedEdit } from '../../tree/types';
import { writeAtomically } from '../atomic-file';
import { prepareMerge, suggestMerge, type PreparedMerge } from './files';
import type { PlannedEntry } from './folder-output';
import { mergeFolders, planFolders } from './folders';
import { editsOfShown, textInputOf } from '../inputs/editor-text';
import { digestOf } from '../text-digest';

/** Answers the merge preview's calls. Each preview has its own worker, so this service holds a single merge. */
export class MergeService implements MergeCalls {
  private prepared?: PreparedMerge;
  private baseDigest?: string;
  private madeFrom: string[] = [];
  /** The last plan of a folder merge, so that a click on each of its changes does not merge every file again. */
  private folderPlan?: { request: string; entries: PlannedEntry[] };

  suggestMerge = ({ base, overlays }: MergeSides, task: Task): ReturnType<typeof suggestMerge> => {
    return suggestMerge(textInputOf(base), textInputOf(overlays[0]), task);
  };

  planMerge = async (
    { base, overlays, options }: MergeSides & { options: MergeOptions },
    task: Task,
  ): Promise<MergeReport> => {
    this.baseDigest = await digestOf(base, task);
    this.madeFrom = [base, ...overlays].flatMap((side) => ('path' in side ? side.path : []));
    this.prepared = await prepareMerge(textInputOf(base), overlays.map(textInputOf), options, task);
    const { changes, warnings, conflicts } = this.prepared;
    const { ofSteps } = this.prepared.explain();
    return { changes: changes.map((change, nth) => ({ ...change, ...briefly(ofSteps[nth]) })), warnings, conflicts };
  };

  isMergeBase = async ({ base }: { base: FileInput }, task: Task): Promise<boolean> => {
    return (await digestOf(base, task)) === this.baseDigest;
  };

  mergedText = async ({ leftOut }: { leftOut: number[] }, task: Task): Promise<string> => {
    return (await this.render(leftOut, task)).text;
  };

  mergeAsEdits = async (
    { leftOut, shown }: { leftOut: number[]; shown: string },
    task: Task,
  ): Promise<PlacedEdit[] | undefined> => {
    return editsOfShown(await this.render(leftOut, task), shown);
  };

  mergedBytes = async ({ leftOut }: { leftOut: number[] }, task: Task): Promise<Uint8Array> => {
    return (await this.render(leftOut, task)).bytes;
  };

  saveMerged = async ({ leftOut, path }: { leftOut: number[]; path: string }, task: Task): Promise<void> => {
    const { bytes } = await this.render(leftOut, task);
    await writeAtomically(path, (write) => write(bytes), this.madeFrom);
  };

  mergeFolders = ({ base, overlays, output, options, leftOut }: FolderRequest, task: Task): Promise<MergeReport> => {
    return mergeFolders(base, overlays, output, options, task, new Set(leftOut));
  };

  mergedFile: MergeCalls['mergedFile'] = async ({ path, base, overlays, options, leftOut }, task) => {
    const request = JSON.stringify([base, overlays, options, leftOut]);
    if (this.folderPlan?.request !== request) {
      const { entries } = await planFolders(base, overlays, undefined, options, task, new Set(leftOut));
      this.folderPlan = { request, entries };
    }
    const entry = this.folderPlan.entries.find((planned) => planned.path === path);
    if (entry?.kind !== 'file') return '';
    const bytes = await asUtf8(entry.content ? memoryBytes(entry.content) : await fileBytes(entry.from, path), task);
    const text = readRange(bytes).toString();
    bytes.close?.();
    return text;
  };

  private render(leftOut: number[], task: Task): ReturnType<PreparedMerge['render']> {
    if (!this.prepared) throw failure('merge', 'this merge was lost when its worker stopped; merge again');
    return this.prepared.render(new Set(leftOut), task);
  }
}
