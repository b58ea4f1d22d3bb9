import assert from 'node:assert/strict';
import { find } from '../../../src/operations/find/find';
import { compileQuery } from '../../../src/operations/find/query';
import { collected } from '../../../src/operations/output/output';
import { folderWith, open } from '../support';
import { treewise } from '../command-line';

const pod = (name, image) =>
  `kind: Pod\nmetadata:\n  name: ${name}\nspec:\n  # what runs\n  image: ${image} # pinned\n  args: [a, b]\n`;
const PODS = ['pods.yaml', `${pod('web', 'nginx:1')}---\n${pod('db', 'pg:2')}---\nnote: é😀\n`];
const QUAKES = [
  'a.json',
  '{"a":{"mag":4.50,"at":{"city":"Oslo"}},"b":{"mag":10},"c":{"at":{"city":"=Rome"}},"d":{"mag":null}}',
];

async function answer([name, content], query, options = {}) {
  const { source, root, task, warnings } = await open(name, content, options);
  const compiled = compileQuery(query, { ...options, source: source.format });
  const text = await collected((out) => find(root, compiled, { format: 'csv', ...options }, out, task));
  return { text, lines: text.split('\n').slice(0, -1), warnings };
}
const rows = async (...args) => (await answer(...args)).lines;
const paths = (file, query, options) => rows(file, query, { ...options, format: 'paths' });

describe('functions and owners', () => {
  it('tell the file, the line, and the name or else the position of the document', async () => {
    assert.deepEqual(
      await rows(PODS, 'key in ["image", "note"]', { columns: 'file(),line(),document(),document.@.kind' }),
      [
        'file(),line(),document(),document.@.kind',
        'pods.yaml,6,Pod/web,Pod',
        'pods.yaml,14,Pod/db,Pod',
        'pods.yaml,17,2,',
      ],
    );
  });

  it('count characters in length(), and bytes in bytes()', async () => {
    const columns = 'length(value),bytes(),length(parent.@)';
    assert.equal((await rows(PODS, '$..note', { columns }))[1], '2,6,1');
    assert.equal((await rows(['a.json', '{"n":"é😀"}'], '$.n', { columns }))[1], '2,8,1');
    assert.deepEqual(await paths(PODS, 'length(args) == 2'), ['$[0].spec', '$[1].spec']);
  });

  it('leave bare words as members', async () => {
    const file = ['a.json', '[{"file":"x","line":3,"in":1,"document":{"kind":2}}]'];
    assert.deepEqual(await paths(file, 'file == "x" && line == 3 && in in [1] && document.kind == 2'), ['$[0]']);
  });

  it('reach a member of the parent that a field would hide', async () => {
    assert.deepEqual(await paths(['a.json', '{"type":"x","a":{"b":1}}'], 'parent.parent.@.type == "x"'), ['$.a.b']);
  });

  for (const [query, message] of [
    ['line(1) > 2', /column 1 .*no argument/],
    ['line() == "2"', /column 11 .*number/],
    ['bytes() && depth > 1', /column 1 .*gives a value/],
    ['key in ["a" "b"]', /column 13 .*comma/],
    ['type in ["Service"]', /column 10 .*@\.type/],
  ]) {
    it(`refuse ${query}`, () => assert.rejects(answer(PODS, query), message));
  }
});

describe('columns', () => {
  const columns = 'key, mag, at.city as "the city"';

  it('are headed as typed, keep spellings, and disarm formulas', async () => {
    assert.deepEqual(await rows(QUAKES, '$.*', { columns }), [
      'key,mag,the city',
      'a,4.50,Oslo',
      'b,10,',
      "c,,'=Rome",
      'd,,',
    ]);
  });

  it('leave out of an object what is absent, and keep types', async () => {
    assert.deepEqual(await rows(QUAKES, '$.*', { columns: 'mag,at,mag > 5 as big', format: 'jsonl' }), [
      '{"mag":4.50,"at":{"city":"Oslo"},"big":false}',
      '{"mag":10,"big":true}',
      '{"at":{"city":"=Rome"},"big":false}',
      '{"mag":null,"big":false}',
    ]);
    assert.deepEqual(await rows(['a.json', '{"1":[5]}'], '$..*', { columns: 'key', format: 'jsonl' }), [
      '{"key":"1"}',
      '{"key":0}',
    ]);
  });

  it('align in a table, with one line a row', async () => {
    const file = ['a.json', '[{"s":"日本","n":1},{"s":"a\\nb","n":100}]'];
    const [head, first, ...rest] = await rows(file, '$.*', { columns: 's,n', format: 'table' });
    assert.deepEqual([head.length, first.length + 2, rest.length], [rest[0].length, rest[0].length, 1]);
  });

  it('spread * among the others', async () => {
    assert.deepEqual((await rows(QUAKES, '$.*', { columns: 'key,*,depth' })).slice(0, 2), [
      'key,mag,at.city,depth',
      'a,4.50,Oslo,1',
    ]);
  });

  it('warn of one that no match has', async () => {
    assert.deepEqual((await answer(QUAKES, '$.*', { columns: 'mag,mga' })).warnings, [
      'no match has mga, so that column is empty; did you mean mag?',
    ]);
  });

  for (const [options, message] of [
    [{ columns: 'key,,mag' }, /column 5 of the columns/],
    [{ columns: 'key,nope()' }, /column 5 of the columns: there is no function/],
    [{ columns: 'mag as' }, /column 7 of the columns/],
    [{ sort: 'at.' }, /column 4 of the sort order/],
    [{ sort: '*' }, /column 1 of the sort order/],
    [{ columns: 'key', format: 'paths' }, /--columns needs/],
  ]) {
    it(`refuse ${JSON.stringify(options)}`, () => assert.rejects(answer(QUAKES, '$.*', options), message));
  }
});

describe('sorting', () => {
  it('puts null and then absent last, in both directions', async () => {
    assert.deepEqual(await paths(QUAKES, '$.*', { sort: 'mag' }), ['$.a', '$.b', '$.d', '$.c']);
    assert.deepEqual(await paths(QUAKES, '$.*', { sortDown: 'mag' }), ['$.b', '$.a', '$.d', '$.c']);
  });

  it('goes by exact value, and keeps equal ones in order', async () => {
    const file = ['a.json', '["a",9007199254740993,9007199254740992,1.0,1,true,-1e400]'];
    assert.deepEqual(await rows(file, '$.*', { sort: 'value', format: 'raw' }), [
      '-1e400',
      '1.0',
      '1',
      '9007199254740992',
      '9007199254740993',
      'a',
      'true',
    ]);
  });

  it("takes a column's name", async () => {
    assert.deepEqual(await rows(QUAKES, '$.*', { columns: 'at.city as city', sortDown: 'city', limit: 1 }), [
      'city',
      'Oslo',
    ]);
  });

  const numbers = Array.from({ length: 3000 }, (_, index) => (index * 7919) % 1009);
  const many = ['a.json', JSON.stringify(numbers)];
  const expected = [...numbers.entries()].sort((a, b) => b[1] - a[1]).map(([index, n]) => [`$[${index}]`, n]);

  it('gives with a limit the start of the whole order', async () => {
    assert.deepEqual(
      await paths(many, '$.*', { sortDown: 'value', limit: 10 }),
      expected.slice(0, 10).map(([path]) => path),
    );
  });

  it('writes many matches in formats that have a beginning and an end', async () => {
    const { text } = await answer(many, '$.*', { sortDown: 'value', format: 'json' });
    assert.deepEqual(Object.entries(JSON.parse(text)), expected);
    assert.deepEqual(await rows(many, '$.*', { sortDown: 'value' }), [
      'path,type,depth,value',
      ...expected.map(([path, n]) => `${path},number,1,${n}`),
    ]);
  });
});

describe('raw and yaml', () => {
  it('unquote only strings', async () => {
    assert.deepEqual(await rows(['a.json', '["a\\"b",null,1.0,{"k":"v"}]'], '$.*', { format: 'raw' }), [
      'a"b',
      'null',
      '1.0',
      '{"k":"v"}',
    ]);
  });

  it('write each match as a document, with its comments', async () => {
    assert.equal(
      (await answer(PODS, '@.kind', { format: 'yaml' })).text,
      `---\n${pod('web', 'nginx:1')}---\n${pod('db', 'pg:2')}`,
    );
    assert.equal((await answer(PODS, '$[0]..image', { format: 'yaml' })).text, '---\n# what runs\nnginx:1 # pinned\n');
  });

  it('carry comments over from JSON', async () => {
    assert.equal(
      (await answer(['a.jsonc', '{"a":{\n// why\n"b":"no"\n}}'], '$.a', { format: 'yaml' })).text,
      '---\n# why\nb: "no"\n',
    );
  });
});

describe('--each-document', () => {
  const run = async (args, files) =>
    (await treewise([...args, '--each-document'], { cwd: folderWith({ 'a.yaml': 'x: 1\n---\ny: 2\n', ...files }) }))
      .stdout;

  it('makes $ each document, in filters too, and prints whole paths', async () => {
    assert.deepEqual(await paths(PODS, '$.spec[?$.metadata.name == "db"]', { eachDocument: true }), [
      '$[1].spec.image',
      '$[1].spec.args',
    ]);
  });

  it('leaves a single document that is an array as it is', async () => {
    assert.deepEqual(await paths(['a.yaml', '- 1\n- 2\n'], '$[1]', { eachDocument: true }), ['$[1]']);
  });

  it('sets a path in every document, and makes it where it is missing', async () => {
    assert.equal(await run(['set', 'a.yaml', '$.x', '5', '--create']), 'x: 5\n---\ny: 2\nx: 5\n');
  });

  it('renames and deletes', async () => {
    assert.equal(await run(['rename', 'a.yaml', '$.y', 'z']), 'x: 1\n---\nz: 2\n');
    assert.equal(
      await run(['delete', 'b.jsonl', '$.a'], { 'b.jsonl': '{"a":1,"b":2}\n{"b":3,"a":4}\n' }),
      '{"b":2}\n{"b":3}\n',
    );
  });

  it('patches every document', async () => {
    assert.equal(
      await run(['patch', 'a.yaml', 'p.json'], { 'p.json': '[{"op":"add","path":"/k","value":0}]' }),
      'x: 1\nk: 0\n---\ny: 2\nk: 0\n',
    );
  });
});

describe('--flat', () => {
  const flat = (content, query, options) =>
    answer(['a.csv', content], query, { flat: true, format: 'values', ...options });

  it('gives records whose cells compare and sort as numbers', async () => {
    const options = { columns: 'city,line(),file()', sortDown: 'n', format: 'csv' };
    assert.deepEqual((await flat('city;n\nOslo;9\nRome;10\nBern;1\n', 'n > 2', options)).lines, [
      'city,line(),file()',
      'Rome,3,a.csv',
      'Oslo,2,a.csv',
    ]);
  });

  it('takes the first row as the header even if a later one is fuller', async () => {
    assert.deepEqual((await flat(',a\n0,id\n1,y\n', '$[*].a')).lines, ['"id"', '"y"']);
    assert.deepEqual((await flat('name\na|b\nc|d\n', '$[*].name')).lines, ['"a|b"', '"c|d"']);
  });

  it('says when it passes over a title', async () => {
    const { lines, warnings } = await flat('Report\n\na,b,c\n1,2,3\n', '$[*].c');
    assert.deepEqual(lines, ['"3"']);
    assert.match(warnings[0], /^a\.csv:3: this is taken for the header/);
  });

  it('is named when there is a parent column and no id', async () => {
    await assert.rejects(open('a.csv', 'child,parent\nAl,Jo\n'), /--id.*--flat/);
  });
});
