import assert from 'node:assert/strict';
import { compileQuery } from '../../../src/operations/find/query';
import { open } from '../support';
import { findInFile, paths, pathsInFolder } from './searching';

const APP = {
  spec: { template: { image: 'redis:7', ports: [80, 443] }, labels: { 'app.io/name': 'web' } },
  myspec: { template: 'Straße' },
};

describe('a text query', () => {
  for (const [title, text, wanted, content = APP] of [
    ['finds part of a name', 'MAG', ['$.spec.template.image']],
    ['finds part of a number', '44', ['$.spec.template.ports[1]']],
    ['does not take an index for a name', '1', []],
    ['ignores the normal form', 'CAFÉ', ['$[0]', '$[1]'], ['cafe\u0301', 'café', 'cafe']],
    ['ignores case beyond ASCII', 'STRASSE', ['$.myspec.template']],
    ['finds a sigma wherever it stands', 'ΟΣ', ['$[0]'], ['οσο']],
    ['finds whole last keys', 'spec.template', ['$.spec.template']],
    ['finds last keys with an index', 'template.ports[1]', ['$.spec.template.ports[1]']],
    ['finds last keys that hold dots', 'labels.app.io/name', ["$.spec.labels['app.io/name']"]],
    ['finds last keys in brackets', "labels['app.io/name']", ["$.spec.labels['app.io/name']"]],
    ['does not take a decimal for two indexes', '0.0', [], [[5]]],
    ['finds a member with part of its value', 'Image: dis', ['$.spec.template.image']],
    ['wants the whole name of that member', 'mage: redis', []],
    ['finds a line pasted from JSON', '"image": "redis:7",', ['$.spec.template.image']],
    ['finds a value with a colon', 'redis:7', ['$.spec.template.image']],
    ['finds names by glob', '*spe?', ['$.spec', '$.myspec']],
    ['does not apply a glob to values', 'red*', []],
    ['takes a glob literally too', 'a*', ['$[0]'], ['a*b', 'ab']],
    ['counts an emoji as one character', 'a?', ["$['a😀']"], { 'a😀': 1, abc: 2 }],
    ['gets through a glob of many stars', `${'*a'.repeat(200)}b`, [], { ['a'.repeat(5000)]: 1 }],
  ]) {
    it(title, async () => assert.deepEqual(await paths(content, text), wanted));
  }

  for (const [text, hint] of [
    ['kind = "Pod"', /write kind == "Pod"/],
    ['startswith(key, "a")', /spelled startsWith/],
    ['FOO=bar', /^$/],
  ]) {
    it(`hints at a predicate only if ${text} nearly is one`, async () => {
      assert.match((await findInFile(APP, text)).warnings.join(), hint);
    });
  }

  it('finds a tag, with or without part of the value', async () => {
    const yaml = 'a: !Ref Bucket\nb: !Ref Queue\nc: Ref\n';
    assert.deepEqual(await paths(yaml, '!ref', { name: 'a.yaml' }), ['$.a', '$.b']);
    assert.deepEqual(await paths(yaml, '!Ref que', { name: 'a.yaml' }), ['$.b']);
  });

  it('finds a row by its label, or by a column', async () => {
    const table = 'id,parent,name,Colour\n1,,Saw,red\n2,1,Red paint,blue\n';
    assert.deepEqual(await paths(table, 'red', { name: 'a.csv' }), ['1/2']);
    assert.deepEqual(await paths(table, 'colour: red', { name: 'a.csv' }), ['1']);
  });

  it('says whether a match is by name', async () => {
    const { root } = await open('a.json', '{"web":1,"a":"web"}');
    const query = compileQuery('web', { source: 'json' });
    assert.deepEqual([...root.children()].map(query.matchesName), [true, false]);
  });
});

describe('a text query on a folder', () => {
  const FILES = { 'src/a.ts': '', 'src/b.yml': 'k: v', 'src/c.json': '"hello"', 'lib/a.ts': '' };
  for (const [text, wanted, options] of [
    ['src/a.ts', ['src/a.ts']],
    ['src/*.ts', ['src/a.ts']],
    ['**/*.TS', ['lib/a.ts', 'src/a.ts']],
    ['*.{yml,json}', ['src/b.yml', 'src/c.json']],
    ['[!a-b].*', ['src/c.json']],
    ['k: v', ['src/b.yml:$.k'], { inside: true }],
    ['hello', ['src/c.json'], { inside: true }],
  ]) {
    it(`finds ${text}`, async () => assert.deepEqual(await pathsInFolder(FILES, text, options), wanted));
  }
});
