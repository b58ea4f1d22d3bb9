import assert from 'node:assert/strict';
import { eventually, Workbench } from './workbench';

const SCHEMA = '{"type": "object", "required": ["id"], "properties": {"id": {"type": "integer"}}}';

describe('Check', () => {
  let editor;
  before(async () => {
    const files = {
      'large.json': `[${'{"id": 1, "name": "some text to fill the file"},\n'.repeat(1_200_000)}{"id": "x"}]`,
      'ids.jsonl': '{"id": 1}\n{"id": "two"}\n{}\n{"id": 4, "id": "four"}\n{"id":\n',
      'event.schema.json': SCHEMA,
      'app.json': '{\n  "$schema": "./event.schema.json",\n  "server": {"port": 1, "port": 2},\n  "name": "a"\n}\n',
    };
    editor = await Workbench.open(files);
  });
  after(() => editor?.closeWithoutErrors());

  it('offers the tree of a file that is too large for extensions', async () => {
    await editor.openFile('large.json');
    const offer = editor.page.locator('.notification-toast', { hasText: 'large.json' });
    await offer.waitFor();
    await offer.getByRole('button', { name: 'Show Tree' }).click();
    await editor.seeTitle('large.json');
  });

  it('lists faults by rule, and goes to their nodes after an edit too', async () => {
    await editor.openFile('ids.jsonl');
    await editor.showSidebar();
    await editor.run('Treewise: Check…');
    await editor.pick('event.schema.json');
    await editor.row(/2 × \$\[\*\].id must be an integer/, 'Results').waitFor();
    await editor.deleteLine(1);
    await editor.row('Check Again', 'Results').waitFor();
    await editor.row('line 2', 'Results').click();
    const selected = (vscode) =>
      vscode.window.activeTextEditor.document.getText(vscode.window.activeTextEditor.selection);
    await eventually(async () => assert.equal(await editor.evaluate(selected), '"id": "two"'));
  });

  it("shows the editor's own problems on the rows", async () => {
    await editor.openFile('app.json');
    await editor.expand('server');
    await editor.pane('Tree').getByText('Duplicate object key').first().waitFor();
    await editor.pane('Tree').getByText('Missing property "id"').waitFor();
  });
});
