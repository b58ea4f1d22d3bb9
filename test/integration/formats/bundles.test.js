import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from '../../unit/support';

describe('the registry of formats', () => {
  it("leaves the parsers out of the extension's bundle", () => {
    const bundle = (name) => fs.readFileSync(path.join(ROOT, 'dist', name), 'utf8');
    for (const ofParser of ['tab characters must not be used in indentation', 'this comment is never closed']) {
      assert.deepEqual(
        [bundle('worker.js').includes(ofParser), bundle('extension.js').includes(ofParser)],
        [true, false],
      );
    }
  });
});
