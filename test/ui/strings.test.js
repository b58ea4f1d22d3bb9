import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from '../unit/support';
import { eventually, Workbench } from './workbench';

const FILE = 'cluster.yaml';
const SAMPLE = fs.readFileSync(path.join(ROOT, 'media/samples', FILE), 'utf8');
const base64 = (text) => Buffer.from(text).toString('base64');
const withPool = (text, size) =>
  text.replace(base64('{"user": "shop", "pool": 5}'), base64(`{"user": "shop", "pool": ${size}}`));

describe('documents in strings', () => {
  let editor;
  before(async () => {
    editor = await Workbench.open({}, { settings: { 'files.autoSave': 'off' } });
    await editor.openFile(FILE);
    await editor.showSidebar();
  });
  after(() => editor?.closeWithoutErrors());

  const file = () => path.join(editor.workspace, FILE);
  const textOfFile = () =>
    editor.evaluate(async (vscode, name) => (await vscode.workspace.openTextDocument(name)).getText(), file());
  const seeFile = (text) => eventually(async () => assert.equal(await textOfFile(), text));
  const openString = (at) => editor.execute('treewise.openString', { uri: file(), at });

  async function editValue(label, text) {
    await editor.menu(editor.row(label), 'Edit Value…');
    await editor.type(text);
    await editor.page.keyboard.press('Enter');
  }

  async function typeAtEnd(text) {
    await editor.page.keyboard.press('Control+End');
    await editor.page.keyboard.insertText(text);
  }

  /** All that the editor has stored, on the server's disk and in the browser. Backups are among it. */
  async function storedText() {
    const files = fs
      .readdirSync(editor.profileFolder, { recursive: true, withFileTypes: true })
      .filter((it) => it.isFile());
    const inBrowser = await editor.page.evaluate(async () => {
      const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      const texts = [JSON.stringify(localStorage)];
      for (const { name } of await indexedDB.databases()) {
        const database = await result(indexedDB.open(name));
        for (const store of database.objectStoreNames) {
          const values = await result(database.transaction(store).objectStore(store).getAll());
          texts.push(
            ...values.map((it) => (it instanceof Uint8Array ? new TextDecoder().decode(it) : JSON.stringify(it))),
          );
        }
        database.close();
      }
      return texts;
    });
    // The editor deletes a backup once its tab is saved.
    const read = (it) => fs.promises.readFile(path.join(it.parentPath, it.name), 'latin1').catch(() => '');
    return [...(await Promise.all(files.map(read))), ...inBrowser].join();
  }

  it('edits a value inside a ConfigMap, and changes only its line', async () => {
    await editor.expand('[0] ConfigMap shop', 'data', 'shop.json');
    await editor.seeRows(['    shop.json | JSON in a string · 3 keys', '      port | 8080']);
    await editValue('port', '9090');
    await seeFile(SAMPLE.replace('8080', '9090'));
    await editor.seeRows(['      port | 9090']);
    await editor.seeSelected('port');
    await editor.undo();
    await seeFile(SAMPLE);
    await editor.seeRows(['      port | 8080']);
  });

  it('reveals a Secret on a click, edits a value inside it, and changes only its line', async () => {
    await editor.execute('treewise.revealInTree', { uri: file(), at: "$[1].data['db.json']" });
    await editor.seeRows([`    password | base64 · "${base64('only-a-sample')}"`]);
    await editor.menu(editor.row('db.json'), 'Reveal');
    await editor.seeRows(['    db.json | decoded JSON · 2 keys', '      pool | 5']);
    await editValue('pool', '6');
    await seeFile(withPool(SAMPLE, 6));
    await editor.seeRows(['      pool | 6', `    password | base64 · "${base64('only-a-sample')}"`]);
    await editor.seeSelected('pool');
    await editor.undo();
    await seeFile(SAMPLE);
  });

  it('keeps the unsaved text of opened strings over a reload, and stores no decoded secret', async () => {
    // The file has unsaved changes too, as it has after any string was saved.
    await editor.execute('treewise.editValue', { uri: file(), at: "$[1].data['db.json'].pool", value: '7' });
    await openString("$[0].data['start.sh']");
    await typeAtEnd('echo plain-draft');
    await openString('$[1].data.password');
    await editor.seeText(/only-a-sample/, editor.page.locator('.notebook-editor .monaco-editor'));
    await typeAtEnd('-secret-draft');
    await eventually(async () => {
      const stored = await storedText();
      assert.ok(stored.includes('plain-draft') && stored.includes(base64('only-a-sample-secret-draft')), 'no backups');
    });
    assert.ok(!/only-a-sample|secret-draft/.test(await storedText()), 'a decoded secret is in a backup');
    await editor.reload();
    await editor.seeText(/secret-draft/, editor.page.locator('.notebook-editor .monaco-editor'));
    await editor.evaluate(async (vscode, name) => {
      const edit = new vscode.WorkspaceEdit();
      edit.insert(vscode.Uri.file(name), new vscode.Position(0, 0), 'kind: Namespace\n---\n');
      await vscode.workspace.applyEdit(edit);
    }, file());
    await editor.run('File: Save All');
    const edited = withPool(SAMPLE, 7).replace(base64('only-a-sample'), base64('only-a-sample-secret-draft'));
    await seeFile(`kind: Namespace\n---\n${edited.replace('shop.json\n', 'shop.json\n    echo plain-draft\n')}`);
    assert.ok(!/only-a-sample|secret-draft/.test(await storedText()), 'a decoded secret was stored');
  });

  it('refuses to save over a string that has changed', async () => {
    await openString("$[1].data['shop.json']");
    await typeAtEnd('// mine');
    await editor.execute('treewise.editValue', { uri: file(), at: "$[1].data['shop.json'].port", value: '1' });
    const changed = await textOfFile();
    await editor.start('workbench.action.files.save');
    await editor.seeNotification('has changed since this tab was opened');
    assert.equal(await textOfFile(), changed);
  });
});
