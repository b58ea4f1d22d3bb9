// Reads the commands' bundle from standard input, and prints V8's compiled form of it. V8 compiles a function only when
// it is first called, so the bundle first does what git would ask of it.
const { once } = require('node:events');
const fs = require('node:fs');
const path = require('node:path');
const { Script } = require('node:vm');
const { dump } = require('js-yaml');
const { runMain } = require('./run-main');
const { temporaryFolder } = require('./temporary-folder');

const SPELLINGS = { json: (value) => JSON.stringify(value, null, 2), yaml: (value) => `# A sample\n${dump(value)}` };

/** Long enough to be folded. */
function versionWith(changes) {
  const entry = { name: 'a', port: 80, tags: ['b'] };
  const entries = Array.from({ length: 60 }, (_, index) => [`entry${index}`, index ? entry : { ...entry, ...changes }]);
  return JSON.parse(JSON.stringify(Object.fromEntries(entries)));
}

runMain(async () => {
  const script = new Script(fs.readFileSync(0, 'utf8'));
  const { folder } = temporaryFolder();
  for (const [extension, spell] of Object.entries(SPELLINGS)) {
    const files = [{}, { port: 81, ours: true }, { name: 'c', theirs: true }].map((changes, side) => {
      const file = path.join(folder, `${side}.${extension}`);
      fs.writeFileSync(file, spell(versionWith(changes)));
      return file;
    });
    process.argv.splice(2, Infinity, 'merge3', ...files, '-o', files[1]);
    script.runInThisContext()(require, folder);
    await once(process, 'beforeExit');
  }
  process.stdout.write(script.createCachedData());
});
