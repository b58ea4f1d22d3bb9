import type { Task } from '../../../tree/task';
import { PackedRecords } from '../packed-records';
import { checkRowCount, type Records } from '../rows';
import type { ChosenTable } from './choose-table';
import type { CellType, Column, Database } from './database';

const ROWS_BETWEEN_REPORTS = 16_384;

export function addRecord(packed: PackedRecords, columns: Column[], texts: (string | null)[], types: CellType[]): void {
  packed.add(0, '', 'object');
  for (let index = 0; index < columns.length; index++) {
    const text = texts[index];
    packed.add(1, columns[index].name, text === null ? 'null' : types[index], text ?? 'null');
  }
}

/** Reads a table in one query. With `idsOnly`, only the id and parent columns are fetched. */
export async function readTable(
  database: Database,
  { name, layout, columns }: ChosenTable,
  { source, idsOnly }: { source: string; idsOnly?: boolean },
  task: Task,
): Promise<Records> {
  const isWanted = ({ name }: Column): boolean => !idsOnly || !columns || [columns.id, columns.parent].includes(name);
  const wanted = layout.columns.filter(isWanted);
  const order = layout.columns.filter((column) => (columns ? column.name === columns.id : column.isKey));
  const packed = new PackedRecords();
  let count = 0;
  await database.scan(layout, wanted, order, (texts, types) => {
    checkRowCount(++count, source);
    addRecord(packed, wanted, texts, types);
    if (count % ROWS_BETWEEN_REPORTS === 0) task.hooks.onProgress?.(undefined);
  });
  packed.finish();
  return { count, columns, table: name, record: (row) => packed.record(row) };
}
