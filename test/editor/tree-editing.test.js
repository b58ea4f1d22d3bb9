import assert from 'node:assert/strict';
import fs from 'node:fs';
import * as vscode from 'vscode';
import { activate, closeAllEditors, edit, eventually, fileWith, run, textOf, withSettings } from './support';

const YAML = '# the shop\nname: shop # short\nports: [80, 443]\nimage:\n  tag: "1.9"\n  id: 9007199254740993\n';

describe('edits of nodes, called with arguments', () => {
  before(activate);
  afterEach(closeAllEditors);

  // prettier-ignore
  const CASES = [
    ['editValue', { at: '$.image.tag', value: '1.10' }, '"1.9"', '"1.10"'],
    ['editValue', { at: ['$.ports[0]', '$.ports[1]'], value: '1', valueAs: 'string' }, '80, 443', '"1", "1"'],
    ['rename', { at: '$.name', name: 'title' }, 'name:', 'title:'],
    ['addChild', { name: 'debug', value: 'true' }, /$/, 'debug: true\n'],
    ['addSibling', { at: '$.ports[0]', value: '81' }, '80,', '80, 81,'],
    ['duplicate', { at: '$.image.id' }, /$/, '  id copy: 9007199254740993\n'],
    ['delete', { at: '$.ports' }, /ports.*\n/, ''],
    ['moveUp', { at: '$.ports[1]' }, '80, 443', '443, 80'],
    ['moveDown', { at: '$.ports[0]' }, '80, 443', '443, 80'],
    ['move', { at: '$.ports', onto: '$.image' }, /(ports.*\n)([^]*)/, '$2  $1'],
    ['sortKeys', { at: '$.image' }, /( {2}tag.*\n)(.*\n)/, '$2$1'],
  ];
  for (const [name, args, from, to] of CASES) {
    it(`${name} changes only its own text, and one Undo takes it back`, async () => {
      const uri = fileWith('a.yaml', YAML);
      await vscode.window.showTextDocument(uri);
      await run(name, { uri, ...args });
      assert.equal(await textOf(uri), YAML.replace(from, to));
      await vscode.commands.executeCommand('undo');
      await eventually(async () => assert.equal(await textOf(uri), YAML));
    });
  }

  it('edits unsaved text twice at once, and saves its BOM and CRLF', async () => {
    const uri = fileWith('a.json', '\ufeff{\r\n  "é": 1,\r\n  "b": 2\r\n}\r\n');
    await edit(uri, [1, 2, 1, 2], '"new": 0, ');
    await Promise.all([
      run('editValue', { uri, at: '$.b', value: '[3]', valueAs: 'json' }),
      run('rename', { uri, at: "$['é']", name: 'e' }),
    ]);
    await (await vscode.workspace.openTextDocument(uri)).save();
    assert.match(
      fs.readFileSync(uri.fsPath, 'utf8'),
      /^\ufeff\{\r\n {2}"new": 0, "e": 1,\r\n {2}"b": \[(?:\r\n *)?3(?:\r\n *)?\]\r\n\}\r\n$/,
    );
  });

  it('cuts from YAML and pastes in JSON Lines', async () => {
    const [from, to] = [fileWith('a.yaml', YAML), fileWith('b.jsonl', '{"a":1}\n')];
    await run('cut', { uri: from, at: '$.image' });
    await run('paste', { uri: to });
    assert.equal(await textOf(from), YAML.replace(/image[^]*/, ''));
    assert.equal(await textOf(to), '{"a":1}\n{"tag":"1.9","id":9007199254740993}\n');
  });

  it('lets aliases follow unless told that they do not', async () => {
    const [one, all] = [0, 1].map(() => fileWith('a.yaml', 'a: &x 1\nb: *x\n'));
    await run('editValue', { uri: one, at: '$.a', value: '2', followAliases: false });
    await run('editValue', { uri: all, at: '$.a', value: '2' });
    assert.deepEqual([await textOf(one), await textOf(all)], ['a: &x 2\nb: 1\n', 'a: &x 2\nb: *x\n']);
  });

  it('refuses what cannot be edited, and says why', async () => {
    const locked = fileWith('locked.json', '{"a": 1}');
    fs.chmodSync(locked.fsPath, 0o444);
    const refusals = [
      [locked, /read-only/],
      [fileWith('a.kept.json', '{"a": 1}'), /read-only/],
      [fileWith('broken.json', '{"a": 1, '), /broken.json:1:/],
      [fileWith('chart.yaml', 'a: {{ .b }}'), /no template/],
      [fileWith('latin.yaml', Buffer.from('a: 1\nb: caf\xe9\n', 'latin1')), /not valid UTF-8/],
    ];
    await withSettings({ 'files.readonlyInclude': { '**/*.kept.json': true } }, async () => {
      for (const [uri, cause] of refusals) await assert.rejects(run('delete', { uri, at: '$.a' }), cause);
    });
    await assert.rejects(run('addChild', { uri: fileWith('a.json', '{}'), value: '1' }), /"name" is needed/);
    assert.deepEqual(
      vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty),
      [],
    );
  });

  it('replaces and deletes every match, past the first page, and not once Results are out of date', async () => {
    const records = (n) => JSON.stringify(Array.from({ length: 300 }, (_, id) => ({ id, n })));
    const uri = fileWith('a.json', records(1));
    await run('find', { uri, query: 'key == "n"' });
    assert.deepEqual(await run('replaceAll', { value: '2' }), { matches: 300, files: 1 });
    assert.equal(await textOf(uri), records(2));
    await assert.rejects(run('deleteAll', {}), /Search again/);
    await run('deleteAll', { uri, query: '$[*].n' });
    assert.equal(await textOf(uri), records(undefined));
    await run('clearResults');
  });

  it('replaces the text that was found, and refuses what looks like a slip', async () => {
    const uri = fileWith('a.yaml', '- {image: shop:v1, n: 1}\n- {image: db:V1, n: 2}\n');
    await assert.rejects(run('editValue', { uri, at: '$[0].n', value: '3x' }), /make it a string; pass "valueAs"/);
    await assert.rejects(run('deleteAll', { uri, query: 'n > 0' }), /all 2 records of the file; pass "force"/);
    await assert.rejects(run('deleteAll', { uri, query: '$[?@.imgae != "db"]' }), /did you mean @\.image/);
    assert.deepEqual(await run('replaceAll', { uri, query: 'v1', value: 'v2' }), { matches: 2, files: 1 });
    assert.equal(await textOf(uri), '- {image: shop:v2, n: 1}\n- {image: db:v2, n: 2}\n');
  });

  it('edits all the documents of a folder or none, and never a file itself', async () => {
    const one = fileWith('tag.yaml', 'tag: 1\nb: 2\n');
    const [uri, two] = [vscode.Uri.joinPath(one, '..'), vscode.Uri.joinPath(one, '../two.json')];
    fs.writeFileSync(two.fsPath, '{"tag": 1, "b": 2}');
    const search = { uri, inside: true, query: 'tag' };
    await edit(two, [0, 0, 0, 0], ' ');
    await assert.rejects(run('deleteAll', search), /two.json: .*unsaved/);
    assert.equal(await textOf(one), 'tag: 1\nb: 2\n');
    await (await vscode.workspace.openTextDocument(two)).save();
    assert.deepEqual(await run('deleteAll', search), { matches: 2, files: 2 });
    assert.deepEqual([await textOf(one), await textOf(two)], ['b: 2\n', ' {"b": 2}']);
  });
});
