// Runs the steps of `npm test` and `npm run check`. A step is { name, run }, and `run` takes options for ./commands.js.
const path = require('node:path');
const { runNode } = require('./commands');
const { readTally } = require('./tally');
const { temporaryFolder } = require('./temporary-folder');

const STEPS_AT_ONCE = 2;
const COUNTING_DOTS = ['--reporter', './scripts/counting-reporter.js', '--reporter-option', 'style=dot'];

const secondsSince = (start) => `${Math.round((performance.now() - start) / 1000)} s`;

/** A step that runs the tests in a folder with Mocha, and passes Mocha any further flags. */
function mochaStep(name, folder, ...flags) {
  const args = ['node_modules/mocha/bin/mocha.js', `${folder}/**/*.test.js`, ...COUNTING_DOTS, ...flags];
  return { name, run: (options) => runNode(args, options) };
}

async function runStep({ name, run }) {
  console.log(`== ${name}`);
  const start = performance.now();
  try {
    await run({ label: name });
    return { name, time: secondsSince(start), hasFailed: false };
  } catch (error) {
    console.error(`[${name}] ${error.message}`);
    return { name, time: secondsSince(start), hasFailed: true };
  }
}

function printSummary(outcomes, start) {
  const rows = [...outcomes, { name: 'in all', time: secondsSince(start) }];
  console.log();
  for (const { name, time, hasFailed } of rows) {
    console.log(`${name.padEnd(20)}${time.padStart(6)}${hasFailed ? '  failed' : ''}`);
  }
  const { passed, failed } = readTally();
  console.log(`\n${passed} passed, ${failed} failed`);
  process.exitCode = failed > 0 || outcomes.some(({ hasFailed }) => hasFailed) ? 1 : 0;
}

/**
 * Runs the `preparations` in order, and gives up if one fails. Then runs all the `checks`, two at a time, whatever
 * fails, so that one run shows every problem. The longest check should come first.
 */
async function runSteps({ preparations, checks }) {
  const start = performance.now();
  process.env.TREEWISE_TALLY = path.join(temporaryFolder().folder, 'tally');
  const outcomes = [];
  for (const step of preparations) {
    outcomes.push(await runStep(step));
    if (outcomes.at(-1).hasFailed) return printSummary(outcomes, start);
  }
  const waiting = [...checks];
  const takeSteps = async () => {
    while (waiting.length > 0) outcomes.push(await runStep(waiting.shift()));
  };
  await Promise.all(Array.from({ length: STEPS_AT_ONCE }, takeSteps));
  printSummary(outcomes, start);
}

module.exports = { mochaStep, runSteps };
