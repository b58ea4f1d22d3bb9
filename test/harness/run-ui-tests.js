// Usage: npm run test:ui [-- [FILE.test.js...] [MOCHA OPTIONS]]
const fs = require('node:fs');
const path = require('node:path');
const { runNode } = require('../../scripts/commands');
const { runMain } = require('../../scripts/run-main');
const { temporaryFolder } = require('../../scripts/temporary-folder');
const { findChromium } = require('./chromium');
const { findCodeServer } = require('../../scripts/editor/find-editor');

function runMocha(args) {
  const unlessGiven = (pattern, defaults) => (args.some((arg) => pattern.test(arg)) ? [] : defaults);
  return runNode([
    require.resolve('mocha/bin/mocha.js'),
    ...unlessGiven(/\.test\.js$/, ['test/ui/*.test.js']),
    ...unlessGiven(/^(-R|--reporter)(=|$)/, ['--reporter', './scripts/counting-reporter.js']),
    ...unlessGiven(/^(-t|--timeout)(=|$)/, ['--timeout', '120000']),
    '--fail-zero',
    // A window that a failing test left open must not keep the run alive.
    '--exit',
    ...args,
  ]);
}

/** A click can race with the editor's own redraws. The tests of a file share a window, so the whole file runs again. */
async function runAllWithSecondChance() {
  const list = path.join(temporaryFolder().folder, 'failed.json');
  try {
    await runMocha(['--reporter-option', `failedFiles=${list}`]);
  } catch (error) {
    const files = fs.existsSync(list) ? JSON.parse(fs.readFileSync(list, 'utf8')) : [];
    if (files.length === 0) throw error;
    console.log(`Running once more: ${files.map((file) => path.basename(file)).join(', ')}`);
    await runMocha(files);
  }
}

runMain(async () => {
  // Any install happens here, where no test's timeout is running.
  await findCodeServer();
  await findChromium();

  const args = process.argv.slice(2);
  await (args.length > 0 ? runMocha(args) : runAllWithSecondChance());
});
