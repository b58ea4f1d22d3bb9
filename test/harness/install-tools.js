// Installs the programs that several steps of `npm test` use, so that two steps never install the same one at once.
const { findCodeServer } = require('../../scripts/editor/find-editor');
const { findOnPath } = require('../../scripts/find-on-path');
const { runMain } = require('../../scripts/run-main');
const { findChromium } = require('./chromium');
const { programsFolder } = require('./databases');

runMain(async () => {
  for (const install of [findCodeServer, findChromium, ...(findOnPath('micromamba') ? [programsFolder] : [])]) {
    // The tests that need a missing program fail by themselves, and the others can still run.
    await install().catch((error) => console.error(error.message));
  }
});
