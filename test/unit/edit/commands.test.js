import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { WatchedFiles } from '../../../src/engine/watched-files';
import { folderWith } from '../support';
import { treewise } from '../command-line';

function inFolder(files) {
  const cwd = folderWith(files);
  return {
    cwd,
    run: (...args) => treewise(args, { cwd }),
    read: (...names) => names.map((name) => fs.readFileSync(path.join(cwd, name), 'utf8')),
  };
}

describe('editing from the command line', () => {
  it('prints, writes elsewhere, or writes in place', async () => {
    const { run, read } = inFolder({ 'a.yaml': 'a: 1\n', 'link.yaml': { link: 'a.yaml' } });
    assert.equal((await run('set', 'a.yaml', '$.a', '2')).stdout, 'a: 2\n');
    assert.equal((await run('set', 'a.yaml', '$.a', '3', '-o', 'b.yaml')).stdout, '');
    assert.deepEqual(read('a.yaml', 'b.yaml'), ['a: 1\n', 'a: 3\n']);
    await run('set', 'link.yaml', '$.a', '-4', '-i');
    assert.deepEqual(read('a.yaml'), ['a: -4\n']);
  });

  it('lets a later pair see an earlier one, and writes nothing unless each matches', async () => {
    const { run } = inFolder({ 'a.json': '{"a":1}' });
    assert.equal((await run('set', 'a.json', '$.b', '5', 'value == 5', '6', '--create')).stdout, '{"a":1,"b":6}');
    const { status, stdout, stderr } = await run('set', 'a.json', '$.a', '2', '$..z', '3');
    assert.deepEqual([status, stdout], [1, '']);
    assert.match(stderr, /nothing matches \$\.\.z/);
  });

  it('edits no document of a folder if one is broken, and passes over empty and ignored ones', async () => {
    const { cwd, run, read } = inFolder({
      'd/a.yaml': 'n: 1\n',
      'd/e.yaml': '',
      'd/z.json': '{',
      'd/.gitignore': 'i.*',
      'd/i.yaml': 'n: 1\n',
    });
    const { status, stderr } = await run('set', 'd', '$..n', '2', '-i');
    assert.deepEqual([status, /z\.json:1/.test(stderr), read('d/a.yaml')], [2, true, ['n: 1\n']]);
    fs.rmSync(path.join(cwd, 'd/z.json'));
    assert.equal((await run('set', 'd', '$..n', '2', '-i')).status, 0);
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
    it(`refuses ${args.join(' ')}`, async () => {
      const { status, stdout, stderr } = await inFolder({
        'a.yaml': 'a: 1\n',
        't.yaml': 'a: {{ .A }}\n',
        'd/': null,
      }).run(...args);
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
});
