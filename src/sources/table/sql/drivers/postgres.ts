import net from 'node:net';
import { Client, Query, type CustomTypesConfig } from 'pg';
import { doubleQuoted } from '../database';
import type { Connection, Dialect, Driver, Endpoint } from './driver';

const CANCEL_REQUEST = 80877102;
const AS_TEXT = { getTypeParser: () => (text: string) => text } as CustomTypesConfig;

const TABLES = `pg_catalog.pg_class c JOIN pg_catalog.pg_namespace n ON n.oid = c.relnamespace
  AND c.relkind IN ('r', 'p', 'v', 'm', 'f') AND n.nspname !~ '^pg_' AND n.nspname <> 'information_schema'
  AND NOT c.relispartition`;
const flag = (condition: string): string => `CASE WHEN ${condition} THEN 'y' ELSE 'n' END`;

// A type is identified by the function that prints it, so that a domain counts as its base type.
const dialect: Dialect = {
  begin: ['BEGIN READ ONLY; SET LOCAL DateStyle = ISO; SET LOCAL extra_float_digits = 3; SET LOCAL jit = off'],
  end: 'ROLLBACK',
  tables: `SELECT n.nspname s, c.relname t, ${flag("c.relkind IN ('v', 'm')")},
    ${flag('pg_catalog.pg_table_is_visible(c.oid)')} FROM ${TABLES}`,
  columns: `SELECT n.nspname s, c.relname t, a.attname, y.typoutput::text, ${flag('a.attnum = ANY (k.conkey)')}, a.attnum place
    FROM ${TABLES} JOIN pg_catalog.pg_attribute a ON a.attrelid = c.oid AND a.attnum > 0 AND NOT a.attisdropped
    JOIN pg_catalog.pg_type y ON y.oid = a.atttypid
    LEFT JOIN pg_catalog.pg_constraint k ON k.conrelid = c.oid AND k.contype = 'p'`,
  selfKeys: `SELECT n.nspname s, c.relname t, a.attname referring, b.attname referred, a.attnum place
    FROM ${TABLES} JOIN pg_catalog.pg_constraint k ON k.conrelid = c.oid AND k.confrelid = c.oid
    CROSS JOIN unnest(k.conkey, k.confkey) pair (one, other)
    JOIN pg_catalog.pg_attribute a ON a.attrelid = c.oid AND a.attnum = pair.one
    JOIN pg_catalog.pg_attribute b ON b.attrelid = c.oid AND b.attnum = pair.other`,
  quoted: doubleQuoted,
  cell(column, type) {
    if (type === 'byteaout') return { sql: `encode(${column}, 'hex')`, type: 'string' };
    const isNumber = /^(?:int\d|float\d|numeric_|oid)out$/.test(type);
    return { sql: `${column}::text`, type: isNumber ? 'number' : type === 'boolout' ? 'boolean' : 'string' };
  },
  parameter: (nth, type) => (type === 'byteaout' ? `decode($${nth}, 'hex')` : `$${nth}`),
  exactly: (expression) => `${expression}::text`,
  selectFirst: (count, rest) => `SELECT ${rest} LIMIT ${count}`,
};

/** Sends the protocol's cancel request, which needs no login and passes through connection poolers. */
function cancel({ host, port }: Endpoint, client: Client): Promise<void> {
  const { processID, secretKey } = client as Client & { processID: number; secretKey: number };
  const request = Buffer.alloc(16);
  [request.length, CANCEL_REQUEST, processID, secretKey].forEach((field, nth) => request.writeInt32BE(field, 4 * nth));
  return new Promise((resolve, reject) => {
    net.connect(port, host).unref().on('error', reject).on('close', resolve).resume().write(request);
  });
}

async function connect(endpoint: Endpoint, onLost: (error: Error) => void): Promise<Connection> {
  const { host, port, user, password, database, tls, timeoutMs } = endpoint;
  const client = new Client({
    host,
    port,
    user,
    database: database || user,
    // Given an empty string, the driver would look for a password in the environment and in ~/.pgpass.
    password: () => password || Promise.reject(Object.assign(new Error('a password is needed'), { code: '28P01' })),
    ssl: tls && {
      ca: tls.ca,
      rejectUnauthorized: tls.checksChain,
      ...(!tls.checksName && { checkServerIdentity: () => undefined }),
    },
    connectionTimeoutMillis: timeoutMs,
    keepAlive: true,
    keepAliveInitialDelayMillis: timeoutMs,
    application_name: 'Treewise',
    types: AS_TEXT,
  });
  const close = (isIdle: boolean): void => void (isIdle ? client.end() : client.connection.stream.destroy());
  client.on('error', onLost);
  await client.connect().catch((error: unknown) => {
    close(false);
    throw error;
  });
  return {
    query: (text, values, onRow) =>
      new Promise((resolve, reject) => {
        const config = { text, values, rowMode: 'array' };
        const query = new Query<(string | null)[]>(config).on('row', onRow).on('error', reject);
        client.query(query.on('end', () => resolve()));
      }),
    cancel: () => cancel(endpoint, client),
    close,
  };
}

export const driver: Driver = {
  dialect,
  defaultPort: 5432,
  connect,
  refusalIn: ({ code, message }) =>
    code === '28P01' ? 'login' : message.includes('does not support SSL') ? 'no-tls' : undefined,
};
