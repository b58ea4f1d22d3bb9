import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { folderWith } from '../../unit/support';
import { spawnTreewise } from '../support';

const MB = 1024 * 1024;

describe('the JSON reader', () => {
  it('undoes millions of escapes in one string within little memory', () => {
    const file = path.join(folderWith({ 'a.json': JSON.stringify('\n'.repeat(4_000_000)) }), 'a.json');
    const env = { ...process.env, NODE_OPTIONS: '--max-old-space-size=100' };
    assert.equal(spawnTreewise(['flatten', file], { env, maxBuffer: Infinity }).stdout.length, 8_000_007);
  });

  it('refuses a string past 256 MB', () => {
    const file = path.join(folderWith({ 'a.json': '[1,\n"' }), 'a.json');
    fs.truncateSync(file, 300 * MB);
    assert.match(spawnTreewise(['stats', file]).stderr, /a\.json:2:1: a string is past the limit of 256 MB/);
  });
});
