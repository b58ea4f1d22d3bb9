import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { closeAllEditors, edit, fileWith, run, withSettings } from './support';

const TEXT = '# top\nflat: 1\nshallow:\n  a: 1\ndeep:\n  b:\n    c:\n      d: 1\n';
const ROOT_LENSES = ['1: depth 4 · 8 nodes', '1: go to deepest'];

async function lensesOf(uri) {
  await vscode.workspace.openTextDocument(uri);
  const lenses = await vscode.commands.executeCommand('vscode.executeCodeLensProvider', uri);
  return lenses.map(({ range, command }) => `${range.start.line + 1}: ${command.title}`);
}

describe('CodeLens', () => {
  afterEach(closeAllEditors);

  const modes = {
    off: [],
    root: ROOT_LENSES,
    sections: [...ROOT_LENSES, '5: 3 levels below · 4 nodes'],
    all: [
      ...ROOT_LENSES,
      '3: 1 level below · 2 nodes',
      '5: 3 levels below · 4 nodes',
      '6: 2 levels below · 3 nodes',
      '7: 1 level below · 2 nodes',
    ],
  };
  for (const [mode, expected] of Object.entries(modes)) {
    it(`shows the lenses of the mode ${mode}`, () =>
      withSettings({ 'treewise.codeLens': mode }, async () =>
        assert.deepEqual(await lensesOf(fileWith('a.yaml', TEXT)), expected),
      ));
  }

  it('marks where nesting first passes the limit', () =>
    withSettings({ 'treewise.codeLens': 'root', 'treewise.maxDepth': 2 }, async () => {
      assert.deepEqual(await lensesOf(fileWith('a.yaml', TEXT)), [
        ...ROOT_LENSES,
        '7: $(warning)\u00a0nesting passes depth 2 here · 2 nodes too deep in this file',
      ]);
    }));

  it('keeps its lenses, on their lines, while the text is broken', async () => {
    const uri = fileWith('a.yaml', TEXT);
    await lensesOf(uri);
    await edit(uri, [1, 0, 1, 0], 'broken: [\n');
    assert.deepEqual(await lensesOf(uri), [...ROOT_LENSES, '6: 3 levels below · 4 nodes']);
    await edit(uri, [1, 9, 1, 9], ']');
    assert.equal((await lensesOf(uri))[0], '1: depth 4 · 9 nodes');
  });

  it('works in each language that this editor knows', async () => {
    for (const language of ['json', 'jsonc', 'jsonl', 'snippets', 'yaml', 'dockercompose']) {
      const { uri } = await vscode.workspace.openTextDocument({ language, content: '{"a": 1}' });
      assert.match((await lensesOf(uri))[0], /^1: depth [12] · [23] nodes$/, language);
    }
  });

  it('is turned off by one command', () =>
    withSettings({ 'treewise.codeLens': 'all' }, async () => {
      await run('hideCodeLens');
      assert.deepEqual(await lensesOf(fileWith('a.yaml', TEXT)), []);
    }));
});
