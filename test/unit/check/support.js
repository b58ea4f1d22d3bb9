const fs = require('node:fs');
const path = require('node:path');
const { temporaryFolder } = require('../../../scripts/temporary-folder');
const { treewise } = require('../command-line');

/** Runs `check` among the files. `faults` has `line:column rule` for each line of the output. */
async function check(files, ...args) {
  const { folder, remove } = temporaryFolder();
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    const isText = typeof content === 'string' || Buffer.isBuffer(content);
    fs.writeFileSync(path.join(folder, name), isText ? content : JSON.stringify(content));
  }
  const result = await treewise(['check', ...args], { cwd: folder }).finally(remove);
  const faults = [...result.stdout.matchAll(/^.*?:(\d+:\d+): .* \[(\S+)\]$/gm)].map(([, at, rule]) => `${at} ${rule}`);
  return { ...result, faults };
}

module.exports = { check };
