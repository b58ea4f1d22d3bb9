import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { eventually, Workbench } from './workbench';

const FILES = {
  'base.yaml': 'replicas: 1\nregion: us\npods:\n- {name: web, cpu: 1}\n- {name: db, cpu: 2}\n',
  'over.yaml': 'replicas: 2\nregion: eu\npods:\n- {name: db, cpu: 4}\n- {name: web, cpu: 3}\n',
  'out.yaml': 'old: true\n',
  'chart/pod.yaml': '{{- if .Values.on }}\nname: old\n{{- end }}\n',
  'chart/values.yaml': '',
  'fork/pod.yaml': '{{- if .Values.on }}\nname: new\n{{- end }}\n',
  'fork/values.yaml': 'on: true\n',
};

describe('what a person has chosen in a merge', () => {
  let editor;
  const at = (name) => path.join(editor.workspace, name);
  const result = () => editor.page.locator('.monaco-diff-editor .editor.modified');
  const seeCount = (text) => editor.pane('Merge').getByText(text).waitFor();
  const merge = (base = 'base.yaml', overlay = 'over.yaml') =>
    editor.execute('treewise.merge', { base: at(base), overlay: at(overlay) });
  const typeInto = (name, text) =>
    editor.evaluate(
      (vscode, file, typed) => {
        const edit = new vscode.WorkspaceEdit();
        edit.insert(vscode.Uri.file(file), new vscode.Position(0, 0), typed);
        return vscode.workspace.applyEdit(edit);
      },
      at(name),
      text,
    );
  const seeNoError = async () => {
    await editor.whenDelivered();
    assert.deepEqual(await editor.page.locator('.notification-toast:has(.codicon-error)').allTextContents(), []);
  };
  async function changeRules(...picks) {
    await editor.start('treewise.mergeAgain');
    for (const pick of picks) await editor.pick(pick);
    await editor
      .pane('Merge')
      .getByText(`· ${picks.at(-1)}`)
      .waitFor();
  }

  before(async () => (editor = await Workbench.open(FILES, { settings: { 'files.autoSave': 'off' } })));
  afterEach(async () => {
    await editor.execute('workbench.action.closeQuickOpen');
    await editor.execute('treewise.discardMerge');
    await editor.execute('treewise.closeComparison');
    await editor.evaluate(async (vscode) => {
      for (const document of vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
        await vscode.window.showTextDocument(document);
        await vscode.commands.executeCommand('workbench.action.files.revert');
      }
    });
    await editor.run('View: Close All Editor Groups');
    await editor.run('Notifications: Clear All Notifications');
  });
  after(() => editor?.closeWithoutErrors());

  it('keeps an untick through other rules, and through a swap that moves its item', async () => {
    await merge();
    await editor.untick('pods[0].cpu', '3 of 4 changes');
    await changeRules('Like Helm');
    await seeCount('2 of 3 changes');
    await changeRules('Fill In What Is Missing');
    await changeRules('By Key');
    await seeCount('3 of 4 changes');
    await editor.seeText(/web, cpu: 1[^]*db, cpu: 4/, result());
    await editor.start('treewise.mergeAgain');
    await editor.pick('Swap');
    await editor.quickInput.getByText('Merge base.yaml into over.yaml').waitFor();
    await editor.pick('By Key');
    await editor.seeText(/replicas: 1[^]*db, cpu: 2[^]*web, cpu: 3/, result());
  });

  it('does not save a result that is out of date', async () => {
    await merge();
    await typeInto('over.yaml', 'late: 1\n');
    await editor.seeRows(['Merge Again | over.yaml has changed'], 'Merge');
    await editor.start('treewise.saveMergeAs');
    await editor.seeNotification('over.yaml: it has changed since this preview');
    assert.equal(await editor.quickInput.isVisible(), false);
  });

  it('shows the saved result in a tab that had unsaved edits, which Undo brings back', async () => {
    await editor.openFile('out.yaml');
    await typeInto('out.yaml', 'unsaved: true\n');
    await merge();
    await editor.execute('treewise.saveMergeAs', { output: at('out.yaml') });
    await editor.seeText(/^replicas: 2/);
    await editor.page.locator('.tab.dirty').waitFor({ state: 'detached' });
    await editor.undo();
    await editor.seeText(/^unsaved: true/);
  });

  it('keeps the unticks when the diff is closed, and otherwise ends the merge', async () => {
    await merge();
    await editor.untick('replicas', '3 of 4 changes');
    await editor.run('View: Close All Editors');
    await editor.page.getByRole('button', { name: 'Show the Diff' }).click();
    await editor.seeText(/replicas: 1\nregion: eu/, result());
    await editor.row('replicas', 'Merge').getByRole('checkbox').click();
    await editor.seeText(/replicas: 2/, result());
    await editor.run('View: Close All Editors');
    await editor.pane('Merge').waitFor({ state: 'detached' });
  });

  it('takes a double click on Apply to Base as one', async () => {
    await merge();
    await editor.page.locator('.editor-actions').getByRole('button', { name: 'Apply' }).dblclick();
    await editor.pane('Merge').waitFor({ state: 'detached' });
    await editor.seeText(/^replicas: 2/);
    await seeNoError();
  });

  it('takes a double click on Copy to Left as one', async () => {
    await editor.execute('treewise.compare', { left: at('base.yaml'), right: at('over.yaml') });
    const row = editor.row('replicas', 'Compare');
    await eventually(async () => {
      await row.hover();
      await row.getByRole('button', { name: 'Copy to Left' }).dblclick({ timeout: 3000 });
    });
    await row.waitFor({ state: 'detached' });
    await editor.seeText(/^replicas: 2\nregion: us/);
    await seeNoError();
  });

  it('takes a template, and a file over an empty one, whole in a merge of folders', async () => {
    await merge('chart', 'fork');
    await seeCount('2 changes');
    await editor.execute('treewise.saveMergeAs', { output: at('both') });
    for (const name of ['pod.yaml', 'values.yaml'])
      await eventually(async () => assert.equal(fs.readFileSync(at(`both/${name}`), 'utf8'), FILES[`fork/${name}`]));
  });
});
