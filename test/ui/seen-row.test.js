import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { eventually, Workbench } from './workbench';

const LONG = Array.from({ length: 90 }, (_, nth) => `key${nth + 1}: ${nth + 1}\n`).join('');
const PODS = 'pods:\n  - name: web\n    port: 80\n  - name: db\n    port: 5432\nzone: eu\n';
const FILES = {
  'long.yaml': LONG,
  'api.yaml': 'title: old\npet:\n  $ref: pet.yaml\n',
  'pet.yaml': 'legs: 4\n',
  'typed.yaml': PODS,
  'pulled.yaml': PODS,
  'blank.yaml': 'env: # none yet\nargs:\nzone: eu\n',
  'conflict.yaml': 'a: 1\n<<<<<<< ours\nb: 2\n||||||| base\nc: 0\n=======\nd: 3\n>>>>>>> theirs\ne: 4\n',
  'empty.csv': 'name,city\n',
  'mixed/data.json': '{"a": 1}',
  'mixed/notes.txt': 'x',
  'mixed/sub/inner.txt': 'x',
};

describe('the tree, as a person sees it', () => {
  let editor;
  const press = async (...keys) => {
    for (const key of keys) await editor.page.keyboard.press(key);
  };
  const outlined = () => editor.pane('Tree').locator('.monaco-list:focus .monaco-list-row.focused .label-name');
  const seeOutlined = (label) => outlined().getByText(label, { exact: true }).waitFor();
  const select = (label) => editor.clickUntil(editor.row(label).locator('.label-name'), () => seeOutlined(label));
  const answer = async (title, text) => {
    await editor.quickInput.getByText(title).waitFor();
    await editor.type(text);
    await press('Enter');
  };
  const seeFile = (name, text) =>
    eventually(async () => {
      const read = (vscode, file) => vscode.workspace.openTextDocument(file).then((document) => document.getText());
      assert.equal(await editor.evaluate(read, path.join(editor.workspace, name)), text);
    });

  async function startAtTheTop() {
    await editor.openFile('long.yaml');
    // The editor restores the cursor of an earlier test, and the tree scrolls there.
    await editor.goToLine(1, 2);
    await select('key1');
    await editor.seeStatus('Ln 1, Col 1 (7 selected)');
  }

  async function returnToTree(label) {
    await editor.seeSelected(label);
    await editor.whenDelivered();
    await editor.run('View: Focus into Primary Side Bar');
    await editor.pane('Tree').locator('.monaco-list:focus').waitFor();
  }

  before(async () => {
    editor = await Workbench.open(FILES, { settings: { 'files.autoSave': 'off' } });
    await editor.showSidebar();
  });
  afterEach(async () => {
    await press('Escape');
    await editor.execute('treewise.unpin');
    while ((await editor.page.locator('.tab').count()) > 0) await editor.run('View: Revert and Close Editor');
    await editor.row('mixed').waitFor();
  });
  after(() => editor?.closeWithoutErrors());

  it('deletes the row that the cursor revealed, not the one that was clicked before', async () => {
    await startAtTheTop();
    await editor.goToLine(80, 2);
    await returnToTree('key80');
    await press('Delete');
    await seeFile('long.yaml', LONG.replace('key80: 80\n', ''));
  });

  it('goes on from the row that Go to Path revealed, with the arrows too', async () => {
    await startAtTheTop();
    await editor.goToPath('key70');
    await returnToTree('key70');
    await press('ArrowDown', 'Shift+Alt+c');
    await editor.seeClipboard('$.key71');
    await press('F2');
    await editor.quickInput.getByText('Rename key71').waitFor();
  });

  it('gives the palette the outlined row, until the cursor moves', async () => {
    const copyPath = async (expected) => {
      await editor.run('Treewise: Copy Path As…');
      await editor.pick('JSONPath');
      await editor.seeClipboard(expected);
    };
    await startAtTheTop();
    await press('ArrowDown', 'ArrowDown');
    await seeOutlined('key3');
    await copyPath('$.key3');
    await editor.goToLine(9, 2);
    await editor.seeSelected('key9');
    await copyPath('$.key9');
  });

  it('undoes and redoes its edits in order, whichever file they went into', async () => {
    await editor.openFile('api.yaml');
    await editor.seeTitle('api.yaml');
    await editor.execute('treewise.pin');
    await editor.expand('pet', '$ref → pet.yaml');
    await editor.menu(editor.row('title'), 'Edit Value');
    await answer('Edit Value of title', 'new');
    await editor.seeRows(['title | "new"']);
    await editor.menu(editor.row('legs'), 'Edit Value');
    await answer('Edit Value of legs', '3');
    await editor.seeRows(['    legs | 3']);
    for (const [key, title, legs] of [
      ['z', 'new', 4],
      ['z', 'old', 4],
      ['Shift+z', 'new', 4],
      ['Shift+z', 'new', 3],
    ]) {
      await editor.pane('Tree').locator('.monaco-list:focus').waitFor();
      await press(`ControlOrMeta+${key}`);
      await editor.seeRows([`title | "${title}"`, `    legs | ${legs}`]);
    }
  });

  it('keeps an array item open when it is renamed while the tree is hidden', async () => {
    await editor.openFile('typed.yaml');
    await editor.expand('pods', '[1] db');
    await editor.run('View: Show Explorer');
    await editor.pasteAt(4, 13, '2');
    await editor.seeStatus('$.pods[1].name');
    await editor.openFile('long.yaml');
    await editor.openFile('typed.yaml');
    await editor.showSidebar();
    await editor.seeRows(['  [1] db2 | 2 keys', '    port | 5432']);
  });

  it('keeps an array item open when its file changes on disk while Treewise does not hold it', async () => {
    await editor.openFile('pulled.yaml');
    await editor.seeTitle('pulled.yaml');
    await editor.expand('pods', '[1] db');
    await editor.openFile('long.yaml');
    await editor.reload();
    fs.writeFileSync(path.join(editor.workspace, 'pulled.yaml'), PODS.replace('\n', '\n  - name: new\n    port: 1\n'));
    await editor.openFile('pulled.yaml');
    await editor.seeOnlyRows([
      'pods | 3 items',
      '  [0] new | 2 keys',
      '  [1] web | 2 keys',
      '  [2] db | 2 keys',
      '    name | "db"',
      '    port | 5432',
      'zone | "eu"',
    ]);
  });

  it('starts the names in a folder at the same indent', async () => {
    await editor.expand('mixed');
    const leftOf = async (name) => (await editor.row(name).locator('.label-name').boundingBox()).x;
    await eventually(async () => {
      const lefts = await Promise.all(['sub', 'data.json', 'notes.txt'].map(leftOf));
      assert.ok(Math.max(...lefts) - Math.min(...lefts) < 4, lefts.join());
    });
  });

  it('adds a key or an item to an empty YAML key', async () => {
    await editor.openFile('blank.yaml');
    await editor.menu(editor.row('env'), 'Add Child');
    await editor.pick('A Key and Its Value');
    await editor.quickInput.getByPlaceholder('Key').waitFor();
    await answer('Add to env', 'LANG');
    await answer('Value of LANG', 'en');
    await seeOutlined('LANG');
    await press('ArrowDown', 'Alt+Enter');
    await editor.pick('A List Item');
    await editor.quickInput.getByPlaceholder('Text, or a value').waitFor();
    await answer('Add to args', 'serve');
    await seeFile('blank.yaml', 'env: # none yet\n  LANG: en\nargs:\n  - serve\nzone: eu\n');
  });

  it('shows both sides of a conflicted YAML file, and no row for a marker', async () => {
    await editor.openFile('conflict.yaml');
    await eventually(async () => {
      const [problem, ...rows] = await editor.rows();
      assert.match(problem, /merge conflict marker/);
      assert.deepEqual(rows, ['a | 1', 'b | 2', 'd | 3', 'e | 4']);
    });
  });

  it('says that a table has no rows', async () => {
    await editor.execute('treewise.open', { uri: 'empty.csv' });
    await editor.seeOnlyRows(['This table has no rows']);
  });
});
