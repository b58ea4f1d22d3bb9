import type { DatabaseInput } from '../protocol/sources';
import { chooseTable } from '../sources/table/sql/choose-table';
import { pagedTableOf } from '../sources/table/sql/paged-table';
import { readTable } from '../sources/table/sql/read-table';
import { Server } from '../sources/table/sql/server';
import { failure } from '../tree/errors';
import type { Hierarchy } from '../tree/hierarchy';
import { LIMITS } from '../tree/limits';
import type { Task } from '../tree/task';
import { shownAsTable, type TableOptions } from './open-table';

/**
 * Opens a table on a database server. Unless the table is fetched in pages, the connection is closed before returning.
 */
export async function openDatabase(
  { name, login }: DatabaseInput,
  task: Task,
  options: TableOptions,
): Promise<Hierarchy> {
  if (options.rowsAt !== undefined) throw failure('usage', `only documents have paths like ${options.rowsAt}`, name);
  const server = new Server(name, login);
  const read = await server.read(task, async (database) => {
    const chosen = await chooseTable(database, options, name);
    const { layout, columns } = chosen;
    if (options.mayPage && columns && (await database.hasMoreRowsThan(layout, LIMITS.unpagedRows)))
      return pagedTableOf(server, { ...chosen, columns });
    return readTable(database, chosen, { ...options, source: name }, task);
  });
  if ('root' in read) return read;
  server.close();
  return shownAsTable(name, read, task);
}
