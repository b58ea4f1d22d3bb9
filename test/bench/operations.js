// Our side of each measurement: a job for a generated document, with the answer that it must give.
const { THRESHOLD, WORD } = require('./inputs');
const { treewise } = require('./measure');

const nodeCount = (output) => JSON.parse(output).nodes;
const find = (file, query, expected) => ({ command: treewise('find', file, query, '--count'), expected });

const OPERATIONS = {
  statistics: ({ file, nodes }, ...flags) => ({
    command: treewise('stats', file, '--format', 'json', ...flags),
    answer: nodeCount,
    expected: nodes,
  }),
  'find by predicate': ({ file, largeNumbers }) => find(file, `type == "number" && value > ${THRESHOLD}`, largeNumbers),
  'find by text': ({ file, withWord }) => find(file, WORD, withWord),
  'find by member': ({ file, expensive }) => find(file, `@.price > ${THRESHOLD}`, expensive),
  'find by JSONPath': ({ file, expensive }) => find(file, `$[?@.price > ${THRESHOLD}]`, expensive),
  flatten: ({ file, leaves }) => ({ command: treewise('flatten', file), linesOnly: true, expected: leaves }),
};

const topTen = ({ file, topPrices }) => ({
  command: treewise('find', file, '$[*]', '--columns', 'price,id', '--sort-down', 'price', '--limit', '10'),
  answer: (output) => output.trimEnd().split('\n').slice(1).map(parseFloat),
  expected: topPrices,
});

const shapeOf = ({ file, nodes }) => ({
  command: treewise('shape', file, '--format', 'jsonl'),
  answer: (output) => output.match(/.+/g).reduce((sum, line) => sum + JSON.parse(line).count, 0),
  expected: nodes,
});

module.exports = { OPERATIONS, shapeOf, topTen };
