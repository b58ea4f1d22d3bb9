import assert from 'node:assert/strict';
import { eventually, Workbench } from './workbench';

const limits = (cpu) => `  resources: {limits: {cpu: ${cpu}}}\n`;
const containers = (web, db) => `containers:\n- name: web\n${limits(web)}- name: db\n${limits(db)}`;
const FILES = {
  'one.yaml': 'replicas: 2\nregion: eu\n',
  'three.yaml': containers(3, 4),
  'two.yaml': `# kept\nreplicas: 1\n${containers(1, 2)}`,
  'a/app.json': '{"x": 1}',
  'b/app.json': '{"y": 2}',
  'b/notes.txt': 'brought along',
};

describe('merging what is selected in the Explorer', () => {
  let editor;
  const result = () => editor.page.locator('.monaco-diff-editor .editor.modified');
  before(async () => (editor = await Workbench.open(FILES, { settings: { 'files.autoSave': 'off' } })));
  after(() => editor?.closeWithoutErrors());

  async function mergeSelected(first, ...others) {
    await editor.run('View: Show Explorer');
    await editor.inExplorer(first).click();
    // The Explorer selects a file anew once its tab has opened.
    if (first.endsWith('.yaml')) await editor.seeStatus('$.replicas');
    const selected = editor.page.locator('.explorer-folders-view .monaco-list-row.selected');
    for (const name of others) {
      await editor.inExplorer(name).click({ modifiers: ['ControlOrMeta'] });
      await selected.getByText(name, { exact: true }).waitFor();
    }
    await editor.menu(editor.inExplorer(first), 'Treewise', 'Merge');
  }

  it('takes any of three files as the base, and names the overlay of each change', async () => {
    await mergeSelected('one.yaml', 'three.yaml', 'two.yaml');
    await editor.pick('Make two.yaml the Base');
    await editor.quickInput.getByText('Merge one.yaml, three.yaml into two.yaml').waitFor();
    await editor.pick('By Key');
    await editor.pane('Merge').getByText('into two.yaml · By Key').waitFor();
    await editor.seeRows(
      [
        'one.yaml | 2 changes',
        '  replicas | 1 → 2 · from one.yaml',
        '  containers[0]…cpu | 1 → 3 · from three.yaml',
        '  containers[1]…cpu | 2 → 4 · from three.yaml',
      ],
      'Merge',
    );
    await editor.untick('replicas', '3 of 4 changes');
    await editor.seeText(/replicas: 1\n[^]*cpu: 4[^]*region: eu/, result());
  });

  it('says when the base has changed, and merges again with the same changes unticked', async () => {
    const base = editor.page.locator('.monaco-diff-editor .editor.original');
    await editor.writeUntil('two.yaml', `${FILES['two.yaml']}late: true\n`, () => editor.seeText(/late: true/, base));
    await editor.seeRows(['Merge Again | two.yaml has changed'], 'Merge');
    assert.equal(await editor.row('Apply to Base', 'Merge').count(), 0);
    await editor.clickAway(editor.row('Merge Again', 'Merge'));
    await editor.pane('Merge').getByText('3 of 4 changes').waitFor();
    await editor.seeText(/replicas: 1\n[^]*late: true\nregion: eu/, result());
  });

  it('applies several overlays to the base', async () => {
    await editor.clickAway(editor.row('Apply to Base', 'Merge'));
    await editor.pane('Merge').waitFor({ state: 'detached' });
    const expected = `# kept\nreplicas: 1\n${containers(3, 4)}late: true\nregion: eu\n`;
    await eventually(async () => assert.equal(await editor.text(), expected));
    await editor.run('View: Revert and Close Editor');
  });

  it("shows the diff of a folder merge's change, and saves the result without pinning it", async () => {
    await mergeSelected('a', 'b');
    await editor.quickInput.getByText('Merge b into a').waitFor();
    await editor.pick('By Key');
    await editor.seeRows(['app.json:y | 2'], 'Merge');
    await editor.clickUntil(editor.row('notes.txt', 'Merge'), () => editor.seeText(/brought along/, result()));
    await editor.clickUntil(editor.row('app.json:y', 'Merge'), () => editor.seeText(/"x": 1, "y": 2/, result()));
    await editor.row('Save As…', 'Merge').click();
    await editor.quickInput.getByText('Name a new folder').waitFor();
    await editor.saveDialogAs('a-merged');
    await editor.seeTitle('a-merged');
    await editor.expand('app.json');
    await editor.seeRows(['  x | 1', '  y | 2']);
    await editor.seePinned(false);
  });
});
