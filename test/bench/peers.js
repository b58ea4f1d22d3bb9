// The rows of docs/performance.md: Treewise beside the usual tools, and beside the fastest tool for some jobs.
const { createHash } = require('node:crypto');
const path = require('node:path');
const { installFromCondaForge } = require('../../scripts/conda');
const { checkOfRecords } = require('./check');
const { compare, comparisons } = require('./compare');
const { diffOfRecords } = require('./diff');
const { formatOfRecords } = require('./format');
const { THRESHOLD, documentOf, folderOf, tableOf } = require('./inputs');
const { tool, treewise } = require('./measure');
const { OPERATIONS } = require('./operations');
const { findInStrings } = require('./strings');
const { statisticsOfToml } = require('./toml');
const { statisticsOfXml } = require('./xml');

const LOAD = 'JSON.parse(fs.readFileSync(process.argv[1], "utf8"))';
const HIGH_PRICE = 999.9;
const ABSENT_WORD = 'quokka';

/** A job whose answer is its number of lines, for two programs that spell their lines differently. */
const lines = (...command) => ({ command, linesOnly: true });

/** The same for two listings with the same lines in any order. */
function digest(lines) {
  return createHash('sha256').update(lines.sort().join('\n')).digest('hex');
}

/** Puts a line of gron as we would. The records have no empty containers, so `{}` and `[]` are never leaves. */
function fromGron(line) {
  return line.replace(/^json/, '$').replace(/( = (\{\}|\[\]))?;$/, '');
}

async function besideUsualTools() {
  const [records, compact] = [documentOf('records', 100), documentOf('compact records', 100)];
  await compare({
    work: 'statistics, 100 MB of compact records',
    ours: OPERATIONS.statistics(compact),
    peerName: '`JSON.parse`, only loading',
    peer: { command: [process.execPath, '-e', LOAD, compact.file], hasNoAnswer: true },
  });
  await compare({
    work: 'a predicate on every node, 100 MB',
    ours: OPERATIONS['find by predicate'](records),
    peerName: 'jq',
    peer: { command: [await tool('jq'), `[.. | numbers | select(. > ${THRESHOLD})] | length`, records.file] },
  });
  await compare({
    work: 'three columns as CSV, 100 MB',
    ours: {
      command: treewise('find', records.file, '$[*]', '--columns', 'id,price,owner.email', '--format', 'csv'),
      answer: (text) => digest(text.split('\n').slice(1)),
    },
    peerName: 'jq',
    peer: {
      command: [await tool('jq'), '-r', '.[] | [.id, .price, .owner.email] | @csv', records.file],
      // jq quotes every string.
      answer: (text) => digest(text.replaceAll('"', '').split('\n')),
    },
  });
  const { file } = documentOf('records', 20);
  await compare({
    work: 'flatten every node, 20 MB',
    ours: { command: treewise('flatten', file, '--all'), answer: (text) => digest(text.split('\n')) },
    peerName: '`gron --no-sort`',
    peer: {
      command: [await tool('gron'), '--no-sort', file],
      answer: (text) => digest(text.split('\n').map(fromGron)),
    },
  });
  await diffOfRecords();
  await formatOfRecords();
  await findInStrings();
  const yaml = documentOf('YAML', 10);
  await compare({
    work: 'statistics, 10 MB of YAML',
    ours: OPERATIONS.statistics(yaml),
    peerName: 'yq `length`, only loading',
    peer: { command: [await tool('yq'), 'length', yaml.file], hasNoAnswer: true },
  });
}

async function besideFastestTools() {
  const bin = path.join(await installFromCondaForge('fastest', ['duckdb-cli', 'ripgrep']), 'bin');
  const duckdb = (query) => [path.join(bin, 'duckdb'), '-csv', '-noheader', '-c', query];
  const series = documentOf('compact JSON Lines', 100);
  await compare({
    work: 'records by price, 100 MB of JSON Lines',
    ours: lines(...treewise('find', series.file, `@.price > ${HIGH_PRICE}`, '--format', 'paths')),
    peerName: 'DuckDB',
    peer: lines(...duckdb(`select id from read_json('${series.file}') where price > ${HIGH_PRICE}`)),
  });
  await compare({
    work: 'a word that is not in 100 MB of JSON Lines',
    ours: lines(...treewise('find', series.file, ABSENT_WORD)),
    peerName: '`rg -i`, which reads no JSON',
    peer: lines(path.join(bin, 'rg'), '-i', ABSENT_WORD, series.file),
  });
  const rows = 1_000_000;
  const file = tableOf('csv', rows);
  const tree = 'select 0::bigint as id union all select r.id from rows r join tree t on r.parent = t.id';
  await compare({
    work: 'statistics of 1,000,000 CSV rows',
    ours: OPERATIONS.statistics({ file, nodes: rows + 1 }, '--rows'),
    peerName: 'DuckDB, a recursive query',
    peer: {
      command: duckdb(
        `create table rows as from '${file}'; with recursive tree as (${tree}) select count(*) from tree`,
      ),
    },
  });
  await compare({
    work: 'listing 100,000 files',
    ours: { ...lines(...treewise('flatten', folderOf(100_000))), expected: 100_000 },
    peerName: '`find`',
    peer: lines('find', folderOf(100_000), '-type', 'f'),
  });
  await checkOfRecords();
  await statisticsOfXml();
  await statisticsOfToml();
}

async function peers() {
  comparisons('Beside other tools');
  await besideUsualTools();
  await besideFastestTools();
}

module.exports = { peers };
