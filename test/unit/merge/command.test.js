import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { folderWith } from '../support';
import { treewise } from '../command-line';

describe('treewise merge', () => {
  const FILES = { 'a.json': '{"a":1}', 'b.yaml': 'a: 2\n', 'd/': null };
  const run = async (args, options) => {
    const cwd = folderWith(FILES);
    return {
      ...(await treewise(['merge', ...args], { cwd, ...options })),
      base: fs.readFileSync(path.join(cwd, 'a.json'), 'utf8'),
    };
  };

  it('writes over the base when that is the output', async () => {
    assert.deepEqual(await run(['a.json', 'b.yaml', '-o', 'a.json']), {
      status: 0,
      stdout: '',
      stderr: '',
      base: '{"a":2}',
    });
  });

  it('writes nothing with --changes', async () => {
    const { stdout, base } = await run(['a.json', 'b.yaml', '-o', 'a.json', '--changes']);
    assert.deepEqual([stdout, base], ['{"path":"$.a","change":"changed"}\n', '{"a":1}']);
  });

  it('exits 1 and writes nothing at a conflict', async () => {
    const { status, stderr, base } = await run(['a.json', 'b.yaml', '-o', 'a.json', '--prefer', 'none']);
    assert.deepEqual([status, base], [1, '{"a":1}']);
    assert.match(stderr, /conflict at \$\.a: 1 in the base, 2 in the overlay/);
  });

  it('applies --as to standard input alone', async () => {
    assert.equal((await run(['a.json', '-', '--as', 'yaml'], { input: 'b: x' })).stdout, '{"a":1,"b":"x"}');
  });

  it('refuses a file with a folder', async () => {
    const { status, stderr } = await run(['a.json', 'd']);
    assert.deepEqual([status, /only with folders/.test(stderr)], [2, true]);
  });
});

describe("the name of a merge's output", () => {
  it('is refused if it promises another format', async () => {
    const cwd = folderWith({ 'a.yaml': 'a: 1\n' });
    assert.match(
      (await treewise(['merge', 'a.yaml', 'a.yaml', '-o', 'b.json'], { cwd })).stderr,
      /b\.json: this would hold YAML/,
    );
    assert.equal((await treewise(['merge', 'a.yaml', 'a.yaml', '-o', 'b.yml'], { cwd })).stderr, '');
  });
});
