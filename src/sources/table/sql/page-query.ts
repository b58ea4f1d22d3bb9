import type { Columns } from '../columns';
import type { CellType, Column, Layout } from './database';
import type { ServerDatabase } from './server-database';

/**
 * The children of the row with this id, or a part of the top level. An index finds the `roots`, whose parent is null
 * or a number that stands for none. To find the `strays`, orphans above all, the server must look at every row.
 */
export type Siblings = { parent: string } | 'roots' | 'strays';

export interface PageRequest {
  siblings: Siblings;
  /** The id of the last row of the page before. */
  after?: string;
  count: number;
}

export type PageRowHandler = (texts: (string | null)[], types: CellType[], hasChildren: boolean) => void;

/** Reads some siblings in id order, and from the same query whether each has children. */
export function readPage(
  database: ServerDatabase,
  { layout, columns }: { layout: Layout; columns: Columns },
  { siblings, after, count }: PageRequest,
  onRow: PageRowHandler,
): Promise<void> {
  const { dialect } = database;
  const table = database.nameOf(layout);
  const named = (wanted: string): Column => layout.columns.filter(({ name }) => name === wanted)[0];
  const [id, parent] = [named(columns.id), named(columns.parent)];
  const of = database.columnOf.bind(database);
  const isNumber = (column: Column): boolean => dialect.cell('', column.type).type === 'number';

  /** Ids match as text. Where the types allow, the columns themselves are compared too, so that an index can serve. */
  function isChild(child: string, above: string): string {
    const [pointer, target] = [of(child, parent), of(above, id)];
    const texts = [dialect.cell(pointer, parent.type), dialect.cell(target, id.type)].map(({ sql }) => sql);
    const areNumbers = isNumber(id) && isNumber(parent);
    return [
      (areNumbers || id.type === parent.type ? [pointer, target] : texts).join(' = '),
      ...(areNumbers ? [] : [texts.map((text) => dialect.exactly(text)).join(' = ')]),
      `${of(child, id)} <> ${target}`,
    ].join(' AND ');
  }

  const values: string[] = [];
  const bound = (value: string): string => dialect.parameter(values.push(value), id.type);
  const parents = `SELECT 1 FROM ${table} p WHERE ${isChild('t', 'p')}`;
  const looksLikeRoot = `(${of('t', parent)} IS NULL${isNumber(parent) ? ` OR ${of('t', parent)} IN (0, -1)` : ''})`;
  const conditions =
    typeof siblings === 'object'
      ? [`EXISTS (${parents} AND ${of('p', id)} = ${bound(siblings.parent)})`]
      : [`${siblings === 'roots' ? '' : 'NOT '}${looksLikeRoot}`, `NOT EXISTS (${parents})`];
  if (after !== undefined) conditions.push(`${of('t', id)} > ${bound(after)}`);

  const all = layout.columns.map((column) => of('t', column)).join(', ');
  const page = `${all} FROM ${table} t WHERE ${conditions.join(' AND ')} ORDER BY ${of('t', id)}`;
  const cells = layout.columns.map((column) => dialect.cell(of('r', column), column.type));
  const types = cells.map(({ type }) => type);
  // A join costs one scan if the parent column has no index. An EXISTS among the cells would cost a scan for each row.
  const sql = `WITH siblings AS (${dialect.selectFirst(count, page)})
    SELECT ${cells.map((cell) => cell.sql).join(', ')}, CASE WHEN b.id IS NULL THEN 'n' ELSE 'y' END
    FROM siblings r LEFT JOIN (
      SELECT DISTINCT ${of('s', id)} id FROM siblings s WHERE EXISTS (SELECT 1 FROM ${table} c WHERE ${isChild('c', 's')})
    ) b ON b.id = ${of('r', id)} ORDER BY ${of('r', id)}`;
  return database.query(sql, values, (texts) => onRow(texts, types, texts.at(-1) === 'y'));
}
