import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { addressBelow, ROOT } from '../../../src/protocol/addresses';
import { createService } from '../../../src/engine/service';
import { Task } from '../../../src/tree/task';
import { folderWith } from '../support';
import { serving } from '../serving';

const FILES = { '.gitignore': '*.log\nbuild/\n', 'a.log': '', 'build/out.json': '', 'src/a.json': '', 'src/b.log': '' };

describe('a folder in the sidebar', () => {
  it('lists only the directory that is expanded, and none for a click on a file', async () => {
    const listed = [];
    const listFolder = async (_name, args) => {
      listed.push(args.path);
      return [{ name: 'd', kind: listed.length < 4 ? 'folder' : 'file' }];
    };
    const service = createService({ call: listFolder });
    const task = new Task();
    await service.load({ source: 1, input: { name: 'top', folderUri: 'x:/' }, options: {} }, task);
    let address = ROOT;
    for (let depth = 0; depth < 4; depth++) {
      const listing = await service.list({ source: 1, address, nameKeys: [] }, task);
      address = addressBelow(listing.address, [listing.rows[0].step]);
    }
    assert.equal((await service.whereabouts({ source: 1, address }, task)).file.path, 'd/d/d/d');
    assert.deepEqual(listed, ['', 'd', 'd/d', 'd/d/d']);
  });

  it('is not changed by a write to what it ignores', async () => {
    const root = folderWith(FILES);
    const { ask } = await serving('top', { path: root });
    fs.rmSync(path.join(root, 'src/b.log'));
    assert.equal(await ask('touch', { paths: ['a.log', 'build', 'build/new/x.json', 'src/b.log'] }), false);
    for (const changed of ['.gitignore', 'src/a.json', 'src/gone.json', 'gone/x.json', ''])
      assert.equal(await ask('touch', { paths: ['a.log', changed] }), true, changed);
  });

  it('marks what is listed only because ignored files are shown', async () => {
    const { ask } = await serving('top', { path: folderWith(FILES) }, { noIgnore: true });
    const ignoredIn = async (at) =>
      (await ask('list', { at })).rows.filter((row) => row.isIgnored).map((row) => row.label);
    assert.deepEqual(await Promise.all(['.', 'build', 'src'].map(ignoredIn)), [
      ['build', 'a.log'],
      ['out.json'],
      ['b.log'],
    ]);
  });
});
