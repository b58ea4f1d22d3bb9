const fs = require('node:fs');
const path = require('node:path');
const { temporaryFolder } = require('../../scripts/temporary-folder');

/** The record of one release. `root` is the project's folder, which a bundled test cannot tell from `__dirname`. */
function releaseAt(root, version) {
  const pathOf = (name) => path.join(root, 'test', 'released', version, name);
  const has = (name) => fs.existsSync(pathOf(name));

  /** A temporary folder with the release's inputs, and the files that it flattened. */
  function copyInputs() {
    const copy = temporaryFolder();
    fs.cpSync(pathOf('inputs'), copy.folder, { recursive: true, verbatimSymlinks: true });
    if (has('flattened')) fs.cpSync(pathOf('flattened'), path.join(copy.folder, 'flattened'), { recursive: true });
    return copy;
  }

  return {
    version,
    pathOf,
    copyInputs,
    has,
    read: (name) => fs.readFileSync(pathOf(name), 'utf8'),
    write: (name, text) => fs.writeFileSync(pathOf(name), text),
  };
}

function releasesIn(root) {
  const versions = fs.readdirSync(path.join(root, 'test', 'released')).filter((name) => /^\d+\.\d+\.\d+$/.test(name));
  if (versions.length === 0) throw new Error('No release is recorded.');
  return versions.map((version) => releaseAt(root, version));
}

const manifestOf = (build) => JSON.parse(fs.readFileSync(path.join(build, 'package.json'), 'utf8'));

/** The record that belongs to a built copy of the project. */
const releaseOf = (root, build) => releaseAt(root, manifestOf(build).version);

module.exports = { manifestOf, releaseOf, releasesIn };
