// Sums Mocha runs across processes, in the file that TREEWISE_TALLY names. Each run appends a line, as two may end at once.
const fs = require('node:fs');

function addToTally({ passes, failures }) {
  const file = process.env.TREEWISE_TALLY;
  if (file) fs.appendFileSync(file, `${JSON.stringify({ passes, failures })}\n`);
}

function readTally() {
  const file = process.env.TREEWISE_TALLY;
  const lines = fs.existsSync(file) ? fs.readFileSync(file, 'utf8').trimEnd().split('\n') : [];
  const sum = (key) => lines.reduce((total, line) => total + JSON.parse(line)[key], 0);
  return { passed: sum('passes'), failed: sum('failures') };
}

module.exports = { addToTally, readTally };
