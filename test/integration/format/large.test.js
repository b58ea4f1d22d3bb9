import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { format } from '../../unit/format/support';
import { folderWith } from '../../unit/support';
import { spawnTreewise } from '../support';

describe('format on large JSON', () => {
  const records = Array.from({ length: 150_000 }, (_, id) => ({
    url: `https://é/${'x'.repeat(id % 300)}`,
    id,
    at: [{}],
  }));

  it('streams through a small heap, and sorts', () => {
    const cwd = folderWith({ 'a.json': JSON.stringify({ z: records, a: 'y'.repeat(100_000) }) });
    const env = { ...process.env, NODE_OPTIONS: '--max-old-space-size=48' };
    assert.equal(spawnTreewise(['format', 'a.json', '--sort-keys', '-i'], { cwd, env }).status, 0);
    const sorted = { a: 'y'.repeat(100_000), z: records.map(({ url, id, at }) => ({ at, id, url })) };
    assert.ok(fs.readFileSync(path.join(cwd, 'a.json'), 'utf8') === `${JSON.stringify(sorted, null, 2)}\n`);
  });

  it('leaves the file alone, and no partial file, if its last byte is a fault', () => {
    const broken = `${JSON.stringify(records)}]`;
    const cwd = folderWith({ 'a.json': broken });
    assert.equal(spawnTreewise(['format', 'a.json', '-i'], { cwd }).status, 2);
    assert.deepEqual(fs.readdirSync(cwd), ['a.json']);
    assert.ok(fs.readFileSync(path.join(cwd, 'a.json'), 'utf8') === broken);
  });

  it('keeps the comments at the ends of pages', async () => {
    const lines = Array.from({ length: 20_000 }, (_, id) => `  // above ${id}\n  "k${id}": "/*", // beside ${id}\n`);
    const expected = `{\n${lines.join('')}}\n`;
    assert.ok((await format('a.jsonc', expected.replaceAll('\n  ', '\n'))).text === expected);
  });

  it('takes a depth of 200,000 levels', async () => {
    const deep = `${'{"b":0,"a":'.repeat(200_000)}1${'}'.repeat(200_000)}`;
    const { text } = await format('a.json', deep, { compact: true, sortKeys: true });
    assert.ok(text === `${'{"a":'.repeat(200_000)}1${',"b":0}'.repeat(200_000)}\n`);
  });
});
