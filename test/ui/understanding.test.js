import assert from 'node:assert/strict';
import { eventually, Workbench } from './workbench';

const FILES = {
  'people.json': `{"people": [
{"name": "<b>Ann</b>", "pay": 10.50, "city": "Oslo", "note": "{\\"pets\\":[\\"cat\\"]}"},
{"name": "Bo", "pay": 9007199254740993, "city": "Rome"},
{"name": "Cy", "pay": 9007199254740992, "city": "Rome"}
]}`,
  'plain.csv': `n;square\n${Array.from({ length: 5000 }, (_, n) => `${n};${n * n}\n`).join('')}`,
};

describe('understanding a file', () => {
  let editor;
  before(async () => {
    editor = await Workbench.open(FILES);
    await editor.showSidebar();
    await editor.openFile('people.json');
  });
  after(() => editor?.closeWithoutErrors());

  const press = async (...keys) => {
    for (const key of keys) await editor.page.keyboard.press(key);
  };
  const cell = (row, column) => editor.report.locator(`#cell-${row}-${column}`);
  const seeColumn = (column, texts) =>
    eventually(async () => {
      assert.deepEqual(await Promise.all(texts.map((_, row) => cell(row, column).textContent())), texts);
    });

  it('shows the shape, finds the nodes of a path, and counts their values', async () => {
    await editor.run('Treewise: Show Shape');
    await editor.seeRows(['      pay | number · 10.50 … 9007199254740993'], 'Shape');
    const city = editor.row('city', 'Shape');
    await editor.clickUntil(city, () => editor.pane('Results').getByText('$.people[*].city in').waitFor());
    await editor.menu(city, 'Count Values');
    await editor.seeOnlyRows(['"Rome" | 2 matches', '"Oslo" | 1 match'], 'Results');
    await editor.run('Treewise: Close Shape');
  });

  it('completes a member, and groups the matches with figures of another', async () => {
    await editor.find('@.ci');
    await editor.quickItem('"Oslo", "Rome"').waitFor();
    await press('Tab');
    await editor.quickItem(/Show All Matches.*3/).waitFor();
    await editor.showAllMatches();
    await editor.pane('Results').getByText('@.city in').waitFor();
    await editor.run('Treewise: Group Results…');
    for (const [title, text] of Object.entries({ 'Group Results By': 'city', 'Sum Up in Each Group': 'pay' })) {
      await editor.quickInput.getByText(title).waitFor();
      await editor.type(text);
      await press('Enter');
    }
    await editor.seeRows(['"Oslo" | 1 match · 10.50'], 'Results');
    await editor.clickUntil(editor.row('"Oslo"', 'Results'), () => editor.row('$.people[0]', 'Results').waitFor());
    await editor.execute('treewise.clearResults');
  });

  it('sorts, copies, hides and filters a table by keyboard, and keeps its text as text', async () => {
    await editor.run('Treewise: Open as Table');
    await seeColumn(1, ['<b>Ann</b>', 'Bo', 'Cy']);
    await cell(0, 1).click();
    await press('ArrowRight', 's');
    await seeColumn(2, ['10.50', '9007199254740992', '9007199254740993']);
    await press('Shift+ArrowLeft', 'Shift+ArrowDown', 'ControlOrMeta+c');
    await editor.seeClipboard('<b>Ann</b>\t10.50\nCy\t9007199254740992\n');
    await press('End', 'h', 'ControlOrMeta+f');
    await editor.page.keyboard.type('city == "Rome"\n');
    await editor.report.getByText('2 of 3 rows · 4 columns, 1 hidden').waitFor();
  });

  it('reveals a cell, follows an edit, and comes back after a reload', async () => {
    await seeColumn(1, ['Cy', 'Bo']);
    await cell(0, 1).dblclick();
    await editor.seeSelected('name');
    await editor.page.locator('.editor-group-container').nth(1).locator('.view-lines').click();
    await editor.pasteAt(2, 1, '{"name": "Di", "pay": 1, "city": "Rome"},');
    await seeColumn(1, ['Di', 'Cy', 'Bo']);
    await editor.run('File: Save');
    await editor.reload();
    await editor.report.getByText('3 of 4 rows · 4 columns, 1 hidden').waitFor();
    await editor.run('View: Close All Editors');
  });

  it('opens CSV without ids, and fetches its last row', async () => {
    await editor.openFile('plain.csv');
    await editor.run('Treewise: Open as Table');
    await cell(0, 1).getByText('0').click();
    await press('ControlOrMeta+End');
    await cell(4999, 2).getByText('24990001').waitFor();
    await press('Enter');
    await editor.page.locator('.view-line', { hasText: '4999;24990001' }).waitFor();
  });
});
