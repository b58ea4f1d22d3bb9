// TOML beside yq, and beside a quick parser for Node that keeps no offsets.
const { stringify } = require('smol-toml');
const { MB, writeParts } = require('./inputs');
const { tool, treewise } = require('./measure');
const { OPERATIONS } = require('./operations');
const { compare, comparisons } = require('./compare');
const { SHAPES, seededRandom } = require('./shapes');

const LOAD = 'require(process.argv[1]).parse(fs.readFileSync(process.argv[2], "utf8"))';

/** yq's time grows with the square of a table's children, so the large file has fifty to a table. */
const grouped = (index) => [`a${Math.floor(index / 2500)}`, `b${Math.floor(index / 50) % 50}`, `c${index % 50}`];

/** Without `keysOf`, the records are one array of tables. */
function ordersOf(megabytes, keysOf) {
  const groups = new Set(['root']);
  let nodes = 0;
  function* parts() {
    for (let [random, index, size] = [seededRandom(), 0, 0]; size < megabytes * MB; index++) {
      const record = SHAPES.records.item(random, index);
      record.note ??= '';
      const [outer, inner, name] = keysOf?.(index) ?? [];
      const text = `${stringify(keysOf ? { [outer]: { [inner]: { [name]: record } } } : { order: [record] })}\n`;
      for (const group of keysOf ? [outer, outer + inner] : ['order']) groups.add(group);
      nodes += 12 + record.tags.length;
      size += Buffer.byteLength(text);
      yield text;
    }
  }
  const file = writeParts(`orders-${megabytes}.toml`, parts());
  return { file, nodes: nodes + groups.size };
}

function statisticsOfToml() {
  const orders = ordersOf(5, grouped);
  return compare({
    work: 'statistics, 5 MB of TOML',
    ours: OPERATIONS.statistics(orders),
    peerName: '`smol-toml`, only loading',
    peer: { command: [process.execPath, '-e', LOAD, require.resolve('smol-toml'), orders.file], hasNoAnswer: true },
  });
}

async function toml() {
  comparisons('TOML');
  const [yq, orders] = [await tool('yq'), ordersOf(5, grouped)];
  const counting = (work, input) => ({
    work,
    ours: OPERATIONS.statistics(input),
    peerName: 'yq, counting nodes',
    peer: { command: [yq, '-oy', '[..] | length', input.file] },
  });
  await compare(counting('statistics, 5 MB of tables', orders));
  await compare(counting('statistics, 50 KB in one array of tables', ordersOf(0.05)));
  const answer = (text) => text.match(/"changed"/g).length;
  await compare({
    work: 'setting one value, 5 MB of tables',
    ours: { command: treewise('set', orders.file, '$.a3.b3.c3.name', 'changed'), answer, expected: 1 },
    peerName: 'yq',
    peer: { command: [yq, '-otoml', '.a3.b3.c3.name = "changed"', orders.file], answer },
  });
}

module.exports = { statisticsOfToml, toml };
