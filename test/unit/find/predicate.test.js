import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { folderWith } from '../support';
import { findInFile, nested, paths, pathsInFolder } from './searching';

const SHOP = {
  name: 'Shop',
  items: [
    { name: 'pen', price: 2, tags: ['blue', 7], 'a.b': true },
    { name: 'ink', price: '2', note: null },
  ],
};
const TABLE = 'id,parent,name,stock\n1,,Tools,9\n2,1,Saw,10\n3,2,12,x\n';

describe('a predicate', () => {
  for (const [title, text, wanted, content = SHOP] of [
    ['does not coerce a string', '@.price == 2', ['$.items[0]']],
    ['says that another type differs', '@.price != 2', ['$.items[1]']],
    ['is false of what is absent, with != too', '@.note != 1', ['$.items[1]']],
    ['is false of two absent sides', '@.x == @.y', []],
    ['finds a null member by existence', '@.note', ['$.items[1]']],
    ['gives a container no value', 'value != 1', ['$[1]'], [1, 2, [], {}]],
    ['reads a quoted member', "@['a.b'] == true", ['$.items[0]']],
    ['reads an index from either end', 'tags[0] == "blue" && @.tags[-1] == 7', ['$.items[0]']],
    ['takes the last of duplicate keys', '@.a == 1', [], '{"a":1,"a":2}'],
    ['visits every duplicate key', 'key == "a"', ['$.a', '$.a'], '{"a":1,"a":2}'],
    ['compares a numeric key both ways', 'key == 200 && key == "200"', ["$['200']"], { 200: 1, x: 2 }],
    ['compares an index both ways', 'key > 0 && key == "1"', ['$[1]'], [5, 6]],
    ['compares numbers exactly', 'value > 9007199254740992', ['$[1]'], '[9007199254740992,9007199254740993]'],
    ['ignores the spelling of a number', 'value == 31', ['$[0]', '$[1]'], '[0x1F,3.1e1,NaN]'],
    ['orders the infinities', 'value > 1e999', ['$[0]'], '[Infinity,-Infinity,NaN]'],
    ['multiplies units out', 'value == 1.5KB || value == 1 gb', ['$[0]', '$[2]'], [1536, 1500, 2 ** 30]],
    ['orders text by code point', 'value > "\\uffff"', ['$[1]'], ['z', '😀']],
    ['compares containers by content', '@.a == @.b', ['$[0]'], '[{a:{x:[1],y:2},b:{y:2.0,x:[1]}},{a:[1],b:[1,2]}]'],
    ['binds && tighter than ||', 'value == 1 || value == 2 && value == 3', ['$[0]'], [1, 2, 3]],
    ['takes words for operators', 'not value == 1 and (value = 2 or value = 1)', ['$[1]'], [1, 2, 3]],
    ['counts children', 'count == 2 && type == "array"', ['$.items', '$.items[0].tags']],
    ['knows the path', 'path == "$.items[1].name"', ['$.items[1].name']],
    ['reads fields of ancestors', 'parent.parent.key == "items" && value == 2', ['$.items[0].price']],
    ['reads a member of the parent', 'parent.name == "ink" && key == "price"', ['$.items[1].price']],
    ['takes parent alone as a member', 'parent == 1', ['$'], { parent: 1 }],
    ['looks for an item with contains', 'contains(@.tags, 7)', ['$.items[0]']],
    ['applies text functions to text only', 'endsWith(value, "2")', ['$.items[1].price']],
    ['applies a regular expression to text only', 'value =~ /^2$/', ['$.items[1].price']],
    ['allows / in a character class', 'value =~ /a[/]B/i', ['$[0]'], ['a/b', 'ab']],
    ['does not put a node under itself', 'under(key == "tags")', ['$.items[0].tags[0]', '$.items[0].tags[1]']],
    ['nests under', 'under(key == "a" && under(key == "b"))', ['$.b.a[0]'], { a: [1], b: { a: [2] } }],
    ['sees nothing of JavaScript', '@.constructor || @.__proto__ || toString', []],
  ]) {
    it(title, async () => assert.deepEqual(await paths(content, text), wanted));
  }

  it('sees ancestors above the subtree', async () => {
    assert.deepEqual(await paths(SHOP, 'under(@.name == "Shop") && value == 7', { at: '$.items[0].tags' }), [
      '$.items[0].tags[1]',
    ]);
  });

  it('reads tags', async () => {
    assert.deepEqual(await paths('a: !Ref x\nb: x\n', 'tag != "!Sub"', { name: 'a.yaml' }), ['$.a']);
  });

  it('answers under() and compares containers at 100,000 levels', async () => {
    const deep = nested(100_000, '[', '7', ']');
    assert.deepEqual(await paths(deep, 'value == 7 && under(depth == 1 && type =~ /a/)', { count: true }), ['1']);
    assert.deepEqual(await paths(`{"a":${deep},"b":${deep}}`, '@.a == @.b'), ['$']);
  });

  it('looks a member up in an object of many pages', async () => {
    const wide = `{${Array.from({ length: 100_000 }, (_, n) => `"key${n}":${n}`).join()},"key5":-1}`;
    assert.deepEqual(await paths(wide, 'parent.key5 == -1 && value == 99999'), ['$.key99999']);
  });
});

describe('a predicate on a table', () => {
  const rows = (text) => paths(TABLE, text, { name: 'a.csv' });
  it('compares a cell as a number', async () => assert.deepEqual(await rows('stock > 9'), ['1/2']));
  it('compares a cell as text', async () => assert.deepEqual(await rows('@.stock == "9"'), ['1']));
  it('takes the label as the value', async () => assert.deepEqual(await rows('value == 12'), ['1/2/3']));
  it('takes the id as the key', async () => assert.deepEqual(await rows('under(key == 2)'), ['1/2/3']));
});

describe('a predicate on a folder', () => {
  const FILES = { 'a/big.bin': 'x'.repeat(2049), 'a/package.json': '{"name":"a"}', 'b/n.json': '5' };

  it('compares sizes', async () => assert.deepEqual(await pathsInFolder(FILES, 'size > 2KB'), ['a/big.bin']));
  it('counts entries', async () => assert.deepEqual(await pathsInFolder(FILES, 'count == 1'), ['b']));
  it('takes entries as members', async () => assert.deepEqual(await pathsInFolder(FILES, "@['n.json']"), ['b']));

  it('compares times as instants', async () => {
    const folder = folderWith(FILES);
    fs.utimesSync(path.join(folder, 'b/n.json'), 0, new Date('2001-02-03T04:00:00Z'));
    assert.deepEqual(await pathsInFolder(folder, 'modified == "2001-02-03T06:00+02:00"'), ['b/n.json']);
    assert.deepEqual(await pathsInFolder(folder, 'modified < "2001-02-04"'), ['b/n.json']);
  });

  it('reads the content of files when asked to', async () => {
    const text = '@.name == "a" || value == 5 || value == "a"';
    const wanted = ['a/package.json', 'a/package.json:$.name', 'b/n.json'];
    assert.deepEqual(await pathsInFolder(FILES, text, { inside: true }), wanted);
    assert.deepEqual(await pathsInFolder(FILES, text), []);
  });
});

describe('a predicate with no match', () => {
  const warnings = async (text) => (await findInFile(SHOP, text)).warnings;

  it('names a member that no node had, even if && never asked for it', async () => {
    assert.deepEqual(await warnings('depth > 9 && vlaue == 2'), ['no node has the member @.vlaue']);
  });
  it('does not name a member that some node had', async () => {
    assert.deepEqual(await warnings('type == "number" && price == 2'), []);
  });
  it('suggests quotes for a bare word', async () => assert.match((await warnings('key == pen'))[0], /write "pen"/));
  it('suggests @.type for a type of folders', async () =>
    assert.match((await warnings('type == "file"'))[0], /@\.type/));
  it('warns of a misspelt member as one with matches does', async () => {
    assert.deepEqual(await warnings('vlaue == 2 || price == 2'), ['no node has the member @.vlaue']);
  });
});
