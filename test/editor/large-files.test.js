import assert from 'node:assert/strict';
import fs from 'node:fs';
import * as vscode from 'vscode';
import { closeAllEditors, eventually, fileWith, pathsOf, run, sample, workers } from './support';

const RECORDS = 400_000;
const record = (id) => `{"id":${id},"name":"record ${id}","text":"${'x'.repeat(110)}"}`;

describe('a file too large for an editor', function () {
  this.timeout(180_000);
  let uri;
  const rejections = [];
  const noteRejection = (reason) => rejections.push(reason);

  before(() => {
    uri = fileWith('large.json', `{"records":[${Array.from({ length: RECORDS }, (_, id) => record(id)).join(',\n')}]}`);
    assert.ok(fs.statSync(uri.fsPath).size > 50 * 1024 * 1024);
    process.on('unhandledRejection', noteRejection);
  });
  afterEach(closeAllEditors);
  after(() => {
    process.off('unhandledRejection', noteRejection);
    assert.deepEqual(rejections, []);
  });

  it('opens, and shows a node in a read-only preview', async () => {
    await run('open', uri);
    await run('goToPath', { uri, path: `$.records[${RECORDS - 1}]` });
    const { document } = vscode.window.activeTextEditor;
    assert.deepEqual([document.uri.scheme, JSON.parse(document.getText()).id], ['treewise', RECORDS - 1]);
  });

  it('is searched and measured', async () => {
    const { matches } = await run('find', { uri, query: 'value == "record 399999"' });
    assert.deepEqual(
      matches.map(({ path, line }) => [path, line]),
      [['$.records[399999].name', RECORDS]],
    );
    assert.equal((await run('stats', { uri })).nodes, 2 + 4 * RECORDS);
  });

  it('gives a matched container that is too large without its value', async () => {
    assert.deepEqual(await run('find', { uri, query: '$.records' }), {
      matches: [{ path: '$.records', key: 'records', type: 'array', depth: 1, line: 1 }],
    });
  });

  it('is flattened to a file, without a question', async () => {
    const list = await run('flatten', { uri, format: 'lines' });
    assert.equal(list.scheme, 'file');
    assert.ok(fs.readFileSync(list.fsPath, 'utf8').endsWith(`$.records[399999].text = "${'x'.repeat(110)}"\n`));
    fs.rmSync(list.fsPath);
  });

  it('answers a look-up while a search is running', async () => {
    let isSearching = true;
    const searching = run('find', { uri, query: 'path =~ /nothing/ || value =~ /nothing/' }).finally(
      () => (isSearching = false),
    );
    await run('copyValue', { uri, at: '$.records[7].name' });
    assert.deepEqual([await vscode.env.clipboard.readText(), isSearching], ['record 7', true]);
    await searching;
  });

  it('reports a killed worker, leaves no partial file, and goes on with a new one', async () => {
    const output = fileWith('list.txt', 'as it was');
    const folder = vscode.Uri.joinPath(output, '..').fsPath;
    const flattening = run('flatten', { uri, output });
    const rejected = assert.rejects(flattening, /worker stopped/);
    await eventually(() => assert.equal(fs.readdirSync(folder).length, 2));
    await Promise.all([...workers].map((worker) => worker.terminate()));
    await rejected;
    assert.deepEqual([fs.readdirSync(folder), fs.readFileSync(output.fsPath, 'utf8')], [['list.txt'], 'as it was']);
    assert.deepEqual(pathsOf(await run('find', { uri, query: '$.records[1].id' })), ['$.records[1].id']);
  });

  it('gives an error, not a mixture, when the file is replaced during a read', async () => {
    const copy = fileWith('copy.json', fs.readFileSync(uri.fsPath));
    const output = fileWith('list.txt', '');
    const rejected = assert.rejects(run('flatten', { uri: copy, output }), /copy\.json: the file changed/);
    await eventually(() => assert.equal(fs.readdirSync(vscode.Uri.joinPath(output, '..').fsPath).length, 2));
    fs.writeFileSync(copy.fsPath, '[1]');
    await rejected;
    assert.equal((await run('stats', { uri: copy })).nodes, 2);
  });

  it('ends its worker when nothing shows it any more', async () => {
    await run('clearResults');
    await run('open', sample('orders.json'));
    await closeAllEditors();
    await eventually(() => assert.equal(workers.size, 1));
  });
});
