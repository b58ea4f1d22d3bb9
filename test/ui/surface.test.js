import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from '../unit/support';
import { eventually, Workbench } from './workbench';

const PALETTE = [
  'Check…',
  'Compare as Matrix',
  'Compare by Key…',
  'Convert To…',
  'Copy Path As…',
  'Find References',
  'Find…',
  'Flatten to List…',
  'Format Large File…',
  'Go to Path…',
  'Merge…',
  'Open As…',
  'Open String as Document',
  'Open as Table',
  'Open…',
  'Show Depth Report',
  'Show Shape',
  'Unflatten…',
];

describe('the commands on offer', () => {
  let editor;

  /** The editor adds a command of its own for each view, which is left out here. */
  async function paletteTitles() {
    await editor.page.keyboard.press('F1');
    await editor.type('>Treewise: ');
    await editor.quickItem('Treewise: Find…').waitFor();
    const drawn = () => editor.quickInput.locator('.monaco-list-row .label-name').allTextContents();
    const atTheTop = await drawn();
    // Only the rows in view are drawn. Up from the first row goes to the last.
    await editor.page.keyboard.press('ArrowUp');
    await editor.whenDelivered();
    const labels = [...new Set([...atTheTop, ...(await drawn())])];
    await editor.page.keyboard.press('Escape');
    return labels.flatMap((label) => /^Treewise: (?!Focus on \w+ View)(.*)/.exec(label)?.[1] ?? []).sort();
  }

  before(async () => {
    editor = await Workbench.open({ 'shop.json': '{"owner": {"name": "Ann", "city": "Oslo"}}', 'notes.txt': 'a: 1' });
    await editor.openFile('shop.json');
    await editor.showSidebar();
    await editor.row('owner').waitFor();
  });
  after(() => editor?.closeWithoutErrors());

  it('are few in the palette, and no more with results or a selected row', async () => {
    await eventually(async () => assert.deepEqual(await paletteTitles(), PALETTE));
    await editor.clickUntil(editor.row('owner'), () => editor.seeSelected('owner'));
    await editor.findAll('Ann');
    assert.deepEqual(await paletteTitles(), PALETTE);
  });

  it("have Cut, Copy and Paste together in a row's menu, and the rare ones under More", async () => {
    await editor.openMenu(editor.row('owner'), 'More');
    const titles = await editor.page.locator('.monaco-menu .action-label:not(.separator)').allTextContents();
    assert.equal(
      titles.join(', '),
      'Add Child…, Find…, Open as Table, Open As…, Focus on Node, Cut, Copy, Paste, Copy Path, Rename…, Delete, More',
    );
    await editor.page.keyboard.press('Escape');
  });

  it('leave out Check and Merge for a table, which neither takes', async () => {
    await editor.openFile('categories.csv');
    await eventually(async () => {
      const titles = (await paletteTitles()).filter((title) => /Check|Merge|Hierarchy/.test(title));
      assert.deepEqual(titles, ['View as Hierarchy']);
    });
  });

  it('format a file that is in the tree and has no tab', async () => {
    await editor.run('View: Close All Editors');
    await editor.execute('treewise.open', { uri: 'orders.json' });
    await editor.run('Treewise: Format Large File…');
    await editor.saveDialogAs('orders.formatted.json');
    await editor.seeText(/^\{\n {2}"shop"/);
  });

  it('offer files of the same format first as the other side', async () => {
    await editor.openFile('cluster.yaml');
    await editor.run('Treewise: Merge…');
    await editor.quickItem('Browse…').waitFor();
    const names = await editor.quickInput.locator('.label-name').allTextContents();
    assert.match(names.join(), /^ ?values-production\.yaml, ?values\.yaml,/);
    await editor.page.keyboard.press('Escape');
  });

  it('open every kind of source from Open…', async () => {
    await editor.openFile('notes.txt');
    await editor.run('Treewise: Open…');
    for (const label of ['Folder…', 'Database…', 'SharePoint', 'Samples']) await editor.quickItem(label).waitFor();
    await editor.pick('Another Format');
    await editor.pick('YAML');
    await editor.seeOnlyRows(['a | 1']);
  });

  it('are each in some menu if the palette hides them, unless Open… or Open As… leads to them', () => {
    const { commandPalette, ...menus } = JSON.parse(fs.readFileSync(path.join(ROOT, 'package.json'))).contributes.menus;
    const inMenus = new Set(Object.values(menus).flatMap((menu) => menu.map(({ command }) => command)));
    const others = commandPalette.filter(({ command, when }) => when === 'false' && !inMenus.has(command));
    assert.equal(
      others.map(({ command }) => command.replace('treewise.', '')).join(' '),
      'openFile openFolder connectToDatabase openSharePoint openProvided openSamples openAsJson openAsYaml readAs',
    );
  });
});
