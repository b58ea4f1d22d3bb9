// The build's half of src/cli/launch.ts.
const { execFileSync } = require('node:child_process');
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const path = require('node:path');
const { temporaryFolder } = require('./temporary-folder');

/** The commands' bundle is one function, which is given what a module would be. */
const AS_FUNCTION = { banner: { js: '(function (require, __dirname) {' }, footer: { js: '})' } };

/** The bundle with its digest at the end, and the cache that belongs to it. */
function withCodeCache(bundle) {
  const digest = createHash('sha256').update(bundle).digest('hex');
  const source = `${bundle}//${digest}`;
  const { folder, remove } = temporaryFolder();
  const file = path.join(folder, 'compiled');
  execFileSync(process.execPath, [require.resolve('./warm-up'), file], { input: source });
  const compiled = fs.readFileSync(file);
  remove();
  return { source, cache: Buffer.concat([Buffer.from(digest), compiled]) };
}

module.exports = { AS_FUNCTION, withCodeCache };
