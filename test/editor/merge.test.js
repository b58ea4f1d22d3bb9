import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import * as vscode from 'vscode';
import { closeAllEditors, edit, fileWith, run, sample, textOf } from './support';

const BASE = '# kept\r\na: 1 # one\r\nlist: [x]\r\n';
const pair = () => ({
  base: fileWith('base.yaml', BASE),
  overlay: fileWith('overlay.json', '{"a": 2, "list": ["y"]}'),
});
const onDisk = (uri) => fs.readFileSync(uri.fsPath, 'utf8');

describe('merge in the editor', () => {
  afterEach(closeAllEditors);

  it('opens a diff of base and result, and changes no file', async () => {
    const files = pair();
    const result = await run('merge', { ...files, preset: 'union' });
    assert.equal(await textOf(result), '# kept\r\na: 2 # one\r\nlist: [x, "y"]\r\n');
    const { original, modified } = vscode.window.tabGroups.activeTabGroup.activeTab.input;
    assert.deepEqual([original.path, modified.toString()], [files.base.path, result.toString()]);
    assert.equal(onDisk(files.base), BASE);
  });

  it('applies to the base as one edit that Undo takes back', async () => {
    const files = pair();
    await run('merge', { ...files, prefer: 'overlay' });
    await run('applyMerge', {});
    assert.match(await textOf(files.base), /^# kept\r\na: 2 # one\r\n/);
    assert.equal(onDisk(files.base), BASE);
    await vscode.commands.executeCommand('undo');
    assert.equal(await textOf(files.base), BASE);
  });

  it('applies several overlays as edits of only what changes', async () => {
    const base = fileWith('base.yaml', 'a: 1\nkept: true\nz: 1\n');
    await run('merge', { base, overlay: [fileWith('one.yaml', 'a: 2'), fileWith('two.json', '{"z": 3}')] });
    const editedLines = [];
    const listener = vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (document.uri.toString() !== base.toString()) return;
      editedLines.push(...contentChanges.map(({ range }) => [range.start.line, range.end.line]));
    });
    await run('applyMerge', {}).then(() => listener.dispose());
    assert.equal(await textOf(base), 'a: 2\nkept: true\nz: 3\n');
    assert.deepEqual(editedLines.sort(), [
      [0, 0],
      [2, 2],
    ]);
  });

  it('takes unsaved edits as input', async () => {
    const files = pair();
    await edit(files.overlay, [0, 6, 0, 7], '7');
    assert.match(await textOf(await run('merge', files)), /a: 7 # one/);
  });

  it('never overwrites a base that has changed since the preview', async () => {
    const files = pair();
    await run('merge', files);
    fs.appendFileSync(files.base.fsPath, 'late: 1\r\n');
    await assert.rejects(run('applyMerge', {}), /base\.yaml: .*changed/);
    await assert.rejects(run('saveMergeAs', { output: files.base }), /base\.yaml: .*changed/);
    assert.equal(onDisk(files.base), `${BASE}late: 1\r\n`);
  });

  it('saves in the encoding of the base', async () => {
    const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
    const output = fileWith('out.json', '');
    const saved = await run('merge', {
      base: fileWith('a.json', utf16('{"é": 1}')),
      overlay: fileWith('b.yaml', 'é: 2'),
      output,
    });
    assert.deepEqual(fs.readFileSync(saved.fsPath), utf16('{"é": 2}'));
  });

  it('keeps the byte order mark of a base with unsaved edits', async () => {
    const [base, output] = [fileWith('a.json', '\ufeff{"a": 1}'), fileWith('out.json', '')];
    await edit(base, [0, 6, 0, 7], '5');
    await run('merge', { base, overlay: fileWith('b.json', '{"b": 2}'), output });
    assert.equal(onDisk(output), '\ufeff{"a": 5, "b": 2}');
  });

  it('writes no folder if its inputs have changed since the preview', async () => {
    const files = [fileWith('app.json', '{"x":1}'), fileWith('app.json', '{"y":2}')];
    const [base, overlay] = files.map((uri) => vscode.Uri.joinPath(uri, '..'));
    await run('merge', { base, overlay });
    fs.writeFileSync(files[1].fsPath, '{"z":3}');
    await assert.rejects(run('saveMergeAs', { output: `${base.fsPath}-merged` }), /changed since this preview/);
    assert.equal(fs.existsSync(`${base.fsPath}-merged`), false);
  });

  it('merges two folders into a new one', async () => {
    const [base, overlay] = [fileWith('app.json', '{"x":1}'), fileWith('app.json', '{"y":2}')].map((uri) =>
      vscode.Uri.joinPath(uri, '..'),
    );
    const output = vscode.Uri.file(`${overlay.fsPath}-merged`);
    await run('merge', { base, overlay, output });
    assert.deepEqual(JSON.parse(fs.readFileSync(path.join(output.fsPath, 'app.json'), 'utf8')), { x: 1, y: 2 });
  });

  it('names conflicts, a broken file and a table', async () => {
    const files = pair();
    await assert.rejects(run('merge', { ...files, prefer: 'none' }), /2 conflicts: \$\.a, \$\.list/);
    await assert.rejects(run('merge', { ...files, overlay: fileWith('bad.json', '{"a":') }), /bad\.json:1:6/);
    await assert.rejects(run('merge', { ...files, arrays: 'zip' }), /"arrays" must be one of key, union/);
    await assert.rejects(run('merge', { ...files, base: sample('categories.csv') }), /table/);
  });
});
