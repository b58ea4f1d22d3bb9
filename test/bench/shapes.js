// The kinds of document that are measured. Each makes its items from a seeded random number generator.
const { dump } = require('js-yaml');

const WORDS = 'aster basil clover dahlia endive fennel garlic hazel iris juniper kale leek mâche zinnia'.split(' ');

/** Gives whole numbers below its argument, the same ones on every run. */
function seededRandom() {
  let state = 1;
  return (below) => (state = (state * 48271) % 2147483647) % below;
}

function words(random, count) {
  return Array.from({ length: count }, () => WORDS[random(WORDS.length)]).join(' ');
}

function record(random, index) {
  return {
    id: `order-${index}`,
    name: words(random, 2),
    price: random(100_000) / 100,
    paid: random(2) === 0,
    note: random(4) === 0 ? `say "${words(random, 5)}"` : null,
    tags: Array.from({ length: 1 + random(4) }, () => words(random, 1)),
    owner: { email: `user${random(100_000)}@example.com`, address: { street: words(random, 2), number: random(1000) } },
  };
}

/** Fourteen nodes in about 135 bytes, so that the work for each node counts for more than the bytes do. */
function compactRecord(random, id) {
  return {
    id,
    name: words(random, 1),
    price: random(100_000) / 100,
    paid: random(2) === 0,
    note: null,
    tags: [words(random, 1), words(random, 1)],
    owner: { id: random(100_000), geo: [random(90), random(180)] },
  };
}

function nested(random) {
  let value = random(1000);
  for (let level = 0; level < 500; level++) value = { child: [value] };
  return value;
}

const ARRAY = { extension: 'json', start: '[', between: ',', end: ']', spell: (value) => JSON.stringify(value) };
const LINES = { ...ARRAY, extension: 'jsonl', start: '', between: '\n', end: '\n' };

const SHAPES = {
  records: { ...ARRAY, item: record },
  'compact records': { ...ARRAY, item: compactRecord },
  'pretty-printed': { ...ARRAY, item: record, between: ',\n', spell: (value) => JSON.stringify(value, null, 4) },
  'JSON Lines': { ...LINES, item: record },
  'compact JSON Lines': { ...LINES, item: compactRecord },
  'long strings': { ...ARRAY, item: (random) => `${words(random, 12)}\n`.repeat(1 + random(2500)) },
  numbers: { ...ARRAY, item: (random) => Array.from({ length: 100 }, () => random(1e9) / 1e6) },
  'deep nesting': { ...ARRAY, item: nested },
  'one wide object': {
    ...ARRAY,
    start: '{',
    end: '}',
    item: (random) => (random(2) === 0 ? random(1000) : words(random, 2)),
    spell: (value, index) => `"key_${index}":${JSON.stringify(value)}`,
  },
  YAML: { extension: 'yaml', start: '', between: '', end: '', item: record, spell: (value) => dump([value]) },
};

module.exports = { SHAPES, seededRandom, words };
