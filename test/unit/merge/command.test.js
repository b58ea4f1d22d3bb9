import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { folderWith, treewise } from '../support';

describe('treewise merge', () => {
  const FILES = { 'a.json': '{"a":1}', 'b.yaml': 'a: 2\n', 'd/': null };
  const run = (args, options) => {
    const cwd = folderWith(FILES);
    return {
      ...treewise(['merge', ...args], { cwd, ...options }),
      base: fs.readFileSync(path.join(cwd, 'a.json'), 'utf8'),
    };
  };

  it('writes over the base when that is the output', () => {
    assert.deepEqual(run(['a.json', 'b.yaml', '-o', 'a.json']), { status: 0, stdout: '', stderr: '', base: '{"a":2}' });
  });

  it('writes nothing with --changes', () => {
    const { stdout, base } = run(['a.json', 'b.yaml', '-o', 'a.json', '--changes']);
    assert.deepEqual([stdout, base], ['{"path":"$.a","change":"changed"}\n', '{"a":1}']);
  });

  it('exits 1 and writes nothing at a conflict', () => {
    const { status, stderr, base } = run(['a.json', 'b.yaml', '-o', 'a.json', '--prefer', 'none']);
    assert.deepEqual([status, base], [1, '{"a":1}']);
    assert.match(stderr, /conflict at \$\.a: 1 in the base, 2 in the overlay/);
  });

  it('applies --as to standard input alone', () => {
    assert.equal(run(['a.json', '-', '--as', 'yaml'], { input: 'b: x' }).stdout, '{"a":1,"b":"x"}');
  });

  it('refuses a file with a folder', () => {
    const { status, stderr } = run(['a.json', 'd']);
    assert.deepEqual([status, /only with folders/.test(stderr)], [2, true]);
  });
});

describe("the name of a merge's output", () => {
  it('is refused if it promises another format', () => {
    const cwd = folderWith({ 'a.yaml': 'a: 1\n' });
    assert.match(
      treewise(['merge', 'a.yaml', 'a.yaml', '-o', 'b.json'], { cwd }).stderr,
      /b\.json: this would hold YAML/,
    );
    assert.equal(treewise(['merge', 'a.yaml', 'a.yaml', '-o', 'b.yml'], { cwd }).stderr, '');
  });
});
