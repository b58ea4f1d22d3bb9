import type { Revision } from '../../change/revision';
import type { Editable } from '../../change/source-text';
import { applyInTurns } from '../../change/turns';
import { checkKey } from '../../operations/identity/items';
import { Choice } from '../../operations/merge/choice';
import { Explanation } from '../../operations/merge/explain';
import { planMerge } from '../../operations/merge/merge';
import type { Plan, Step } from '../../operations/merge/plan';
import { Reporter } from '../../operations/merge/report';
import { rulesOf } from '../../operations/merge/rules';
import { suggest, type Side } from '../../operations/merge/suggest';
import type { MergeChange, MergeReport, MergeWarning, Suggestion } from '../../protocol/merge';
import type { MergeOptions } from '../../protocol/merge-options';
import { failure } from '../../tree/errors';
import type { Task } from '../../tree/task';
import { openRevision, type TextInput } from '../editable';
import { isFolder } from '../open';

export interface PreparedMerge extends MergeReport {
  /** Returns which file set each value that an overlay changed, and which values were overridden. */
  explain(): Explanation;
  /** Returns the checked result, without the entries of `changes` whose indexes are in `leftOut`. */
  render(leftOut: ReadonlySet<number>, task: Task): Promise<Revision>;
}

/** One overlay, with its merge planned against the result of all earlier overlays. */
interface Layer {
  overlay: Editable;
  base: Revision;
  plan: Plan;
  result: Revision;
}

function take(base: Revision, steps: Step[], task: Task): Promise<Revision> {
  return applyInTurns(
    base,
    steps.map(({ change }) => change),
    task,
  );
}

function sourceOf({ source }: Revision, overlay: Editable): Editable {
  if (source) return source;
  throw failure('merge', 'the overlays before it have left no document to merge into', overlay.name);
}

async function render(
  first: Revision,
  layers: Layer[],
  options: MergeOptions,
  leftOut: ReadonlySet<number>,
  task: Task,
): Promise<Revision> {
  task.throwIfCancelled();
  let [revision, earlier] = [first, 0];
  for (const { overlay, base, plan, result } of layers) {
    const offset = earlier;
    const isTaken = (index: number): boolean => !leftOut.has(offset + index);
    const taken = plan.steps.filter((_, index) => isTaken(index));
    earlier += plan.steps.length;
    if (revision === base) {
      revision = taken.length === plan.steps.length ? result : await take(base, taken, task);
    } else if (taken.length > 0) {
      const choice = new Choice(plan.steps, isTaken);
      const { steps } = await planMerge(sourceOf(revision, overlay), overlay, options, task, choice.isLeftOut);
      revision = await take(
        revision,
        steps.filter((step) => choice.takes(step)),
        task,
      );
    }
  }
  return revision;
}

/** Merges each overlay in turn into the result so far, and writes nothing. `isOneOfMany` skips the check of `key`. */
export async function prepareMerge(
  baseInput: TextInput,
  overlays: TextInput[],
  options: MergeOptions & { isOneOfMany?: boolean },
  task: Task,
): Promise<PreparedMerge> {
  rulesOf(options);
  const told = new Set<string>();
  const reading = { verb: 'merge', warn: (message: string): void => void told.add(message) };
  const first = await openRevision(baseInput, task, reading);
  const layers: Layer[] = [];
  const reporters: Reporter[] = [];
  for (const [index, input] of overlays.entries()) {
    const { source: overlay } = await openRevision(input, task, { ...reading, mayBeEmpty: true });
    if (!overlay) continue;
    const base = layers.at(-1)?.result ?? first;
    const plan = await planMerge(sourceOf(base, overlay), overlay, options, task);
    layers.push({ overlay, base, plan, result: await take(base, plan.steps, task) });
    reporters.push(new Reporter(plan, base, overlays.length > 1 ? index : undefined));
  }
  const read = [first.source as Editable, ...layers.map(({ overlay }) => overlay)];
  if (!options.isOneOfMany)
    await checkKey(
      options.key,
      read.map(({ hierarchy }) => hierarchy.root()),
      task,
    );
  const plain = (message: string): MergeWarning => ({ message });
  let changes: MergeChange[] | undefined;
  return {
    // Building the paths of many deep changes takes longer than the merge, so it is done only on request.
    get changes() {
      return (changes ??= reporters.flatMap((reporter) => reporter.changes()));
    },
    warnings: [
      ...[...told].map(plain),
      ...reporters.flatMap((reporter) => reporter.warnings()),
      ...(layers.at(-1)?.result.warnings ?? []).map(plain),
    ],
    conflicts: reporters.flatMap((reporter) => reporter.conflicts()),
    explain() {
      const explanation = new Explanation(read[0], read.slice(1));
      for (const { base, overlay, plan } of layers) explanation.add(sourceOf(base, overlay), overlay, plan.steps);
      return explanation;
    },
    render: (leftOut, renderTask) => render(first, layers, options, leftOut, renderTask),
  };
}

/** Returns the presets that suit two files or folders. */
export async function suggestMerge(base: TextInput, overlay: TextInput, task: Task): Promise<Suggestion> {
  const sideOf = async (input: TextInput): Promise<Side> => {
    const name = 'path' in input ? input.path : input.name;
    if ('path' in input && isFolder(input.path)) return { name, root: undefined };
    const { source } = await openRevision(input, task, { verb: 'merge', mayBeEmpty: true });
    return { name, root: source?.hierarchy.root() };
  };
  return suggest(await sideOf(base), await sideOf(overlay));
}
