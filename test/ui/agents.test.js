import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { folderWith } from '../unit/support';
import { Workbench } from './workbench';

/** Runs in the editor, and calls a tool as an agent would. */
const invokeTool = (vscode, tool, input) =>
  vscode.lm.invokeTool(tool, { input }).then(
    ({ content }) => content[0].value,
    ({ message }) => `rejected: ${message}`,
  );

describe("an agent's tool", () => {
  const outside = folderWith({ 'secret.json': '"swordfish"' });
  const secret = path.join(outside, 'secret.json');
  let editor;

  /** With a `button`, it waits for the question about consent, and presses that. */
  async function call(tool, input, button) {
    const dialog = editor.page.locator('.monaco-dialog-box', { hasText: 'Read outside the workspace?' });
    const [answer] = await Promise.all([
      editor.evaluate(invokeTool, `treewise_${tool}`, input),
      button && dialog.getByRole('button', { name: button }).click(),
    ]);
    return answer;
  }

  before(async () => {
    const settings = { 'treewise.followLinks': true };
    editor = await Workbench.open({}, { settings });
    fs.symlinkSync(secret, path.join(editor.workspace, 'link.json'));
  });
  after(() => editor?.closeWithoutErrors());

  it('wakes Treewise, and reads in the workspace without a question', async () => {
    assert.equal(await call('read', { file: 'orders.json', at: '$.shop' }), '"Seed Library"');
  });

  it('reads outside the workspace once the person agrees', async () => {
    assert.equal(await call('read', { file: secret }, 'Yes'), '"swordfish"');
  });

  it('reads nothing there without that, by any way out', async () => {
    const calls = [
      ['read', { file: path.relative(editor.workspace, secret) }],
      ['shape', { file: 'link.json' }],
      ['find', { file: '.', query: 'swordfish', inside: true }],
      ['diff', { left: 'orders.json', right: secret }],
    ];
    for (const [tool, input] of calls) assert.equal(await call(tool, input, 'Cancel'), 'rejected: Canceled');
  });
});
