import { failure, TreewiseError } from '../../../tree/errors';
import {
  columnsUnlessFlat,
  findColumns,
  fits,
  nameMeant,
  question,
  type ColumnOptions,
  type Columns,
} from '../columns';
import type { Database, Layout, Table } from './database';

export interface TableChoice extends ColumnOptions {
  table?: string;
}

export interface ChosenTable {
  name: string;
  layout: Layout;
  /** Undefined if the table is to be read as a flat list. */
  columns: Columns | undefined;
}

function fullName({ schema, name }: Table): string {
  return schema ? `${schema}.${name}` : name;
}

function shortName(table: Table): string {
  return table.isInDefaultSchema ? table.name : fullName(table);
}

function columnNames({ columns }: Layout): string[] {
  return columns.map(({ name }) => name);
}

/**
 * Finds a table by name. An exact name wins over one in another case or spacing, and an ambiguous name finds nothing.
 */
function tableMeant(tables: Table[], wanted: string): Table | undefined {
  const namings = [shortName, fullName, ({ name }: Table) => name];
  for (const means of [(name: string) => name === wanted, (name: string) => nameMeant([name], wanted) !== undefined]) {
    for (const nameOf of namings) {
      const meant = tables.filter((table) => means(nameOf(table)));
      if (meant.length > 0) return meant.length === 1 ? meant[0] : undefined;
    }
  }
  return undefined;
}

/** Returns the foreign keys that could give the id and parent columns. Of several, a key named like a parent wins. */
function keysFor({ selfKeys }: Layout, { id, parent }: ColumnOptions): Columns[] {
  const agrees = (column: string, named?: string): boolean => nameMeant([column], named ?? column) !== undefined;
  const keys = selfKeys.filter((key) => agrees(key.id, id) && agrees(key.parent, parent));
  const likeliest = findColumns([...new Set(keys.map((key) => key.parent))], {}).parent;
  return likeliest === undefined ? keys : keys.filter((key) => key.parent === likeliest).slice(0, 1);
}

function columnsOf(layout: Layout, options: ColumnOptions, source: string): Columns | undefined {
  const keys = options.flat ? [] : keysFor(layout, options);
  if (keys.length <= 1) return columnsUnlessFlat(columnNames(layout), { ...options, ...keys[0] }, source);
  const parents = keys.map(({ parent }) => parent);
  throw question('parent', 'several foreign keys lead to this table; name one with --parent', parents, source);
}

/** Offers the tables that refer to themselves first, then those whose columns are named like a hierarchy's. */
function whichTable(cause: string, layouts: Layout[], source: string): TreewiseError {
  const offers = layouts.map((layout) => {
    const { id, parent } = keysFor(layout, {}).at(0) ?? findColumns(columnNames(layout), {});
    const link = id !== undefined && parent !== undefined && `${parent} → ${id}`;
    const note = [layout.isView && 'view', link].filter(Boolean).join(' · ');
    return { name: shortName(layout), note, rank: layout.selfKeys.length > 0 ? 0 : link ? 1 : 2 };
  });
  offers.sort((a, b) => a.rank - b.rank);
  const choices = offers.map(({ name }) => name);
  const { problem } = question('table', cause, choices, source);
  return new TreewiseError({ ...problem, ask: { option: 'table', choices, notes: offers.map(({ note }) => note) } });
}

async function layoutFor(database: Database, options: TableChoice, source: string): Promise<Layout> {
  const all = await database.tables();
  if (all.length === 0) throw failure('empty', 'the database has no tables', source);
  const meant = options.table === undefined ? undefined : tableMeant(all, options.table);
  const layouts = await database.layouts(meant ? [meant] : all);
  if (meant) return layouts[0];
  if (options.table !== undefined)
    throw whichTable(`there is no table ${JSON.stringify(options.table)}; name another with --table`, layouts, source);
  const fitting = layouts.filter(
    (layout) =>
      layout.columns.length > 0 &&
      (options.flat || keysFor(layout, options).length > 0 || fits(columnNames(layout), options)),
  );
  const candidates = [fitting.filter(({ isView }) => !isView), fitting].find((some) => some.length > 0) ?? layouts;
  if (candidates.length === 1) return candidates[0];
  const cause = fitting.length > 0 ? 'several tables fit' : 'no table has columns detected as --id and --parent';
  throw whichTable(`${cause}; name one with --table`, fitting.length > 0 ? fitting : layouts, source);
}

/** Chooses the table that the user named, or else the one that fits, and its id, parent and label columns. */
export async function chooseTable(database: Database, options: TableChoice, source: string): Promise<ChosenTable> {
  const layout = await layoutFor(database, options, source);
  const name = shortName(layout);
  if (layout.columns.length === 0) throw failure('table', `no column of ${JSON.stringify(name)} can be read`, source);
  return { name, layout, columns: columnsOf(layout, options, source) };
}
