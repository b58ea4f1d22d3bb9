import assert from 'node:assert/strict';
import { findOnPath } from '../../../scripts/find-on-path';
import { parseDatabaseUrl } from '../../../src/protocol/database-url';
import { runSql, startDatabase } from '../../harness/databases';
import { assertFails, databaseSuite, runOn, sidebarOn, whenRunning } from './database-suite';
import { relayTo } from './support';

const STAFF = ['flatten', '--table', 'staff'];
const WHOLE = { status: 0, stdout: '1 = "Ada"\n1/2 = "Bo"\n', stderr: '' };

for (const [kind, title] of Object.entries({ postgres: 'PostgreSQL', mysql: 'MySQL' })) {
  describe(`a real ${title} server`, () => {
    if (!findOnPath('micromamba')) return it('skipped: micromamba, which installs it, is not on PATH');
    let server, relay;
    before(async function () {
      this.timeout(0);
      server = await startDatabase(kind);
    });
    afterEach(() => relay?.close());
    after(() => server?.stop());

    const staffBy = (url) => runOn(server, STAFF, { url }).ended;
    async function relayed(query, options) {
      relay = await relayTo(server, options);
      return server.url(query).replace(`${server.host}:${server.port}`, `${relay.host}:${relay.port}`);
    }

    databaseSuite(kind, () => server);

    it('verifies its certificate, and the name in it, unless the URL says otherwise', async () => {
      assertFails(await staffBy(server.url('')), server, /certificate is not trusted \(self.signed.*sslrootcert/);
      const byAnotherName = await relayed(undefined, { at: '127.0.0.2' });
      assertFails(await staffBy(byAnotherName), server, /not trusted.*127\.0\.0\.2 is not in the cert/);
      assert.deepEqual(await staffBy(`${byAnotherName}&sslmode=verify-ca`), WHOLE);
      assert.ok(!relay.sent.includes('staff'));
      assert.deepEqual(await staffBy(server.url('sslmode=require')), WHOLE);
    });

    it('is read in one query by an operation, and hardly at all for the first rows of the sidebar', async () => {
      const url = await relayed('sslmode=disable');
      const { stdout } = await runOn(server, ['stats', '--table', 'large', '--format', 'json'], { url }).ended;
      assert.equal(JSON.parse(stdout).nodes, 110_001);
      assert.equal(relay.sent.match(/FROM \S+\.["`]large/g).length, 1);
      relay.received = 0;
      const { ask, load, list } = await sidebarOn(server, 'large', url);
      await load();
      assert.deepEqual((await list()).lines, ['n0/']);
      assert.ok(relay.received < 10_000, `${relay.received} bytes`);
      await ask('unload');
    });

    it('is an error, not a shorter tree, when the connection breaks among the rows', async () => {
      const url = await relayed(undefined, { cutAfter: 500_000 });
      assertFails(await runOn(server, ['flatten', '--table', 'large'], { url }).ended, server, /connection was lost/);
    });

    it('is an error when it is killed during a query, and is read again once it is back', async () => {
      const sidebar = await sidebarOn(server, 'large', server.url('sslmode=prefer'));
      await sidebar.load();
      const address = (await sidebar.list()).below('n0');
      const { ended } = runOn(server, ['stats', '--table', 'slow']);
      await whenRunning(server, true);
      await server.kill();
      assertFails(await ended, server, /connection was lost/);
      await assert.rejects(sidebar.list(address), /garden: the connection was refused/);

      await server.start({ hasTls: false });
      assert.equal((await sidebar.list(address)).rows.length, 500);
      await sidebar.ask('unload');
      assertFails(await staffBy(server.url('')), server, /the server has no TLS; add sslmode=disable/);
    });
  });
}

// Each variable holds the URL of an empty database, with a login that may fill it.
for (const [variable, title] of Object.entries({
  TREEWISE_TEST_MSSQL: 'SQL Server',
  TREEWISE_TEST_MARIADB: 'MariaDB',
})) {
  describe(`a real ${title} server`, () => {
    const url = process.env[variable];
    if (!url) return it(`skipped: ${variable} is not set`);
    const { login } = parseDatabaseUrl(url);
    const server = {
      ...login,
      url: () => `${login.kind}://${login.user}@${login.host}:${login.port}/${login.database}?sslmode=${login.tls}`,
      sql: (...statements) => runSql({ ...login, hasTls: login.tls !== 'disable' }, ...statements),
    };
    if (!login.port) throw new Error(`${variable} must name a port.`);
    databaseSuite(login.kind, () => server);
  });
}
