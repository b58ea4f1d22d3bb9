// What the suite of database-suite.js must say differently to each kind of server.

const DIGITS = `(${[...'0123456789'].map((digit) => `SELECT ${digit} d`).join(' UNION ALL ')})`;

/** The numbers from 0 to 109,999, as `i`. */
export const NUMBERS = `(SELECT a.d + 10 * b.d + 100 * c.d + 1000 * e.d + 10000 * f.d i
  FROM ${DIGITS} a, ${DIGITS} b, ${DIGITS} c, ${DIGITS} e, (SELECT d FROM ${DIGITS} g UNION ALL SELECT 10) f) numbers`;

export const DIALECTS = {
  postgres: {
    quoted: (name) => `"${name.replaceAll('"', '""')}"`,
    text: 'varchar(60)',
    uuid: ['uuid', (id) => `'${id}'`, (id) => id],
    extras: [
      ['boolean', 'true', 'true'],
      ['bytea', "'\\x00ff'", '"00ff"'],
      ['jsonb', `'{"n": 9007199254740993}'`, '"{\\"n\\": 9007199254740993}"'],
      ['timestamp', "'2026-03-04 05:06:07.123456'", '"2026-03-04 05:06:07.123456"'],
      ['float8', "'-Infinity'", '"-Infinity"'],
    ],
    slowView: 'SELECT 1 id, 0 parent_id FROM pg_sleep(50)',
    running:
      "SELECT 1 FROM pg_stat_activity WHERE state = 'active' AND query LIKE '%\"slow\"%' AND pid <> pg_backend_pid()",
    writingView: ['CREATE SEQUENCE counter', "CREATE VIEW writing AS SELECT nextval('counter') id, 0 parent_id"],
    analyze: 'ANALYZE',
  },
  mysql: {
    quoted: (name) => `\`${name.replaceAll('`', '``')}\``,
    text: 'varchar(60)',
    uuid: ['binary(16)', (id) => `x'${id.replaceAll('-', '')}'`, (id) => id.replaceAll('-', '')],
    extras: [
      ['bit(3)', "b'101'", '5'],
      ['int(5) zerofill', '42', '42'],
      ['bigint unsigned', '18446744073709551615', '18446744073709551615'],
      ['json', `'{"n": 9007199254740993}'`, '"{\\"n\\": 9007199254740993}"'],
      ['datetime(6)', "'2026-03-04 05:06:07.123456'", '"2026-03-04 05:06:07.123456"'],
      ['point', 'POINT(1, 2)', '"POINT(1 2)"'],
    ],
    // SLEEP would notice by itself that its client has gone.
    slowView: 'SELECT 1 id, BENCHMARK(5000000000, LENGTH(UUID())) parent_id',
    running: "SELECT 1 FROM information_schema.processlist WHERE info LIKE '%`slow`%' AND id <> CONNECTION_ID()",
    writingView: [
      'CREATE FUNCTION bump() RETURNS int DETERMINISTIC BEGIN DELETE FROM plants; RETURN 1; END',
      'CREATE VIEW writing AS SELECT bump() id, 0 parent_id',
    ],
    analyze: 'ANALYZE TABLE large',
  },
  mssql: {
    quoted: (name) => `[${name.replaceAll(']', ']]')}]`,
    text: 'nvarchar(60)',
    unicode: 'N',
    uuid: ['uniqueidentifier', (id) => `'${id}'`, (id) => id.toUpperCase()],
    extras: [
      ['bit', '1', 'true'],
      ['varbinary(4)', '0x00ff', '"00ff"'],
      ['money', '1.2345', '1.2345'],
      ['datetime2(6)', "'2026-03-04 05:06:07.123456'", '"2026-03-04 05:06:07.123456"'],
    ],
    slowView: `SELECT MAX(CHECKSUM(a.id, b.id)) id, 0 parent_id FROM large a, large b`,
    running: `SELECT 1 FROM sys.dm_exec_requests r CROSS APPLY sys.dm_exec_sql_text(r.sql_handle) s
      WHERE s.text LIKE '%[[]slow]%' AND r.session_id <> @@SPID`,
    analyze: 'UPDATE STATISTICS large',
  },
};
