import assert from 'node:assert/strict';
import { Repository } from '../integration/merge3/repository';
import { eventually, Workbench } from './workbench';

const values = (replicas, tag, port, extra = '') =>
  `replicas: ${replicas}\ntag: "${tag}"\nport: ${port}\nhost: a\n${extra}`;
const FILES = {
  'clean.json': ['{\n  "a": 1\n}\n', '{\n  "a": 1,\n  "z": 1\n}\n', '{\n  "a": 1,\n  "m": 1\n}\n'],
  'values.yaml': [values(1, 1, 80, 'debug: false\n'), values(2, 1, 81), values(3, 2, 80, 'debug: true\n')],
  'added.yaml': ['a: 1\n', 'a: 1\ns:\n  git: g\n', 'a: 1\ns:\n  path: p\n'],
  'sealed.yaml': ['a: ENC1\nb: ENC1\n', 'a: ENC2\nb: ENC1\n', 'a: ENC1\nb: ENC3\n'],
  'notes.txt': ['a\n', 'b\n', 'c\n'],
  '.gitattributes': ['sealed.yaml diff=decrypt\n'],
};

async function inConflict(options) {
  const repository = new Repository(FILES);
  // This stands in for SOPS, which decrypts a file for git's diffs.
  repository.git('config', 'diff.decrypt.textconv', 'sed s/ENC/plain/');
  assert.equal(repository.git('merge', 'side').status, 1);
  return Workbench.open({}, { workspace: repository.folder, settings: { 'git.enabled': true }, ...options });
}

const clickLens = async (editor) => (await editor.lens(/Resolve.by.Key/)).click();

describe('Resolve by Key', () => {
  let editor;
  before(async () => (editor = await inConflict()));
  after(() => editor.closeWithoutErrors());
  const take = (label, button) => editor.clickAway(editor.row(label, 'Conflicts'), button);
  const seeWholeText = (text) => eventually(async () => assert.equal(await editor.text(), text));
  const [REPLICAS, DEBUG] = ['replicas | both sides changed it', 'debug | removed in current, changed in incoming'];

  it('resolves what is no conflict by key, as one edit', async () => {
    await editor.openFile('clean.json');
    await clickLens(editor);
    await editor.seeText(/"a": 1,\n {2}"m": 1,\n {2}"z": 1\n\}/);
    await editor.seeNotification('No conflict is left in clean.json');
    await editor.undo();
    await editor.seeText(/<{7} HEAD[^]*>{7} side/);
  });

  it('asks before it replaces an edit that it cannot merge', async () => {
    await editor.pasteAt(2, 1, '[');
    await editor.seeText(/\[ *("a"|<)/);
    await editor.start('treewise.resolveConflicts');
    const dialog = editor.page.locator('.monaco-dialog-box', {
      hasText: 'clean.json cannot be merged with your edits',
    });
    await dialog.getByRole('button', { name: 'Cancel' }).click();
    await editor.undo();
    await editor.seeText(/^\{\n {2}"a"/);
  });

  it('keeps a saved edit', async () => {
    await editor.pasteAt(2, 9, '0');
    await editor.seeText(/"a": 10/);
    await editor.execute('workbench.action.files.save');
    await clickLens(editor);
    await editor.seeText(/"a": 10,\n {2}"m": 1,\n {2}"z": 1\n\}/);
  });

  it('reads the versions as a checkout would write them, and so does Compare with HEAD', async () => {
    await editor.openFile('sealed.yaml');
    await clickLens(editor);
    await seeWholeText('a: ENC2\nb: ENC3\n');
    const { changes } = await editor.evaluate((vscode) =>
      vscode.commands.executeCommand('treewise.compare', {
        right: vscode.window.activeTextEditor.document.uri,
        revision: 'HEAD',
      }),
    );
    assert.deepEqual(changes, [{ change: 'changed', path: '$.b', left: 'ENC1', right: 'ENC3' }]);
  });

  it("lists the rest by path, under git's own names for the sides", async () => {
    await editor.openFile('values.yaml');
    await editor.run('Treewise: Resolve by Key');
    await editor.seeOnlyRows([REPLICAS, DEBUG], 'Conflicts');
    await editor.seeText(/>{7} side.*\ntag: "2"\nport: 81\n/);
    await editor.clickUntil(editor.row('debug', 'Conflicts'), () => editor.seeStatus('Ln 9, Col 1'));
  });

  it("follows the editor's own Accept, and Undo", async () => {
    await editor.goToLine(2, 1);
    await editor.execute('merge-conflict.accept.current');
    await editor.seeOnlyRows([DEBUG], 'Conflicts');
    await editor.clickUntil(editor.row('debug', 'Conflicts'), () => editor.seeStatus('Ln 5, Col 1'));
    await editor.undo();
    await editor.seeOnlyRows([REPLICAS, DEBUG], 'Conflicts');
  });

  it('resolves every file that it can, and lists the rest, whether or not their tabs are open', async () => {
    await editor.execute('workbench.action.files.saveAll');
    await editor.execute('workbench.action.closeAllEditors');
    await editor.run('Treewise: Resolve All by Key');
    await editor.seeRows(
      [
        'values.yaml | 2 conflicts',
        `  ${DEBUG}`,
        '  s | both sides added it, with different values',
        'notes.txt | Treewise does not merge this kind of file',
      ],
      'Conflicts',
    );
    await editor.seeNotification('2 files of 5 resolved by key');
  });

  it('keeps both of two added maps', async () => {
    await editor.openFile('added.yaml');
    await take('s', 'Keep Both');
    await seeWholeText('a: 1\ns:\n  git: g\n  path: p\n');
  });

  it('takes a side, and keeps what was typed elsewhere', async () => {
    await editor.openFile('values.yaml');
    await editor.pasteAt(7, 9, '00');
    await editor.seeText(/port: 8100/);
    await take('replicas', 'Take Current');
    await take('debug', 'Take Incoming');
    await seeWholeText(values(2, 2, 8100, 'debug: true\n'));
  });
});

describe('Resolve by Key in Restricted Mode', () => {
  it('says that it needs git', async () => {
    const editor = await inConflict({ trusted: false });
    try {
      await editor.openFile('values.yaml');
      await clickLens(editor);
      await editor.seeNotification('turns off in Restricted Mode');
    } finally {
      await editor.closeWithoutErrors();
    }
  });
});
