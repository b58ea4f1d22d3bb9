import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { treewise } from '../command-line';
import { folderWith } from '../support';

const FILES = {
  'a.json': '[1]',
  'b.yaml': 'a: 1\n',
  'deep/c.toml': 'a=1',
  'empty.json': '',
  'package-lock.json': '[1]',
  'templates/t.yaml': '{{- if .Values.on }}\na:   1\n{{- end }}\n',
  'app.ini': 'a=1',
};

describe('the format command', () => {
  let cwd;
  const run = (...args) => treewise(['format', ...args], { cwd });
  const read = (name) => fs.readFileSync(path.join(cwd, name), 'utf8');
  beforeEach(() => (cwd = folderWith(FILES)));

  it('names the files of a folder that would change, and then changes only those', async () => {
    const checked = await run('.', '--check');
    assert.deepEqual([checked.status, checked.stdout], [1, `${path.join('deep', 'c.toml')}\na.json\n`]);
    assert.equal(read('a.json'), '[1]');
    assert.match((await run('.', '-i')).stderr, /^changed 2 of \d files; passed over 1 template\n$/);
    const changed = Object.keys(FILES).filter((name) => read(name) !== FILES[name]);
    assert.deepEqual(changed, ['a.json', 'deep/c.toml']);
    assert.deepEqual(await run('.', '--check'), { status: 0, stdout: '', stderr: '' });
  });

  it('writes nothing if one file is broken, and names that file', async () => {
    fs.writeFileSync(path.join(cwd, 'z.json'), '[1,\n2');
    const { status, stderr } = await run('a.json', 'z.json', '-i');
    assert.deepEqual([status, read('a.json'), read('z.json')], [2, '[1]', '[1,\n2']);
    assert.match(stderr, /^z\.json:2:2: .*\nnothing was written\n$/);
    assert.equal((await run('z.json', 'a.json', '--check')).status, 2);
    assert.equal((await run('z.json')).stdout, '');
  });

  it('takes a file once, however often it is named', async () => {
    assert.equal((await run('a.json', './a.json', '-i')).stderr, 'changed 1 of 1 file\n');
  });

  it('reads standard input, and writes to a file', async () => {
    assert.equal((await treewise(['format', '-', '--sort-keys'], { input: 'b: 1\na: 2' })).stdout, 'a: 2\nb: 1\n');
    await run('b.yaml', '--to', 'json', '--compact', '-o', 'b.json');
    assert.equal(read('b.json'), '{"a":1}\n');
  });

  it('writes over a file that only looks like YAML when --as says that it is', async () => {
    fs.writeFileSync(path.join(cwd, 'Makefile'), 'test:   all\nall: a.o\n');
    const { status, stderr } = await run('Makefile', '--sort-keys', '-i');
    assert.deepEqual([status, read('Makefile')], [2, 'test:   all\nall: a.o\n']);
    assert.match(stderr, /^Makefile: .*add --as yaml/);
    await run('Makefile', '--sort-keys', '-i', '--as', 'yaml');
    assert.equal(read('Makefile'), 'all: a.o\ntest: all\n');
  });

  for (const [args, message] of [
    ['app.ini', /^app\.ini: format lays out .* but not INI/],
    ['templates/t.yaml', /template/],
    ['a.json b.yaml', /add -i/],
    ['a.json -o a.yaml', /convert with --to/],
    ['a.json --first id', /--first needs --sort-keys/],
    ['b.yaml --compact', /--compact is for JSON only/],
    ['b.yaml --indent tab', /^b\.yaml: YAML cannot be indented with tabs/],
    ['a.json --indent 0', /from 1 to 9/],
    ['a.json --to yaml -i', /cannot be used with/],
    ['a.json --to json -o ./a.json', /never replaces its source/],
    ['b.yaml --compact -i', /^b\.yaml: --compact is for JSON only/],
    ['none.json', /^none\.json: no such file/],
  ]) {
    it(`refuses ${args}`, async () => {
      const { status, stdout, stderr } = await run(...args.split(' '));
      assert.deepEqual([status, stdout], [2, '']);
      assert.match(stderr, message);
    });
  }
});
