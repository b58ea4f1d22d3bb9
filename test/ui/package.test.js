import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { folderWith, ROOT } from '../unit/support';
import { eventually, Workbench } from './workbench';

const { version } = JSON.parse(fs.readFileSync(path.join(ROOT, 'package.json'), 'utf8'));
const VSIX = path.join(ROOT, `treewise-${version}.vsix`);

describe('the installed package, in a clean profile in Restricted Mode', () => {
  let editor;
  before(async () => {
    assert.ok(fs.existsSync(VSIX), 'Run `npm run package` first.');
    editor = await Workbench.open({}, { vsix: VSIX, trusted: false });
    await editor.seeStatus('Restricted Mode');
  });
  beforeEach(() => editor.openFile('values.yaml'));
  afterEach(() => editor.run('View: Close All Editors'));
  after(() => editor?.closeWithoutErrors());

  it('opens', async () => {
    await editor.run('Treewise: Open in Treewise');
    await editor.seeRows(['containers | 2 items']);
  });

  it('finds', async () => {
    await editor.run('Treewise: Find…');
    await editor.quickInput.getByText('Find in ').waitFor();
    await editor.type('port');
    await editor.page.keyboard.press('Enter');
    await editor.seeRows(['  port | 8080'], 'Results');
  });

  it('flattens', async () => {
    await editor.run('Treewise: Flatten to List…');
    await editor.pick('$.replicas = 1');
    await editor.seeText(/^\$\.replicas = 1\n/);
  });

  it('merges', async () => {
    await editor.run('Treewise: Merge…');
    await editor.pick('values-production.yaml');
    await editor.pick('By Key');
    await editor.seeRows(['replicas | 1 → 3'], 'Merge');
  });

  it('compares, and says that git is off', async () => {
    await editor.run('Treewise: Compare by Key…');
    await editor.quickItem('git is off in Restricted Mode').waitFor();
    await editor.pick('values-production.yaml');
    await editor.seeRows(['replicas | 1 → 3'], 'Compare');
    await editor.run('Treewise: Close Comparison');
  });

  it('measures', async () => {
    await editor.run('Treewise: Show Depth Report');
    await editor.report.locator('.figures div', { hasText: 'Nodes36' }).waitFor();
  });

  it('lists a folder without asking git, which would show the tracked file that a pattern matches', async () => {
    const folder = folderWith({ '.gitignore': '*.log', 'a.log': '', 'z.txt': '' });
    for (const args of [['init'], ['add', '-f', 'a.log']]) execFileSync('git', args, { cwd: folder, stdio: 'ignore' });
    await editor.execute('treewise.flatten', { uri: `file://${folder}`, format: 'paths' });
    await editor.seeText(/^\.gitignore\nz\.txt/);
  });

  it('finds with XPath in a file that is not UTF-8, which takes two libraries that load apart', async () => {
    const xml = Buffer.from('<?xml version="1.0" encoding="latin1"?><a><b>Köln</b><b>Ulm</b></a>', 'latin1');
    const uri = `file://${folderWith({ 'a.xml': xml })}/a.xml`;
    await editor.execute('treewise.find', { uri, query: '//b[string-length(.) = 4]' });
    await eventually(async () => assert.match((await editor.rows('Results')).join(), /Köln/));
  });

  it('is under 3 MB', () => assert.ok(fs.statSync(VSIX).size < 3_000_000));

  describe('its walkthrough, whose buttons work on a copy of the samples', () => {
    async function tryStep(title, button, tab) {
      await editor.run('Welcome: Open Walkthrough...');
      await editor.pick('Get Started with Treewise');
      // The page slides in, and ignores a click until it has.
      await eventually(async () => {
        await editor.page.locator('.step-title', { hasText: title }).click();
        await editor.page.getByText(button, { exact: true }).click({ timeout: 5000 });
        await editor.page.locator('.tab', { hasText: tab }).first().waitFor({ timeout: 5000 });
      });
    }

    it('browses', async () => {
      await tryStep('Browse a file', 'Open a Sample', 'orders.json');
      await editor.seeRows(['shop | "Seed Library"']);
    });

    it('shows the matrix', async () => {
      await tryStep('See every locale or environment at once', 'Compare Four Translations', 'Matrix');
      await editor.report.getByRole('button', { name: 'Missing 4' }).waitFor();
      await editor.page.locator('[data-done-step-id$="#matrix"].complete').waitFor();
    });

    it('opens a string as a document', async () => {
      await tryStep('Edit a document inside a string', 'Open a String from a ConfigMap', 'shop.json');
      await editor.seeText(/^\{\n {2}"port": 8080/);
    });

    it('compares', async () => {
      await tryStep('See what really changed', 'Compare Two Samples', 'values.yaml');
      await editor.pane('Compare').getByText('2 changes').waitFor();
      await editor.execute('treewise.closeComparison');
    });

    it('resolves a conflict without git', async () => {
      await tryStep('Resolve a git conflict', 'Open a Sample Conflict', 'dependencies.json');
      await (await editor.lens(/Resolve.by.Key/)).click();
      await editor.seeText(
        /"cart": "\^4.0.0",\n +"labels": "\^2.1.0",\n.*"(weather|postage)".*\n.*"(weather|postage)"/,
      );
      await eventually(async () => assert.match((await editor.rows('Conflicts')).join(), /^\S*version \|[^,]*$/));
      await editor.run('File: Revert File');
    });
  });
});
