// YAML is held in memory, so what counts is how many times its size that takes.
const fs = require('node:fs');
const { MB, documentOf, writeParts } = require('./inputs');
const { alternately, treewise } = require('./measure');
const { OPERATIONS } = require('./operations');
const { agree, memory, row, seconds, table, times } = require('./report');

async function measure(work, job, files) {
  const [result] = await alternately([job], 1);
  agree(work, result.answer, job.expected);
  const ratio = (result.megabytes * MB) / files.reduce((sum, file) => sum + fs.statSync(file).size, 0);
  row(work, seconds(result), memory(result), times(ratio));
}

function merging(base, overlay, expected) {
  return { command: treewise('merge', base, overlay), answer: (text) => text.match(/paid: maybe/g).length, expected };
}

async function yaml() {
  table('Large YAML', 'work', 'time', 'peak memory', 'times the input');
  for (const megabytes of [10, 60]) {
    const input = documentOf('YAML', megabytes);
    await measure(`statistics of ${megabytes} MB`, OPERATIONS.statistics(input), [input.file]);
  }
  const { file } = documentOf('YAML', 20);
  const small = writeParts('small-overlay.yaml', ['- id: order-5\n  paid: maybe\n']);
  await measure('merging one change into 20 MB', merging(file, small, 1), [file]);
  const text = fs.readFileSync(file, 'utf8');
  const whole = writeParts('whole-overlay.yaml', [text.replaceAll('paid: true', 'paid: maybe')]);
  const changes = text.match(/paid: true/g).length;
  await measure('merging 20 MB into 20 MB, changing half the records', merging(file, whole, changes), [file, whole]);
}

module.exports = { yaml };
