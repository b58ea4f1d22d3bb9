import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { eventually, Workbench } from './workbench';

const FILES = { 'people.json': '[\n  {"name": "Ann", "zip": "0150"}\n]\n', 'a.csv': 'k,v\np,1\n' };

describe('the matrix', () => {
  let editor;
  before(async () => (editor = await Workbench.open(FILES, { settings: { 'files.autoSave': 'off' } })));
  after(() => editor?.closeWithoutErrors());

  const press = async (...keys) => {
    for (const key of keys) await editor.page.keyboard.press(key);
  };
  // A file is on disk a moment before its tab counts as saved, and closing the tab in that moment asks a question.
  const saveAndCloseAll = async () => {
    await editor.execute('workbench.action.files.saveAll');
    await editor.execute('workbench.action.closeAllEditors');
  };
  const cell = (row, column) => editor.report.locator(`#cell-${row}-${column}`);
  const button = (name) => editor.report.getByRole('button', { name });
  const read = (name) => fs.readFileSync(path.join(editor.workspace, name), 'utf8');
  const textOf = (name) =>
    editor.evaluate(
      async (vscode, file) => (await vscode.workspace.openTextDocument(file)).getText(),
      path.join(editor.workspace, name),
    );

  it('fills a missing translation, and changes only one line of that file', async () => {
    const before = read('locales/fr.json');
    await editor.menu(editor.inExplorer('locales'), 'Treewise', 'Compare as Matrix');
    await button('Missing 4').click();
    await editor.report.getByText('4 of 12 rows').waitFor();
    await cell(0, 4).getByText('missing').click();
    await editor.page.keyboard.type('Votre panier est vide\n');
    await button('Missing 3').waitFor();
    await button('Save 1 File').waitFor();
    assert.equal(await cell(0, 4).textContent(), 'Votre panier est vide');
    assert.equal(read('locales/fr.json'), before);
    await editor.run('File: Save All');
    const line = '    "empty": "Votre panier est vide",\n';
    await eventually(() => assert.equal(read('locales/fr.json'), before.replace('    "total"', `${line}$&`)));
    await press('ControlOrMeta+z');
    await button('Missing 4').waitFor();
    assert.equal(await textOf('locales/fr.json'), before);
  });

  it('refuses an edit of a file that has changed meanwhile, and keeps what was typed', async () => {
    await cell(1, 2).click();
    await editor.page.keyboard.type('Paket');
    await editor.report.locator('.cell-box[aria-busy=false]').waitFor();
    const changed = read('locales/de.json').replace('Sendung verfolgen', 'Wo ist es?');
    await editor.writeUntil('locales/de.json', changed, () => cell(1, 2).getByText('Wo ist es?').waitFor());
    await press('Enter');
    await editor.report.getByText('the text has changed meanwhile').waitFor();
    assert.equal(await editor.report.locator('.cell-box').inputValue(), 'Paket');
    assert.equal(await textOf('locales/de.json'), changed);
    await press('Escape');
  });

  it('shows a file that is added to its folder, and fills that empty file', async () => {
    await editor.writeUntil('locales/it.json', '', () => editor.report.getByText('5 columns').waitFor());
    await cell(0, 4).click();
    await press('Tab');
    await editor.page.keyboard.type('Vuoto\n');
    await eventually(async () =>
      assert.deepEqual(JSON.parse(await textOf('locales/it.json')), { cart: { title: 'Vuoto' } }),
    );
    await saveAndCloseAll();
  });

  it('edits a cell of a table, where a string stays a string', async () => {
    await editor.execute('treewise.openTable', { uri: 'people.json' });
    await cell(0, 2).getByText('0150').click();
    await press('F2', 'ControlOrMeta+a');
    await editor.page.keyboard.type('5003\n');
    await press('ControlOrMeta+s');
    await eventually(() => assert.equal(read('people.json'), '[\n  {"name": "Ann", "zip": "5003"}\n]\n'));
    await saveAndCloseAll();
  });

  it('says why a cell of CSV cannot be edited', async () => {
    await editor.execute('treewise.openTable', { uri: 'a.csv' });
    await cell(0, 1).click();
    await press('F2');
    await editor.report.getByText('reads tables but does not write them').waitFor();
  });
});
