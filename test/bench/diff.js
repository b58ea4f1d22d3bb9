// Diff, beside the usual way to compare by key: sort the keys of each file, and run `diff` on the two texts.
const fs = require('node:fs');
const { dump } = require('js-yaml');
const { MB, inputPath } = require('./inputs');
const { tool, treewise } = require('./measure');
const { compare, comparisons } = require('./compare');
const { SHAPES, seededRandom } = require('./shapes');

const CHANGE_EVERY = 100;
const SORT_AND_DIFF = '"$0" "$1" "$2" "$3" > "$5"; "$0" "$1" "$2" "$4" | diff "$5" -';

function reversedKeys(value) {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(
    Object.entries(value)
      .reverse()
      .map(([key, member]) => [key, reversedKeys(member)]),
  );
}

/** Two files of records, in which every hundredth price differs. */
function versionsOf(shape, megabytes, { reshape = (record) => record, respell = SHAPES[shape].spell }) {
  const { extension, start, between, end, item, spell } = SHAPES[shape];
  const [random, left, right] = [seededRandom(), [], []];
  for (let size = 0; size < megabytes * MB; size += Buffer.byteLength(left.at(-1) + between)) {
    const record = reshape(item(random, left.length));
    right.push(respell(left.length % CHANGE_EVERY === 0 ? { ...record, price: -1 } : record));
    left.push(spell(record));
  }
  const files = [left, right].map((items, side) => {
    const file = inputPath(`version-${side}.${extension}`);
    fs.writeFileSync(file, start + items.join(between) + end, { flush: true });
    return file;
  });
  return { files, changes: Math.ceil(left.length / CHANGE_EVERY) };
}

async function diffRow(work, { files, changes }, [name, ...sorting]) {
  const count = (pattern) => (text) => text.match(pattern)?.length;
  await compare({
    work,
    ours: { command: treewise('diff', ...files), answer: count(/^./gm), expected: changes },
    peerName: `${name} on each, then \`diff\``,
    peer: {
      command: ['sh', '-c', SORT_AND_DIFF, await tool(name), ...sorting, ...files, inputPath('sorted.txt')],
      answer: count(/^>/gm),
    },
  });
}

const JQ = ['jq', '-S', '.'];
const YQ = ['yq', '-P', 'sort_keys(..)'];

const diffOfRecords = () => diffRow('diff of two files of 20 MB', versionsOf('records', 20, {}), JQ);

async function diff() {
  comparisons('Diff');
  const respell = (record) => JSON.stringify(reversedKeys(record));
  const reshape = ({ id, name, ...rest }) => ({ order: id, words: name, ...rest });
  await diffRow('20 MB of records, with all keys in another order', versionsOf('records', 20, { respell }), JQ);
  await diffRow('records without a key', versionsOf('records', 20, { reshape }), JQ);
  await diffRow('both at once', versionsOf('records', 20, { reshape, respell }), JQ);
  await diffRow('5 MB of YAML', versionsOf('YAML', 5, { respell: (record) => dump([reversedKeys(record)]) }), YQ);
}

module.exports = { diff, diffOfRecords };
