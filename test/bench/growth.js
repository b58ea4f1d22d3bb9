// Treewise beside itself: ten times the input, and a gigabyte.
const { dump, load } = require('js-yaml');
const { chainOf, documentOf, tableOf, writeParts } = require('./inputs');
const { alternately, treewise } = require('./measure');
const { OPERATIONS, shapeOf, topTen } = require('./operations');
const { agree, growth, memory, row, seconds, table } = require('./report');
const { SHAPES } = require('./shapes');

const ON_EVERY_SHAPE = ['statistics', 'find by predicate', 'find by text', 'flatten'];

async function checked(what, jobs, runs) {
  const results = await alternately(jobs, runs);
  results.forEach(({ answer }, index) => agree(what, answer, jobs[index].expected));
  return results;
}

async function shapeRow(title, inputs) {
  const cells = [];
  let megabytes = 0;
  for (const name of ON_EVERY_SHAPE) {
    const what = `${name}, ${title}`;
    const jobs = inputs.map((input) => OPERATIONS[name](input));
    const [small, large] = await checked(what, jobs);
    cells.push(`${seconds(large)} (${growth(what, small, large)})`);
    megabytes = Math.max(megabytes, large.megabytes);
  }
  row(title, ...cells, memory({ megabytes }));
}

async function shapes() {
  table('Shapes, and how many times longer than on a tenth of the input', 'input', ...ON_EVERY_SHAPE, 'peak memory');
  for (const shape of Object.keys(SHAPES)) {
    // YAML is held in memory whole.
    const size = shape === 'YAML' ? 10 : 100;
    await shapeRow(`${shape}, ${size} MB`, [documentOf(shape, size / 10), documentOf(shape, size)]);
  }
  await shapeRow('one chain, 1,000,000 levels', [chainOf(100_000), chainOf(1_000_000)]);
}

async function gigabyte() {
  table('1 GB of records', 'work', 'time', 'peak memory');
  const input = documentOf('records', 1024);
  for (const [name, jobFor] of Object.entries({ ...OPERATIONS, shape: shapeOf, 'the top ten by price': topTen })) {
    const [result] = await checked(`${name}, 1 GB`, [jobFor(input)], 1);
    row(name, seconds(result), memory(result));
  }
}

async function tables() {
  table('Statistics of id/parent rows', 'source', '100,000 rows', '1,000,000', 'growth', 'peak memory');
  for (const extension of ['csv', 'json']) {
    const what = `${extension.toUpperCase()}, five columns`;
    const jobFor = (rows) => OPERATIONS.statistics({ file: tableOf(extension, rows), nodes: rows + 1 }, '--rows');
    const [small, large] = await checked(what, [100_000, 1_000_000].map(jobFor));
    row(what, seconds(small), seconds(large), growth(what, small, large), memory(large));
  }
}

const MERGED_FORMATS = {
  json: { spell: (value) => JSON.stringify(value, null, 2), answer: JSON.parse },
  yaml: { spell: dump, answer: load },
};
const MERGED_SHAPES = {
  keys: (entries) => Object.fromEntries(entries),
  'keyed items': (entries) => ({ items: entries.map(([name, value]) => ({ name, value })) }),
};

/** The overlay changes half of the base's entries, and adds as many. */
function mergeJob(extension, shape, count) {
  const { spell, answer } = MERGED_FORMATS[extension];
  const entries = (from, value) => Array.from({ length: count }, (_, index) => [`key_${from + index}`, value]);
  const [base, overlay] = [entries(0, 'old'), entries(count / 2, 'new')];
  const write = (name, content) => writeParts(`${name}-${count}.${extension}`, [spell(shape(content))]);
  const command = treewise('merge', write('base', base), write('overlay', overlay));
  return { command, answer, expected: shape([...new Map([...base, ...overlay])]) };
}

async function merge() {
  table('Merging two files of equal size', 'input', '10,000', '100,000', 'growth', 'peak memory');
  for (const extension of Object.keys(MERGED_FORMATS)) {
    for (const [name, shape] of Object.entries(MERGED_SHAPES)) {
      const what = `${name} in ${extension.toUpperCase()}`;
      const jobs = [10_000, 100_000].map((count) => mergeJob(extension, shape, count));
      const [small, large] = await checked(what, jobs);
      row(what, seconds(small), seconds(large), growth(what, small, large), memory(large));
    }
  }
}

module.exports = { gigabyte, merge, shapes, tables };
