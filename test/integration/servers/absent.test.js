import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { freePort } from '../../harness/databases';
import { folderWith, ROOT } from '../../unit/support';
import { listening, started } from './support';
import { spawnTreewise } from '../support';

const KINDS = ['postgres', 'mysql', 'mssql'];

describe('a database server that is not there', () => {
  for (const kind of KINDS) {
    it(`${kind}: is named, with a refusal or a time-out as the cause`, async () => {
      const silent = await listening(() => {});
      const causes = {
        [await freePort()]: 'the connection was refused; is the server running on that port?',
        [silent.port]: 'the server did not answer in time',
      };
      try {
        for (const [port, cause] of Object.entries(causes)) {
          const result = await started(['show', `${kind}://me:hush@127.0.0.1:${port}/shop?connect_timeout=0.3`]).ended;
          assert.deepEqual(result, {
            status: 2,
            stdout: '',
            stderr: `${kind}://me@127.0.0.1:${port}/shop: ${cause}\n`,
          });
        }
      } finally {
        silent.close();
      }
    });
  }

  it('costs a JSON file nothing: each driver is in its own bundle, which is not loaded', () => {
    const marks = { postgres: 'SCRAM-SHA-256', mysql: 'caching_sha2_password', mssql: 'SentPrelogin' };
    for (const bundle of [...KINDS, 'extension', 'worker', 'cli']) {
      const text = fs.readFileSync(path.join(ROOT, 'dist', `${bundle}.js`), 'utf8');
      assert.deepEqual(
        KINDS.filter((kind) => text.includes(marks[kind])),
        KINDS.filter((kind) => kind === bundle),
      );
    }
    const cwd = folderWith({
      'a.json': '{}',
      'spy.js': "process.on('exit', () => console.error(Object.keys(require.cache).join()))",
    });
    const { stderr } = spawnTreewise(['show', 'a.json'], { cwd, env: { NODE_OPTIONS: '--require ./spy.js' } });
    assert.deepEqual(
      stderr
        .trim()
        .split(',')
        .map((file) => path.basename(file)),
      ['spy.js', 'cli.js'],
    );
  });
});
