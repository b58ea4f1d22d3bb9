import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { folderWith, ROOT } from '../../unit/support';
import { BUILT_PROGRAM, spawnTreewise } from '../support';

const LONG = Array.from({ length: 20_000 }, (_, index) => `key${index}: ${index}\n`).join('');

/** Runs a line of bash in which `treewise` is the built command line. */
function shell(cwd, line) {
  const script = `treewise() { "$0" "${BUILT_PROGRAM}" "$@"; }; set -o pipefail; ${line}`;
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

  it("clears a killed process's partial file, and leaves that of a living one", () => {
    const living = `.treewise-${'0'.repeat(16)}-${process.pid}.partial`;
    const cwd = folderWith({ 'a.yaml': 'a: 1\n', [living]: '' });
    const script = `require('./src/engine/atomic-file').writeAtomically(process.argv[1], () => process.kill(process.pid, 9))`;
    spawnSync(process.execPath, ['-r', './scripts/load-source.js', '-e', script, path.join(cwd, 'other')], {
      cwd: ROOT,
    });
    assert.equal(fs.readdirSync(cwd).length, 3);
    spawnTreewise(['set', 'a.yaml', '$.a', '2', '-i'], { cwd });
    assert.deepEqual(fs.readdirSync(cwd), [living, 'a.yaml']);
  });

  it('edits nothing in a folder with a subfolder that cannot be read', () => {
    const cwd = folderWith({ 'd/a.yaml': 'a: 1\n', 'd/shut/b.yaml': 'a: 1\n' });
    fs.cpSync(BUILT_PROGRAM, path.join(cwd, 'cli.js'));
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
