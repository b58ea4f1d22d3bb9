import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { Repository } from '../integration/merge3/repository';
import { eventually, Workbench } from './workbench';

const FILES = {
  '.env.local': '# the shop\nexport PORT=80 # public\nNAME="a b"\n',
  'app.properties': '# the shop\nserver.port = 80\ntitle: Caf\\u00e9\n',
  'prod.properties': 'server.port=443\ndebug=false\n',
  'old.csv': 'row,sku,name,qty,shelf\n1,A-1,Bolt,10,3\n2,A-2,Nut,25,3\n3,B-1,Washer,7,4\n4,B-2,Spring,,4\n',
  'new.csv':
    'row,sku,name,qty,price\n1,A-2,Hex nut,25,0.10\n2,A-1,Bolt,10,0.25\n3,C-1,Rivet,100,0.02\n4,B-2,Spring,12,1.00\n',
};

describe('settings files and tables in the editor', () => {
  let editor;

  before(async () => {
    const repository = new Repository({ 'messages.properties': ['a=1\n', 'a=1\nz=2\n', 'a=1\nm: 3\n'] });
    assert.equal(repository.git('merge', 'side').status, 1);
    for (const [name, text] of Object.entries(FILES)) fs.writeFileSync(path.join(repository.folder, name), text);
    const settings = { 'files.autoSave': 'off', 'git.enabled': true };
    editor = await Workbench.open({}, { workspace: repository.folder, settings });
    await editor.showSidebar();
  });
  after(() => editor?.closeWithoutErrors());

  it('shows a .env file in the tree, and renames a setting in it', async () => {
    await editor.openFile('.env.local');
    await editor.clickUntil(editor.row('PORT').locator('.label-name'), () => editor.seeSelected('PORT'));
    await editor.page.keyboard.press('F2');
    await editor.quickInput.getByText('Rename PORT').waitFor();
    await editor.type('HTTP_PORT');
    await editor.page.keyboard.press('Enter');
    await editor.seeText(/export HTTP_PORT=80 # public/);
  });

  it('resolves a git conflict in .properties by key', async () => {
    await editor.openFile('messages.properties');
    await (await editor.lens(/Resolve.by.Key/)).click();
    await editor.seeText(/a=1\nm: 3\nz=2/);
  });

  it('previews a merge of .properties, and applies only the ticked changes', async () => {
    const [base, overlay] = ['app.properties', 'prod.properties'].map((name) => path.join(editor.workspace, name));
    await editor.execute('treewise.merge', { base, overlay });
    await editor.untick('debug', '1 of 2 changes');
    await editor.clickAway(editor.row('Apply to Base', 'Merge'));
    await eventually(async () => assert.equal(await editor.text(), FILES['app.properties'].replace('80', '443')));
  });

  it('compares two tables in one grid, by the chosen key, and follows an edit', async () => {
    const [left, right] = ['old.csv', 'new.csv'].map((name) => path.join(editor.workspace, name));
    const cell = (text) => editor.report.locator('.slick-cell.marked', { hasText: text });
    await editor.execute('treewise.compare', { left, right });
    await cell('A-1 → A-2').waitFor();
    await editor.page.getByLabel('Pair Rows By…').click();
    for (const name of ['row', 'sku']) await editor.quickInput.locator('.monaco-list-row', { hasText: name }).click();
    await editor.quickInput.getByRole('button', { name: 'OK' }).click();
    await eventually(async () => assert.equal(await cell('Nut → Hex nut').count(), 1));
    fs.writeFileSync(right, FILES['new.csv'].replace('Bolt,10', 'Bolt,11'));
    await cell('10 → 11').dblclick();
    await editor.page.locator('.tab', { hasText: /^new\.csv/ }).waitFor();
    await editor.reload();
    await cell('10 → 11').waitFor();
  });
});
