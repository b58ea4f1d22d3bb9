import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { eventually, Workbench } from './workbench';

const APP = 'name: shop # short\nversion: "1.9"\n# how many\nreplicas: 2\nports:\n  - 80\n  - 443\n';
const SHARED = 'base: &base\n  cpu: 1\nweb:\n  <<: *base\n';
const FILES = {
  'app.yaml': APP,
  'shared.yaml': SHARED,
  'windows.json': '\ufeff{\r\n  "a": 1,\r\n  "b": 2,\r\n  "c": 3,\r\n  "d": 4\r\n}\r\n',
  'target.jsonc': '{\n  "first": true\n}\n',
  'changing.json': '{"kept": 1, "gone": 2}',
  'chart.yaml': 'image: {{ .Values.image }}\n',
  'moving/from.yaml': 'host: a\nport: 80\n',
  'moving/to.json': '{"b": 2}',
  'Cargo.toml': 'limit = 1_000\n\n[dependencies]\nserde = "1"\n',
  'pods/a.yaml': 'env:\n  - name: DEBUG\nother:\n  - name: DEBUG\n  - name: DEBUG\n    value: x\n',
  'pods/b.json': '[{"name": "DEBUG"}, {"name": "DEBUG", "n": 2}, 3]\n',
  'images.yaml': 'web: registry.example/shop:v0.10.6\ndb: registry.example/db:v0.10.6 # pinned\n',
  'secret.yaml': 'kind: Secret\nmetadata: {name: dev}\ndata:\n  key: DEVA/w==\n',
  'shop.xml': "<shop owner='Acme'>\n  <!-- kept -->\n  <title>Acme tools</title>\n</shop>\n",
  'Info.plist':
    '<plist>\n<dict>\n  <key>Version</key>\n  <string>1.9</string>\n  <key>Beta</key>\n  <true/>\n</dict>\n</plist>\n',
  'envs/one.yaml': 'tag: v1 # pinned\nold: 1\n',
  'envs/two.json': '{"tag": "v2", "old": 2}\n',
};

describe('editing in the tree', () => {
  let editor;
  const press = async (...keys) => {
    for (const key of keys) await editor.page.keyboard.press(key);
  };
  const seeExactly = (text) => eventually(async () => assert.equal(await editor.text(), text));
  const seeOutlined = (label) =>
    eventually(async () => {
      const outlined = editor.pane('Tree').locator('.monaco-list:focus .monaco-list-row.focused .label-name');
      assert.equal(await outlined.textContent({ timeout: 1000 }), label);
    });
  const select = async (label) => {
    await editor.clickUntil(editor.row(label).locator('.label-name'), () => editor.seeSelected(label));
    await seeOutlined(label);
  };
  const open = async (name, label) => {
    await editor.openFile(name);
    await editor.seeTitle(name);
    await select(label);
  };
  const answer = async (title, text) => {
    await editor.quickInput.getByText(title).waitFor();
    await editor.type(text);
    await press('Enter');
  };
  const findAndReplace = async (name, searched, replacement) => {
    await editor.findAll(searched);
    await editor.pane('Results').getByText(`${searched} in ${name}`).waitFor();
    await editor.run('Treewise: Replace All…');
    await answer(`Replace "${searched}" With`, replacement);
  };
  const onDisk = (name) => fs.readFileSync(path.join(editor.workspace, name), 'utf8');

  before(async () => {
    editor = await Workbench.open(FILES, { settings: { 'files.autoSave': 'off' } });
    await editor.showSidebar();
  });
  afterEach(async () => {
    await press('Escape');
    const tabs = editor.page.locator('.tab');
    for (let left = await tabs.count(); left > 0; left--) {
      await editor.run('View: Revert and Close Editor');
      await eventually(async () => assert.ok((await tabs.count()) < left));
    }
    // The rows of this test's file must not be taken for those of the next test's.
    await editor.row('envs').waitFor();
  });
  after(() => editor?.closeWithoutErrors());

  it('renames, edits and deletes the outlined row, and undoes each from the tree', async () => {
    await open('app.yaml', 'name');
    await press('ArrowDown', 'F2');
    await editor.quickInput.getByText('Rename version').waitFor();
    await editor.type('name');
    await editor.quickInput.getByText('The key "name" is taken.').waitFor();
    await answer('Rename version', 'release');
    await editor.seeSelected('release');
    await seeOutlined('release');
    await press('ControlOrMeta+Enter');
    await editor.quickInput.getByText('Edit Value of release').waitFor();
    await editor.type('1.10');
    await editor.quickItem(/As a string\s*"1.10"/).waitFor();
    await press('Enter');
    await editor.seeRows(['release | "1.10"']);
    await seeOutlined('release');
    await press('ControlOrMeta+Enter');
    await editor.quickItem('As a number').click();
    await editor.seeRows(['release | 1.10']);
    await seeOutlined('release');
    await press('ArrowUp', 'Delete');
    await seeExactly(APP.replace(/.*\n.*/, 'release: 1.10'));
    await editor.seeOnlyRows(['release | 1.10', 'replicas | 2', 'ports | 2 items · 80, 443']);
    for (const [row, label] of [
      ['name | "shop"', 'name'],
      ['release | "1.10"', 'release'],
      ['release | "1.9"', 'release'],
      ['version | "1.9"', 'version'],
    ]) {
      await press('ControlOrMeta+z');
      await editor.seeRows([row]);
      await seeOutlined(label);
    }
    await seeExactly(APP);
    await press('ControlOrMeta+Shift+z');
    await editor.seeRows(['release | "1.9"']);
  });

  it('moves a row under a key that repeats, and several rows at once, keeping CRLF and the BOM', async () => {
    await open('windows.json', 'a');
    await press('Alt+ArrowDown', 'Alt+ArrowDown', 'Alt+ArrowDown');
    await editor.seeOnlyRows(['b | 2', 'c | 3', 'd | 4', 'a | 1']);
    await seeOutlined('a');
    await press('Shift+ArrowUp', 'Alt+ArrowUp');
    await editor.seeOnlyRows(['b | 2', 'd | 4', 'a | 1', 'c | 3']);
    await seeOutlined('d');
    await press('Delete');
    await editor.seeOnlyRows(['b | 2', 'c | 3']);
    await editor.run('File: Save');
    await eventually(() => assert.equal(onDisk('windows.json'), '\ufeff{\r\n  "b": 2,\r\n  "c": 3\r\n}\r\n'));
  });

  it('adds, duplicates, sorts and drags by mouse, after typing in the text', async () => {
    await editor.openFile('app.yaml');
    await editor.pasteAt(1, 1, 'zone: eu\n');
    await editor.seeRows(['zone | "eu"']);
    await editor.seeSelected('name');
    await editor.menu(editor.row('ports'), 'Add Child');
    await answer('Add to ports', '8080');
    await editor.seeSelected('[2]');
    await seeOutlined('[2]');
    await press('ControlOrMeta+d');
    await seeOutlined('[3]');
    await editor.row('[3]').dragTo(editor.row('[0]'));
    await editor.seeText(/- 8080\n {2}- 80\n {2}- 443\n {2}- 8080\n$/);
    await editor.seeSelected('[0]');
    await seeOutlined('[0]');
    await select('zone');
    await press('Shift+Enter');
    await answer('Add after zone', 'debug');
    await answer('Value of debug', 'true');
    await seeOutlined('debug');
    await editor.page.locator('.sidebar').getByLabel('More Actions').first().click();
    await editor.choose('Sort Keys');
    await seeExactly(
      'debug: true\nname: shop # short\nports:\n  - 8080\n  - 80\n  - 443\n  - 8080\n# how many\nreplicas: 2\nversion: "1.9"\nzone: eu\n',
    );
    await editor.seeSelected('debug');
  });

  it('copies a value as text, and pastes its entry in the format of another file', async () => {
    await open('app.yaml', 'replicas');
    await editor.pressUntil('ControlOrMeta+c', () => editor.seeClipboard('2'));
    await open('target.jsonc', 'first');
    await press('ControlOrMeta+v');
    await seeExactly('{\n  "first": true,\n  // how many\n  "replicas": 2\n}\n');
    await seeOutlined('replicas');
    await press('ArrowUp', 'ControlOrMeta+x');
    await editor.seeOnlyRows(['replicas | 2']);
    await seeOutlined('replicas');
    await press('ControlOrMeta+v');
    await editor.seeOnlyRows(['replicas | 2', 'first | true']);
  });

  it('asks whether the aliases of an anchor follow', async () => {
    await open('shared.yaml', 'base');
    await editor.expand('base');
    await editor.menu(editor.row('cpu'), 'Edit Value');
    await answer('Edit Value of cpu', '4');
    await editor.page.getByRole('button', { name: 'Change Everywhere' }).click();
    await seeExactly(SHARED.replace('1', '4'));
  });

  it('deletes nothing once Escape has taken the outline away, and offers nothing in a template', async () => {
    await open('app.yaml', 'name');
    await press('Escape', 'Delete');
    await select('replicas');
    await press('ControlOrMeta+d');
    await editor.seeRows(['name | "shop"', 'version | "1.9"', 'replicas copy | 2']);
    await editor.run('View: Revert and Close Editor');
    await open('chart.yaml', 'image');
    await editor.row('image').click({ button: 'right' });
    await editor.page.getByRole('menuitem', { name: 'Copy Value' }).waitFor();
    assert.equal(await editor.page.getByRole('menuitem', { name: /Delete|Edit/ }).count(), 0);
  });

  it('deletes no other row when the row of an open menu has gone', async () => {
    await open('changing.json', 'kept');
    await editor.openMenu(editor.row('gone'), 'Delete');
    await editor.writeUntil('changing.json', '{"kept": 1}', () => editor.seeOnlyRows(['kept | 1']));
    await editor.choose('Delete');
    await editor.seeNotification('The view changed meanwhile');
    await seeExactly('{"kept": 1}');
  });

  it('goes on after a reload, down to the only entry and back', async () => {
    await open('target.jsonc', 'first');
    await editor.reload();
    await editor.showSidebar();
    await select('first');
    await press('Delete');
    await editor.seeOnlyRows(['$ | {}']);
    await select('$');
    await press('Alt+Enter');
    await answer('Add to target.jsonc', 'list');
    await answer('Value of list', '[]');
    await editor.seeOnlyRows(['list | []']);
    await seeOutlined('list');
    await press('ControlOrMeta+z');
    await editor.seeOnlyRows(['$ | {}']);
  });

  it('drags a row from one document of a folder into another', async () => {
    await editor.expand('moving', 'from.yaml');
    await editor.row('port').dragTo(editor.row('to.json'));
    await eventually(async () => {
      const members = (await editor.rows()).filter((row) => /^ {4}(host|port|b) /.test(row));
      assert.deepEqual(members, ['    host | "a"', '    b | 2', '    port | 80']);
    });
    // The editor gives a changed file its tab a moment later, and saves only files that have one.
    await eventually(async () => assert.equal(await editor.page.locator('.tab').count(), 2));
    await editor.run('File: Save All');
    await eventually(() =>
      assert.deepEqual([onDisk('moving/from.yaml'), onDisk('moving/to.json')], ['host: a\n', '{"b": 2, "port": 80}']),
    );
  });

  it('edits a document within a folder, and replaces across it through the preview', async () => {
    await editor.expand('envs', 'one.yaml');
    await select('old');
    await editor.pressUntil('F2', () => editor.quickInput.getByText('Rename old').waitFor());
    await answer('Rename old', 'older');
    await seeOutlined('older');
    await editor.seeRows(['envs', '    older | 1']);
    await press('ControlOrMeta+z');
    await seeOutlined('old');
    await editor.menu(editor.row('envs'), 'Find');
    await editor.type('key == "tag"');
    await editor.quickItem('Show All Matches').click();
    await editor.clickAway(editor.row('Search Inside Files', 'Results'));
    await editor.pane('Results').getByText('2 matches').first().waitFor();
    await editor.run('Treewise: Replace All…');
    await answer('Replace the Whole Value of 2 Matches', '3.0');
    const preview = editor.page.locator('.bulk-edit-panel');
    await preview.getByText('two.json').waitFor();
    await preview.getByRole('button', { name: 'Apply' }).click();
    await eventually(() =>
      assert.deepEqual(
        [onDisk('envs/one.yaml'), onDisk('envs/two.json')],
        ['tag: "3.0" # pinned\nold: 1\n', '{"tag": "3.0", "old": 2}\n'],
      ),
    );
  });

  it('reads a value as its file does, asks before a type changes, and follows the siblings', async () => {
    await open('Cargo.toml', 'limit');
    await press('ControlOrMeta+Enter');
    await editor.quickInput.getByText('Edit Value of limit').waitFor();
    await editor.type('2_000_000');
    await editor.quickItem(/As a number\s*2_000_000/).waitFor();
    await press('Enter');
    await editor.seeText(/limit = 2_000_000/);
    await seeOutlined('limit');
    await press('ControlOrMeta+Enter');
    await answer('Edit Value of limit', '3x');
    await editor.page.getByText('$.limit is a number, and 3x would make it a string').waitFor();
    await editor.page.getByRole('button', { name: 'Change the Type' }).click();
    await editor.seeText(/limit = "3x"/);
    await select('dependencies');
    await press('F2');
    await answer('Rename dependencies', '');
    await editor.quickInput.getByText('A key needs a name.').waitFor();
    await press('Escape');
    await seeOutlined('dependencies');
    await press('Alt+Enter');
    await answer('Add to dependencies', 'rand');
    await answer('Value of rand', '0.8');
    await editor.seeText(/rand = "0\.8"/);
  });

  it('gives each match a tick box, and plans the ticked ones anew', async () => {
    await editor.menu(editor.row('pods'), 'Find');
    await editor.type('name == "DEBUG"');
    await editor.quickItem('Show All Matches').click();
    await editor.clickAway(editor.row('Search Inside Files', 'Results'));
    await editor.pane('Results').getByText('5 matches').first().waitFor();
    await editor.run('Treewise: Delete All…');
    const preview = editor.page.locator('.bulk-edit-panel');
    for (const path of ['$.env[0]', '$.other[1]', '$[1]']) {
      await preview.locator('.monaco-list-row', { hasText: path }).locator('input').uncheck();
    }
    await preview.getByRole('button', { name: 'Apply' }).click();
    await editor.seeNotification('Changed 2 places in 2 files.');
    await eventually(() =>
      assert.deepEqual(
        [onDisk('pods/a.yaml'), onDisk('pods/b.json')],
        ['env:\n  - name: DEBUG\nother:\n  - name: DEBUG\n    value: x\n', '[{"name": "DEBUG", "n": 2}, 3]\n'],
      ),
    );
  });

  it('offers the nearest name in place of deleting by a misspelt one', async () => {
    await open('shared.yaml', 'base');
    await editor.findAll('$[?@.cup != 1]');
    await editor.pane('Results').getByText('2 matches').first().waitFor();
    await editor.run('Treewise: Delete All…');
    await editor.page.getByRole('button', { name: 'Use cpu' }).click();
    await editor.pane('Results').getByText('@.cpu != 1').first().waitFor();
    await seeExactly(SHARED);
  });

  it('replaces the matched text after a search for text, and asks before it empties a file', async () => {
    await open('images.yaml', 'web');
    await editor.findAll('v0.10.6');
    await editor.pane('Results').getByText('2 matches').first().waitFor();
    await editor.run('Treewise: Delete All…');
    const apply = editor.page.locator('.bulk-edit-panel').getByRole('button', { name: 'Apply' });
    await apply.click();
    await editor.page.getByText('this would delete all 2 members of the file').waitFor();
    await editor.page.getByRole('button', { name: 'Cancel' }).click();
    await editor.run('Treewise: Replace All…');
    await answer('Replace "v0.10.6" With', 'v0.11.0');
    await editor.page.locator('.bulk-edit-panel').getByText('db:').first().click();
    await apply.click();
    await editor.seeText(/shop:v0\.11\.0\n.*db:v0\.11\.0 # pinned/);
  });

  it("leaves a Secret's base64 alone where it has the searched letters by chance", async () => {
    await open('secret.yaml', 'kind');
    await findAndReplace('secret.yaml', 'deva', 'prod');
    await editor.seeNotification("Only a Secret's base64 has this text");
    const uri = path.join(editor.workspace, 'secret.yaml');
    await editor.execute('treewise.replaceAll', { uri, query: 'dev', value: 'prod' });
    await seeExactly(FILES['secret.yaml'].replace('dev', 'prod'));
  });

  it('replaces a text in the attributes and elements of XML, and escapes the new text', async () => {
    await open('shop.xml', 'title');
    await findAndReplace('shop.xml', 'Acme', 'A & B');
    await editor.page.locator('.bulk-edit-panel').getByText('title').first().waitFor();
    await editor.page.locator('.bulk-edit-panel').getByRole('button', { name: 'Apply' }).click();
    await seeExactly(FILES['shop.xml'].replaceAll('Acme', 'A &amp; B'));
  });

  it('edits a string and a boolean of a plist', async () => {
    await editor.openFile('Info.plist');
    await editor.expand('dict');
    await editor.menu(editor.row(/^string/), 'Edit Value…');
    await answer('Edit Value of string', '2.0');
    await editor.seeRows(['  string | "2.0"']);
    await seeOutlined('string');
    await editor.menu(editor.row('true'), 'Edit Value…');
    await answer('Edit Value of true', 'false');
    await seeExactly(FILES['Info.plist'].replace('1.9', '2.0').replace('true', 'false'));
  });
});
