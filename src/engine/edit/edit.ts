// Runs edits on files. `editText` takes one file through a list of steps, each of which is checked. `files` finds the
// documents of a folder, and `large-file` swaps scalars in a file too large to hold.

import type { Change } from '../../change/change';
import type { Revision } from '../../change/revision';
import type { Editable } from '../../change/source-text';
import type { AliasRule } from '../../protocol/edit';
import type { Task } from '../../tree/task';
import { isScalarType } from '../../tree/types';
import { counted } from '../../tree/wording';
import { StringEdits } from '../strings/string-edits';

/** Returns the changes for a text, or undefined if the step's query matches nothing there. */
export type EditStep = (source: Editable, task: Task, strings: StringEdits) => Promise<Change[] | undefined>;

export interface Edited {
  revision: Revision;
  /** Whether each step matched. */
  matched: boolean[];
  /** How many places the steps changed, and how many more places changed through an alias. */
  places: number;
  followers: number;
}

/** Repeats the changes for the places that share their text through an anchor. Warns if a change removes an anchor. */
export function echoesOf(source: Editable, changes: Change[], rule: AliasRule, task: Task): Change[] {
  const echoes = source.echoesOf?.(changes, rule === 'follow') ?? { changes: [], orphans: 0 };
  if (echoes.orphans > 0) {
    task.warn(
      `${source.name}: an anchor is gone, so its value was written out for ${counted(echoes.orphans, 'alias', 'aliases')}`,
    );
  }
  return rule === 'detach' ? [] : echoes.changes;
}

function makesADifference(change: Change): boolean {
  if (change.kind !== 'set') return true;
  const { node, value } = change;
  return !isScalarType(node.type) || node.type !== value.type || node.text() !== value.text;
}

/** Runs the steps in order, so that each step sees the result of the steps before. */
export async function editText(first: Revision, steps: EditStep[], rule: AliasRule, task: Task): Promise<Edited> {
  const edited: Edited = { revision: first, matched: [], places: 0, followers: 0 };
  for (const step of steps) {
    const { revision } = edited;
    const strings = revision.source && new StringEdits(revision.source, task, rule);
    const planned = revision.source && strings && (await step(revision.source, task, strings));
    edited.matched.push(planned !== undefined);
    if (!revision.source || !strings || !planned) continue;
    const changes = await strings.finish(planned);
    const echoes = echoesOf(revision.source, changes, rule, task);
    edited.revision = await revision.apply([...changes, ...echoes], task);
    if (edited.revision.bytes.equals(revision.bytes)) continue;
    edited.places += (changes.filter(makesADifference).length || changes.length) + strings.morePlaces;
    edited.followers += echoes.filter(makesADifference).length;
  }
  for (const warning of edited.revision.warnings) task.warn(warning);
  return edited;
}
