// What must hold of every kind of database server. `server` is filled in before the first test.
import assert from 'node:assert/strict';
import { parseDatabaseUrl } from '../../../src/protocol/database-url';
import { Task } from '../../../src/tree/task';
import { eventually } from '../../harness/eventually';
import { DIALECTS, NUMBERS } from './dialects';
import { sidebarOf, started } from './support';

const ODD_TABLE = 'a "b" `c` [d].e\'?; DROP TABLE plants; --';
const ODD_COLUMN = '$1 ? @p1 "`]';
const UUIDS = ['0a000000-0000-4000-8000-00000000000a', '0b000000-0000-4000-8000-00000000000b'];
/** The ids of the large table start past 2^60, where doubles are 256 apart. */
const BASE = 2n ** 60n;
const big = (offset) => BASE + BigInt(offset);

function tablesIn({ quoted, text, unicode = '', uuid: [uuidType, uuidOf], extras, slowView, analyze }) {
  const [table, column] = [ODD_TABLE, ODD_COLUMN].map(quoted);
  return [
    `CREATE TABLE plants (id int, parent_id int, name ${text})`,
    `INSERT INTO plants VALUES (10, 2, ${unicode}'Bean 🫘'), (2, NULL, 'Food'), (3, 99, 'Lost'), (5, 4, 'Hen'), (4, 5, 'Egg'), (9, 2, 'Pea'), (6, 0, 'Zero')`,
    `CREATE TABLE staff (badge int PRIMARY KEY, boss int, name ${text}, FOREIGN KEY (boss) REFERENCES staff (badge))`,
    "INSERT INTO staff VALUES (1, NULL, 'Ada'), (2, 1, 'Bo')",
    `CREATE TABLE pupils (n int PRIMARY KEY, tutor int, friend int,
      FOREIGN KEY (tutor) REFERENCES pupils (n), FOREIGN KEY (friend) REFERENCES pupils (n))`,
    'CREATE TABLE journal (entry int PRIMARY KEY, note int)',
    'INSERT INTO journal VALUES (2, NULL), (1, 7)',
    'CREATE VIEW twice AS SELECT 1 id, 0 parent_id UNION ALL SELECT 1, 0',
    `CREATE TABLE ${table} (${column} int, parent int, ${quoted('__proto__')} ${text})`,
    `INSERT INTO ${table} VALUES (1, NULL, 'x'), (2, 1, 'y')`,
    `CREATE TABLE things (id ${uuidType}, parent_id ${uuidType})`,
    `INSERT INTO things VALUES (${uuidOf(UUIDS[1])}, ${uuidOf(UUIDS[0])}), (${uuidOf(UUIDS[0])}, NULL)`,
    `CREATE TABLE exact (id bigint, parent_id bigint, price decimal(30, 10), ${extras.map(([type], nth) => `x${nth} ${type}`)})`,
    `INSERT INTO exact VALUES (9007199254740993, 9007199254740992, 12345678901234567890.1234567890, ${extras.map(([, value]) => value)})`,
    'INSERT INTO exact (id) VALUES (9007199254740992)',
    // Row 0 has 1,200 children. The first of them has all the rest, but for an orphan and a loop at the end.
    `CREATE TABLE large (id bigint PRIMARY KEY, parent_id bigint, name ${text})`,
    `INSERT INTO large SELECT ${BASE} + i, ${BASE} + CASE WHEN i = 0 THEN NULL WHEN i <= 1200 THEN 0 WHEN i = 109997 THEN -5
      WHEN i = 109998 THEN 109999 WHEN i = 109999 THEN 109998 ELSE 1 END, CONCAT('n', i) FROM ${NUMBERS}`,
    'CREATE INDEX large_parent ON large (parent_id)',
    analyze,
    `CREATE VIEW most AS SELECT * FROM large WHERE id < ${big(100_000)}`,
    `CREATE TABLE codes (code ${text} PRIMARY KEY, parent_code ${text})`,
    `INSERT INTO codes SELECT CONCAT('k', i), 'k0' FROM ${NUMBERS}`,
    "INSERT INTO codes VALUES ('it''s', NULL), ('kid', 'it''s'), ('shouted', 'IT''S')",
    `CREATE VIEW slow AS ${slowView}`,
  ];
}

export function runOn(server, [command, ...args], { url = server.url(), password = server.password } = {}) {
  return started([command, url, ...args], { TREEWISE_PASSWORD: password });
}

export function sidebarOn(server, table, url = server.url()) {
  const login = { ...parseDatabaseUrl(url).login, password: server.password };
  return sidebarOf({ name: 'garden', login }, { table });
}

export function whenRunning(server, isRunning) {
  const { running } = DIALECTS[server.kind];
  return eventually(async () => assert.equal((await server.sql(running)).length > 0, isRunning), 10_000);
}

/** Expects exit status 2, no results, and one line that names the server and the cause but no password. */
export function assertFails({ status, stdout, stderr }, server, cause) {
  assert.deepEqual([status, stdout], [2, ''], stderr);
  assert.match(stderr, new RegExp(`^${server.kind}://${server.user}@[^\\n]+: [^\\n]*${cause.source}[^\\n]*\\n$`));
  assert.ok(![server.password, 'hush'].some((secret) => stderr.includes(secret)), stderr);
}

export function databaseSuite(kind, serverOf) {
  const dialect = DIALECTS[kind];
  let server;
  const run = (...args) => runOn(server, args).ended;
  async function output(...args) {
    const { status, stdout, stderr } = await run(...args);
    assert.deepEqual([status, stderr], [0, '']);
    return stdout;
  }

  before(async () => {
    server = serverOf();
    await server.sql(...tablesIn(dialect));
  });

  it('gives each row one place in id order, with orphans and loops', async () => {
    const expected =
      '.\n  Food (2)\n    Pea (9)\n    Bean 🫘 (10)\n  Lost (3) [orphan]\n  Egg (4) [loop]\n    Hen (5)\n  Zero (6)\n';
    assert.equal(await output('show', '--table', 'plants'), expected);
    const { nodes, orphans, cycles } = JSON.parse(await output('stats', '--table', 'Plants', '--format', 'json'));
    assert.deepEqual([nodes, orphans, cycles], [8, 1, 1]);
    assertFails(await run('show', '--table', 'twice'), server, /the id "1" is repeated/);
  });

  it('takes the columns from a foreign key, and asks if there are several', async () => {
    assert.equal(await output('flatten', '--table', 'staff'), '1 = "Ada"\n1/2 = "Bo"\n');
    assertFails(
      await run('show', '--table', 'pupils'),
      server,
      /several foreign keys.*--parent \((tutor, friend|friend, tutor)\)/,
    );
    assert.equal(await output('flatten', '--table', 'pupils', '--parent', 'tutor'), '');
  });

  it('offers the tables that refer to themselves first', async () => {
    assertFails(await run('show'), server, /several tables fit; name one with --table \(pupils, staff, /);
    const [{ ask }] = (await (await sidebarOn(server, '\0')).load()).problems;
    const offers = ask.choices.map((choice, nth) => `${choice}: ${ask.notes[nth]}`);
    assert.equal(offers[1], 'staff: boss → badge');
    assert.ok(offers.indexOf('journal: ') > offers.indexOf('twice: view · parent_id → id'), offers.join('\n'));
  });

  it('reads any name as a name, with its schema or without', async () => {
    const [[schema]] = await server.sql(
      `SELECT table_schema FROM information_schema.tables WHERE table_name = 'plants'`,
    );
    const args = ['--table', `${schema}.${ODD_TABLE}`, '--id', ODD_COLUMN, '--label', '__proto__'];
    assert.equal(await output('flatten', ...args), '1 = "x"\n1/2 = "y"\n');
    assertFails(await run('show', '--table', "plants'; DELETE FROM plants; --"), server, /there is no table/);
    assert.equal((await server.sql('SELECT id FROM plants')).length, 7);
  });

  it('keeps UUIDs, 64-bit ids, decimals and other values exact', async () => {
    const [one, other] = UUIDS.map(dialect.uuid[2]);
    assert.equal(await output('flatten', '--table', 'things', '--format', 'paths'), `${one}\n${one}/${other}\n`);
    const row = await output(
      'show',
      '--table',
      'exact',
      '--at',
      '9007199254740992/9007199254740993',
      '--format',
      'json',
    );
    const extras = dialect.extras.map(([, , json], nth) => `"x${nth}": ${json}`);
    for (const member of ['"id": 9007199254740993', '"price": 12345678901234567890.1234567890', ...extras])
      assert.ok(row.includes(`${member},\n`), `${member} in ${row}`);
  });

  it('reads a table without a hierarchy as a list, in the order of its key', async () => {
    const expected = '$[0].entry = 1\n$[0].note = 7\n$[1].entry = 2\n$[1].note = null\n';
    assert.equal(await output('flatten', '--table', 'journal', '--flat'), expected);
  });

  it('takes the password from the URL, escaped or not, and never shows one', async () => {
    const withPassword = (password) => server.url().replace('@', () => `:${password}@`);
    for (const spelling of [server.password, encodeURIComponent(server.password)]) {
      const options = { url: withPassword(spelling), password: 'overruled' };
      const { status, stderr } = await runOn(server, ['stats', '--table', 'staff', '--max-depth', '1'], options).ended;
      assert.deepEqual([status, stderr], [1, `${server.url()}: depth 2 is above the limit of 1, at 1/2\n`]);
    }
    const wrong = await runOn(server, ['show'], { url: withPassword('hush-wrong') }).ended;
    assertFails(wrong, server, /the password for "\w+" was refused/);
    assertFails(await runOn(server, ['show'], { password: '' }).ended, server, /needs a password.*TREEWISE_PASSWORD/);
  });

  if (dialect.writingView) {
    it('cannot write, even through a view', async () => {
      await server.sql(...dialect.writingView);
      assertFails(await run('show', '--table', 'writing'), server, /(read-only|READ ONLY) transaction/);
    });
  }

  it('stops the query on the server on Ctrl+C', async () => {
    const { child, ended } = runOn(server, ['stats', '--table', 'slow']);
    await whenRunning(server, true);
    child.kill('SIGINT');
    assert.deepEqual(await ended, { status: 130, stdout: '', stderr: '' });
    await whenRunning(server, false);
  });

  it("stops it on the editor's Cancel", async () => {
    const controller = new AbortController();
    const loading = (await sidebarOn(server, 'slow')).load(new Task({ signal: controller.signal }));
    await whenRunning(server, true);
    controller.abort();
    await assert.rejects(loading, /cancelled/);
    await whenRunning(server, false);
  });

  it('shows 100,000 rows whole in the sidebar', async () => {
    const { load, list } = await sidebarOn(server, 'most');
    assert.equal((await load()).isPaged, undefined);
    assert.equal((await list()).rows[0].detail, `id ${BASE} · 1,200 rows`);
  });

  it('shows more in pages, until an operation has read them all', async () => {
    const { ask, load, list } = await sidebarOn(server, 'large');
    const { isPaged, isComplete } = await load();
    assert.deepEqual([isPaged, isComplete], [true, true]);
    const top = await list();
    assert.deepEqual([top.lines, top.more], [['n0/'], 'orphans']);
    const address = top.below('n0');
    const names = Array.from({ length: 1200 }, (_, nth) => (nth === 0 ? 'n1/' : `n${nth + 1}`));
    for (const [count, more] of [
      [500, 'rows'],
      [1000, 'rows'],
      [1200, undefined],
    ]) {
      const page = await list(address);
      assert.deepEqual([page.lines, page.more], [names.slice(0, count), more]);
      await Promise.all([ask('loadMore', { address }), count === 1200 && ask('loadMore')]);
    }
    const withOrphans = await list();
    assert.deepEqual([withOrphans.lines, withOrphans.more], [['n0/', 'n109997!'], undefined]);

    const { statistics } = await ask('report');
    assert.deepEqual([statistics.nodes, statistics.orphans, statistics.cycles], [110_001, 1, 1]);
    assert.equal((await ask('state')).isPaged, undefined);
    assert.deepEqual((await list()).lines, ['n0/', 'n109997!', 'n109998!/']);
    assert.equal((await load()).isPaged, true);
    await ask('unload');
  });

  it('matches ids in pages as it does in operations, whatever the collation', async () => {
    const { ask, load, list } = await sidebarOn(server, 'codes');
    await load();
    await ask('loadMore');
    await ask('loadMore');
    const top = await list();
    assert.deepEqual(top.lines, ["it's/", 'k0/', 'shouted!']);
    assert.deepEqual((await list(top.below("it's"))).lines, ['kid']);
    await ask('unload');
  });
}
