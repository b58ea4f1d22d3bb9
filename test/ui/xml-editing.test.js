import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { Repository } from '../integration/merge3/repository';
import { describeCorpus } from '../integration/support';
import { eventually, Workbench } from './workbench';

describeCorpus('a real conflict in a .csproj', (folder) => {
  const read = (side) => fs.readFileSync(path.join(folder, 'xml-conflicts/octokit-0acdb8c', `${side}.csproj`), 'utf8');
  const sortedLines = (text) => text.replace('\ufeff', '').split(/\r?\n/).sort();
  let editor;
  before(async () => {
    const repository = new Repository({ 'Octokit.csproj': ['base', 'ours', 'theirs'].map(read) });
    assert.equal(repository.git('merge', 'side').status, 1);
    editor = await Workbench.open({}, { workspace: repository.folder, settings: { 'git.enabled': true } });
  });
  after(() => editor?.closeWithoutErrors());
  const activeText = () => editor.evaluate((vscode) => vscode.window.activeTextEditor.document.getText());

  it('is resolved with one click, as its maintainers resolved it', async () => {
    await editor.openFile('Octokit.csproj');
    await editor.execute('merge-conflict.next');
    await (await editor.lens(/Resolve.by.Key/)).click();
    await editor.seeNotification('No conflict is left in Octokit.csproj');
    await eventually(async () => assert.deepEqual(sortedLines(await activeText()), sortedLines(read('committed'))));
  });
});
