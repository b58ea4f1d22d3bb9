import assert from 'node:assert/strict';
import path from 'node:path';
import { LIBRARY, refusal, startGraphServer } from '../harness/graph-server';
import { eventually, Workbench } from './workbench';

describe('a SharePoint library, on a loopback server', () => {
  let editor, graph;
  const tokenOf = (signIn) => {
    const permissions = ['Files', 'Sites'].map((name) => `${graph.graph.origin}/${name}.Read.All`);
    return ['hush', signIn, 'VSCODE_CLIENT_ID:our-app', 'VSCODE_TENANT:contoso', ...permissions].join();
  };
  before(async () => {
    graph = await startGraphServer({
      'Plans/budget.json': '{"total": 12}',
      'Private/pay.txt': '1',
      'a #1.docx': 'word',
    });
    graph.token = tokenOf(1);
    graph.interfere = (url) =>
      url.includes(graph.byPath.get('Private').id) ? refusal(403, '', 'Access denied') : undefined;
    const settings = {
      'treewise.sharePoint.graphUrl': graph.url,
      'treewise.sharePoint.accountProvider': 'loopback',
      'treewise.sharePoint.clientId': 'our-app',
      'treewise.sharePoint.tenant': 'contoso',
    };
    // A workspace must have no say in where the token goes.
    const files = { '.vscode/settings.json': JSON.stringify({ 'treewise.sharePoint.graphUrl': graph.files.origin }) };
    const otherExtensions = [path.join(__dirname, 'loopback-account')];
    editor = await Workbench.open(files, { settings, otherExtensions, env: { TREEWISE_GRAPH_URL: graph.url } });
  });
  after(async () => {
    await editor?.closeWithoutErrors();
    graph.close();
  });

  const confirm = (name) => editor.page.locator('.monaco-dialog-box').getByRole('button', { name }).click();

  it('signs in, and expands folders and documents', async () => {
    await editor.run('Treewise: Open SharePoint or OneDrive Folder…');
    await editor.quickInput.getByText('The URL of a library').waitFor();
    await editor.type(`${LIBRARY}/Forms/AllItems.aspx`);
    await editor.page.keyboard.press('Enter');
    await confirm('Allow');
    await editor.expand('Plans', 'budget.json', 'Private');
    const denied = `  Cannot list "Private": ${new URL(graph.url).host} refused (403 Access denied)`;
    await editor.seeOnlyRows(['Plans', '  budget.json | 13 B', '    total | 12', 'Private', denied, 'a #1.docx | 4 B']);
    await editor.clickUntil(editor.row('total'), () => editor.seeText(/"total": 12/));
  });

  it('reads again on Refresh, an open document too', async () => {
    graph.put('Plans/budget.json', '{"total": 345}');
    await editor.run('Treewise: Refresh Tree');
    await editor.seeRows(['    total | 345']);
    await editor.seeText(/"total": 345/);
  });

  it('offers to sign in again when the token is refused', async () => {
    graph.token = tokenOf(2);
    await editor.start('treewise.refresh');

    await editor.row('Sign In…').click();
    await confirm(/Allow|Sign In/);
    await editor.seeRows(['    total | 345']);
  });

  it('opens a file in the browser, without the token', async () => {
    await editor.menu(editor.row('a #1.docx'), 'Open in Browser');
    await confirm(/^Open$/);
    await eventually(() => assert.ok(graph.downloads.some(({ url }) => url === '/Shared%20Documents/a%20%231.docx')));
    assert.ok(graph.downloads.every(({ token }) => token === undefined));
    assert.doesNotMatch(editor.logs(), /hush/);
  });
});
