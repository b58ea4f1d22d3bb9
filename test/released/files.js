// The folders of test/released. `root` is the project's folder, which a bundled test cannot tell from `__dirname`.
const fs = require('node:fs');
const path = require('node:path');
const { temporaryFolder } = require('../../scripts/temporary-folder');

function filesIn(root, ...folder) {
  const pathOf = (name) => path.join(root, 'test', 'released', ...folder, name);
  return {
    pathOf,
    has: (name) => fs.existsSync(pathOf(name)),
    read: (name) => fs.readFileSync(pathOf(name), 'utf8'),
    write: (name, text) => fs.writeFileSync(pathOf(name), text),
  };
}

/** The record of the latest release. */
function recordIn(root) {
  const files = filesIn(root, 'record');

  /** Makes a temporary folder with the inputs, and the lists that releases have flattened. */
  function copyInputs() {
    const copy = temporaryFolder();
    fs.cpSync(files.pathOf('inputs'), copy.folder, { recursive: true, verbatimSymlinks: true });
    fs.cpSync(files.pathOf('flattened'), path.join(copy.folder, 'flattened'), { recursive: true });
    return copy;
  }

  return { ...files, copyInputs };
}

/** What one version stored in the editor. */
const storedBy = (root, version) => filesIn(root, 'stored', version);

const storingVersions = (root) => fs.readdirSync(filesIn(root).pathOf('stored'));

const manifestOf = (build) => JSON.parse(fs.readFileSync(path.join(build, 'package.json'), 'utf8'));

module.exports = { manifestOf, recordIn, storedBy, storingVersions };
