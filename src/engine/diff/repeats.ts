import { valuesByName } from '../../change/repeats';
import type { Compared } from '../../operations/diff/compared';
import type { DiffOptions } from '../../protocol/diff-options';
import { settingsFormatOf } from '../../tree/capabilities';
import { failure } from '../../tree/errors';
import { pathOf } from '../../tree/path';
import type { Task } from '../../tree/task';
import { differencesOf, type FileSides } from './sides';

/** A JSON Patch reaches only the last value of a repeated name, so this throws if two INI files differ in another. */
export async function refuseRepeatsInPatch(sides: FileSides, options: DiffOptions, task: Task): Promise<void> {
  if (!sides.every(({ top }) => settingsFormatOf(top.node) === 'ini')) return;
  const hasRepeats = (section: Compared | undefined, name?: unknown): boolean =>
    [...((section && valuesByName(section)) ?? [])].some(([key, { length }]) => length > 1 && key === (name ?? key));
  const isLast = (value: Compared | undefined): boolean =>
    value?.node.parent?.child(String(value.node.key()))?.index === value?.node.index;
  for (const { change, left, right, parent } of await differencesOf(sides, options, task)) {
    const { node } = (right ?? left) as Compared;
    const isRepeated = [parent.left, parent.right].some((section) => hasRepeats(section, node.key()));
    if (!hasRepeats(right) && (!isRepeated || (change === 'changed' && isLast(left) && isLast(right)))) continue;
    const cause = `a patch cannot say what happens at ${pathOf(node)}: it reaches only the last value of a repeated name`;
    throw failure('merge', cause, sides[1].hierarchy.name);
  }
}
