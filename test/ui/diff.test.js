import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { folderWith } from '../unit/support';
import { eventually, Workbench } from './workbench';

const deployment = (replicas, containers) =>
  `kind: Deployment\nmetadata:\n  name: shop\nspec:\n  replicas: ${replicas}\n  template:\n    spec:\n      containers:\n${containers}`;
const container = (name, image) => `        - name: ${name}\n          image: ${image}\n`;
const COMMITTED = deployment(2, container('web', 'web:1.0') + container('cache', 'redis'));
const EDITED = deployment(3, container('proxy', 'envoy') + container('web', 'web:1.1') + container('cache', 'redis'));
const CHANGES = [
  'spec | +1 ~2',
  '  replicas | 2 → 3',
  '  template.spec.containers | +1 ~1',
  '    [0] proxy | {name: "proxy", image: "envoy"}',
  '    [1] web | ~1',
  '      image | "web:1.0" → "web:1.1"',
];

function repository() {
  const workspace = folderWith({
    'deploy.yaml': COMMITTED,
    'a.json': '{\n  "one": {"size": 1, "$(bug)": 1},\n  "two": {"size": 2}\n}\n',
    'b.yaml': 'two: {size: 2}\none:\n  size: 5\n',
  });
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=Ann', '-c', 'user.email=ann@example.com', ...args], { cwd: workspace });
  git('init', '-q');
  git('add', '.');
  git('commit', '-qm', 'Open the shop');
  fs.writeFileSync(path.join(workspace, 'deploy.yaml'), EDITED);
  return workspace;
}

describe('Compare by Key', () => {
  let editor;
  const group = (nth) => editor.page.locator('.editor-group-container').nth(nth).locator('.monaco-editor').first();
  const seeMarked = (nth) => group(nth).locator('.cdr[class*=TextEditorDecorationType]').first().waitFor();
  const act = (label, action) =>
    eventually(async () => {
      await editor.row(label, 'Compare').hover();
      await editor.row(label, 'Compare').getByRole('button', { name: action }).click({ timeout: 3000 });
    });
  before(async () => {
    editor = await Workbench.open(
      {},
      { workspace: repository(), settings: { 'git.enabled': true, 'files.autoSave': 'off' } },
    );
  });
  afterEach(async () => {
    await editor.showSidebar();
    if (await editor.pane('Compare').count()) await editor.run('Treewise: Close Comparison');
    await editor.pane('Compare').waitFor({ state: 'hidden' });
    await editor.run('View: Close All Editor Groups');
  });
  after(() => editor?.closeWithoutErrors());

  it('compares with HEAD in one click, shows both sides, and takes a change back', async () => {
    await editor.openFile('deploy.yaml');
    await editor.page.getByRole('button', { name: 'Compare with HEAD by Key' }).click();
    await editor.seeOnlyRows(CHANGES, 'Compare');
    await editor.clickUntil(editor.row('image', 'Compare'), () => editor.seeText(/web:1\.0/, group(0)));
    await editor.seeText(/web:1\.1/, group(1));
    await editor.page.locator('.tab', { hasText: 'deploy (HEAD).yaml' }).waitFor();
    assert.equal(
      await editor.pane('Compare').getByRole('button', { name: 'Copy to Left', includeHidden: true }).count(),
      0,
    );
    await act('replicas', 'Copy to Right');
    await editor.seeText(/replicas: 2[^]*proxy/, group(1));
    await editor.pane('Compare').getByText('2 changes').waitFor();
    await editor.page.keyboard.press('ControlOrMeta+z');
    await editor.seeOnlyRows(CHANGES, 'Compare');
  });

  it('is in the menu of Source Control, and exports', async () => {
    await editor.run('Source Control: Focus on Changes View');
    await editor.menu(
      editor.page.locator('.scm-view .resource', { hasText: 'deploy.yaml' }),
      'Compare with HEAD by Key',
    );
    await editor.seeOnlyRows(CHANGES, 'Compare');
    await editor.run('Treewise: Export Comparison…');
    await editor.pick('Markdown');
    await editor.saveDialogAs('deploy.diff.md');
    await editor.seeText(/\| changed \| `\$\.spec\.replicas` \| `2` \| `3` \|/);
  });

  it('compares with a commit, the clipboard and the saved file', async () => {
    // The last comparison may take the focus late, which closes the list of choices.
    const compareWith = (choice) =>
      eventually(async () => {
        const title = editor.quickInput.getByText('Compare deploy.yaml by Key');
        if (!(await title.isVisible())) await editor.run('Treewise: Compare by Key…');
        await title.waitFor({ timeout: 5000 });
        await editor.quickItem(choice).click({ timeout: 3000 });
        await editor.quickItem('Browse…').waitFor({ state: 'hidden', timeout: 5000 });
      });
    await editor.openFile('deploy.yaml');
    await compareWith('Revision…');
    await editor.pick('Open the shop');
    await editor.seeOnlyRows(CHANGES, 'Compare');
    await editor.page.evaluate(
      (text) => navigator.clipboard.writeText(text),
      deployment(3, container('web', 'web:1.1')),
    );
    await compareWith('Clipboard');
    await editor.seeRows(['spec.template.spec.containers | +2'], 'Compare');
    await editor.pasteAt(1, 1, 'note: new\n');
    await compareWith('Saved');
    await editor.seeOnlyRows(['note | "new"'], 'Compare');
    await editor.clickUntil(editor.row('note', 'Compare'), () => seeMarked(0).then(() => seeMarked(1)));
    await editor.run('File: Save All Files');
    await editor.seeOnlyRows(['No differences'], 'Compare');
  });

  it('compares two selected files, and swaps them', async () => {
    await editor.run('View: Show Explorer');
    await editor.inExplorer('a.json').click();
    await editor.inExplorer('b.yaml').click({ modifiers: ['ControlOrMeta'] });
    await editor.menu(editor.inExplorer('b.yaml'), 'Compare by Key…');
    await editor.seeOnlyRows(['one | −1 ~1', '  size | 1 → 5', '  $(bug) | 1'], 'Compare');
    await editor.run('Treewise: Swap Left and Right');
    await editor.seeRows(['  size | 5 → 1'], 'Compare');
  });

  it('compares two nodes, and opens no view for equal ones', async () => {
    await editor.openFile('a.json');
    await editor.showSidebar();
    await editor.menu(editor.row('two'), 'More', 'Select for Compare');
    await editor.menu(editor.row('two'), 'More', 'Compare with Selected');
    await editor.seeNotification('No differences by key');
    assert.equal(await editor.pane('Compare').count(), 0);
    await editor.menu(editor.row('one'), 'More', 'Compare with Selected');
    await editor.seeOnlyRows(['size | 2 → 1', '$(bug) | 1'], 'Compare');
  });
});
