// Changing one value: from a script, beside yq and in a gigabyte, and in the sidebar.
const fs = require('node:fs');
const path = require('node:path');
const { setTimeout: delay } = require('node:timers/promises');
const { openWindow } = require('../harness/window');
const { documentOf, inputPath } = require('./inputs');
const { alternately, median, tool, treewise } = require('./measure');
const { agree, cost, row, seconds, table, times } = require('./report');

const EDITS = 5;
const NAME = 'a new name';

function copyOf({ file }, name) {
  fs.mkdirSync(path.dirname(inputPath(name)), { recursive: true });
  fs.copyFileSync(file, inputPath(name));
  return inputPath(name);
}

async function checkSet(what, file, query) {
  const [{ answer }] = await alternately(
    [{ command: treewise('find', file, query, '--format', 'values'), answer: JSON.parse }],
    1,
  );
  agree(what, answer, NAME);
}

async function fromScripts(yaml) {
  table('Setting one value in place', 'input', 'Treewise', '`yq -i`', 'our speed');
  // Each run gets a fresh copy, as a value that is set already needs no writing.
  const afresh = (name, ...command) => ({ prepare: () => copyOf(yaml, name), command: [...command, inputPath(name)] });
  const set = (file, query) => treewise('set', file, query, NAME, '-i');
  const [ours, theirs] = await alternately([
    { ...afresh('ours.yaml'), command: set(inputPath('ours.yaml'), '$[3].name') },
    afresh('theirs.yaml', await tool('yq'), '-i', `.[3].name = "${NAME}"`),
  ]);
  for (const name of ['ours.yaml', 'theirs.yaml']) await checkSet(`set, ${name}`, inputPath(name), '$[3].name');
  const ratio = theirs.seconds / ours.seconds;
  row('5 MB of YAML', cost(ours), cost(theirs), times(ratio));

  const file = copyOf(documentOf('records', 1024), 'set.json');
  const [large] = await alternately([{ command: set(file, '$[-2].name') }], 1);
  await checkSet('set, 1 GB', file, '$[-2].name');
  fs.rmSync(file);
  row('1 GB of JSON', cost(large), '', '');
}

async function inSidebar(yaml) {
  const workspace = path.dirname(copyOf(yaml, 'edited/orders.yaml'));
  const { page, close } = await openWindow({ workspace, settings: { 'files.autoSave': 'off' } });
  const rowOf = (text) => page.locator('.part.sidebar .monaco-list-row', { hasText: text }).first();
  const isDrawn = (text) =>
    [...document.querySelectorAll('.part.sidebar .monaco-list-row')].some((it) => it.textContent.includes(text));
  const timeUntil = async (key, text) => {
    await delay(3000);
    const started = performance.now();
    await page.keyboard.press(key);
    await page.waitForFunction(isDrawn, text, { polling: 10 });
    return (performance.now() - started) / 1000;
  };
  const taken = { 'Edit Value': [], Duplicate: [] };
  try {
    page.setDefaultTimeout(120_000);
    await page.locator('.explorer-item', { hasText: 'orders.yaml' }).dblclick();
    await page.locator('.view-line', { hasText: 'order-0' }).first().waitFor();
    await page.locator('.activitybar').getByLabel('Treewise').first().click();
    await rowOf('[0 … ').waitFor();
    await delay(5000);
    for (const label of ['[0 … 9,999]', '[0 … 99]', '[0] ']) await rowOf(label).locator('.monaco-tl-twistie').click();
    await rowOf('price').locator('.label-name').click();
    for (let run = 1; run <= EDITS; run++) {
      await delay(1000);
      await page.keyboard.press('Control+Enter');
      await page.locator('.quick-input-widget input[type=text]').fill(`${run}.125`);
      taken['Edit Value'].push(await timeUntil('Enter', `${run}.125`));
    }
    for (let run = 1; run <= EDITS; run++) {
      taken.Duplicate.push(await timeUntil('Control+d', run === 1 ? 'price copy' : `price copy ${run}`));
    }
  } finally {
    await close();
  }
  table('An edit in the sidebar of 5 MB of YAML', 'edit', 'until its row is drawn', 'the slowest');
  for (const [name, all] of Object.entries(taken)) {
    const [usual, slowest] = [median(all), Math.max(...all)].map((time) => ({ seconds: time }));
    row(name, seconds(usual), seconds(slowest));
  }
}

module.exports = {
  set: () => fromScripts(documentOf('YAML', 5)),
  sidebar: () => inSidebar(documentOf('YAML', 5)),
};
