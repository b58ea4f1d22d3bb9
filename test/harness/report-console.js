// Each kind of editor treats the extension host's console in its own way, and mixes it with its own log.
// So Mocha and the tests print to a file instead, which run-editor-tests.js follows.
const { Console } = require('node:console');
const fs = require('node:fs');
const { Writable } = require('node:stream');

const report = new Writable({
  write(chunk, _encoding, done) {
    fs.appendFileSync(process.env.TREEWISE_TEST_REPORT, chunk);
    done();
  },
});

module.exports = new Console(report);
