// Open as Table on large files, in a real editor.
const fs = require('node:fs');
const path = require('node:path');
const { setTimeout: delay } = require('node:timers/promises');
const { openWindow } = require('../harness/window');
const { documentOf, inputPath } = require('./inputs');
const { median } = require('./measure');
const { row, seconds, table, times } = require('./report');

const OPENINGS = 3;
const PATIENTLY = { timeout: 120_000 };
/** A little over 1,000,000 records. */
const MEGABYTES_SORTED = 210;

const pageOf = (page) => page.frameLocator('iframe.webview').frameLocator('#active-frame');
const seeCell = (page, index, text) => pageOf(page).locator(`#cell-${index}-1`, { hasText: text }).waitFor(PATIENTLY);

async function timed(act) {
  const started = performance.now();
  await act();
  return { seconds: (performance.now() - started) / 1000 };
}

/** From choosing Open as Table in the Explorer until the first record is drawn. */
async function open(page, name) {
  for (const tab of await page.locator('.tab').all()) await tab.click({ button: 'middle' });
  // The worker of the file before has then ended.
  await delay(4000);
  await page.locator('.explorer-item', { hasText: name }).click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Treewise', exact: true }).hover();
  await page.getByRole('menuitem', { name: 'Open as Table' }).hover();
  await delay(500);
  return timed(() => page.keyboard.press('Enter').then(() => seeCell(page, 0, 'order-0')));
}

async function firstRows(page) {
  const taken = { small: [], large: [] };
  for (let run = 0; run < OPENINGS; run++) {
    for (const [size, all] of Object.entries(taken)) all.push((await open(page, `${size}-${run}.json`)).seconds);
  }
  const [small, large] = Object.values(taken).map((all) => ({ seconds: median(all) }));
  const ratio = large.seconds / small.seconds;
  row('first rows of 1 MB', seconds(small));
  row('first rows of 1 GB', `${seconds(large)}, ${times(ratio)}`);
}

async function lastRow(page, { items }) {
  const reaching = await timed(async () => {
    await pageOf(page)
      .getByText(`${items.toLocaleString('en-US')} rows ·`)
      .waitFor(PATIENTLY);
    await pageOf(page).locator('#cell-0-1').click();
    await page.keyboard.press('Control+End');
    await page.keyboard.press('Home');
    await seeCell(page, items - 1, `order-${items - 1}`);
  });
  row(`from there to the last of its ${items.toLocaleString('en-US')} rows`, seconds(reaching));
}

async function sorting(page, { items }) {
  await open(page, 'sorted.json');
  const progress = page.locator('.notification-toast', { hasText: 'Sorting' });
  const start = async () => {
    await pageOf(page).locator('#cell-0-3').click();
    await page.keyboard.press('s');
    await progress.waitFor();
  };
  await start();
  const cancelling = await timed(async () => {
    await progress.getByRole('button', { name: 'Cancel' }).click();
    await pageOf(page).locator('body:not(.busy)').waitFor();
  });
  await seeCell(page, 0, 'order-0');
  const whole = await timed(async () => {
    await start();
    await pageOf(page).locator('#cell-0-3', { hasText: /^0$/ }).waitFor(PATIENTLY);
  });
  row(`sorting ${items.toLocaleString('en-US')} rows by price, with progress`, seconds(whole));
  row('cancelling that', seconds(cancelling));
}

async function grid() {
  const [small, large, sorted] = [1, 1024, MEGABYTES_SORTED].map((size) => documentOf('records', size));
  const workspace = inputPath('tables');
  fs.mkdirSync(workspace);
  fs.linkSync(sorted.file, path.join(workspace, 'sorted.json'));
  for (let run = 0; run < OPENINGS; run++) {
    for (const [size, { file }] of Object.entries({ small, large }))
      fs.linkSync(file, path.join(workspace, `${size}-${run}.json`));
  }
  const { page, close } = await openWindow({ workspace });
  table('Open as Table', 'work', 'time');
  try {
    await firstRows(page);
    await lastRow(page, large);
    await sorting(page, sorted);
  } finally {
    await close();
  }
}

module.exports = { grid };
