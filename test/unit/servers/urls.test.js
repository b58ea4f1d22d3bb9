import assert from 'node:assert/strict';
import fc from 'fast-check';
import { nameOfServer, parseDatabaseUrl, withoutPassword } from '../../../src/protocol/database-url';
import { folderWith, seeded } from '../support';
import { treewise } from '../command-line';

describe("a database's URL", () => {
  const cases = {
    'postgresql://me%40work:p%25w@DB.example:6432/my%20shop': {
      kind: 'postgres',
      user: 'me@work',
      password: 'p%w',
      host: 'db.example',
      port: 6432,
      database: 'my shop',
      tls: 'verify-full',
    },
    'postgresql+psycopg2://me:100%@[::1]/shop?sslmode=disable': { password: '100%', host: '::1', tls: 'disable' },
    'jdbc:mariadb://db/shop?user=me@work&password=a@b&ssl-mode=REQUIRED': {
      kind: 'mysql',
      host: 'db',
      user: 'me@work',
      password: 'a@b',
      tls: 'require',
    },
    'jdbc:sqlserver://db:1444;databaseName=shop;trustServerCertificate=true;encrypt=true': {
      kind: 'mssql',
      database: 'shop',
      tls: 'require',
    },
    'mssql://db/shop?Encrypt=yes': { tls: 'verify-full' },
    'mssql://db/shop?Encrypt=No': { tls: 'disable' },
    'mssql://db/shop?Encrypt=Strict;TrustServerCertificate=yes': { tls: 'strict' },
    'mysql://me:12/ab@db/shop?ssl=false': { password: '12/ab', host: 'db', tls: 'disable' },
  };
  for (const [url, expected] of Object.entries(cases)) {
    it(url, () => {
      const { login } = parseDatabaseUrl(url);
      assert.deepEqual(login, { ...login, ...expected });
    });
  }

  it("sets none of a driver's own options", () => {
    const { login, ignored } = parseDatabaseUrl('mysql://me@db/shop?flags=LOCAL_FILES&socketPath=x');
    assert.deepEqual([login, ignored], [parseDatabaseUrl('mysql://me@db/shop').login, ['flags', 'socketPath']]);
  });

  it('gives up any unescaped password whole, and shows none of it', () => {
    const passwords = fc.string({ unit: fc.constantFrom(...'@:/?#&;=[] \\\n1x'), minLength: 1 });
    const holds = (password) => {
      const url = `postgres://me:${password}@db/shop?sslmode=require`;
      const { login } = parseDatabaseUrl(url);
      assert.deepEqual([login.password, nameOfServer(login)], [password, 'postgres://me@db/shop']);
      assert.equal(withoutPassword(url), 'postgres://me@db/shop?sslmode=require');
    };
    fc.assert(fc.property(passwords, holds), seeded(500));
  });

  it('shows its password in no message of a command that goes wrong before connecting', async () => {
    const url = 'postgres://me:hush@127.0.0.1:99999/shop?password=hush';
    const commands = [
      [url],
      ['show', url],
      ['show', 'postgres://me:hush'],
      ['show', 'mongodb://me:hush@db'],
      ['show', 'a', url],
      ['show', 'a', `--url=${url}`],
      ['diff', url, '.'],
      ['merge', url, url],
      ['set', url, '$.a', '1'],
    ];
    for (const args of commands) {
      const { status, stderr } = await treewise(args, { cwd: folderWith() });
      assert.equal(status, 2);
      assert.doesNotMatch(stderr, /hush/);
    }
  });
});
