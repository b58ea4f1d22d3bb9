import { isIP } from 'node:net';
import { Connection as Tedious, Request, TYPES } from 'tedious';
import type { Connection, Dialect, Driver, Endpoint } from './driver';

const BINARY = /binary$|^(?:image|timestamp)$/;

const TABLES = `sys.objects o JOIN sys.schemas m
  ON m.schema_id = o.schema_id AND o.type IN ('U', 'V') AND o.is_ms_shipped = 0`;
const flag = (condition: string): string => `CASE WHEN ${condition} THEN 'y' ELSE 'n' END`;
const short = (column: string, style = 0): string => `CONVERT(nvarchar(64), ${column}, ${style})`;

const dialect: Dialect = {
  // SQL Server has no read-only transaction. This only shows that the connection is alive.
  begin: ['SET NOCOUNT ON'],
  end: 'SET NOCOUNT OFF',
  tables: `SELECT m.name s, o.name t, ${flag("o.type = 'V'")}, ${flag('m.name = SCHEMA_NAME()')} FROM ${TABLES}`,
  columns: `SELECT m.name s, o.name t, c.name, COALESCE(TYPE_NAME(c.system_type_id), TYPE_NAME(c.user_type_id)) type,
    ${flag('k.column_id IS NOT NULL')} is_key, c.column_id place
    FROM ${TABLES} JOIN sys.columns c ON c.object_id = o.object_id
    LEFT JOIN sys.indexes i ON i.object_id = o.object_id AND i.is_primary_key = 1
    LEFT JOIN sys.index_columns k ON k.object_id = i.object_id AND k.index_id = i.index_id AND k.column_id = c.column_id`,
  selfKeys: `SELECT m.name s, o.name t, COL_NAME(o.object_id, k.parent_column_id) referring,
    COL_NAME(o.object_id, k.referenced_column_id) referred, k.parent_column_id place
    FROM ${TABLES} JOIN sys.foreign_key_columns k
    ON k.parent_object_id = o.object_id AND k.referenced_object_id = o.object_id`,
  quoted: (name) => `[${name.replaceAll(']', ']]')}]`,
  cell(column, type) {
    if (type === 'bit') return { sql: `CASE ${column} WHEN 1 THEN 'true' WHEN 0 THEN 'false' END`, type: 'boolean' };
    // These types arrive as doubles, without loss. Decimals would arrive as doubles too, so they are cast to text.
    if (type === 'float' || type === 'real') return { sql: column, type: 'number' };
    if (/^(?:(?:tiny|small|big)?int|decimal|numeric)$/.test(type)) return { sql: short(column), type: 'number' };
    if (type.endsWith('money')) return { sql: short(column, 2), type: 'number' };
    if (BINARY.test(type))
      return { sql: `LOWER(CONVERT(varchar(max), CONVERT(varbinary(max), ${column}), 2))`, type: 'string' };
    return { sql: /date|time/.test(type) ? short(column, 121) : `CONVERT(nvarchar(max), ${column})`, type: 'string' };
  },
  parameter: (nth, type = '') => (BINARY.test(type) ? `CONVERT(varbinary(900), @p${nth}, 2)` : `@p${nth}`),
  exactly: (expression) => `CONVERT(nvarchar(4000), ${expression}) COLLATE Latin1_General_BIN2`,
  selectFirst: (count, rest) => `SELECT TOP (${count}) ${rest}`,
};

/** A server may send several errors at once. */
function firstOf(error: Error): Error {
  return error instanceof AggregateError ? (error.errors[0] as Error) : error;
}

async function connect(endpoint: Endpoint, onLost: (error: Error) => void): Promise<Connection> {
  const { host, port, user, password, database, tls, timeoutMs } = endpoint;
  const connection = new Tedious({
    server: host,
    authentication: { type: 'default', options: { userName: user, password } },
    options: {
      port,
      database: database || undefined,
      encrypt: tls && (tls.isStrict ? 'strict' : true),
      // Except in strict mode, the driver gives TLS an IP address as the server's name, which Node 25 refuses. With a
      // last dot it passes for a name, and Node drops that dot before it checks the certificate.
      serverName: isIP(host) && tls && !tls.isStrict ? `${host}.` : undefined,
      // The driver checks the name whenever it checks the chain.
      trustServerCertificate: tls && !tls.checksChain,
      cryptoCredentialsDetails: tls && tls.ca ? { ca: tls.ca } : {},
      connectTimeout: timeoutMs,
      requestTimeout: 0,
      appName: 'Treewise',
    },
  });
  connection.on('error', onLost);
  await new Promise<void>((resolve, reject) => {
    connection.connect((error) => (error ? (connection.close(), reject(firstOf(error))) : resolve()));
  });
  let running: Promise<unknown> = Promise.resolve();
  return {
    query: (sql, values, onRow) =>
      (running = new Promise<void>((resolve, reject) => {
        const request = new Request(sql, (error) => (error ? reject(firstOf(error)) : resolve()));
        values.forEach((value, index) => request.addParameter(`p${index + 1}`, TYPES.NVarChar, value));
        request.on('row', (cells: { value: string | number | null }[]) => {
          onRow(cells.map(({ value }) => (value === null ? null : String(value))));
        });
        if (values.length > 0) connection.execSql(request);
        else connection.execSqlBatch(request);
      })),
    async cancel() {
      if (connection.cancel()) await running.catch(() => undefined);
    },
    close: () => connection.close(),
  };
}

export const driver: Driver = {
  dialect,
  defaultPort: 1433,
  connect,
  refusalIn: ({ code, message }) => (code === 'ELOGIN' && message.startsWith('Login failed') ? 'login' : undefined),
};
