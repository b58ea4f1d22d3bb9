import assert from 'node:assert/strict';
import { Repository } from '../unit/merge3/repository';
import { eventually, Workbench } from './workbench';

const values = (replicas, tag, port, extra = '') =>
  `replicas: ${replicas}\ntag: "${tag}"\nport: ${port}\nhost: a\n${extra}`;
const FILES = {
  'clean.json': ['{\n  "a": 1\n}\n', '{\n  "a": 1,\n  "z": 1\n}\n', '{\n  "a": 1,\n  "m": 1\n}\n'],
  'values.yaml': [values(1, 1, 80, 'debug: false\n'), values(2, 1, 81), values(3, 2, 80, 'debug: true\n')],
};

async function inConflict(options) {
  const repository = new Repository(FILES);
  assert.equal(repository.git('merge', 'side').status, 1);
  return Workbench.open({}, { workspace: repository.folder, settings: { 'git.enabled': true }, ...options });
}

const clickLens = async (editor) => (await editor.lens(/Resolve.by.Key/)).click();

describe('Resolve by Key', () => {
  let editor;
  before(async () => (editor = await inConflict()));
  after(() => editor.closeWithoutErrors());
  const take = (label, side) => editor.clickAway(editor.row(label, 'Conflicts'), `Take ${side}`);

  it('resolves what is no conflict by key, as one edit', async () => {
    await editor.openFile('clean.json');
    await clickLens(editor);
    await editor.seeText(/"a": 1,\n {2}"m": 1,\n {2}"z": 1\n\}/);
    await editor.seeNotification('No conflict is left in clean.json');
    await editor.undo();
    await editor.seeText(/<{7} HEAD[^]*>{7} side/);
  });

  it('asks before it replaces an edit', async () => {
    await editor.pasteAt(2, 9, '0');
    await editor.seeText(/"a": 10/);
    await clickLens(editor);
    const dialog = editor.page.locator('.monaco-dialog-box', { hasText: 'clean.json has been edited' });
    await dialog.getByRole('button', { name: 'Cancel' }).click();
    await editor.seeText(/"a": 10[^]*<{7} HEAD/);
  });

  it('lists the rest by path', async () => {
    await editor.openFile('values.yaml');
    await editor.run('Treewise: Resolve by Key');
    await editor.seeOnlyRows(
      ['replicas | both sides changed it', 'debug | removed in current, changed in incoming'],
      'Conflicts',
    );
    await editor.seeText(/>{7} theirs.*\ntag: "2"\nport: 81\n/);
    await editor.clickUntil(editor.row('debug', 'Conflicts'), () => editor.seeStatus('Ln 9, Col 1'));
  });

  it('takes a side, keeps what was typed elsewhere, and follows Undo', async () => {
    await take('debug', 'Incoming');
    await editor.seeOnlyRows(['replicas | both sides changed it'], 'Conflicts');
    await editor.undo();
    await editor.seeRows(['debug | removed in current, changed in incoming'], 'Conflicts');
    await editor.pasteAt(7, 9, '00');
    await editor.seeText(/port: 8100/);
    await take('replicas', 'Current');
    await editor.seeOnlyRows(['debug | removed in current, changed in incoming'], 'Conflicts');
    await take('debug', 'Incoming');
    await eventually(async () => assert.equal(await editor.text(), values(2, 2, 8100, 'debug: true\n')));
    await editor.pane('Conflicts').waitFor({ state: 'hidden' });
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
