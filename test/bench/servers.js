// Servers on loopback, where a round trip costs nothing. So what is counted is how many a real network would pay for.
const { once } = require('node:events');
const path = require('node:path');
const { setTimeout: delay } = require('node:timers/promises');
const { Worker } = require('node:worker_threads');
const { ROOT } = require('../../scripts/project');
const { startDatabase } = require('../harness/databases');
const { LIBRARY, startGraphServer } = require('../harness/graph-server');
const { alternately, treewise } = require('./measure');
const { agree, cost, row, seconds, table, times } = require('./report');

const ROWS = 1_000_000;
const ITEMS = 100_000;
const count = (number) => number.toLocaleString('en-US');

/** Each row hangs below a random earlier one, which gives about 30 levels. */
const FILL = [
  'CREATE TABLE parts (id int PRIMARY KEY, parent_id int, name text, price numeric(8, 2), made date)',
  'SELECT setseed(0.5)',
  `INSERT INTO parts SELECT i, CASE WHEN i > 10 THEN 1 + floor(random() * (i - 1)) END, 'part ' || i, random() * 1000,
    date '2020-01-01' + i % 2000 FROM generate_series(1, ${ROWS}) i`,
  'CREATE INDEX ON parts (parent_id)',
  'VACUUM ANALYZE parts',
];
const TREE = `WITH RECURSIVE tree AS (SELECT id, parent_id, 1 depth FROM parts WHERE parent_id IS NULL
  UNION ALL SELECT p.id, p.parent_id, depth + 1 FROM parts p JOIN tree ON p.parent_id = tree.id)`;
/** The first gives what it can of Treewise's figures: it has no paths, and never meets an orphan or a loop. */
const PEERS = {
  'levels, leaves and the widest': `${TREE} SELECT count(*), count(*) FILTER (WHERE children IS NULL), max(children)
    FROM tree LEFT JOIN (SELECT parent_id id, count(*) children FROM parts GROUP BY 1) c USING (id) GROUP BY depth ORDER BY depth`,
  'levels only': `${TREE} SELECT count(*) FROM tree GROUP BY depth ORDER BY depth`,
};

async function statistics(server) {
  const env = { TREEWISE_PASSWORD: server.password, PGPASSWORD: server.password };
  const url = server.url('sslmode=disable');
  const psql = (sql) => ({
    command: [path.join(server.programs, 'psql'), '-XAtc', sql, url],
    answer: (text) => text.match(/^\d+/gm).map(Number),
    env,
  });
  const ours = {
    command: treewise('stats', url, '--format', 'json'),
    answer: (text) => JSON.parse(text).levels.slice(1),
    env,
  };
  const [own, ...peers] = await alternately([ours, ...Object.values(PEERS).map(psql)]);
  table('Statistics of 1,000,000 rows in PostgreSQL', 'Treewise', 'a recursive CTE in psql', 'its time', 'our speed');
  for (const [nth, name] of Object.keys(PEERS).entries()) {
    agree(`the levels, beside ${name}`, own.answer, peers[nth].answer);
    const ratio = peers[nth].seconds / own.seconds;
    row(cost(own), name, seconds(peers[nth]), times(ratio));
  }
}

/** The server adds a connection's reads to these counts when it ends. */
async function rowsRead(server) {
  while ((await server.sql("SELECT 1 FROM pg_stat_activity WHERE application_name = 'Treewise'")).length > 1)
    await delay(50);
  const [[read]] = await server.sql(`SELECT seq_tup_read + (SELECT sum(idx_tup_read) FROM pg_stat_user_indexes)
    FROM pg_stat_user_tables WHERE relname = 'parts'`);
  return Number(read);
}

/** Makes the sidebar's calls to a fresh worker. */
async function firstRows(server) {
  const before = await rowsRead(server);
  const started = performance.now();
  const worker = new Worker(path.join(ROOT, 'dist', 'worker.js'), { workerData: 'treewise' });
  async function call(name, args) {
    worker.postMessage({ kind: 'call', id: 1, name, args: { source: 1, ...args } });
    for (;;) {
      const [{ kind, result, problem }] = await once(worker, 'message');
      if (kind === 'error') throw new Error(problem.cause);
      if (kind === 'result') return result;
    }
  }
  const { kind, host, port, user, password, database } = server;
  const login = { kind, host, port, user, password, database, tls: 'require' };
  await call('load', { input: { name: 'parts', login }, options: {} });
  const { rows } = await call('list', { address: { version: '', steps: [] }, nameKeys: [] });
  const time = { seconds: (performance.now() - started) / 1000 };
  await worker.terminate();
  const read = (await rowsRead(server)) - before;
  agree('the first rows of a table', rows.length, 10);
  table(
    'Its first rows in the sidebar',
    'time, with the start of a worker',
    'rows fetched',
    'rows that the server looked at',
  );
  row(seconds(time), rows.length, count(read));
}

async function library() {
  const files = {};
  for (let item = 0; item < ITEMS; item++) {
    const folder = `folder ${Math.floor(item / 10)}`;
    files[item % 10 === 0 ? folder : `${folder}/file ${item}.txt`] = item % 10 === 0 ? null : 'x';
  }
  const graph = await startGraphServer(files);
  const env = { TREEWISE_GRAPH_URL: graph.url, TREEWISE_GRAPH_TOKEN: graph.token };
  const job = {
    command: treewise('stats', LIBRARY, '--format', 'json'),
    answer: (text) => JSON.parse(text).nodes,
    env,
  };
  const pages = Math.ceil((ITEMS + 1) / graph.pageSize);
  table(
    'Statistics of 100,000 items in 10,000 folders of a library',
    'listed',
    'requests',
    `pages of ${graph.pageSize}`,
    'cost',
  );
  for (const hasDelta of [true, false]) {
    graph.interfere = (url) => (!hasDelta && url.includes('delta') ? { status: 403 } : undefined);
    graph.requests = [];
    const [result] = await alternately([job], 1);
    agree('the items of a library', result.answer, ITEMS + 1);
    row(
      hasDelta ? 'through delta' : 'folder by folder, where delta is refused',
      count(graph.requests.length),
      pages,
      cost(result),
    );
  }
  graph.close();
}

async function servers() {
  const server = await startDatabase('postgres');
  try {
    await server.sql(...FILL);
    await statistics(server);
    await firstRows(server);
  } finally {
    await server.stop();
  }
  await library();
}

module.exports = { servers };
