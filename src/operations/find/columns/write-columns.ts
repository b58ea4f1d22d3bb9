import type { ColumnFormat } from '../../../protocol/choices';
import type { Format } from '../../../tree/hierarchy';
import { after, type Maybe } from '../../../tree/maybe';
import type { View } from '../../../tree/node';
import type { Task } from '../../../tree/task';
import { LeafColumns } from '../../flatten/records';
import { RowValues } from '../../flatten/row-values';
import type { Output } from '../../output/output';
import type { Matches } from '../matches';
import { valueOfNode } from '../values';
import { CellReader, mapInTurn, type Cell, type Column } from './columns';
import { sheetOf } from './sheets';

/** Writes a row for each match. If `*` is among the columns, the matches are read twice: first for the headings. */
export async function writeColumns(
  matches: Matches,
  columns: Column[],
  { format, source }: { format: ColumnFormat; source: Format },
  out: Output,
  task: Task,
): Promise<void> {
  const reader = new CellReader(columns);
  const leaves = columns.every(({ read }) => read) ? undefined : new LeafColumns(task);
  const leafNames = (await leaves?.learn((visit) => matches.each((at) => visit(at.node())))) ?? [];
  const headings = columns.flatMap(({ heading, read }) => (read ? heading : leafNames));
  if (headings.length === 0) return;

  const withLeaves = async (at: View, all: LeafColumns): Promise<Cell[]> => {
    const chosen = await reader.cellsOf(at);
    const ofLeaves = await all.cellsOf(at.node(), (leaf) => valueOfNode(leaf.node()));
    return columns.flatMap(({ read }, nth) => (read ? [chosen[nth]] : ofLeaves));
  };
  const sheet = sheetOf(format, headings, new RowValues(source === 'table' ? 'json' : source, task, true), out);
  const spell = (cells: Cell[]): Maybe<string[]> => mapInTurn(cells, sheet.spell);
  const rowOf = (at: View): Maybe<string[]> => after(leaves ? withLeaves(at, leaves) : reader.cellsOf(at), spell);
  const members = columns.map(({ member }) => member);
  const copyOrAdd = (at: View): Maybe<void> => {
    if (!sheet.copy?.(at.node(), members as string[][])) return after(rowOf(at), sheet.add);
    reader.noteFull();
    return out.drain();
  };
  try {
    await (members.every(Boolean) && !matches.isSorted ? matches.each(copyOrAdd) : matches.eachRow(rowOf, sheet.add));
  } finally {
    await sheet.end?.();
  }
  reader.warnOfEmpty('that column is empty', task);
}
