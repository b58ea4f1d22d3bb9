// Reads the commands' bundle from standard input, and writes V8's compiled form of it to the file that is named. V8
// compiles a function only when it is first called, so the bundle first does what git would ask of it.
const { once } = require('node:events');
const fs = require('node:fs');
const path = require('node:path');
const { setImmediate } = require('node:timers/promises');
const { setFlagsFromString } = require('node:v8');
const { Script } = require('node:vm');
const { dump } = require('js-yaml');
const { runMain } = require('./run-main');
const { temporaryFolder } = require('./temporary-folder');

const ARRANGEMENTS = [
  (entries) => Object.fromEntries(entries.map((entry) => [entry.name, entry])),
  (entries) => entries,
];
const SPELLINGS = [
  ...ARRANGEMENTS.map((arrange) => ['json', (entries) => JSON.stringify(arrange(entries), null, 2)]),
  ...ARRANGEMENTS.map((arrange) => ['yaml', (entries) => `# A sample\n${dump(arrange(entries))}`]),
  ['yaml', (entries) => dump(entries.map(({ name, ...rest }) => ({ title: name, ...rest })))],
  ['yaml', (entries) => entries.map((metadata) => `---\n${dump({ kind: 'Sample', metadata })}`).join('')],
];

/** Long enough to be folded. */
function versionWith(changes) {
  return Array.from({ length: 60 }, (_, index) => ({
    name: `entry${index}`,
    host: 'a',
    port: 80,
    tags: ['b'],
    ...(index ? {} : changes),
  }));
}

runMain(async () => {
  const script = new Script(fs.readFileSync(0, 'utf8'));
  const [output] = process.argv.slice(2);
  const { folder } = temporaryFolder();
  for (const [extension, spell] of SPELLINGS) {
    const files = [{}, { port: 81, ours: true }, { host: 'c', theirs: true }].map((changes, side) => {
      const file = path.join(folder, `${side}.${extension}`);
      fs.writeFileSync(file, spell(versionWith(changes)));
      return file;
    });
    process.argv.splice(2, Infinity, 'merge3', ...files, '-o', files[1]);
    script.runInThisContext()(require, folder);
    // Node says so only after a turn of its loop.
    await setImmediate();
    await once(process, 'beforeExit');
  }
  // merge3 may have turned this off, and V8 refuses a form that was made under other flags.
  setFlagsFromString('--opt');
  fs.writeFileSync(output, script.createCachedData());
});
