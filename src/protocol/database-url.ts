// Parses a database URL as users paste it. The password is removed here, before the URL is used as a source's name.

import { failure } from '../tree/errors';

export type DatabaseKind = 'postgres' | 'mysql' | 'mssql';

const TLS_MODES = ['verify-full', 'verify-ca', 'require', 'prefer', 'disable'] as const;
/** Only SQL Server has `strict`, which is like `verify-full` but starts TLS before anything else is sent. */
export type TlsMode = (typeof TLS_MODES)[number] | 'strict';

/** The connection settings of a database. They include no secret, so they can be shown and stored. */
export interface DatabaseServer {
  kind: DatabaseKind;
  host: string;
  port?: number;
  user: string;
  database: string;
  tls: TlsMode;
  /** The file of the certificates to trust. */
  caFile?: string;
  connectSeconds?: number;
}

export interface Login extends DatabaseServer {
  password?: string;
}

const KIND_OF_SCHEME: Record<string, DatabaseKind> = {
  postgres: 'postgres',
  postgresql: 'postgres',
  mysql: 'mysql',
  mariadb: 'mysql',
  mssql: 'mssql',
  sqlserver: 'mssql',
};

/** Also matches JDBC's prefix before the scheme, and the driver name that SQLAlchemy puts after the scheme. */
const SCHEME = /^(?:jdbc:)?([a-z][a-z\d.-]+)(?:\+[\w+]+)?:\/\//i;
const PLACE = /^(?:\[([\da-f:.]+)\]|([^\s:/?;@[\]]+))(?::(\d{1,5}))?(?:\/([^?;]*))?(?:[?;](.*))?$/is;
/** A password may hold any character unescaped, so the login ends at the last `@` that is not in a parameter. */
const LOGIN = /^(.*)(?<![?&;](?:user|password|sslrootcert)=[^&;]*)@/is;
const PASSWORD_PARAMETER = /([?&;]\w*(?:password|pwd)=)[^&;]*/gi;

/** The names that other programs use for the TLS modes. */
const TLS_SYNONYMS: Record<string, TlsMode> = {
  'verify-identity': 'verify-full',
  true: 'verify-full',
  yes: 'verify-full',
  mandatory: 'verify-full',
  required: 'require',
  'no-verify': 'require',
  preferred: 'prefer',
  allow: 'prefer',
  disabled: 'disable',
  false: 'disable',
  no: 'disable',
  optional: 'disable',
};

export function isUrl(text: string): boolean {
  return SCHEME.test(text);
}

export function databaseKindOf(url: string): DatabaseKind | undefined {
  const scheme = SCHEME.exec(url)?.[1].toLowerCase() ?? '';
  return Object.hasOwn(KIND_OF_SCHEME, scheme) ? KIND_OF_SCHEME[scheme] : undefined;
}

function partsOf(url: string): { scheme: string; user?: string; password?: string; place: string } {
  const [scheme = ''] = SCHEME.exec(url) ?? [];
  const [whole = '', login] = LOGIN.exec(url.slice(scheme.length)) ?? [];
  const [, user, password] = login === undefined ? [] : (/^([^:]*)(?::(.*))?$/s.exec(login) ?? []);
  return { scheme, user, password, place: url.slice(scheme.length + whole.length) };
}

/** Returns a URL of any scheme without its password. Text that is not a URL is returned unchanged. */
export function withoutPassword(text: string): string {
  if (!isUrl(text)) return text;
  const { scheme, user, place } = partsOf(text);
  return `${scheme}${user === undefined ? '' : `${user}@`}${place.replace(PASSWORD_PARAMETER, '$1…')}`;
}

/** Decodes percent escapes. Returns the text unchanged if any escape is malformed. */
export function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function tlsModeOf(value: string, kind: DatabaseKind): TlsMode {
  const word = value.toLowerCase().replace('_', '-');
  if (word === 'strict' && kind === 'mssql') return word;
  const mode = Object.hasOwn(TLS_SYNONYMS, word) ? TLS_SYNONYMS[word] : TLS_MODES.find((known) => known === word);
  if (mode) return mode;
  throw failure('usage', `sslmode must be one of ${TLS_MODES.join(', ')}`);
}

/** Applies only known parameters, so a URL cannot set other driver options. Returns the names of the ignored ones. */
function applyParameters(login: Login, query: string, decode: (text: string) => string): string[] {
  const ignored: string[] = [];
  let trustsAny = false;
  for (const [, name, text] of query.matchAll(/([^&;=]+)=([^&;]*)/g)) {
    const [key, value] = [name.toLowerCase().replace(/[-_]/g, ''), decode(text)];
    if (key === 'sslmode' || key === 'ssl' || key === 'encrypt') login.tls = tlsModeOf(value, login.kind);
    else if (key === 'trustservercertificate') trustsAny = /^(?:true|yes)$/i.test(value);
    else if (key === 'sslrootcert' || key === 'sslca') login.caFile = value === 'system' ? undefined : value;
    else if (key === 'connecttimeout' && Number(value) > 0) login.connectSeconds = Number(value);
    else if (key === 'user' || key === 'password') login[key] = value;
    else if (key === 'database' || key === 'databasename') login.database = value;
    else ignored.push(name);
  }
  if (trustsAny && login.tls !== 'disable' && login.tls !== 'strict') login.tls = 'require';
  return ignored;
}

/** Errors never quote the URL, because any part of a malformed URL may be the password. */
export function parseDatabaseUrl(url: string, decode = percentDecoded): { login: Login; ignored: string[] } {
  const kind = databaseKindOf(url);
  const { user = '', password, place } = partsOf(url.trim());
  const [isValid, address, name, port, database = '', query = ''] = PLACE.exec(place) ?? [];
  if (!kind || !isValid || Number(port) > 65535 || Number(port) === 0)
    throw failure('usage', `a database's URL has the form ${kind ?? 'postgres'}://user@host:port/database`);
  const login: Login = {
    kind,
    host: (address ?? name).toLowerCase(),
    port: port === undefined ? undefined : Number(port),
    user: decode(user),
    password: password && decode(password),
    database: decode(database),
    tls: 'verify-full',
  };
  return { ignored: applyParameters(login, query, decode), login };
}

/** Returns the unescaped parts of a server's canonical URL. */
export function urlPartsOf(server: DatabaseServer): { scheme: string; authority: string; path: string; query: string } {
  const { kind, user, host, port, database, tls, caFile, connectSeconds } = server;
  const parameters = [
    tls !== 'verify-full' && `sslmode=${tls}`,
    caFile && `sslrootcert=${caFile}`,
    connectSeconds && `connect_timeout=${connectSeconds}`,
  ];
  return {
    scheme: kind,
    authority: `${user && `${user}@`}${host.includes(':') ? `[${host}]` : host}${port ? `:${port}` : ''}`,
    path: database && `/${database}`,
    query: parameters.filter(Boolean).join('&'),
  };
}

/** Returns the name that messages use for a server. */
export function nameOfServer(server: DatabaseServer): string {
  const { scheme, authority, path } = urlPartsOf(server);
  return `${scheme}://${authority}${path}`;
}
