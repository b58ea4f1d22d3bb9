import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { folderWith } from '../../unit/support';
import { spawnTreewise } from '../support';

const onPosix = process.platform === 'win32' ? describe.skip : describe;

onPosix('unreadable entries, for a user who is not root', () => {
  const NOBODY = 65534;
  let folder;

  /** Root reads everything, so it gives up its rights once the program is loaded and first looks at a file. */
  function run(...args) {
    const drop = `const fs = require('fs'), stat = fs.statSync;
      fs.statSync = (...args) => (process.setuid(${NOBODY}), stat(...args));`;
    const preload = path.join(folderWith({ 'drop.cjs': drop }), 'drop.cjs');
    const env = process.getuid() === 0 ? { ...process.env, NODE_OPTIONS: `--require ${preload}` } : process.env;
    return spawnTreewise(args, { cwd: folder, env });
  }

  before(() => {
    folder = folderWith({ 'locked/x': '', 'open/y': '', 'secret.json': '{}' });
    fs.chmodSync(folder, 0o755);
    for (const name of ['locked', 'secret.json']) fs.chmodSync(path.join(folder, name), 0);
  });
  after(() => fs.chmodSync(path.join(folder, 'locked'), 0o700));

  it('fail a search inside the files', () => assert.equal(run('flatten', '.', '--inside').status, 2));

  it('are warnings if they are to be skipped, and the walk goes on', () => {
    assert.deepEqual(run('flatten', '.', '--inside', '--skip-bad'), {
      status: 0,
      stdout: 'locked\nopen/y\nsecret.json\n',
      stderr: 'warning: locked: permission denied\nwarning: secret.json: permission denied\n',
    });
  });

  it('are errors when named as the source', () => {
    for (const name of ['locked', 'secret.json']) {
      assert.deepEqual(run('stats', name), { status: 2, stdout: '', stderr: `${name}: permission denied\n` });
    }
  });
});
