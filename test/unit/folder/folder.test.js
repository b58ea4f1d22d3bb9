import assert from 'node:assert/strict';
import path from 'node:path';
import { flatten } from '../../../src/operations/flatten/flatten';
import { memoryBytes } from '../../../src/text/bytes';
import { folderWith } from '../support';
import { linesIn, printed } from '../tree/support';

const onPosix = process.platform === 'win32' ? describe.skip : describe;
const emptyFiles = (names) => Object.fromEntries(names.split(' ').map((name) => [name, '']));

async function listed(files, { below = '', ...options } = {}) {
  const input = { name: 'top', path: path.join(folderWith(files), below) };
  return linesIn(await printed(flatten, input, { format: 'lines', ...options }));
}

async function typesIn(files, options) {
  const rows = (await listed(files, { format: 'jsonl', ...options })).map((row) => JSON.parse(row));
  return rows.map((row) => `${row.path} ${row.type}`);
}

describe('a folder', () => {
  it('lists subfolders, then the rest, each in natural order', async () => {
    const files = { ...emptyFiles('a10 a2 B z2/f z10/f'), empty: null };
    assert.deepEqual(await listed(files), ['empty', 'z2/f', 'z10/f', 'a2', 'a10', 'B']);
  });

  it('is its own only leaf when empty', async () => assert.deepEqual(await listed({}), ['.']));

  it('finds a subtree by a path with either slash', async () => {
    for (const at of ['a/b', './a/b/', 'a\\b'])
      assert.deepEqual(await listed(emptyFiles('a/b/c d'), { at }), ['a/b/c']);
  });

  it('is read one directory at a time from any file system', async () => {
    const entries = { '': ['a/', 'b/'], a: ['.gitignore', 'x', 'y'] };
    const asked = [];
    const entryOf = (name) => ({ name: name.replace('/', ''), kind: name.endsWith('/') ? 'folder' : 'file' });
    const files = {
      list: async (folder) => (asked.push(folder), entries[folder].map(entryOf)),
      bytes: async () => memoryBytes(Buffer.from('x')),
    };
    assert.equal(await printed(flatten, { name: 'top', files }, { format: 'paths', at: 'a' }), 'a/.gitignore\na/y\n');
    assert.deepEqual(asked, ['', 'a']);
  });
});

describe('ignore files', () => {
  const kept = async (files, options) => (await listed(files, options)).filter((name) => !name.endsWith('.gitignore'));
  const project = {
    '.gitignore': '\ufeffout/\r\n*.log\r\n!keep.log\r\n/top\r\n',
    ...emptyFiles('.git/HEAD out/a x.log keep.log top src/top src/out src/y.log'),
  };

  it('skips .git and what .gitignore names, saved on Windows too', async () => {
    assert.deepEqual(await kept(project), ['src/out', 'src/top', 'keep.log']);
  });

  it('skips nothing with noIgnore', async () => assert.equal((await kept(project, { noIgnore: true })).length, 8));

  it('lets an inner file decide, for its own folder only', async () => {
    const files = {
      '.gitignore': '*.log',
      'a/.gitignore': '!*.log\n/x',
      ...emptyFiles('a/1.log a/x a/b/x c/1.log c/x'),
    };
    assert.deepEqual(await kept(files), ['a/b/x', 'a/1.log', 'c/x']);
  });

  it('keeps the files of a folder that an inner file brings back', async () => {
    const files = {
      '.gitignore': 'build/\n*.log',
      '[a]/.gitignore': '!build/',
      ...emptyFiles('[a]/build/b/x [a]/build/y.log build/x'),
    };
    assert.deepEqual(await kept(files), ['[a]/build/b/x']);
  });

  it('obeys the files above it in a repository', async () => {
    assert.deepEqual(await kept(project, { below: 'src' }), ['out', 'top']);
  });

  it('lists an ignored folder that is opened on purpose', async () => {
    assert.deepEqual(await kept(project, { below: 'out' }), ['a']);
  });

  it('skips exclude globs, rooted where the workspace is', async () => {
    const files = emptyFiles('a.tmp b.bak gen/x keep lib/a.tmp lib/gen/x');
    const hidden = { globs: ['**/*.{tmp,bak}', 'src/gen', 'keep'], wayDown: 'src/' };
    assert.deepEqual(await kept(files, { hidden }), ['lib/gen/x', 'keep']);
  });
});

onPosix('links', () => {
  const linked = {
    'real/f': '',
    'real/up': { link: '..' },
    twin: { link: 'real' },
    gone: { link: 'nowhere' },
    self: { link: 'self' },
  };

  it('are leaves', async () => {
    assert.deepEqual(await typesIn(linked), ['real/f file', 'real/up link', 'gone link', 'self link', 'twin link']);
  });

  it('followed, are cycles only if they lead to an ancestor', async () => {
    const expected = ['real/f file', 'real/up cycle', 'twin/f file', 'twin/up cycle', 'gone link', 'self link'];
    assert.deepEqual(await typesIn(linked, { followLinks: true }), expected);
  });

  it('followed, end when two folders lead to each other', async () => {
    const files = { 'a/to': { link: '../ab' }, 'ab/to': { link: '../a' } };
    assert.deepEqual(await typesIn(files, { followLinks: true }), ['a/to/to cycle', 'ab/to/to cycle']);
  });

  it('keeps a name with a line end on one line', async () => assert.deepEqual(await listed({ 'a\nb': '' }), ['a\\nb']));
});

describe('inside the files of a folder', () => {
  const files = { 'c/values.yaml': 'image: {tag: 1}', 'bad.json': '{"a":', 'list.json': '[true]', 'notes.txt': '{}' };

  it('goes on into documents, and warns of a broken one', async () => {
    const warnings = [];
    const lines = await listed(files, { inside: true, warnings });
    assert.deepEqual(lines, ['c/values.yaml:$.image.tag = 1', 'bad.json', 'list.json:$[0] = true', 'notes.txt']);
    assert.match(warnings.join(), /^bad\.json:1:6: /);
  });

  it('finds a subtree by the path that it prints', async () => {
    assert.deepEqual(await listed(files, { inside: true, at: 'c/values.yaml:$.image' }), [
      'c/values.yaml:$.image.tag = 1',
    ]);
    assert.deepEqual(await listed(files, { inside: true, at: 'list.json:$[0]' }), ['list.json:$[0] = true']);
  });
});
