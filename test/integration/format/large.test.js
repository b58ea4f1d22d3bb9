import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { format } from '../../unit/format/support';
import { folderWith } from '../../unit/support';
import { spawnTreewise } from '../support';

describe('format on large files', () => {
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

  for (const [name, content, args, expected] of [
    ['a.xml', `<r>${'<a/>'.repeat(500_000)}</r>`, [], `<r>\n${'  <a/>\n'.repeat(500_000)}</r>\n`],
    ['a.jsonl', '1\r\n'.repeat(1_500_000), ['--to', 'json'], `[\r\n${'  1,\r\n'.repeat(1_499_999)}  1\r\n]\r\n`],
  ]) {
    it(`keeps nothing on the heap for each node of ${name}`, () => {
      const cwd = folderWith({ [name]: content });
      const env = { ...process.env, NODE_OPTIONS: '--max-old-space-size=64' };
      assert.equal(spawnTreewise(['format', name, ...args, '-o', 'result'], { cwd, env }).status, 0);
      assert.ok(fs.readFileSync(path.join(cwd, 'result'), 'utf8') === expected);
    });
  }

  it('names the limit on the keys that a conversion or a sort with comments holds', async () => {
    const wide = `/* c */{"a":{${Array.from({ length: 1_000_001 }, (_, id) => `"${id}":0`)}}}`;
    await assert.rejects(format('a.jsonc', wide, { to: 'json' }), /\$\.a is past the limit of 1,000,000 keys/);
    await assert.rejects(format('a.jsonc', wide, { sortKeys: true }), /one level is past the limit of 1,000,000 keys/);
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
