const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { onExit } = require('./on-exit');

/** Makes an empty folder that lasts until `remove()` or the end of this process. */
function temporaryFolder(parent = os.tmpdir()) {
  fs.mkdirSync(parent, { recursive: true });
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(parent, 'treewise-')));
  const remove = onExit(() => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return { folder, remove };
}

module.exports = { temporaryFolder };
