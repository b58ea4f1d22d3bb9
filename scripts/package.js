// npm run package [-- --no-build]. What goes into the package is listed in .vscodeignore.
const fs = require('node:fs');
const path = require('node:path');
const { createVSIX } = require('@vscode/vsce');
const { name, version } = require('../package.json');
const { runNode } = require('./commands');
const { ROOT } = require('./project');
const { runMain } = require('./run-main');

const MAX_BYTES = 3_000_000;

runMain(async () => {
  const packagePath = path.join(ROOT, `${name}-${version}.vsix`);
  // A failure must not leave an older package to be tested or shipped.
  fs.rmSync(packagePath, { force: true });
  if (!process.argv.includes('--no-build')) await runNode(['esbuild.js', '--production']);
  await createVSIX({
    cwd: ROOT,
    packagePath,
    dependencies: false,
    allowMissingRepository: true,
    rewriteRelativeLinks: false,
  });
  const { size } = fs.statSync(packagePath);
  if (size >= MAX_BYTES) {
    fs.rmSync(packagePath);
    throw new Error(`The package came to ${size} bytes, and must stay under ${MAX_BYTES}.`);
  }
});
