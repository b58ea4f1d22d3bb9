import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { WatchedFiles } from '../../../src/engine/watched-files';
import { folderWith, treewise } from '../support';

function inFolder(files) {
  const cwd = folderWith(files);
  return {
    cwd,
    run: (...args) => treewise(args, { cwd, maxBuffer: 1e8 }),
    read: (...names) => names.map((name) => fs.readFileSync(path.join(cwd, name), 'utf8')),
  };
}

describe('editing from the command line', () => {
  it('prints, writes elsewhere, or writes in place', () => {
    const { run, read } = inFolder({ 'a.yaml': 'a: 1\n', 'link.yaml': { link: 'a.yaml' } });
    assert.equal(run('set', 'a.yaml', '$.a', '2').stdout, 'a: 2\n');
    assert.equal(run('set', 'a.yaml', '$.a', '3', '-o', 'b.yaml').stdout, '');
    assert.deepEqual(read('a.yaml', 'b.yaml'), ['a: 1\n', 'a: 3\n']);
    run('set', 'link.yaml', '$.a', '-4', '-i');
    assert.deepEqual(read('a.yaml'), ['a: -4\n']);
  });

  it('lets a later pair see an earlier one, and writes nothing unless each matches', () => {
    const { run } = inFolder({ 'a.json': '{"a":1}' });
    assert.equal(run('set', 'a.json', '$.b', '5', 'value == 5', '6', '--create').stdout, '{"a":1,"b":6}');
    const { status, stdout, stderr } = run('set', 'a.json', '$.a', '2', '$..z', '3');
    assert.deepEqual([status, stdout], [1, '']);
    assert.match(stderr, /nothing matches \$\.\.z/);
  });

  it('prints a diff that git applies', () => {
    const lines = Array.from({ length: 30 }, (_, index) => `k${index}: ${index % 9}`).join('\n');
    const { cwd, run, read } = inFolder({ 'd/a b.yaml': lines, 'd/c.json': '[\n2\n]\n' });
    const wanted = ['d/a b.yaml', 'd/c.json'].map((name) => run('set', name, 'value == 2', '7').stdout);
    const { stdout } = run('set', 'd', 'value == 2', '7', '--dry-run');
    assert.equal(read('d/a b.yaml')[0], lines);
    assert.equal(spawnSync('git', ['apply', '-p0'], { cwd, input: stdout }).status, 0);
    assert.deepEqual(read('d/a b.yaml', 'd/c.json'), wanted);
  });

  it('edits no document of a folder if one is broken, and passes over empty and ignored ones', () => {
    const { cwd, run, read } = inFolder({
      'd/a.yaml': 'n: 1\n',
      'd/e.yaml': '',
      'd/z.json': '{',
      'd/.gitignore': 'i.*',
      'd/i.yaml': 'n: 1\n',
    });
    const { status, stderr } = run('set', 'd', '$..n', '2', '-i');
    assert.deepEqual([status, /z\.json:1/.test(stderr), read('d/a.yaml')], [2, true, ['n: 1\n']]);
    fs.rmSync(path.join(cwd, 'd/z.json'));
    assert.equal(run('set', 'd', '$..n', '2', '-i').status, 0);
    assert.deepEqual(read('d/a.yaml', 'd/i.yaml'), ['n: 2\n', 'n: 1\n']);
  });

  const refusals = [
    [['set', 'd', '$.a', '1'], /add -i/],
    [['set', '-', '$.a', '1', '-i'], /standard input/],
    [['set', 'a.yaml', '$.a', '1', '$.b'], /\$\.b has no value/],
    [['set', 'a.yaml', 'image: x', '1'], /never text/],
    [['set', 'a.yaml', '$.a', '{x', '--json'], /not JSON/],
    [['set', 't.yaml', '$.a', '1'], /template/],
    [['set', 'none.yaml', '$.a', '1', '-i'], /none\.yaml: no such file/],
    [['patch', 'a.yaml', 'a.yaml'], /list of operations/],
  ];
  for (const [args, message] of refusals) {
    it(`refuses ${args.join(' ')}`, () => {
      const { status, stdout, stderr } = inFolder({ 'a.yaml': 'a: 1\n', 't.yaml': 'a: {{ .A }}\n', 'd/': null }).run(
        ...args,
      );
      assert.deepEqual([status, stdout], [2, '']);
      assert.match(stderr, message);
    });
  }

  it('leaves a file whole that has changed meanwhile', async () => {
    const { cwd, read } = inFolder({ 'a.yaml': 'a: 1\n' });
    const [file, inPlace] = [path.join(cwd, 'a.yaml'), new WatchedFiles()];
    inPlace.watch(file);
    fs.writeFileSync(file, 'theirs: 1\n');
    await assert.rejects(inPlace.write([[file, (write) => write('ours')]]), /a\.yaml: the file changed/);
    assert.deepEqual([read('a.yaml'), fs.readdirSync(cwd)], [['theirs: 1\n'], ['a.yaml']]);
  });

  it('leaves a file whole that is read-only, or has no room to grow', function () {
    if (process.platform === 'win32') this.skip();
    const { cwd, read } = inFolder({ 'a.yaml': 'a: 1\n' });
    const asUser = process.getuid() === 0 ? { uid: 65534, gid: 65534 } : {};
    const cli = path.join(cwd, 'cli.js');
    fs.copyFileSync(path.join(__dirname, '../../../dist/cli.js'), cli);
    const set = (limit, options) =>
      spawnSync(
        'sh',
        [
          '-c',
          `trap '' XFSZ; ulimit -f ${limit}; "$0" "$1" set a.yaml '$.a' "$2" --string -i`,
          process.execPath,
          cli,
          'x'.repeat(9000),
        ],
        { cwd, encoding: 'utf8', ...options },
      );
    assert.match(set(1).stderr, /a\.yaml: the file is too large for the disk/);
    fs.chmodSync(cwd, 0o777);
    fs.chmodSync(path.join(cwd, 'a.yaml'), 0o444);
    assert.match(set('unlimited', asUser).stderr, /a\.yaml: permission denied/);
    assert.deepEqual([read('a.yaml'), fs.readdirSync(cwd)], [['a: 1\n'], ['a.yaml', 'cli.js']]);
  });

  it('sets scalars in a file that it does not hold in memory', () => {
    const textWith = (first, last) => `\ufeff{"é": ${first}, "fill": "${'x'.repeat(17_000_000)}", "z": [${last}]}`;
    const { run, read } = inFolder({ 'a.json5': textWith("'old'", '1') });
    assert.equal(run('set', 'a.json5', '$.z[0]', '1e400', "$['é']", "it's", '-i').status, 0);
    assert.ok(read('a.json5')[0] === textWith("'it\\'s'", '1e400'));
    assert.equal(run('set', 'a.json5', 'value == 7', '8').status, 1);
    assert.ok(run('set', 'a.json5', '$.z[1]', '{}', '--create').stdout === textWith("'it\\'s'", '1e400, {}'));
  });
});
