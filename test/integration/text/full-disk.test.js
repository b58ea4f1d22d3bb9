import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { folderWith, ROOT } from '../../unit/support';

const MB = 1024 * 1024;
const onPosix = process.platform === 'win32' ? it.skip : it;

describe('writing a file atomically', () => {
  const contentOf = (folder) =>
    fs.readdirSync(folder).map((name) => [name, fs.readFileSync(path.join(folder, name), 'utf8')]);

  onPosix('leaves nothing new when the disk takes no more', () => {
    const folder = folderWith({ out: 'old' });
    const script = `require('./src/engine/atomic-file').writeAtomically(process.argv[1], (write) => write(Buffer.alloc(${8 * MB})))
      .catch((error) => console.log(error.message))`;
    const command = [
      '-c',
      'ulimit -f 2048; exec "$@"',
      'sh',
      process.execPath,
      '-r',
      './scripts/load-source.js',
      '-e',
      script,
    ];
    const { stdout } = spawnSync('sh', [...command, path.join(folder, 'out')], { cwd: ROOT, encoding: 'utf8' });
    assert.match(stdout, /out: the file is too large/);
    assert.deepEqual(contentOf(folder), [['out', 'old']]);
  });
});
