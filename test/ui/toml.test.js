import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { Repository } from '../integration/merge3/repository';
import { eventually, Workbench } from './workbench';

const PROJECT = `[tool.black]
line-length = 88 # as agreed

[project]
name = "shop"
released = 2026-01-02

[tool.ruff.lint]
select = ["E"]
`;

describe('TOML in the editor', () => {
  let editor;

  before(async () => {
    const files = { 'pyproject.toml': PROJECT, 'Cargo.lock': '[[package]]\nname = "a"\nversion = 1.2.3\n' };
    const crate = (more) => `[dependencies]\nlog = "0.4"\n${more}`;
    const repository = new Repository({
      'Cargo.toml': [crate(''), crate('tokio = "1"\n'), crate('rand = "0.8" # dice\n')],
    });
    assert.equal(repository.git('merge', 'side').status, 1);
    for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(repository.folder, name), text);
    const settings = { 'files.autoSave': 'off', 'git.enabled': true };
    editor = await Workbench.open({}, { workspace: repository.folder, settings });
    await editor.showSidebar();
  });
  after(() => editor?.closeWithoutErrors());

  it('has lenses, and follows the cursor into the later part of a table', async () => {
    await editor.openFile('pyproject.toml');
    await editor.page.getByText('depth 5 · 11 nodes').waitFor();
    await editor.goToLine(9, 2);
    await editor.seeSelected('select');
    await editor.goToLine(6, 2);
    await editor.seeRows(['  released | date · 2026-01-02']);
  });

  it('renames a table in each of its headers, as one edit', async () => {
    await editor.clickUntil(editor.row('tool').locator('.label-name'), () => editor.seeSelected('tool'));
    await editor.page.keyboard.press('F2');
    await editor.quickInput.getByText('Rename tool').waitFor();
    await editor.type('tools');
    await editor.page.keyboard.press('Enter');
    await editor.seeSelected('tools');
    await editor.seeText(/\[tools\.black\][^]*\[tools\.ruff\.lint\]/);
    await editor.undo();
    await eventually(async () => assert.doesNotMatch(await editor.text(), /tools/));
  });

  it('resolves a git conflict by key', async () => {
    await editor.openFile('Cargo.toml');
    await (await editor.lens(/Resolve.by.Key/)).click();
    await editor.seeText(/log = "0.4"\nrand = "0.8" # dice\ntokio = "1"/);
  });

  it('shows what it can read of a broken lock file, and where the fault is', async () => {
    await editor.openFile('Cargo.lock');
    await editor.seeRows(['package | 1 item']);
    await editor
      .pane('Tree')
      .getByText(/1\.2\.3 is no valid number/)
      .waitFor();
  });
});
