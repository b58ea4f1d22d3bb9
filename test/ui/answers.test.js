import assert from 'node:assert/strict';
import path from 'node:path';
import { folderWith } from '../unit/support';
import { eventually, Workbench } from './workbench';

const API = `pet: {$ref: "defs/pet.yaml#/Pet"}
gone: {$ref: gone.yaml}
outside: {$ref: ../secret.json}
linked: {$ref: link.json}
`;
const FILES = {
  'secret.json': '{"token": 1}',
  'open/link.json': { link: '../secret.json' },
  'open/api.yaml': API,
  'open/defs/pet.yaml': 'Pet: &pet\n  legs: 4\n  owner: {$ref: ../api.yaml}\ncopy: *pet\nsame: {$ref: "#/Pet"}\n',
  'open/quakes.json': '[{"mag":4.50,"place":"Oslo"},{"place":"Bern"},{"mag":10,"place":"Rome"}]',
  'open/book.json': JSON.stringify({ cells: [1, 2, 3, 4, 5], picture: 'x'.repeat(4096) }),
  'open/a.yaml': 'replicas: 1\n',
  'open/b.yaml': 'replicas: 2\n',
  'open/c.yaml': '# last\nreplicas: 3\n',
};

describe('answers in the editor, in Restricted Mode', () => {
  let editor;
  before(async () => {
    editor = await Workbench.open({}, { workspace: path.join(folderWith(FILES), 'open'), trusted: false });
    await editor.showSidebar();
  });
  after(() => editor?.closeWithoutErrors());

  const enter = async (title, text) => {
    await editor.quickInput.getByText(title).waitFor();
    await editor.type(text);
    await editor.quickInput.getByText('of the columns').waitFor({ state: 'hidden' });
    await editor.page.keyboard.press('Enter');
  };

  it('chooses columns, sorts, and exports the same', async () => {
    await editor.openFile('quakes.json');
    await editor.findAll('$[*]');
    await editor.pane('Results').getByText('$[*] in quakes.json').waitFor();
    await editor.run('Treewise: Choose Result Columns…');
    await editor.quickInput.getByText('Columns of Results').waitFor();
    await editor.type('place,,mag');
    await editor.quickInput.getByText('Column 7 of the columns').waitFor();
    await enter('Columns of Results', 'place,mag');
    await editor.seeOnlyRows(['Oslo | 4.50', 'Bern | –', 'Rome | 10'], 'Results');
    await editor.run('Treewise: Sort Results…');
    await enter('Sort Results By', 'mag');
    await editor.pick('Greatest First');
    await editor.seeOnlyRows(['Rome | 10', 'Oslo | 4.50', 'Bern | –'], 'Results');
    await editor.run('Treewise: Export Results…');
    await editor.pick(/^CSV/);
    await editor.saveDialogAs('quakes.matches.csv');
    await editor.seeText(/^place,mag\nRome,10\nOslo,4\.50\nBern,/);
  });

  it('follows a reference into another file, but not out of the workspace', async () => {
    await editor.run('View: Close All Editors');
    await editor.execute('treewise.clearResults');
    await editor.openFile('api.yaml');
    await editor.expand('pet', '$ref → Pet', 'owner', 'gone', '$ref → gone.yaml');
    await editor.expand('outside', '$ref → secret.json', 'linked', '$ref → link.json');
    const refused = '    Restricted Mode stays within the workspace';
    await editor.seeRows(['    legs | 4', '      $ref → api.yaml | loop · "../api.yaml"', '    No such file']);
    await eventually(async () => assert.equal((await editor.rows()).filter((row) => row === refused).length, 2));
  });

  it('lists what points to a node, in its file and then in the others', async () => {
    await editor.openFile('defs/pet.yaml');
    await editor.row('same').waitFor();
    await editor.menu(editor.row('Pet'), 'More', 'Find References');
    await editor.pane('Results').getByText('2 matches').waitFor();
    await editor.clickUntil(editor.row('Search Other Files Too', 'Results'), () =>
      editor.pane('Results').getByText('3 matches').waitFor(),
    );
  });

  it('weighs a document by nodes or by bytes', async () => {
    await editor.openFile('book.json');
    await editor.start('treewise.stats');
    await editor.report.locator('.box', { hasText: 'cells6 nodes' }).waitFor();
    await editor.report.locator('.toggle', { hasText: 'Bytes' }).click();
    await editor.report.locator('.box', { hasText: /picture4(\.0)? KB/ }).waitFor();
  });

  it('says which overlay a change overrides', async () => {
    await editor.run('View: Close All Editors');
    await editor.run('View: Show Explorer');
    await editor.inExplorer('a.yaml').click();
    await editor.seeStatus('$.replicas');
    for (const name of ['b.yaml', 'c.yaml']) await editor.inExplorer(name).click({ modifiers: ['ControlOrMeta'] });
    await editor.menu(editor.inExplorer('a.yaml'), 'Treewise', 'Merge');
    await editor.pick('By Key');
    await editor.seeRows(['  replicas | 2 → 3 · overrides b.yaml:1 · from c.yaml'], 'Merge');
    const change = editor.pane('Merge').locator('.monaco-list-row', { hasText: '2 → 3' });
    await editor.seeTooltip(change, 'Overrides 1 at a.yaml:1');
  });
});
