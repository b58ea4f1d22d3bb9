import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { eventually, Workbench } from './workbench';

const shiftJis = (bytes) => Buffer.from(`{"name": "${bytes}", "rows": 2}\n`, 'latin1');
const FILES = {
  'legacy.json': shiftJis('\x93\xfa\x96\x7b'),
  'russian.yaml': Buffer.from('word: \xe4\xe0\n', 'latin1'),
  'stock.json': '[{"sku": "a", "count": 9}, {"sku": "b", "count": 1}]\n',
  'crops.csv': '# weighed, twice\ncrop,grams\nkale,12\n',
};

describe('where reading would have to guess', () => {
  let editor;
  before(async () => {
    editor = await Workbench.open(FILES, { settings: { '[yaml]': { 'files.encoding': 'windows1251' } } });
    await editor.showSidebar();
  });
  afterEach(() => editor.run('View: Close All Editors'));
  after(() => editor?.closeWithoutErrors());

  it('asks for an encoding, writes in it, and remembers it', async () => {
    await editor.openFile('legacy.json');
    await editor.seeRows(['Line 1: the bytes here are not valid UTF-8 | column 11']);
    await editor.clickUntil(editor.row('Choose the Encoding…'), () => editor.quickItem('Western').waitFor());
    await editor.type('shift');
    await editor.pick('Japanese');
    await editor.seeRows(['name | "日本"']);
    await editor.seeText(/日本/);

    await editor.menu(editor.row('rows'), 'Edit Value…');
    await editor.type('3');
    await editor.page.keyboard.press('Enter');
    await editor.seeText(/"rows": 3/);
    await editor.run('File: Save All');
    const saved = () => fs.readFileSync(path.join(editor.workspace, 'legacy.json'), 'latin1');
    await eventually(() => assert.equal(saved(), FILES['legacy.json'].toString('latin1').replace('2', '3')));

    await editor.run('View: Close All Editors');
    await editor.reload();
    await editor.openFile('legacy.json');
    await editor.seeRows(['name | "日本"']);
    await editor.seeText(/日本/);
  });

  it("reads in the editor's own encoding", async () => {
    await editor.openFile('russian.yaml');
    await editor.seeRows(['word | "да"']);
  });

  it('offers both spellings of a word with two meanings', async () => {
    await editor.openFile('stock.json');
    await editor.seeRows(['[0] | 2 keys · sku: "a"']);
    await editor.find('count > 5');
    await editor.quickItem('Use count()').waitFor();
    await editor.pick('Use @.count');
    await editor.quickItem(/Show All Matches.*1 match/).waitFor();
    await editor.page.keyboard.press('Escape');
  });

  it('shows CSV without a parent column as records', async () => {
    await editor.openFile('crops.csv');
    await editor.execute('treewise.open');
    await editor.seeRows(['[0] | 2 keys · crop: "kale"']);
  });
});
