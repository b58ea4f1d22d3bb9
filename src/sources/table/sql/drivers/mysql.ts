import net from 'node:net';
import { createConnection } from 'mysql2';
import type { Connection, Dialect, Driver, Endpoint } from './driver';

const EXACT_NUMBER = /int$|^(?:decimal|bit|year)$/;
const BINARY = /binary$|blob$|^vector$/;
const SHAPE = /^(?:geom|multi|point|linestring|polygon)/;

/** The condition for the tables to offer: those of the URL's database, or of all databases if the URL names none. */
const IN_SIGHT = `table_schema = COALESCE(DATABASE(), table_schema)
  AND table_schema NOT IN ('mysql', 'sys', 'information_schema', 'performance_schema')`;
const text = (expression: string): string => `CAST(${expression} AS CHAR)`;

const dialect: Dialect = {
  begin: ['START TRANSACTION READ ONLY'],
  end: 'ROLLBACK',
  tables: `SELECT table_schema s, table_name t, IF(table_type = 'VIEW', 'y', 'n'), IF(DATABASE() IS NULL, 'n', 'y')
    FROM information_schema.tables WHERE ${IN_SIGHT}`,
  columns: `SELECT table_schema s, table_name t, column_name, ${text('data_type')} type, IF(column_key = 'PRI', 'y', 'n') is_key,
    ordinal_position place FROM information_schema.columns WHERE ${IN_SIGHT}`,
  selfKeys: `SELECT table_schema s, table_name t, column_name, referenced_column_name, column_name place
    FROM information_schema.key_column_usage
    WHERE ${IN_SIGHT} AND referenced_table_schema = table_schema AND referenced_table_name = table_name`,
  quoted: (name) => `\`${name.replaceAll('`', '``')}\``,
  cell(column, type) {
    // Adding 0 turns bits into a number, and drops the zeros of ZEROFILL.
    if (EXACT_NUMBER.test(type) && !SHAPE.test(type)) return { sql: text(`${column} + 0`), type: 'number' };
    if (type === 'float' || type === 'double') return { sql: text(column), type: 'number' };
    if (BINARY.test(type)) return { sql: `LOWER(HEX(${column}))`, type: 'string' };
    return { sql: text(SHAPE.test(type) ? `ST_AsText(${column})` : column), type: 'string' };
  },
  // Text would be compared with an integer as a double.
  parameter: (_nth, type = '') =>
    type.endsWith('int') ? 'CAST(? AS DECIMAL(20))' : BINARY.test(type) ? 'UNHEX(?)' : '?',
  exactly: (expression) => `CAST(${expression} AS BINARY)`,
  selectFirst: (count, rest) => `SELECT ${rest} LIMIT ${count}`,
};

async function connect(endpoint: Endpoint, onLost: (error: Error) => void): Promise<Connection> {
  const { host, port, user, password, database, tls, timeoutMs } = endpoint;
  const socket = net.connect({ host, port, noDelay: true, keepAlive: true, keepAliveInitialDelay: timeoutMs });
  const connection = createConnection({
    // For an IP address the driver gives TLS no name, and Node would check the certificate against `localhost`.
    stream: Object.assign(socket, { _host: host }),
    host,
    port,
    user,
    password,
    database: database || undefined,
    ssl: tls ? { ca: tls.ca, rejectUnauthorized: tls.checksChain, verifyIdentity: tls.checksName } : undefined,
    // Without this, the first login after the server starts fails on a connection that the URL allowed to go without
    // TLS.
    allowPublicKeyRetrieval: true,
    connectTimeout: timeoutMs,
    charset: 'utf8mb4',
    // LOCAL_FILES is turned off, because it would let the server ask for any file of this machine.
    flags: ['-LOCAL_FILES'],
    rowsAsArray: true,
  });
  const close = (isIdle: boolean): void => void (isIdle ? connection.end(() => socket.destroy()) : socket.destroy());
  connection.on('error', onLost);
  await new Promise<void>((resolve, reject) => {
    connection.connect((error) => (error ? (close(false), reject(error)) : resolve()));
  });
  return {
    query: (sql, values, onRow) =>
      new Promise((resolve, reject) => {
        // `query` would paste values into the SQL. `execute` binds them.
        const running = values.length > 0 ? connection.execute(sql, values) : connection.query(sql);
        running.on('result', (row: unknown) => Array.isArray(row) && onRow(row as (string | null)[]));
        running.on('error', reject).on('end', resolve);
      }),
    async cancel() {
      const other = await connect(endpoint, () => undefined);
      await other.query(`KILL QUERY ${connection.threadId}`, [], () => undefined).finally(() => other.close(true));
    },
    close,
  };
}

export const driver: Driver = {
  dialect,
  defaultPort: 3306,
  connect,
  refusalIn: ({ code }) =>
    code === 'ER_ACCESS_DENIED_ERROR' ? 'login' : code === 'HANDSHAKE_NO_SSL_SUPPORT' ? 'no-tls' : undefined,
};
