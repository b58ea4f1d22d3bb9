// Prints Markdown, and remembers the wrong answers and the growth that is worse than linear.
const { isDeepStrictEqual } = require('node:util');

/** Linear growth would be 10, and the rest allows for noise. */
const MOST_GROWTH = 12;
const failures = [];

function row(...cells) {
  console.log(`| ${cells.join(' | ')} |`);
}

function table(title, ...headers) {
  console.log(`\n### ${title}\n`);
  row(...headers);
  row(...headers.map(() => '---'));
}

const seconds = (result) => `${result.seconds.toFixed(2)} s`;
const memory = (result) => `${Math.round(result.megabytes).toLocaleString('en-US')} MB`;
const cost = (result) => `${seconds(result)}, ${memory(result)}`;
const times = (ratio) => `${ratio.toFixed(ratio < 1 ? 2 : 1)}×`;

function agree(what, answer, expected) {
  if (isDeepStrictEqual(answer, expected)) return;
  const [ours, right] = [answer, expected].map((value) => JSON.stringify(value).slice(0, 100));
  failures.push(`${what}: the answer is ${ours}, not ${right}`);
}

/** How much longer ten times the input takes. */
function growth(what, small, large) {
  const ratio = large.seconds / small.seconds;
  if (ratio > MOST_GROWTH) failures.push(`${what}: ten times the input takes ${times(ratio)} the time`);
  return times(ratio);
}

module.exports = { agree, cost, failures, growth, memory, row, seconds, table, times };
