import type { Column, Database, Layout, RowHandler, Table } from './database';
import type { Connection, Dialect } from './drivers/driver';

function keyOf(schema: string, name: string): string {
  return `${schema}\0${name}`;
}

/** A server's tables, within one transaction. Names reach the SQL only as quoted identifiers, and values are bound. */
export class ServerDatabase implements Database {
  constructor(
    readonly dialect: Dialect,
    readonly query: Connection['query'],
  ) {}

  async tables(): Promise<Table[]> {
    return (await this.all(`${this.dialect.tables} ORDER BY s, t`)).map(([schema, name, isView, isInDefault]) => {
      return { schema, name, isView: isView === 'y', isInDefaultSchema: isInDefault === 'y' };
    });
  }

  async layouts(tables: Table[]): Promise<Layout[]> {
    const { dialect } = this;
    const values = tables.length === 1 ? [tables[0].schema, tables[0].name] : [];
    const only = values.length > 0 ? `WHERE s = ${dialect.parameter(1)} AND t = ${dialect.parameter(2)}` : '';
    const listed = (sql: string): Promise<string[][]> =>
      this.all(`SELECT * FROM (${sql}) listed ${only} ORDER BY place`, values);
    const layouts = new Map<string, Layout>(
      tables.map((table) => [keyOf(table.schema, table.name), { ...table, columns: [], selfKeys: [] }]),
    );
    for (const [schema, table, name, type, isKey] of await listed(dialect.columns))
      layouts.get(keyOf(schema, table))?.columns.push({ name, type, isKey: isKey === 'y' });
    for (const [schema, table, parent, id] of await listed(dialect.selfKeys)) {
      // A key of several columns often includes one, such as a tenant id, that refers to itself and so names no parent.
      if (parent !== id) layouts.get(keyOf(schema, table))?.selfKeys.push({ id, parent });
    }
    return [...layouts.values()];
  }

  scan(table: Table, columns: Column[], order: Column[], onRow: RowHandler): Promise<void> {
    const cells = columns.map((column) => this.dialect.cell(this.columnOf('t', column), column.type));
    const types = cells.map(({ type }) => type);
    const ordered = order.length > 0 ? ` ORDER BY ${order.map((key) => this.columnOf('t', key)).join(', ')}` : '';
    const sql = `SELECT ${cells.map((cell) => cell.sql).join(', ')} FROM ${this.nameOf(table)} t${ordered}`;
    return this.query(sql, [], (texts) => onRow(texts, types));
  }

  /** The query has a limit, so the server does not count a large table to its end. */
  async hasMoreRowsThan(table: Table, most: number): Promise<boolean> {
    const some = this.dialect.selectFirst(most + 1, `1 one FROM ${this.nameOf(table)}`);
    const [[count]] = await this.all(`SELECT COUNT(*) FROM (${some}) counted`);
    return Number(count) > most;
  }

  nameOf({ schema, name }: Table): string {
    return `${this.dialect.quoted(schema)}.${this.dialect.quoted(name)}`;
  }

  columnOf(alias: string, { name }: Column): string {
    return `${alias}.${this.dialect.quoted(name)}`;
  }

  private async all(sql: string, values: string[] = []): Promise<string[][]> {
    const rows: string[][] = [];
    await this.query(sql, values, (texts) => rows.push(texts.map(String)));
    return rows;
  }
}
