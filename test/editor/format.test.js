import assert from 'node:assert/strict';
import fs from 'node:fs';
import * as vscode from 'vscode';
import { closeAllEditors, edit, fileWith, run, textOf } from './support';

const COMPOSE = 'x: &x\n    z: 1 # é\n    y: 2\n\n# used\na:\n    c: *x\n    b: 0\n';

describe('sorting, converting and formatting', () => {
  afterEach(closeAllEditors);

  it('sorts the keys of the whole text, keeps its layout, and undoes that in one step', async () => {
    const uri = fileWith('a.yaml', COMPOSE);
    await vscode.window.showTextDocument(uri);
    await run('sortAllKeys', uri);
    assert.equal(await textOf(uri), 'x: &x\n    y: 2\n    z: 1 # é\n\n# used\na:\n    b: 0\n    c: *x\n');
    await vscode.commands.executeCommand('undo');
    assert.equal(await textOf(uri), COMPOSE);
  });

  it('sorts one subtree, and refuses an alias', async () => {
    const uri = fileWith('a.json', '{"z": [{"é": {"d": 1, "c": 2}, "a": 3}], "y": 0}');
    await run('sortAllKeys', { uri, at: '$.z' });
    assert.equal(await textOf(uri), '{"z": [{"a": 3, "é": {"c": 2, "d": 1}}], "y": 0}');
    await assert.rejects(run('sortAllKeys', { uri: fileWith('a.yaml', COMPOSE), at: '$.a.c' }), /at an anchor/);
  });

  it('converts the unsaved text', async () => {
    const uri = fileWith('a.yaml', 'a: 1 # one\n');
    await edit(uri, [0, 3, 0, 4], '2');
    assert.equal(await textOf(await run('convert', { uri, to: 'toml' })), 'a = 2 # one\n');
  });

  it('writes a formatted copy, and never writes over the source', async () => {
    const uri = fileWith('a.json', '[1]');
    const output = vscode.Uri.joinPath(uri, '..', 'b.json');
    await run('formatLargeFile', { uri, output, indent: 'tab' });
    assert.equal(fs.readFileSync(output.fsPath, 'utf8'), '[\n\t1\n]\n');
    await assert.rejects(run('formatLargeFile', { uri, output: uri }), /this one is the source/);
  });
});
