// Usage: node test/released/record.js BUILT_RELEASE [PART...]
const fs = require('node:fs');
const { runNode } = require('../../scripts/commands');
const { ROOT } = require('../../scripts/project');
const { runMain } = require('../../scripts/run-main');
const { runStep } = require('./command-line');
const { namesOf, printNames, shownInManual } = require('./names');
const { recordIn } = require('./files');
const { recordTranscript } = require('./transcript');

function recordCommandLine(build, record) {
  return recordTranscript(record, 'command-line.txt', async (command) => {
    const { answer, saved } = await runStep(build, record, command);
    // A list that an earlier release wrote must still open, so it is never replaced.
    if (saved && !record.has(saved.name)) record.write(saved.name, saved.text);
    return answer;
  });
}

const PARTS = {
  names: async (build, record) => record.write('names.txt', printNames(shownInManual(await namesOf(build), build))),
  'command-line': recordCommandLine,
  calls: () => runNode(['test/harness/run-editor-tests.js', 'test/released/record-calls.test.js']),
  state: () => runNode(['test/harness/run-ui-tests.js', 'test/released/record-state.test.js']),
};

runMain(async () => {
  const [folder, ...named] = process.argv.slice(2);
  if (!folder || named.some((part) => !PARTS[part]))
    throw new Error(`Usage: node test/released/record.js BUILT_RELEASE [${Object.keys(PARTS).join(' | ')}]...`);
  const build = fs.realpathSync(folder);
  process.env.TREEWISE_BUILD = build;
  for (const part of named.length > 0 ? named : Object.keys(PARTS)) await PARTS[part](build, recordIn(ROOT));
});
