// JSON in the strings of a log, beside jq's fromjson.
const { compare } = require('./compare');
const { MB, THRESHOLD, writeParts } = require('./inputs');
const { tool, treewise } = require('./measure');
const { SHAPES, seededRandom } = require('./shapes');

function logOf(megabytes) {
  const answers = { expensive: 0 };
  function* lines() {
    for (let [random, index, size] = [seededRandom(), 0, 0]; size < megabytes * MB; index++) {
      const record = SHAPES.records.item(random, index);
      const line = `${JSON.stringify({ time: 1_800_000_000 + index, level: 'info', body: JSON.stringify(record) })}\n`;
      if (record.price > THRESHOLD) answers.expensive++;
      size += Buffer.byteLength(line);
      yield line;
    }
  }
  const file = writeParts(`log-${megabytes}.jsonl`, lines());
  return { file, ...answers };
}

async function findInStrings() {
  const { file, expensive } = logOf(100);
  const filter = `reduce (inputs | .body | fromjson | select(.price > ${THRESHOLD})) as $match (0; . + 1)`;
  const peer = { command: [await tool('jq'), '-n', filter, file], expected: expensive };
  const ours = {
    command: treewise('find', file, `price > ${THRESHOLD}`, '--embedded', '--count'),
    expected: expensive,
  };
  await compare({ work: 'find with `--embedded`, 100 MB of JSON Lines', ours, peerName: "jq's `fromjson`", peer });
}

module.exports = { findInStrings };
