import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { eventually, Workbench } from './workbench';

const FILES = {
  'edit.json': '{\n"a": {"b": 1},\n"c": 2\n}\n',
  'long.json': JSON.stringify(Array.from({ length: 100_000 }, (_, index) => index)),
  'deep.json': `${'{"a":'.repeat(9999)}{"bottom":7}${'}'.repeat(9999)}`,
  'marks.yaml': 'k: 1\nk: 2\ntagged: !Ref Bucket\nself: &s\n  again: *s\n$(trash): "[x](command:y)"\n',
  'refs.json': '{"top": {"$ref": "#/defs/Pet"}, "defs": {"Pet": {"name": "x", "parent": {"$ref": "#/defs/Pet"}}}}',
  'broken.jsonl': '{"n":1}\n{"n":\n{"n":3}\n',
  'staff.csv': 'who,boss\nann,\nbo,ann\n',
  'records.json': '{"menu": [{"id": 2, "parent": 1, "name": "Child"}, {"id": 1, "name": "Top"}]}',
  'top-records.json': '[{"id": 1, "parent": null, "name": "Only"}]',
  'changing.json': '{"old": 1}',
  'folder/inner.yaml': 'key: value\n',
};

describe('the sidebar', () => {
  let editor;
  before(async () => {
    editor = await Workbench.open(FILES, {
      settings: { 'editor.autoClosingBrackets': 'never', 'editor.autoClosingQuotes': 'never' },
    });
    await editor.showSidebar();
  });
  after(() => editor?.closeWithoutErrors());

  it('shows the workspace folder, whose files expand into their content', async () => {
    await editor.expand('folder', 'inner.yaml');
    await editor.seeRows(['folder', '  inner.yaml | 11 B', '    key | "value"']);
    await editor.clickUntil(editor.row('key'), () => editor.seeStatus('$.key'));
    await editor.seeRows(['folder']);
  });

  it('follows the active file, and selects the text of a clicked row', async () => {
    await editor.openFile('values.yaml');
    await editor.expand('containers', '[1] worker', 'resources');
    await editor.seeRows(['replicas | 1', '  [0] web | 4 keys', '      cpu | inherited · "250m"']);
    await editor.clickUntil(editor.row('memory'), () => editor.seeStatus('Ln 24, Col 7 (13 selected)'));
  });

  it('reveals the node at the cursor, and shows its path', async () => {
    await editor.goToLine(34, 15);
    await editor.seeStatus('$.ingress.hosts[0].paths[0].backend.service');
    await editor.seeSelected('service');
  });

  it('copies a path from the menu and a value from the keyboard', async () => {
    await editor.menu(editor.row('service'), 'More', 'Copy Path As');
    await editor.pick('JSON Pointer');
    await eventually(async () => assert.equal(await editor.clipboard(), '/ingress/hosts/0/paths/0/backend/service'));
    await editor.clickUntil(editor.row('replicas'), () => editor.seeSelected('replicas'));
    await editor.page.keyboard.press('ControlOrMeta+c');
    await eventually(async () => assert.equal(await editor.clipboard(), '1'));
  });

  it('focuses on a node, with a way up and back', async () => {
    await editor.menu(editor.row('[1] worker'), 'Focus on Node');
    await editor.seeRows(['name | "worker"']);
    await editor.run('Treewise: Focus on Parent');
    await editor.seeRows(['[0] web | 4 keys']);
    await editor.run('Treewise: Go Back to Previous Focus');
    await editor.seeRows(['name | "worker"']);
    await editor.run('Treewise: Show Whole Tree');
    await editor.seeRows(['replicas | 1']);
  });

  it('keeps a node expanded, and the last good tree, while the person types', async () => {
    await editor.openFile('edit.json');
    await editor.expand('a');
    await editor.seeRows(['  b | 1']);
    await editor.goToLine(2, 1);
    await editor.page.keyboard.insertText('"new": [');
    await editor.seeRows(['Showing the last text that parsed', '  b | 1', 'c | 2']);
    await editor.page.keyboard.insertText('], ');
    await eventually(async () => assert.deepEqual(await editor.rows(), ['new | []', 'a | 1 key', '  b | 1', 'c | 2']));
    await editor.run('View: Revert and Close Editor');
  });

  it('groups 100,000 items into ranges', async () => {
    await editor.openFile('long.json');
    await editor.seeRows(['[0 … 9,999]', '[90,000 … 99,999]']);
    await editor.expand('[0 … 9,999]', '[0 … 99]');
    await editor.seeRows(['[0 … 9,999]', '  [0 … 99]', '    [0] | 0']);
    await editor.run('Treewise: Go to Path…');
    await editor.quickInput.getByText('Go to Path in').waitFor();
    await editor.type('[54321]');
    await editor.page.keyboard.press('Enter');
    await editor.seeSelected('[54321]');
  });

  it('goes to a path at depth 10,000', async () => {
    await editor.openFile('deep.json');
    await editor.goToPath(`$${'.a'.repeat(9999)}.bottom`);
    await editor.seeSelected('bottom');
    await editor.pane('Tree').getByText('at depth 9,995').waitFor();
  });

  it('marks duplicates, tags and loops, and keeps text as text', async () => {
    await editor.openFile('marks.yaml');
    await editor.expand('self');
    await editor.seeRows([
      'k | duplicate key · 1',
      'k | duplicate key · 2',
      'tagged | !Ref "Bucket"',
      '  again | alias, loop',
      '$(trash) | "[x](command:y)"',
    ]);
    await editor.clickUntil(editor.row('$(trash)'), () =>
      eventually(async () =>
        assert.match(
          (await editor.page.locator('.statusbar').textContent()).replaceAll('\u200b', ''),
          /\$\['\$\(trash\)'\]/,
        ),
      ),
    );
    assert.equal(await editor.page.locator('.codicon-trash').count(), 0);
  });

  it('expands a $ref like a link, and marks its loop', async () => {
    await editor.openFile('refs.json');
    await editor.expand('top', '$ref → Pet', 'parent');
    await editor.seeRows(['top | 1 key · → Pet', '    name | "x"', '      $ref → Pet | loop · "#/defs/Pet"']);
    await editor.clickUntil(editor.row('name'), () => editor.seeStatus('$.defs.Pet.name'));
  });

  it('shows what can be read of a broken file, and jumps to the problem', async () => {
    await editor.openFile('broken.jsonl');
    await editor.seeRows(['[0] | 1 key · n: 1', '[1] | 1 key · n: 3']);
    await editor.clickUntil(editor.row(/^Line 2: /), () => editor.seeStatus('Ln 2, Col 6'));
  });

  it('follows a file that changes or goes on the disk', async () => {
    const file = path.join(editor.workspace, 'changing.json');
    await editor.openFile('changing.json');
    await editor.seeRows(['old | 1']);
    await editor.writeUntil('changing.json', '{"fresh": 2}', () => editor.seeRows(['fresh | 2']));
    await editor.run('Treewise: Pin Tree');
    fs.renameSync(file, `${file}.moved`);
    await eventually(async () => assert.deepEqual(await editor.rows(), ['No such file or folder']));
    await editor.run('Treewise: Unpin Tree');
  });

  it('follows a tab again after a click in its tree', async () => {
    await editor.openFile('refs.json');
    await editor.clickUntil(editor.row('defs'), () => editor.seeStatus('(64 selected)'));
    await editor.openFile('orders.json');
    await editor.seeRows(['shop | "Seed Library"']);
    await editor.openFile('refs.json');
    await editor.seeRows(['top | 1 key · → Pet']);
  });

  it('ends on the right tree after quick switching', async () => {
    for (const name of ['orders.json', 'long.json', 'values.yaml', 'deep.json', 'events.jsonl', 'refs.json'])
      await editor.openFile(name);
    await editor.seeRows(['defs | 1 key']);
  });

  it('views records as a hierarchy, and as a document again', async () => {
    await editor.openFile('records.json');
    await editor.menu(editor.row('menu'), 'View as Hierarchy');
    await editor.expand('Top');
    await editor.seeRows(['Top | id 1 · 1 row', '  Child | id 2']);
    await editor.run('Treewise: View as Document');
    await editor.seeRows(['menu | 2 items']);
  });

  it('offers the hierarchy of a file that is an array of records', async () => {
    await editor.openFile('top-records.json');
    await editor.clickUntil(editor.row('View as Hierarchy'), () => editor.seeRows(['Only | id 1']));
    await editor.execute('treewise.unpin');
  });

  it('flags an orphan of a table, pins the table, and jumps to a row', async () => {
    await editor.openFile('categories.csv');
    await editor.run('Treewise: View as Hierarchy');
    await editor.seeRows(['Basil | orphan · id 10']);
    await editor.openFile('orders.json');
    await editor.clickUntil(editor.row('Flowers'), () => editor.seeStatus('Ln 8, Col 1'));
  });

  it('asks for columns that it cannot detect, and remembers them', async () => {
    await editor.openFile('staff.csv');
    await editor.start('treewise.viewAsHierarchy');
    await editor.pick('who');
    await editor.pick('boss');
    await editor.seeRows(['ann | 1 row']);
    await editor.execute('treewise.unpin');
    await editor.seeRows(['folder']);
    await editor.start('treewise.viewAsHierarchy');
    await editor.seeRows(['ann | 1 row']);
  });

  it('lets the person overrule the columns of a table', async () => {
    await editor.openFile('categories.csv');
    await editor.start('treewise.viewAsHierarchy');
    await editor.seeRows(['Basil | orphan · id 10']);
    await editor.run('Treewise: Choose Id and Parent Columns…');
    await editor.quickInput.getByPlaceholder("each row's id").waitFor();
    await editor.pick('name');
    await editor.quickInput.getByPlaceholder("row's parent").waitFor();
    await editor.pick('packets');
    await editor.seeRows(['Basil | orphan · id Basil']);
    await editor.page.locator('.sidebar').getByLabel('More Actions').first().click();
    await editor.choose('Choose Label Column…');
    await editor.quickInput.getByPlaceholder("row's label").waitFor();
    await editor.pick(/^id$/);
    await editor.seeRows(['10 | orphan · id Basil']);
  });
});
