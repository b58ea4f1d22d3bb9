import assert from 'node:assert/strict';
import fs from 'node:fs';
import * as vscode from 'vscode';
import { closeAllEditors, edit, eventually, fileWith, run, textOf, workers } from './support';

const LEFT = 'image:   web # pinned\nports:\n  - name: http\n    port: 80\nold: x\n';
const RIGHT = '{"ports": [{"name": "http", "port": 8080}], "image": "web", "new": true}';

const brief = ({ changes }) => changes.map(({ change, path }) => `${change} ${path}`);
const exported = async (format, more) => textOf(await run('exportComparison', { format, ...more }));

describe('treewise.compare', () => {
  let left, right;
  beforeEach(() => ([left, right] = [fileWith('left.yaml', LEFT), fileWith('right.json', RIGHT)]));
  afterEach(async () => {
    await run('closeComparison');
    await closeAllEditors();
  });

  it('resolves to the rows', async () => {
    assert.deepEqual((await run('compare', { left, right })).changes, [
      { change: 'changed', path: '$.ports[0].port', left: 80, right: 8080, matchedBy: 'name', names: ['http'] },
      { change: 'added', path: '$.new', right: true },
      { change: 'removed', path: '$.old', left: 'x' },
    ]);
    assert.deepEqual(await run('compare', { left, right: left }), { changes: [] });
  });

  it('takes the options of the command line, and checks them', async () => {
    const compare = async (options) => brief(await run('compare', { left, right, ...options }));
    assert.deepEqual(await compare({ only: ['added', 'changed'], ignore: '$..port' }), ['added $.new']);
    assert.deepEqual(await compare({ leftAt: '$.ports', rightAt: '$.ports' }), ['changed $.ports[0].port']);
    await assert.rejects(compare({ only: ['new'] }), /"only" must be one of added/);
    await assert.rejects(compare({ right: undefined }), /"right" must be a Uri/);
    await assert.rejects(compare({ right: fileWith('broken.json', '{"a":') }), /broken\.json:1:\d/);
    await assert.rejects(compare({ right: vscode.Uri.joinPath(right, '..') }), /For folders, use treewise diff/);
    await assert.rejects(compare({ revision: 'HEAD' }), /git/);
  });

  it('copies the changes to a side as one edit, which keeps all other text', async () => {
    await run('compare', { left, right });
    await run('copyToLeft', {});
    assert.equal(await textOf(left), 'image:   web # pinned\nnew: true\nports:\n  - name: http\n    port: 8080\n');
    assert.equal(fs.readFileSync(left.fsPath, 'utf8'), LEFT);
    await vscode.commands.executeCommand('undo');
    await eventually(async () => assert.equal(await textOf(left), LEFT));
    await run('copyToRight', {});
    assert.equal(await exported('lines'), '');
  });

  it('follows unsaved edits, and refuses to act on a broken text', async () => {
    await run('compare', { left, right, only: ['removed'] });
    await edit(left, [4, 0, 4, 3], 'older');
    assert.equal(await exported('lines'), '- $.older = "x"\n');
    await edit(left, [4, 0, 4, 0], '[');
    await assert.rejects(run('copyToRight', {}), /left\.yaml:\d/);
    assert.equal(await textOf(right), RIGHT);
  });

  it('exports an overlay, but not over a file that it compares', async () => {
    await run('compare', { left, right, ignore: ['$.ports'] });
    assert.deepEqual(JSON.parse(await exported('overlay', { preset: 'helm' })), { new: true, old: null });
    for (const output of [left, right]) await assert.rejects(exported('patch', { output }), /choose another file/);
  });

  it('ends its worker when it is closed', async () => {
    const before = new Set(workers);
    await run('compare', { left, right });
    const own = [...workers].filter((worker) => !before.has(worker));
    assert.ok(own.length > 0);
    await run('closeComparison');
    await eventually(() => assert.ok(own.some((worker) => !workers.has(worker))));
  });
});
