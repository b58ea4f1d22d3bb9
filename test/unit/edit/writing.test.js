import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { Destination } from '../../../src/cli/deliver';
import { serving } from '../serving';
import { folderWith, ROOT, treewise } from '../support';

const LONG = Array.from({ length: 20_000 }, (_, index) => `key${index}: ${index}\n`).join('');

/** Runs a line of bash in which `treewise` is the built command line. */
function shell(cwd, line) {
  const script = `treewise() { "$0" "${path.join(ROOT, 'dist/cli.js')}" "$@"; }; set -o pipefail; ${line}`;
  return spawnSync('bash', ['-c', script, process.execPath], { cwd, encoding: 'utf8' });
}

describe('writing a result', () => {
  before(function () {
    if (process.platform === 'win32') this.skip();
  });

  for (const command of ["set a.yaml '$.key1' 5", 'merge a.yaml b.yaml', 'show a.yaml --format json']) {
    it(`fails when standard output takes only a part: ${command}`, () => {
      const cwd = folderWith({ 'a.yaml': LONG, 'b.yaml': 'key1: 5\n' });
      const { status, stderr } = shell(cwd, `ulimit -f 20; treewise ${command} > out`);
      assert.deepEqual([status, stderr], [2, 'standard output: the file is too large for the disk or its limits\n']);
    });
  }

  it('keeps its exit status when the reader closes the pipe', () => {
    const cwd = folderWith({ 'base.yaml': `${LONG}z: 0\n`, 'a.yaml': `${LONG}z: 1\n`, 'b.yaml': `${LONG}z: 2\n` });
    const commands = ['merge3 base.yaml a.yaml b.yaml', 'flatten a.yaml', "find a.yaml '$.none' --count"];
    assert.deepEqual(
      commands.map((command) => shell(cwd, `treewise ${command} | true`).status),
      [1, 0, 1],
    );
  });

  it('makes a new file no more readable than any input', () => {
    const cwd = folderWith({ 'open.yaml': 'a: 1\n', 'secret.yaml': 'a: 2\n' });
    fs.chmodSync(path.join(cwd, 'secret.yaml'), 0o600);
    shell(
      cwd,
      `umask 022; treewise set secret.yaml .a 3 -o 1; treewise merge open.yaml secret.yaml -o 2
       treewise set - .a 3 -o 3 < secret.yaml; treewise set open.yaml .a 3 -o 4`,
    );
    const modes = ['1', '2', '3', '4'].map((name) => fs.statSync(path.join(cwd, name)).mode & 0o777);
    assert.deepEqual(modes, [0o600, 0o600, 0o600, 0o644]);
  });

  it('makes an export as private as its source', async () => {
    const cwd = folderWith({ 'a.json': '[1]' });
    const [madeFrom, list] = ['a.json', 'list.txt'].map((name) => path.join(cwd, name));
    fs.chmodSync(madeFrom, 0o600);
    const { ask } = await serving('a.json', { path: madeFrom });
    await ask('toFile', { job: { unflatten: { name: 'a', text: '$.a = 1' }, format: 'json' }, path: list, madeFrom });
    assert.equal(fs.statSync(list).mode & 0o777, 0o600);
  });

  it('merges folders by a key that some file has, and refuses one that none has', () => {
    const files = { 'l.yaml': '- {sku: a}\n', 'other.yaml': '- {id: 1}\n' };
    const cwd = folderWith(
      Object.fromEntries(
        ['a', 'b'].flatMap((side) => Object.entries(files).map(([name, text]) => [`${side}/${name}`, text])),
      ),
    );
    const merging = (key) => treewise(['merge', 'a', 'b', '--key', key, '-o', key], { cwd }).status;
    assert.deepEqual([merging('sku'), merging('suk'), fs.readdirSync(cwd)], [0, 2, ['a', 'b', 'sku']]);
  });

  it('takes a format after -o for a slip', () => {
    const cwd = folderWith({ 'a.yaml': 'a: 1\n' });
    for (const option of ['-ojson', '-o=yaml']) {
      const { status, stderr } = treewise(['merge', 'a.yaml', 'a.yaml', option], { cwd });
      assert.deepEqual([status, /--format/.test(stderr)], [2, true]);
    }
    assert.match(treewise(['set', 'a.yaml', '.a', '2', '-o', '-i'], { cwd }).stderr, /-i looks like an option/);
    treewise(['merge', 'a.yaml', 'a.yaml', '-o', './json'], { cwd });
    assert.deepEqual(fs.readdirSync(cwd), ['a.yaml', 'json']);
  });

  it('does not overwrite what was saved to the output meanwhile', async () => {
    const file = path.join(folderWith({ 'a.yaml': 'a: 1\n' }), 'a.yaml');
    const destination = new Destination([file], file);
    fs.writeFileSync(file, 'saved: 1\n');
    await assert.rejects(destination.write([Buffer.from('a: 2\n')]), /the file changed/);
    assert.equal(fs.readFileSync(file, 'utf8'), 'saved: 1\n');
  });

  it('takes names that are as long as a disk allows, and alike but for their ends', () => {
    const names = ['1', '2'].map((end) => `${'語'.repeat(83)}${end}.yaml`);
    const cwd = folderWith(Object.fromEntries(names.map((name) => [name, 'a: 1\n'])));
    assert.equal(treewise(['set', '.', '$.a', '2', '-i'], { cwd }).status, 0);
    for (const name of names) assert.equal(fs.readFileSync(path.join(cwd, name), 'utf8'), 'a: 2\n');
  });

  it("clears a killed process's partial file, and leaves that of a living one", () => {
    const living = `.treewise-${'0'.repeat(16)}-${process.pid}.partial`;
    const cwd = folderWith({ 'a.yaml': 'a: 1\n', [living]: '' });
    const script = `require('./src/engine/atomic-file').writeAtomically(process.argv[1], () => process.kill(process.pid, 9))`;
    spawnSync(process.execPath, ['-r', 'tsx/cjs', '-e', script, path.join(cwd, 'other')], { cwd: ROOT });
    assert.equal(fs.readdirSync(cwd).length, 3);
    treewise(['set', 'a.yaml', '$.a', '2', '-i'], { cwd });
    assert.deepEqual(fs.readdirSync(cwd), [living, 'a.yaml']);
  });

  it('edits nothing in a folder with a subfolder that cannot be read', () => {
    const cwd = folderWith({ 'd/a.yaml': 'a: 1\n', 'd/shut/b.yaml': 'a: 1\n' });
    fs.cpSync(path.join(ROOT, 'dist/cli.js'), path.join(cwd, 'cli.js'));
    const modes = { '.': 0o777, d: 0o777, 'd/a.yaml': 0o666, 'd/shut': 0 };
    for (const [name, mode] of Object.entries(modes)) fs.chmodSync(path.join(cwd, name), mode);
    const asUser = process.getuid() === 0 ? { uid: 65534, gid: 65534 } : {};
    const args = ['cli.js', 'set', 'd', '$.a', '2', '-i'];
    const { status, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8', ...asUser });
    fs.chmodSync(path.join(cwd, 'd/shut'), 0o700);
    assert.deepEqual([status, fs.readFileSync(path.join(cwd, 'd/a.yaml'), 'utf8')], [2, 'a: 1\n']);
    assert.match(stderr, /shut: permission denied/);
  });
});
