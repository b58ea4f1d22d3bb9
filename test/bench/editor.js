// What a person waits for in a real editor.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { setTimeout: delay } = require('node:timers/promises');
const { openWindow } = require('../harness/window');
const { documentOf, inputPath } = require('./inputs');
const { median } = require('./measure');
const { row, seconds, table, times } = require('./report');

const OPENINGS = 5;

/** From choosing Open in Treewise in the Explorer until a row with that label is drawn. */
async function timeToRow(page, name, label) {
  await page.keyboard.press('Control+Shift+E');
  await page.locator('.explorer-item', { hasText: name }).click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Open in Treewise' }).hover();
  await delay(500);
  const started = performance.now();
  await page.keyboard.press('Enter');
  const isDrawn = (start) =>
    [...document.querySelectorAll('.part.sidebar .label-name')].some((row) => row.textContent.startsWith(start));
  await page.waitForFunction(isDrawn, label, { polling: 10 });
  return (performance.now() - started) / 1000;
}

async function firstRows(small, large) {
  const workspace = inputPath('workspace');
  fs.mkdirSync(workspace);
  fs.writeFileSync(path.join(workspace, 'between.json'), '{"nothing else": 1}');
  const names = Array.from({ length: OPENINGS }, (_, run) => [`small-${run}.json`, `large-${run}.json`]);
  for (const pair of names)
    [small, large].forEach(({ file }, size) => fs.linkSync(file, path.join(workspace, pair[size])));
  const { page, close } = await openWindow({ workspace });
  const taken = [[], []];
  try {
    for (const [size, name] of names.flatMap((pair) => [...pair.entries()])) {
      // Clears the rows of the file before, and waits until its worker has ended.
      await timeToRow(page, 'between.json', 'nothing else');
      await delay(4000);
      taken[size].push(await timeToRow(page, name, '[0 … '));
    }
  } finally {
    await close();
  }
  const [ofSmall, ofLarge] = taken.map((all) => ({ seconds: median(all) }));
  const ratio = ofLarge.seconds / ofSmall.seconds;
  table('First rows in the sidebar', '1 MB', '1 GB', 'ratio');
  row(seconds(ofSmall), seconds(ofLarge), times(ratio));
}

function inExtensionHost({ file, nodes }) {
  const figuresFile = inputPath('editor.json');
  const env = { ...process.env, TREEWISE_BENCH: JSON.stringify({ file, nodes, figuresFile }) };
  const [runner, test] = ['../harness/run-editor-tests.js', 'in-editor.test.js'].map((name) =>
    path.join(__dirname, name),
  );
  execFileSync(process.execPath, [runner, test], { env });
  const { workersAtStart, parsersAtStart, steps } = JSON.parse(fs.readFileSync(figuresFile, 'utf8'));
  table('1 GB of records in the editor', 'work', 'time', 'longest stall of the extension host');
  for (const step of steps) {
    row(step.name, seconds(step), `${Math.round(step.stall)} ms`);
  }
  const atStart = `${workersAtStart} workers started and ${parsersAtStart} parser bundles loaded`;
  console.log(`\nAfter activation: ${atStart}.`);
}

async function editor() {
  const large = documentOf('records', 1024);
  await firstRows(documentOf('records', 1), large);
  inExtensionHost(large);
}

module.exports = { editor };
