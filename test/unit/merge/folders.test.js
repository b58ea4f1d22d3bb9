import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { mergeFolders } from '../../../src/engine/merge/folders';
import { Task } from '../../../src/tree/task';
import { folderWith } from '../support';

function scene(files) {
  const root = folderWith({ 'a/': null, 'b/': null, ...files });
  const at = (name) => path.join(root, name);
  return {
    at,
    read: (name) => fs.readFileSync(at(name), 'utf8'),
    list: (name = '') => fs.readdirSync(at(name)).sort(),
    merge: (options = {}, { output = 'out', overlays = ['b'], leftOut } = {}) =>
      mergeFolders(at('a'), overlays.map(at), output ? at(output) : undefined, options, new Task(), leftOut),
  };
}

const FILES = {
  'a/app.json': '{"x":1}',
  'a/n.txt': 'a',
  'b/app.json': '{"x":2}',
  'b/n.txt': 'b',
  'b/sub/new.txt': 'b',
};

describe('merging folders', () => {
  it('only plans without an output', async () => {
    const { merge, list } = scene(FILES);
    const { changes } = await merge({}, { output: null });
    assert.deepEqual(
      changes.map(({ change, path }) => `${change} ${path}`),
      ['changed app.json:$.x', 'changed n.txt', 'added sub'],
    );
    assert.deepEqual(list(), ['a', 'b']);
  });

  it('leaves out the changes that it is told to', async () => {
    const { merge, list, read } = scene(FILES);
    await merge({}, { leftOut: new Set([0, 2]) });
    assert.deepEqual([list('out'), read('out/app.json'), read('out/n.txt')], [['app.json', 'n.txt'], '{"x":1}', 'b']);
  });

  it('merges several overlays into an empty folder', async () => {
    const { merge, list, read } = scene({ ...FILES, 'c/app.json': '{"z":3}', 'out/': null });
    await merge({}, { overlays: ['b', 'c'] });
    assert.deepEqual([list('out'), read('out/app.json')], [['app.json', 'n.txt', 'sub'], '{"x":2,"z":3}']);
  });

  it('writes nothing when there are conflicts', async () => {
    const { merge, list } = scene(FILES);
    const { conflicts } = await merge({ prefer: 'none' });
    assert.deepEqual(
      [conflicts.map(({ path }) => path), list()],
      [
        ['app.json:$.x', 'n.txt'],
        ['a', 'b'],
      ],
    );
  });

  it('writes nothing when a file is broken', async () => {
    const { merge, list } = scene({ ...FILES, 'b/app.json': '{' });
    await assert.rejects(merge(), /app\.json:1:2/);
    assert.deepEqual(list(), ['a', 'b']);
  });

  it('copies a template that is the same on both sides', async () => {
    const { merge, read } = scene({ 'a/t.yaml': '{{ x }}', 'b/t.yaml': '{{ x }}' });
    await merge();
    assert.equal(read('out/t.yaml'), '{{ x }}');
  });

  it('copies a link as a link, and never writes through one', async () => {
    const links = { 'a/d': { link: '../else' }, 'a/l': { link: 'nowhere' } };
    const { merge, list, at } = scene({ ...links, 'else/': null, 'b/d/f.txt': 'b' });
    await merge();
    assert.deepEqual([list('else'), list('out/d'), fs.readlinkSync(at('out/l'))], [[], ['f.txt'], 'nowhere']);
  });

  it("keeps a merged file's mode", async () => {
    const { merge, at } = scene(FILES);
    fs.chmodSync(at('a/app.json'), 0o600);
    await merge();
    assert.equal(fs.statSync(at('out/app.json')).mode, fs.statSync(at('a/app.json')).mode);
  });

  it('says that it left ignored files out, and takes them if asked', async () => {
    const { merge, list } = scene({ 'a/.gitignore': '*.log', 'a/x.log': '' });
    assert.match((await merge()).warnings[0].message, /1 ignored entry/);
    await merge({ noIgnore: true }, { output: 'all' });
    assert.deepEqual([list('out'), list('all')], [['.gitignore'], ['.gitignore', 'x.log']]);
  });

  it('refuses an output that holds something, or lies in an input', async () => {
    const { merge } = scene({ 'out/x': '' });
    await assert.rejects(merge(), /new or empty folder/);
    await assert.rejects(merge({}, { output: 'b/out' }), /cannot be inside/);
  });
});
