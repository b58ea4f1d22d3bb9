// Usage: node test/bench/run.js [SECTION...]   Prints Markdown.
// Exits 1 if an answer is wrong, or if time grows faster than the input.
const { execFileSync } = require('node:child_process');
const os = require('node:os');
const { runMain } = require('../../scripts/run-main');
const { diff } = require('./diff');
const { set, sidebar } = require('./edits');
const { editor } = require('./editor');
const { grid } = require('./grid');
const { gigabyte, merge, shapes, tables } = require('./growth');
const { matrix } = require('./matrix');
const { RUNS, tool } = require('./measure');
const { merge3 } = require('./merge3');
const { peers } = require('./peers');
const { failures } = require('./report');
const { servers } = require('./servers');
const { toml } = require('./toml');
const { xml } = require('./xml');
const { yaml } = require('./yaml-memory');

const SECTIONS = {
  peers,
  shapes,
  gigabyte,
  tables,
  yaml,
  toml,
  xml,
  servers,
  merge,
  merge3,
  diff,
  matrix,
  set,
  sidebar,
  editor,
  grid,
};

async function describeMachine() {
  const versions = [`Node ${process.versions.node}`];
  for (const name of ['jq', 'gron', 'yq']) {
    // This build of gron gives no number.
    const [version = ''] = /\d+(\.\d+)+/.exec(execFileSync(await tool(name), ['--version'])) ?? [];
    versions.push(`${name} ${version}`.trim());
  }
  const hardware = `${os.cpus()[0].model}, ${os.availableParallelism()} cores, ${Math.round(os.totalmem() / 2 ** 30)} GB`;
  console.log(`${hardware}, ${os.type()}. ${versions.join(', ')}. Runs of each: ${RUNS} (on 1 GB, one).`);
}

runMain(async () => {
  const named = process.argv.slice(2);
  const unknown = named.find((name) => !Object.hasOwn(SECTIONS, name));
  if (unknown) throw new Error(`No section "${unknown}". Try ${Object.keys(SECTIONS).join(', ')}.`);
  await describeMachine();
  for (const name of named.length > 0 ? named : Object.keys(SECTIONS)) await SECTIONS[name]();
  if (failures.length > 0) throw new Error(`\n${failures.join('\n')}`);
});
