import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { folderWith } from '../../unit/support';
import { BUILT_PROGRAM, spawnTreewise } from '../support';

function inFolder(files) {
  const cwd = folderWith(files);
  const run = (...args) => spawnTreewise(args, { cwd, maxBuffer: 1e8 });
  return { cwd, run, read: (...names) => names.map((name) => fs.readFileSync(path.join(cwd, name), 'utf8')) };
}

describe('editing from the command line', () => {
  it('prints a diff that git applies', () => {
    const lines = Array.from({ length: 30 }, (_, index) => `k${index}: ${index % 9}`).join('\n');
    const { cwd, run, read } = inFolder({ 'd/a b.yaml': lines, 'd/c.json': '[\n2\n]\n' });
    const wanted = ['d/a b.yaml', 'd/c.json'].map((name) => run('set', name, 'value == 2', '7').stdout);
    const { stdout } = run('set', 'd', 'value == 2', '7', '--dry-run');
    assert.equal(read('d/a b.yaml')[0], lines);
    assert.equal(spawnSync('git', ['apply', '-p0'], { cwd, input: stdout }).status, 0);
    assert.deepEqual(read('d/a b.yaml', 'd/c.json'), wanted);
  });

  it('leaves a file whole that is read-only, or has no room to grow', function () {
    if (process.platform === 'win32') this.skip();
    const { cwd, read } = inFolder({ 'a.yaml': 'a: 1\n' });
    const asUser = process.getuid() === 0 ? { uid: 65534, gid: 65534 } : {};
    const cli = path.join(cwd, 'cli.js');
    fs.copyFileSync(BUILT_PROGRAM, cli);
    const set = (limit, options) =>
      spawnSync(
        'sh',
        [
          '-c',
          `trap '' XFSZ; ulimit -f ${limit}; "$0" "$1" set a.yaml '$.a' "$2" --string -i`,
          process.execPath,
          cli,
          'x'.repeat(9000),
        ],
        { cwd, encoding: 'utf8', ...options },
      );
    assert.match(set(1).stderr, /a\.yaml: the file is too large for the disk/);
    fs.chmodSync(cwd, 0o777);
    fs.chmodSync(path.join(cwd, 'a.yaml'), 0o444);
    assert.match(set('unlimited', asUser).stderr, /a\.yaml: permission denied/);
    assert.deepEqual([read('a.yaml'), fs.readdirSync(cwd)], [['a: 1\n'], ['a.yaml', 'cli.js']]);
  });

  it('sets scalars in a file that it does not hold in memory', () => {
    const textWith = (first, last) => `\ufeff{"é": ${first}, "fill": "${'x'.repeat(17_000_000)}", "z": [${last}]}`;
    const { run, read } = inFolder({ 'a.json5': textWith("'old'", '1') });
    assert.equal(run('set', 'a.json5', '$.z[0]', '1e400', "$['é']", "it's", '-i').status, 0);
    assert.ok(read('a.json5')[0] === textWith("'it\\'s'", '1e400'));
    assert.equal(run('set', 'a.json5', 'value == 7', '8').status, 1);
    assert.ok(run('set', 'a.json5', '$.z[1]', '{}', '--create').stdout === textWith("'it\\'s'", '1e400, {}'));
  });
});
