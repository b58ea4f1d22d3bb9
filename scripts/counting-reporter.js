const fs = require('node:fs');
const { reporters } = require('mocha');
const { addToTally } = require('./tally');

/**
 * Reports as Mocha's own reporter named by the option `style` does, and adds the run to the tally.
 * With the option `failedFiles`, the test files that failed are listed in that file, and left for a second run to count.
 */
module.exports = class CountingReporter {
  constructor(runner, options) {
    const { style = 'spec', failedFiles } = options.reporterOption ?? {};
    new reporters[style](runner, options);
    const [passed, failed] = [[], new Set()];
    runner.on('pass', (test) => passed.push(test.file));
    runner.on('fail', (test) => failed.add(test.file));
    runner.once('end', () => {
      if (!failedFiles || failed.has(undefined)) return addToTally(runner.stats);
      fs.writeFileSync(failedFiles, JSON.stringify([...failed]));
      addToTally({ passes: passed.filter((file) => !failed.has(file)).length, failures: 0 });
    });
  }
};
