import assert from 'node:assert/strict';
import { openJson } from '../../../src/formats/json/json-source';
import { memoryBytes } from '../../../src/text/bytes';
import { Task } from '../../../src/tree/task';
import { findIn, findInFile, nested, paths, pathsInFolder, values } from './searching';

const TREE = { a: { id: 1, b: { id: 2 } }, c: { id: 3 } };

describe('JSONPath', () => {
  it('gives matches in its own order, repeats too', async () => {
    assert.deepEqual(await values([1, 2, 3], '$[2,0,0,::-2]'), [3, 1, 1, 3, 1]);
  });

  it('takes the last duplicate by name, and all by wildcard', async () => {
    assert.deepEqual(await values('{"a":1,"a":2}', '$.a'), [2]);
    assert.deepEqual(await values('{"a":1,"a":2}', '$.*'), [1, 2]);
  });

  it('compares numbers exactly', async () => {
    assert.deepEqual(await paths('[9007199254740992,9007199254740993]', '$[?@ == 9007199254740993]'), ['$[1]']);
  });

  it('goes through aliases, and stops at a loop', async () => {
    assert.deepEqual(await paths('a: &x {n: 1, me: *x}\nb: *x\n', '$..n', { name: 'a.yaml' }), ['$.a.n', '$.b.n']);
  });

  it('slices a long array backwards', async () => {
    const items = Array.from({ length: 2000 }, (_, index) => index);
    for (const step of [1, 7, 256, 300]) {
      const wanted = items.filter((item) => item > 3 && (1999 - item) % step === 0).reverse();
      assert.deepEqual(await values(items, `$[:3:-${step}]`), wanted);
    }
  });

  it('descends 100,000 levels in a filter', async () => {
    assert.deepEqual(await paths(nested(100_000, '{"a":', '7', '}'), '$[?count(@..a) == 99999]'), ['$.a']);
  });

  it('reads no further than the items that it wants', async () => {
    const text = JSON.stringify(Array.from({ length: 20_000 }, (_, id) => ({ id, pad: 'x'.repeat(1000) })));
    for (const query of ['$[17000].id', '$[17000:17001].id', '$[?@.id == 17000].id']) {
      const source = await openJson('a.json', memoryBytes(Buffer.from(text)), new Task());
      assert.deepEqual((await findIn(source, query, { format: 'values', limit: 1 })).lines, ['17000']);
      assert.equal(source.pages.isComplete, false);
    }
  });

  it('names a member that it never found', async () => {
    assert.deepEqual((await findInFile(TREE, '$.a.di.x')).warnings, [
      'no node that the path reached has the member .di',
    ]);
  });

  it('says why a pattern that is not I-Regexp matches nothing', async () => {
    const { lines, warnings } = await findInFile(['1'], "$[?match(@, '\\\\d')]");
    assert.deepEqual(lines, []);
    assert.match(warnings[0], /not I-Regexp/);
  });
});

describe('JSONPath on a subtree', () => {
  it('keeps only the matches within it', async () => {
    assert.deepEqual(await paths(TREE, '$..id', { at: '$.a.b' }), ['$.a.b.id']);
    assert.deepEqual(await paths(TREE, '$..*', { at: '$.a.b' }), ['$.a.b', '$.a.b.id']);
  });
  it('lets a filter look outside it', async () => {
    assert.deepEqual(await paths(TREE, '$..[?@ < $.c.id]', { at: '$.a.b' }), ['$.a.b.id']);
  });
  it('says what $ means when nothing matches', async () => {
    assert.match((await findInFile(TREE, '$.id', { at: '$.c' })).warnings.join(), /\$ is the root/);
  });
});

describe('JSONPath inside a folder', () => {
  const FILES = { 'a/x.yaml': 'n: 1\nv: [1, 2]\n', 'b.json': '{"n":2,"v":[1,2]}', 'bad.json': '{', 'c.txt': 'n: 1' };
  const inside = (text, options) => pathsInFolder(FILES, text, { inside: true, ...options });

  it('has a root in each file', async () => {
    assert.deepEqual(await inside('$.v[?@ == $.n]'), ['a/x.yaml:$.v[0]', 'b.json:$.v[1]']);
  });
  it('takes $ for the file', async () => assert.deepEqual(await inside('$'), ['a/x.yaml', 'b.json']));
  it('keeps to a folder', async () => assert.deepEqual(await inside('$.n', { at: 'a' }), ['a/x.yaml:$.n']));
  it('keeps to a part of a file', async () => {
    assert.deepEqual(await inside('$..[?@ == 2]', { at: 'b.json:$.v' }), ['b.json:$.v[1]']);
  });
});
