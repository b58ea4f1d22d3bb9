import { areTables } from '../../formats/registry';
import { pairTables, type Table } from '../../operations/diff/tables';
import type { DiffOptions } from '../../protocol/diff-options';
import { FLAT_RECORDS, type Hierarchy } from '../../tree/hierarchy';
import { run } from '../../tree/routine';
import type { Task } from '../../tree/task';
import type { TextInput } from '../editable';
import { openSource } from '../open';
import type { Side } from '../../operations/diff/compared';

/** Opens an input as a flat table, if it is one. Beside a table, an input whose name shows no format may be one too. */
export async function openIfTable(input: TextInput, other: TextInput, task: Task): Promise<Hierarchy | undefined> {
  if (!areTables([input]) && !areTables([input, other])) return undefined;
  return openSource(input, task, { flat: true, warn: task.warn });
}

/** If a side is a table and the other a list of records, pairs their rows and columns. Returns whether it did. */
export async function pairIfTables(
  sides: (Side & { hierarchy: Hierarchy })[],
  { key }: DiffOptions,
  task: Task,
): Promise<boolean> {
  if (!sides.some(({ hierarchy }) => hierarchy.format === FLAT_RECORDS)) return false;
  const [left, right] = sides.map(({ hierarchy: { name, header }, top }): Table => ({ name, top, header }));
  sides[0].tables = await run(pairTables([left, right], key, task.warn), task);
  return sides[0].tables !== undefined;
}
