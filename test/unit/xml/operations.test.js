import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { query } from 'json-p3';
import { folderWith, seeded, valueOf } from '../support';
import { randomXml } from './random-xml';
import { flat, found, POM } from './support';
import { treewise } from '../command-line';

const [FIRST, SECOND] = ['/project/deps/dep[1]', '/project/deps/dep[2]'];

describe('the JSON form of XML', () => {
  it('has the root as its one key, and an array where a name repeats', async () => {
    assert.deepEqual(await valueOf('a.xml', '<a b="1">x<c/><d e="2">y</d>z<c>3</c></a>'), {
      a: { '@b': '1', '#text': ['x', 'z'], c: ['', '3'], d: { '@e': '2', '#text': 'y' } },
    });
  });

  it('is what JSONPath searches', () =>
    fc.assert(
      fc.asyncProperty(
        randomXml(),
        fc.constantFrom('$', '$.a', '$..*', '$..b.*', "$..[?@['@id']]", '$.a.*.*'),
        async (text, jsonPath) => {
          const values = (await found(text, jsonPath, { format: 'values' })).map((line) => JSON.parse(line));
          assert.deepEqual(values, query(jsonPath, await valueOf('a.xml', text)).values());
        },
      ),
      seeded(80),
    ));

  it('gives a match its XPath, unless it exists only in that form', async () => {
    assert.deepEqual(await found(POM, '$..dep[?@.tag == "x"].name'), [`${FIRST}/name`]);
    assert.deepEqual(await found(POM, '$..name', { at: SECOND }), [`${SECOND}/name`]);
    assert.deepEqual(await found(POM, '$..tag'), [`${FIRST}/tag`, '$.project.deps.dep[1].tag']);
  });

  it('is what a JSONPath leads into as the place of an operation', async () => {
    assert.deepEqual(await flat(POM, { at: '$.project.deps.dep[1].tag' }), [
      '$.project.deps.dep[1].tag[0] = "y"',
      '$.project.deps.dep[1].tag[1] = "z"',
    ]);
  });
});

describe('find in XML', () => {
  const queries = {
    '@.v > 9': [SECOND],
    'value == 12.0': [`${SECOND}/v/text()`],
    '@.tag == "y"': [SECOND],
    '@.dep.tag =~ /z/': ['/project/deps'],
    'startsWith(@.tag, "z")': [SECOND],
    "@['@scope']": [SECOND],
    'scope == "test"': [SECOND],
    'type == "element" && key == "project"': ['/project'],
    'path == "/project/@id"': ['/project/@id'],
    'document.@.id == "p" && key == "deps"': ['/project/deps'],
    'dep/name': [`${FIRST}/name`, `${SECOND}/name`],
    '//dep[2]/tag[1]': [`${SECOND}/tag[1]`],
    '/project/deps': ['/project/deps'],
    '/deps': [],
    'name: b & c': [`${SECOND}/name`],
  };
  for (const [text, paths] of Object.entries(queries)) {
    it(`answers ${text}`, async () => assert.deepEqual(await found(POM, text), paths));
  }

  it('reads columns, groups and sums from children and attributes', async () => {
    const of = (options) => found(POM, 'key == "dep"', options);
    assert.deepEqual(await of({ format: 'jsonl', columns: 'scope,v,@.tag as tag', sortDown: 'v' }), [
      '{"scope":"test","v":"12","tag":["y","z"]}',
      '{"v":"1","tag":"x"}',
    ]);
    assert.deepEqual(await of({ format: 'jsonl', groupBy: 'scope' }), ['{"count":1}', '{"value":"test","count":1}']);
    const [summary] = await found(POM, 'key == "deps"', { summary: true, of: 'dep.v' });
    assert.deepEqual(JSON.parse(summary).numbers.max, { value: 12, path: `${SECOND}/v` });
    assert.equal(JSON.parse((await found(POM, 'key == "v"', { summary: true }))[0]).numbers.sum, 13);
  });
});

describe('flatten of XML', () => {
  it("takes an element's children as records, but not its attributes", async () => {
    const text = '<rows count="2"><row id="1"><o><n>a</n></o></row><row id="2"><x/></row></rows>';
    assert.deepEqual(await flat(text, { format: 'csv', records: true }), ["'@id,o.n,x", '1,a,', '2,,']);
  });

  it('lines up one element with the first of several, and a text with one that has attributes', async () => {
    assert.deepEqual(await flat(POM, { format: 'csv', records: true, at: '/project/deps' }), [
      "name,v,tag,'@scope,v.@unit,tag[1]",
      'a,1,x,,,',
      'b & c,12,y,test,s,z',
    ]);
    assert.deepEqual(await flat('<a><s>x</s><s n="1">y</s></a>', { format: 'csv', records: true }), [
      "value,'@n",
      'x,',
      'y,1',
    ]);
  });

  it('gives namesakes properties of their own', async () => {
    assert.deepEqual(await flat('<a><b>1</b><b>2</b></a>', { format: 'properties' }), ['b[0]=1', 'b[1]=2']);
  });
});

describe('XML on the command line', () => {
  const cwd = folderWith({ 'one/pom.xml': POM, 'two/pom.xml': POM.replace('>a<', '>z<'), 'a.json': '{}' });
  const run = (...args) => treewise(args, { cwd });

  it('has the shape of its JSON form', async () => {
    const rows = (await run('shape', 'one/pom.xml', '--format', 'jsonl')).stdout.trim().split('\n').map(JSON.parse);
    assert.deepEqual(rows.find((row) => row.path === '$.project.deps.dep[*].tag').types, { array: 1, string: 1 });
  });

  it('is searched, shown and compared inside a folder', async () => {
    assert.equal((await run('find', 'one', '$..dep[0].v', '--inside')).stdout, `pom.xml:${FIRST}/v = "1"\n`);
    assert.equal(
      (await run('flatten', 'one', '--inside', '--at', `pom.xml:${SECOND}/name`)).stdout,
      `pom.xml:${SECOND}/name = "b & c"\n`,
    );
    const shown = JSON.parse((await run('show', 'one', '--inside', '--format', 'json')).stdout);
    assert.equal(shown['pom.xml'].project.deps.dep.length, 2);
    assert.equal((await run('diff', 'one', 'two', '--key', 'v')).stdout, `~ pom.xml:${FIRST}/name = "a" -> "z"\n`);
  });

  it('is left as it is by what cannot take it', async () => {
    for (const [cause, ...args] of [
      [/XML merges only with XML/, 'merge', 'a.json', 'one/pom.xml'],
      [/holds elements, and the text would replace them/, 'set', 'one/pom.xml', '$.project', '1', '-i'],
      [/a JSON Patch cannot name XML elements/, 'patch', 'one/pom.xml', 'a.json', '-i'],
      [/no overlay for XML/, 'diff', 'one/pom.xml', 'two/pom.xml', '--format', 'overlay'],
    ]) {
      const { status, stdout, stderr } = await run(...args);
      assert.deepEqual([status, stdout, cause.test(stderr)], [2, '', true], stderr);
    }
    assert.equal(fs.readFileSync(path.join(cwd, 'one/pom.xml'), 'utf8'), POM);
  });

  it('is merged by key when folders are merged', async () => {
    assert.equal((await run('merge', 'one', 'two', '--key', 'v', '-o', 'both')).status, 0);
    assert.equal(fs.readFileSync(path.join(cwd, 'both/pom.xml'), 'utf8'), POM.replace('>a<', '>z<'));
  });
});
