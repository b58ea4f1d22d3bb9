import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { Workbench } from './workbench';

const TOML = '# The tool\nsince = 1979-05-27\nsize = 1_000\nports = [80, 443, 8080]\n';
const FILES = {
  'tool.toml': TOML,
  'sums.json': '[{"sum": "=1+1", "n": -1}, {"sum": "@x", "n": 2}, {"sum": "\'=kept", "n": 3}]',
  'api.yaml': `defs:
  Time: {type: string}
made:
  $ref: "#/defs/Time"
ended:
  $ref: "#/defs/Time"
owner:
  $ref: "people/all.yaml#/Person"
`,
  'people/all.yaml': 'Person: {}\nboss: {$ref: "#/Person"}\n',
  'deep.json': `${'[0,\n'.repeat(150)}0${']'.repeat(150)}`,
};

describe('results and lists', () => {
  let editor;
  const at = (name) => path.join(editor.workspace, name);
  const seeResults = (text) => editor.pane('Results').getByText(text).first().waitFor();
  before(async () => {
    editor = await Workbench.open(FILES, { settings: { 'files.autoSave': 'off', 'treewise.maxDepth': 145 } });
    await editor.showSidebar();
  });
  afterEach(async () => {
    await editor.execute('workbench.action.closeQuickOpen');
    await editor.execute('treewise.clearResults');
    await editor.execute('saveAll');
    await editor.run('View: Close All Editor Groups');
  });
  after(() => editor?.closeWithoutErrors());

  it('applies an edited list to its source, again and again, until the indexes no longer fit', async () => {
    const apply = async () => {
      await editor.start('treewise.unflatten');
      await editor.pick('Apply to tool.toml');
    };
    await editor.openFile('tool.toml');
    await editor.execute('treewise.flatten', { uri: at('tool.toml') });
    await editor.pasteAt(3, 16, '1');
    await editor.seeText(/801/);
    await apply();
    await editor.seeNotification('Applied the list to tool.toml: 1 changed.');
    assert.equal(await editor.text(), TOML.replace('80,', '801,'));
    await editor.execute('workbench.action.focusSecondEditorGroup');
    await editor.deleteLine(4);
    await apply();
    await editor.seeNotification('1 removed');
    assert.equal(await editor.text(), TOML.replace('80, 443', '801'));
    await editor.execute('workbench.action.focusSecondEditorGroup');
    await apply();
    await editor.seeNotification('tool.toml: it has changed since this list was made');
  });

  it("asks where to save a table's export, and counts the cells that got a quote", async () => {
    await editor.execute('treewise.openTable', { uri: at('sums.json') });
    await editor.report.getByText('Export…').click();
    await editor.pick(/^CSV/);
    await editor.saveDialogAs('sums.table.csv', 'mine.csv');
    await editor.seeNotification("2 cells got a ' in front");
    await editor.seeText(/^sum,n/);
    assert.equal(fs.readFileSync(at('mine.csv'), 'utf8'), "sum,n\n'=1+1,-1\n'@x,2\n'=kept,3\n");
  });

  it("finds the references to a $ref's target, in this file or another", async () => {
    await editor.openFile('api.yaml');
    await editor.goToLine(4, 14);
    await editor.execute('treewise.findReferences');
    await seeResults('References to #/defs/Time');
    await seeResults('2 matches');
    await editor.goToLine(8, 14);
    await editor.execute('treewise.findReferences');
    await editor.row('owner', 'Results').waitFor();
    await editor.clickUntil(editor.row('Search Other Files Too', 'Results'), () => seeResults('boss'));
  });

  it("finds references from the editor's menu, to the node of a line when the cursor is in its indent", async () => {
    await editor.openFile('api.yaml');
    await editor.goToLine(2, 1);
    await editor.page.keyboard.press('Shift+F10');
    await editor.menuItem('Treewise', true).hover();
    await editor.choose('Find References');
    await seeResults('References to $.defs.Time');
    await seeResults('2 matches');
  });

  it('lists every level of a bar that stands for several', async () => {
    await editor.openFile('deep.json');
    await editor.execute('treewise.stats');
    await editor.report.locator('.bar', { hasText: /^30–3920$/ }).click();
    await seeResults('20 matches');
  });

  it('counts the nodes that are too deep, and lists them', async () => {
    await editor.openFile('deep.json');
    await editor.execute('revealLine', { lineNumber: 145, at: 'center' });
    await (await editor.lens('10 nodes too deep')).click();
    await seeResults('10 matches');
  });

  it('does not let an older Find replace the results of a newer one', async () => {
    await editor.openFile('api.yaml');
    await editor.evaluate((vscode) => {
      // The newer Find starts while the older one is jumping to its picked match.
      const listener = vscode.window.onDidChangeTextEditorSelection(() => {
        listener.dispose();
        void vscode.commands.executeCommand('treewise.find', { query: 'key == "$ref"' }).then(undefined, () => {});
      });
    });
    const older = editor.execute('treewise.find');
    await editor.quickInput.getByText('Find in ').waitFor();
    await editor.type('key == "type"');
    await editor.pick('"string"');
    await older;
    // The view is drawn a moment late, so an export tells better which search has won.
    await seeResults('key ==');
    await editor.execute('treewise.exportResults', { format: 'paths' });
    await editor.seeText(/^\$\.made\['\$ref'\]/);
  });
});
