import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { eventually, Workbench } from './workbench';

const HTML_KEY = '<img src=x onerror=alert(1)>';
const FILES = {
  'many.json': JSON.stringify(Array.from({ length: 250 }, (_, index) => index)),
  'runaway.json': JSON.stringify({ kept: `${'a'.repeat(60)}!` }),
  'tags.json': JSON.stringify({ [HTML_KEY]: { inner: { leaves: [1, 2, 3] }, other: 1 }, small: 1 }, undefined, 2),
};

describe('find, flatten, merge and the report', () => {
  let editor;
  before(async () => {
    editor = await Workbench.open(FILES);
    await editor.showSidebar();
  });
  afterEach(() => editor.run('View: Close All Editors'));
  after(() => editor?.closeWithoutErrors());

  it('shows a mistake in the box, then lands on the text of a picked match', async () => {
    await editor.openFile('orders.json');
    await editor.find('key == "city');
    await editor.quickItem('Column 8').waitFor();
    await editor.type('key == "city"');
    await editor.pick('Cork');
    await editor.seeStatus('$.orders[1].customer.address.city');
    await editor.seeStatus('(14 selected)');
    await editor.seeRows(['    city | "Cork"'], 'Results');
  });

  it('fills Results, grouped or flat, with a summary and an export', async () => {
    await editor.openFile('orders.json');
    await editor.find('price > 2');
    await editor.quickItem('3 matches').waitFor();
    await editor.quickItem('price: 4.75').waitFor();
    await editor.page.keyboard.press('Enter');
    await editor.seeRows(
      ['Mean price: 3.48333 | sum 10.45 of 3 numbers', 'orders', '    [1] Sweet pea | price: 3.20 · 3 keys'],
      'Results',
    );
    await editor.run('Treewise: View Results as List');
    await editor.clickUntil(editor.row('$.orders[2].items[1]', 'Results'), () => editor.seeStatus('Ln 29, Col 9'));
    await editor.run('Treewise: Export Results…');
    await editor.pick('CSV of records');
    await editor.saveDialogAs('orders.matches.csv');
    await editor.seeText(/^name,packets,price,tags\[0\],tags\[1\]\nRunner bean,12,2\.50,,/);
  });

  it('offers the last queries, and loads more matches', async () => {
    await editor.openFile('many.json');
    await editor.find('');
    await editor.quickItem('price > 2').waitFor();
    await editor.type('depth == 1');
    await editor.page.keyboard.press('Enter');
    await editor.row('$[0]', 'Results').click();
    await editor.page.keyboard.press('End');
    await editor.row('Load More', 'Results').click();
    await eventually(async () => {
      await editor.page.keyboard.press('End');
      assert.equal((await editor.rows('Results')).at(-1), '$[249] | 249');
    });
    await editor.run('Treewise: View Results as Tree');
  });

  it('searches inside the files of a folder', async () => {
    await editor.seeRows(['orders.json | 1.1 KB']);
    await editor.find('key == "replicas"');
    await editor.pick('0 matches, and Search Inside is off');
    await editor.seeRows(['No matches | Search Inside is off'], 'Results');
    await editor.clickUntil(editor.row('Search Inside Files', 'Results'), () =>
      editor.seeRows(['  replicas | 3'], 'Results'),
    );
    await editor.execute('treewise.showResultsFlat');
    await editor.seeRows(['replicas | 3 · values-production.yaml'], 'Results');
    await editor.execute('treewise.showResultsGrouped');
    await editor.find('key == "replicas"');
    await editor.pick('Search Inside Files');
    await editor.quickItem('2 matches').click();
    await editor.seeRows(['values-production.yaml | 1 match', '  replicas | 3', 'values.yaml | 1 match'], 'Results');
    await editor.clickUntil(editor.row('replicas', 'Results'), () => editor.seeText(/^replicas: 3/));
  });

  it('stops a runaway regular expression, and keeps the tree', async () => {
    await editor.openFile('runaway.json');
    await editor.find('value =~ /^(a+)+$/');
    await editor.quickItem(/regular expression/).waitFor();
    await editor.page.keyboard.press('Escape');
    await editor.clickUntil(editor.row('kept'), () => editor.seeStatus('$.kept'));
    await editor.run('Treewise: Clear Results');
  });

  it('picks a list format by a sample of the data', async () => {
    await editor.openFile('values.yaml');
    await editor.run('Treewise: Flatten to List…');
    await editor.pick('image.repository=seed-library/shop');
    await editor.seeText(/^replicas=1\nimage\.repository=/);
    await editor.seeRows(['replicas | 1']);
  });

  it('unflattens an edited list into a new document', async () => {
    await editor.openFile('values.yaml');
    await editor.start('treewise.flatten');
    await editor.pick('$.replicas = 1');
    await editor.seeText(/^\$\.replicas = 1\n/);
    await editor.pasteAt(1, 15, '7');
    await editor.page.keyboard.press('ControlOrMeta+s');
    await editor.page.locator('.tab.dirty').waitFor({ state: 'detached' });
    await editor.run('Treewise: Unflatten…');
    await editor.pick(/^YAML/);
    await editor.seeText(/^replicas: 17\nimage:/);
  });

  it('merges with one change unticked, applies it, and undoes it', async () => {
    const original = fs.readFileSync(path.join(editor.workspace, 'values.yaml'), 'utf8');
    await editor.openFile('values-production.yaml');
    await editor.run('Treewise: Merge…');
    await editor.pick('values.yaml');
    await editor.pick('Swap');
    await editor.quickInput.getByText('Merge values-production.yaml into values.yaml').waitFor();
    await editor.pick('By Key');
    const result = editor.page.locator('.monaco-diff-editor .editor.modified');
    await editor.seeText(/replicas: 3/, result);
    await editor.untick('replicas', '4 of 5 changes');
    await editor.seeText(/replicas: 1\n\nimage:\n.*\n {2}tag: "2\.5\.1" # the release/, result);
    await editor.clickAway(editor.row('Apply to Base', 'Merge'));
    await editor.pane('Merge').waitFor({ state: 'detached' });
    await editor.seeText(/replicas: 1[^]*2\.5\.1[^]*CACHE_SECONDS/);
    await editor.undo();
    await eventually(async () => assert.equal(await editor.text(), original));
  });

  it('opens the report from a lens, zooms, and jumps to a node', async () => {
    const { page, report } = editor;
    await editor.openFile('tags.json');
    await (await editor.lens('depth 4 · 9 nodes')).click();
    await report.locator('.box', { hasText: HTML_KEY }).click();
    await report.locator('.crumbs', { hasText: HTML_KEY }).waitFor();
    assert.equal(await report.locator('img').count(), 0);
    await editor.seeSelected(HTML_KEY);

    await report.locator('.box.strip').focus();
    await page.keyboard.press('ArrowRight');
    await page.keyboard.press('Enter');
    await report.locator('.crumbs', { hasText: 'inner' }).waitFor();
    await editor.seeSelected('inner');

    await report.getByText('Copy as Markdown').click();
    await eventually(async () => assert.match(await editor.clipboard(), /\*\*Deepest:\*\* .*\\<img[^]*\| 4 \| 3 \|/));
  });

  it('gives every level on the way down a crumb', async () => {
    const { report } = editor;
    const seeCrumbs = (text) =>
      eventually(async () => assert.equal(await report.locator('.crumbs').textContent(), text));
    await editor.openFile('tags.json');
    await editor.run('Treewise: Show Depth Report');
    await report.locator('.box', { hasText: 'inner' }).click();
    await seeCrumbs(`tags.json › ${HTML_KEY} › inner`);
    await report.locator('.crumbs button', { hasText: HTML_KEY }).click();
    await seeCrumbs(`tags.json › ${HTML_KEY}`);
    await report.locator('.box', { hasText: 'other' }).waitFor();
  });

  it('reports on a section, and says when its source has changed', async () => {
    const { report } = editor;
    await editor.openFile('tags.json');
    await (await editor.lens('3 levels below · 7 nodes')).click();
    await report.locator('.figures div', { hasText: 'Nodes7' }).waitFor();
    fs.writeFileSync(path.join(editor.workspace, 'tags.json'), JSON.stringify({ [HTML_KEY]: [1] }));
    await report.getByText('Refresh').click();
    await report.locator('.figures div', { hasText: 'Nodes2' }).waitFor();
  });
});
