import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { folderWith, ROOT } from '../../unit/support';

describe('an output file', () => {
  for (const signal of ['SIGINT', 'SIGTERM']) {
    it(`stays whole, and nothing is left beside it, on ${signal}`, async function () {
      if (process.platform === 'win32') this.skip();
      const folder = folderWith({ a: 'old text' });
      const file = path.join(folder, 'a');
      const script = `require('./src/engine/atomic-file').writeAtomically(process.argv[1], (write) => {
        write('half');
        console.log('writing');
        return new Promise((resolve) => setTimeout(resolve, 60000));
      })`;
      const child = spawn(process.execPath, ['-r', './scripts/load-source.js', '-e', script, file], { cwd: ROOT });
      await once(child.stdout, 'data');
      assert.ok(fs.readdirSync(folder).some((name) => name.endsWith('.partial')));
      child.kill(signal);
      assert.deepEqual([...(await once(child, 'exit')), fs.readFileSync(file, 'utf8')], [null, signal, 'old text']);
      assert.deepEqual(fs.readdirSync(folder), ['a']);
    });
  }
});
