import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { withCodeCache } from '../../../scripts/code-cache';
import { folderWith, ROOT } from '../support';

const saying = (word) => withCodeCache(`console.log('${word}'); () => {}\n`);

function launched(files) {
  const folder = folderWith({ 'cli.js': fs.readFileSync(path.join(ROOT, 'dist/cli.js')), ...files });
  return execFileSync(process.execPath, [path.join(folder, 'cli.js')], { encoding: 'utf8' });
}

describe("the command line's launcher", () => {
  const { source, cache } = saying('new');

  it('runs the bundle with its cache, without one, and with one of another Node', () => {
    const foreign = Buffer.from(cache).fill(1, 68, 72);
    for (const files of [{ 'commands.cache': cache }, {}, { 'commands.cache': foreign }]) {
      assert.equal(launched({ 'commands.js': source, ...files }), 'new\n');
    }
  });

  it('is built with a cache that V8 takes', () => {
    const isRejected = `new vm.Script(fs.readFileSync('commands.js', 'utf8'), {
      cachedData: fs.readFileSync('commands.cache').subarray(64),
    }).cachedDataRejected`;
    const options = { cwd: path.join(ROOT, 'dist'), encoding: 'utf8' };
    assert.equal(execFileSync(process.execPath, ['-p', isRejected], options), 'false\n');
  });

  it('does not run the cache of an older bundle of the same length', () => {
    assert.equal(launched({ 'commands.js': source, 'commands.cache': saying('old').cache }), 'new\n');
  });
});
