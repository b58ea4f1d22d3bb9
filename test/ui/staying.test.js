import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { folderWith } from '../unit/support';
import { eventually, Workbench } from './workbench';

const FILES = { '.gitignore': '*.log\n', 'run.log': 'x', 'data/inner/a.json': '{"k": [{"name": "one", "n": 1}]}' };

describe('what stays as it is', () => {
  let editor;
  const banner = () => editor.report.locator('#banner');
  before(async () => {
    editor = await Workbench.open(FILES, { otherExtensions: [path.join(__dirname, 'database-maker')] });
    await editor.showSidebar();
  });
  after(() => editor?.closeWithoutErrors());

  it('names a folder in its report, which neither pins the tree nor goes stale for an ignored file', async () => {
    await editor.seeRows(['data']);
    await editor.run('Treewise: Show Depth Report');
    await editor.report.locator('.extremes button', { hasText: path.basename(editor.workspace) }).waitFor();
    await editor.report.locator('.extremes button', { hasText: 'data/inner/a.json' }).click();
    await editor.seeSelected('a.json');
    await editor.seePinned(false);
    // The log is watched by its own tab, whose new text shows that the write has been noticed.
    await editor.openFile('run.log');
    await editor.writeUntil('run.log', 'written', () => editor.seeText(/written/));
    await editor.run('View: Close Editor');
    await editor.report.locator('.box', { hasText: 'values.yaml' }).click();
    await editor.seeSelected('values.yaml');
    assert.equal(await banner().textContent(), '');
    await editor.writeUntil('data/new.json', '1', () => banner().getByText('has changed').waitFor());
    await editor.run('View: Close All Editors');
  });

  it('dims the ignored files that it is asked to show, and gives the path in a tooltip', async () => {
    const colourOf = (label) =>
      editor
        .row(label)
        .locator('.label-name')
        .evaluate((name) => getComputedStyle(name).color);
    await editor.run('Treewise: Show Ignored Files');
    await eventually(async () => assert.notEqual(await colourOf('run.log'), await colourOf('orders.json')));
    await editor.run('Treewise: Hide Ignored Files');
    await editor.row('run.log').waitFor({ state: 'detached' });
    await editor.expand('data', 'inner', 'a.json', 'k');
    await editor.seeTooltip(editor.row('[0] one'), '$.k[0]');
  });

  it('starts at the top of the next file, however far the last tree was scrolled', async () => {
    for (const name of ['first', 'second']) {
      const lines = Array.from({ length: 90 }, (_, nth) => `${name}${nth}: 1\n`);
      fs.writeFileSync(path.join(editor.workspace, `${name}.yaml`), lines.join(''));
    }
    await editor.openFile('first.yaml');
    await editor.row('first0').waitFor();
    await editor.goToPath('first89');
    await editor.seeSelected('first89');
    await editor.openFile('second.yaml');
    await editor.row('second0').waitFor();
  });

  it('keeps a report fresh when its file is saved unchanged', async () => {
    const file = path.join(editor.workspace, 'orders.json');
    await editor.openFile('orders.json');
    await editor.start('treewise.stats');
    await editor.report.locator('.figures').waitFor();
    await editor.page.getByRole('tab', { name: /^orders\.json/ }).click();
    const { mtimeMs } = fs.statSync(file);
    await editor.run('File: Save');
    await eventually(() => assert.notEqual(fs.statSync(file).mtimeMs, mtimeMs));
    // A jump reads the file again, so any change has been announced by the time it lands.
    await editor.report.locator('.extremes button').first().click();
    await editor.seeSelected('[0]');
    assert.equal(await banner().textContent(), '');
  });

  it('brings back the report, the open rows and the focus after a reload', async () => {
    await editor.menu(editor.row('orders'), 'Focus on Node');
    await editor.pane('Tree').getByText('Focused on $.orders').waitFor();
    // The heading changes before the rows do.
    await editor.seeRows(['[1] 9007199254740994 | 5 keys']);
    await editor.expand(/^\[1\] 9/);
    await editor.seeRows(['  items | 1 item']);
    await editor.expand('customer');
    await editor.row('address').waitFor();
    const rows = await editor.rows();
    await editor.reload();
    await editor.seeOnlyRows(rows);
    await editor.report.locator('h1', { hasText: 'orders.json' }).waitFor();
    await editor.run('View: Close All Editors');
  });

  it('brings back an opened folder with its pin after a reload', async () => {
    await editor.run('View: Show Explorer');
    await editor.menu(editor.inExplorer('data'), 'Open in Treewise');
    await editor.seePinned(true);
    await editor.expand('inner', 'a.json', 'k', '[0] one');
    await editor.openFile('values.yaml');
    await editor.reload();
    await editor.seeRows(['inner', '        n | 1', 'new.json | 1 B']);
    await editor.seePinned(true);
  });

  it("names a database's table, turns to another, and brings that back after a reload", async () => {
    await editor.start('test.makeDatabase');
    await editor.pick('menu');
    await editor.seeTitle('menu in shop.db');
    await editor.run('Treewise: Browse Database…');
    await editor.pick('staff');
    await editor.expand('Ann');
    await editor.seeRows(['  Bo | id 2']);
    await editor.reload();
    await editor.seeTitle('staff in shop.db');
    await editor.seeRows(['  Bo | id 2']);
  });

  it("says that a database's table has no rows", async () => {
    await editor.run('Treewise: Browse Database…');
    await editor.pick('visits');
    await editor.seeOnlyRows(['This table has no rows']);
  });
});

describe('a workspace with no folder', () => {
  it('lets an untitled document ask for an overlay', async () => {
    const workspace = path.join(folderWith({ 'empty.code-workspace': '{"folders": []}' }), 'empty.code-workspace');
    const editor = await Workbench.open({}, { workspace, settings: { 'files.defaultLanguage': 'json' } });
    try {
      await editor.run('File: New Untitled Text File');
      await editor.pasteAt(1, 1, '{"a": 1}');
      await editor.seeStatus('$');
      await editor.run('Treewise: Merge…');
      await editor.quickInput.getByText('Merge into').waitFor();
    } finally {
      await editor.closeWithoutErrors();
    }
  });
});
