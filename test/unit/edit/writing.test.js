import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { Destination } from '../../../src/cli/deliver';
import { serving } from '../serving';
import { folderWith } from '../support';
import { treewise } from '../command-line';

describe('writing a result', () => {
  before(function () {
    if (process.platform === 'win32') this.skip();
  });

  it('makes an export as private as its source', async () => {
    const cwd = folderWith({ 'a.json': '[1]' });
    const [madeFrom, list] = ['a.json', 'list.txt'].map((name) => path.join(cwd, name));
    fs.chmodSync(madeFrom, 0o600);
    const { ask } = await serving('a.json', { path: madeFrom });
    await ask('toFile', { job: { unflatten: { name: 'a', text: '$.a = 1' }, format: 'json' }, path: list, madeFrom });
    assert.equal(fs.statSync(list).mode & 0o777, 0o600);
  });

  it('merges folders by a key that some file has, and refuses one that none has', async () => {
    const files = { 'l.yaml': '- {sku: a}\n', 'other.yaml': '- {id: 1}\n' };
    const cwd = folderWith(
      Object.fromEntries(
        ['a', 'b'].flatMap((side) => Object.entries(files).map(([name, text]) => [`${side}/${name}`, text])),
      ),
    );
    const merging = async (key) => (await treewise(['merge', 'a', 'b', '--key', key, '-o', key], { cwd })).status;
    assert.deepEqual([await merging('sku'), await merging('suk'), fs.readdirSync(cwd)], [0, 2, ['a', 'b', 'sku']]);
  });

  it('takes a format after -o for a slip', async () => {
    const cwd = folderWith({ 'a.yaml': 'a: 1\n' });
    for (const option of ['-ojson', '-o=yaml']) {
      const { status, stderr } = await treewise(['merge', 'a.yaml', 'a.yaml', option], { cwd });
      assert.deepEqual([status, /--format/.test(stderr)], [2, true]);
    }
    assert.match((await treewise(['set', 'a.yaml', '.a', '2', '-o', '-i'], { cwd })).stderr, /-i looks like an option/);
    await treewise(['merge', 'a.yaml', 'a.yaml', '-o', './json'], { cwd });
    assert.deepEqual(fs.readdirSync(cwd), ['a.yaml', 'json']);
  });

  it('does not overwrite what was saved to the output meanwhile', async () => {
    const file = path.join(folderWith({ 'a.yaml': 'a: 1\n' }), 'a.yaml');
    const destination = new Destination([file], file);
    fs.writeFileSync(file, 'saved: 1\n');
    await assert.rejects(destination.write([Buffer.from('a: 2\n')]), /the file changed/);
    assert.equal(fs.readFileSync(file, 'utf8'), 'saved: 1\n');
  });

  it('takes names that are as long as a disk allows, and alike but for their ends', async () => {
    const names = ['1', '2'].map((end) => `${'語'.repeat(83)}${end}.yaml`);
    const cwd = folderWith(Object.fromEntries(names.map((name) => [name, 'a: 1\n'])));
    assert.equal((await treewise(['set', '.', '$.a', '2', '-i'], { cwd })).status, 0);
    for (const name of names) assert.equal(fs.readFileSync(path.join(cwd, name), 'utf8'), 'a: 2\n');
  });
});
